//! Terms in the paper's notation, as tokens that the terminal, LaTeX and the page each set in their own way.

use crate::parse::level;
use koblenz_terms::{Head, Namer, Op, Rule, Set, Sort, Subst, Term, Var, as_equation, formula};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Style {
    Variable,
    Symbol,
    Value,
    /// An operator or a bracket: never the user's text.
    Operator,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Token {
    pub style: Style,
    /// In ASCII, apart from the user's names.
    pub text: String,
    /// The subterm that it belongs to, numbered as `Term::walk` visits them.
    pub node: usize,
}

/// A formula to be set.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Math(pub Vec<Token>);

/// Each operator's ASCII, Unicode and LaTeX.
#[rustfmt::skip]
const SPELLINGS: &[[&str; 3]] = &[
    ["->", "→", "\\to"], ["<-", "←", "\\leftarrow"], [">=", "≥", "\\geq"], ["<=", "≤", "\\leq"], ["!=", "≠", "\\neq"],
    ["&&", "∧", "\\land"], ["||", "∨", "\\lor"], ["=>", "⇒", "\\Rightarrow"], ["not", "¬", "\\lnot"], ["-", "−", "-"],
    ["*", "·", "\\cdot"], ["~", "≈", "\\approx"], [":=", "↦", "\\mapsto"], ["exists", "∃", "\\exists"],
    ["forall", "∀", "\\forall"], ["{", "{", "\\{"], ["}", "}", "\\}"], ["_", "_", "\\_"], ["div", "div", "\\mathbin{\\mathsf{div}}"],
    ["mod", "mod", "\\mathbin{\\mathsf{mod}}"], ["xor", "⊕", "\\oplus"], ["[", "[", "\\;["],
];

impl Token {
    fn spelling(&self) -> Option<&'static [&'static str; 3]> {
        SPELLINGS.iter().find(|row| self.style == Style::Operator && row[0] == self.text.trim())
    }

    pub fn unicode(&self) -> String {
        match (self.style, self.spelling()) {
            (_, Some([_, sign @ ("¬" | "∃" | "∀"), _])) => (*sign).to_owned(),
            (_, Some([ascii, unicode, _])) => self.text.replace(ascii, unicode),
            (Style::Value, _) => self.text.replace('-', "−"),
            (Style::Variable, _) => self.text.replace('\'', "′"),
            _ => self.text.clone(),
        }
    }

    /// The LaTeX of an operator.
    pub fn macro_name(&self) -> Option<&'static str> {
        self.spelling().map(|row| row[2])
    }
}

impl Math {
    pub fn of(term: &Term) -> Self {
        Self::ascribing(term, &mut Set::default())
    }

    /// Writes the first occurrence of each of `ascribed` with its sort, and takes it from the set.
    pub fn ascribing(term: &Term, ascribed: &mut Set<Var>) -> Self {
        let mut printer = Printer { pieces: Vec::new(), next: 0, root: term, ascribed };
        let mut tokens = Vec::new();
        let mut todo = vec![Piece::Term(term.clone(), 0)];
        while let Some(piece) = todo.pop() {
            match piece {
                Piece::Token(token) => tokens.push(token),
                Piece::Term(term, least) => {
                    printer.expand(&term, least);
                    todo.extend(printer.pieces.drain(..).rev());
                }
            }
        }
        Self(tokens)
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
            self.then(" [", Self::of(formula).detached()).then("]", Self::default())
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

    /// `{x ↦ 1, y ↦ a}`.
    pub fn substitution(subst: &Subst) -> Self {
        let bindings = subst.iter().map(|(var, image)| Self::of(&Term::var(var)).then(" := ", Self::of(image)));
        Self::styled(Style::Operator, "{").then("", Self::joined(bindings, ", ")).then("}", Self::default()).detached()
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

pub fn sort_name(sort: &Sort) -> String {
    if let Sort::BitVec(width) = sort { format!("BitVec {width}") } else { sort.to_string() }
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

enum Piece {
    Token(Token),
    /// A subterm still to be printed, with the least tightness that needs no brackets.
    Term(Term, u8),
}

struct Printer<'a> {
    /// Those of the subterm at hand.
    pieces: Vec<Piece>,
    next: usize,
    root: &'a Term,
    ascribed: &'a mut Set<Var>,
}

fn infix(op: Op) -> Option<(&'static str, u8)> {
    Some(match op {
        Op::Implies => ("=>", level::IMPLIES),
        Op::Or => ("||", level::OR),
        Op::Xor => ("xor", level::XOR),
        Op::And => ("&&", level::AND),
        Op::Ne => ("!=", level::RELATION),
        Op::Eq | Op::Lt | Op::Le | Op::Gt | Op::Ge => (op.name(), level::RELATION),
        Op::Add | Op::Sub => (op.name(), level::SUM),
        Op::Mul | Op::Div | Op::Mod | Op::RealDiv => (op.name(), level::PRODUCT),
        _ => return None,
    })
}

fn tightness(term: &Term) -> u8 {
    match term.head() {
        Head::Op(Op::Exists | Op::Forall) => 0,
        Head::Op(Op::Not) => level::NOT,
        Head::Op(Op::Neg) => level::SIGN,
        Head::Op(op) => infix(*op).map_or(level::ATOM, |(_, level)| level),
        Head::Value(value)
            if value.as_rational().is_some_and(|real| !real.is_integer()) && value.to_string().contains('/') =>
        {
            level::PRODUCT
        }
        Head::Value(value) if value.is_negative() => level::SIGN,
        _ => level::ATOM,
    }
}

impl Printer<'_> {
    fn push(&mut self, style: Style, text: &str, node: usize) {
        self.pieces.push(Piece::Token(Token { style, text: text.to_owned(), node }));
    }

    fn term(&mut self, term: &Term, least: u8) {
        self.pieces.push(Piece::Term(term.clone(), least));
    }

    fn expand(&mut self, term: &Term, least: u8) {
        let (node, bracketed) = (self.next, tightness(term) < least);
        self.next += 1;
        if bracketed {
            self.push(Style::Operator, "(", node);
        }
        match term.head() {
            Head::Var(var) if var.is_hole() => self.push(Style::Operator, "_", node),
            Head::Var(var) if self.ascribed.swap_remove(var) => {
                self.push(Style::Variable, &format!("({var} : {})", sort_name(&var.sort)), node);
            }
            Head::Var(var) | Head::Bound(var) => self.push(Style::Variable, &var.to_string(), node),
            Head::Value(value) => self.push(Style::Value, &value.to_string(), node),
            Head::Computed(inner) => {
                let inner = Math::styled(Style::Operator, "⟦").then("", Math::of(inner)).then("⟧", Math::default());
                self.pieces.extend(inner.0.into_iter().map(|token| Piece::Token(Token { node, ..token })));
            }
            Head::Fun(_) if as_equation(term).is_some() => self.between(term.args(), " ~ ", [0, 0], node),
            Head::Fun(fun) => self.call(fun.name.as_str(), &[], term.args(), node),
            Head::Op(op) => self.operation(*op, term, node),
        }
        if bracketed {
            self.push(Style::Operator, ")", node);
        }
    }

    fn between(&mut self, args: &[Term], separator: &str, [first, later]: [u8; 2], node: usize) {
        for (i, arg) in args.iter().enumerate() {
            if i > 0 {
                self.push(Style::Operator, separator, node);
            }
            self.term(arg, if i == 0 { first } else { later });
        }
    }

    fn call(&mut self, name: &str, indices: &[u32], args: &[Term], node: usize) {
        self.push(Style::Symbol, name, node);
        if !args.is_empty() {
            self.push(Style::Operator, "(", node);
            indices.iter().for_each(|index| self.push(Style::Value, &format!("{index}, "), node));
            self.between(args, ", ", [0, 0], node);
            self.push(Style::Operator, ")", node);
        }
    }

    fn operation(&mut self, op: Op, term: &Term, node: usize) {
        match (op, term.args(), infix(op)) {
            (Op::Exists | Op::Forall, [bound, _], _) => {
                let Head::Bound(var) = bound.head() else { return };
                // The bound variable must not look like any that is free here.
                let mut namer = Namer::avoiding([self.root, term]);
                self.ascribed.iter().for_each(|var| namer.reserve(var));
                let var = namer.fresh(var);
                self.push(Style::Operator, &format!("{} ", op.name()), node);
                self.push(Style::Variable, &var.to_string(), node);
                if var.sort != Sort::Int {
                    self.push(Style::Operator, " : ", node);
                    self.push(Style::Symbol, &sort_name(&var.sort), node);
                }
                self.push(Style::Operator, ". ", node);
                self.term(&formula::instantiate(term, &Term::var(&var)), 0);
            }
            (Op::Not, [operand], _) => {
                self.push(Style::Operator, "not ", node);
                self.term(operand, level::ATOM);
            }
            (Op::Neg, [operand], _) => {
                self.push(Style::Operator, "-", node);
                // `-4` would be read back as a value.
                self.term(operand, level::ATOM + u8::from(operand.as_value().is_some()));
            }
            (_, args, Some((sign, level))) => {
                let levels = match level {
                    level::IMPLIES => [level + 1, level],
                    level::RELATION => [level + 1, level + 1],
                    _ => [level, level + 1],
                };
                self.between(args, &format!(" {sign} "), levels, node);
            }
            (_, args, None) => self.call(op.name(), &op.indices(), args, node),
        }
    }
}

/// The LaTeX of a sign that this module prints.
pub fn macro_for(sign: char) -> Option<&'static str> {
    SPELLINGS.iter().find(|row| row[1].chars().eq([sign])).map(|row| row[2])
}
