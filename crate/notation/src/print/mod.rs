//! Terms in the user's notation, as tokens that the terminal, LaTeX and the page each set in their own way.

mod own;
mod printer;
mod token;

use crate::signs::{is_string, sort_name};
use koblenz_terms::{Rule, Set, Sort, Subst, Term, Var, formula};
pub use token::{Style, Token, macro_for};

const GUARD_OPENS: &str = " [";

/// A formula to be set.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Math(pub Vec<Token>);

impl Math {
    pub fn of(term: &Term) -> Self {
        Self::ascribing(term, &mut Set::default())
    }

    /// Writes the first occurrence of each of `ascribed` with its sort, and takes it from the set.
    pub fn ascribing(term: &Term, ascribed: &mut Set<Var>) -> Self {
        Self(printer::tokens(term, ascribed))
    }

    pub fn styled(style: Style, text: &str) -> Self {
        Self(vec![Token { style, text: text.to_owned(), node: usize::MAX }])
    }

    pub fn then(mut self, operator: &str, next: Math) -> Self {
        self.0.extend(Self::styled(Style::Operator, operator).0.into_iter().chain(next.0));
        self
    }

    /// With `[formula]` after it, unless that is true.
    pub fn under(self, formula: &Term) -> Self {
        if formula::is_true(formula) {
            self
        } else {
            self.then(GUARD_OPENS, Self::of(formula).detached()).then("]", Self::default())
        }
    }

    /// The tokens before a guard at the end, and those after its opening bracket.
    pub fn split_guard(&self) -> (&[Token], Option<&[Token]>) {
        let opening = self.0.iter().rposition(|token| token.text == GUARD_OPENS && token.node == usize::MAX);
        match opening.filter(|_| self.0.last().is_some_and(|last| last.text == "]")) {
            Some(at) => (&self.0[..at], Some(&self.0[at + 1..])),
            None => (&self.0, None),
        }
    }

    /// No longer part of a term whose subterms can be marked.
    pub fn detached(mut self) -> Self {
        self.0.iter_mut().for_each(|token| token.node = usize::MAX);
        self
    }

    pub fn rule(rule: &Rule) -> Self {
        Self::of(&rule.lhs).then(" -> ", Self::of(&rule.rhs).detached()).under(&rule.guard)
    }

    /// `{x ↦ 1, y ↦ a}`. `None` if it binds only the variable below a string, which is never shown.
    pub fn substitution(subst: &Subst) -> Option<Self> {
        if subst.iter().all(|(var, _)| is_string(&var.sort)) {
            return None;
        }
        let bindings = subst.iter().map(|(var, image)| Self::of(&Term::var(var)).then(" := ", Self::of(image)));
        let opened = Self::styled(Style::Operator, "{").then("", Self::joined(bindings, ", "));
        Some(opened.then("}", Self::default()).detached())
    }

    pub fn joined(parts: impl IntoIterator<Item = Self>, separator: &str) -> Self {
        parts.into_iter().reduce(|all, next| all.then(separator, next)).unwrap_or_default()
    }

    pub fn sorts(args: &[Sort], result: &Sort) -> Self {
        let name = |sort: &Sort| Self::styled(Style::Symbol, &sort_name(sort));
        match args.iter().map(name).reduce(|all, next| all.then(" * ", next)) {
            Some(product) => product.then(" -> ", name(result)),
            None => name(result),
        }
    }

    pub fn ascii(&self) -> String {
        self.0.iter().map(|token| token.text.as_str()).collect()
    }

    pub fn unicode(&self) -> String {
        self.0.iter().map(Token::unicode).collect()
    }
}

/// The numbers of the nodes at and below a position.
pub fn nodes_at(term: &Term, position: &[u32]) -> std::ops::Range<usize> {
    let (mut next, mut range) = (0, 0..0);
    term.walk(&mut |here, _| {
        next += 1;
        if here.starts_with(position) {
            range = if here == position { next - 1 } else { range.start }..next;
        }
    });
    range
}
