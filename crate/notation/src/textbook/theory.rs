//! Which signs and numerals are built in, and which are the user's own.

use crate::ast::{Expr, Ident, Node, Parsed, Problem, RuleExpr, Source};
use crate::elaborate::guesses::{counts_in_unary, is_successor_pattern};
use crate::elaborate::names::{is_theory_word, looks_like_variable};
use crate::parse::lexer::RAISED;
use crate::signs::{BRACKET_CONS, CONDITIONAL, Form, PLACE, built_in_infix, built_in_prefix, infix_name};
use koblenz_terms::{Name, Op, Set, Sort, limits};

/// What the root of a term means if it is built in.
fn built_in(expr: &Expr) -> Option<Node> {
    let name = &expr.name()?.text;
    let exponent =
        |digits: &str| digits.bytes().all(|byte| byte.is_ascii_digit()).then(|| digits.parse().unwrap_or(u32::MAX));
    match (Form::of(name, expr.args.len()), &expr.args[..]) {
        (Form::Infix("^" | "**"), [_, Expr { node: Node::Literal(value), .. }]) => {
            exponent(&value.to_string()).map(Node::Power)
        }
        (Form::Postfix(raised), _) => {
            let digits =
                raised.chars().map(|c| RAISED.chars().position(|digit| digit == c).map(|digit| digit.to_string()));
            exponent(&digits.collect::<Option<String>>()?).map(Node::Power)
        }
        (Form::Infix(sign), _) => built_in_infix(sign).map(Node::Op),
        (Form::Prefix(sign), _) => built_in_prefix(sign).map(Node::Op),
        (Form::Call, [_, _, ..]) if !name.starts_with(char::is_alphabetic) => built_in_infix(name).map(Node::Op),
        _ => None,
    }
}

/// The symbols that are the user's whatever their names: those with rules or with a declaration.
fn defined(source: &Source) -> Set<String> {
    let roots = source.rules.iter().filter_map(|rule| rule.lhs.name());
    roots.chain(source.declarations.iter().map(|declaration| &declaration.name)).map(|name| name.text.clone()).collect()
}

/// Whether the theories would make a difference.
pub fn has_built_in_spelling(source: &Source) -> bool {
    let is_spelled =
        |expr: &Expr| expr.name().is_none_or(|name| is_theory_word(&name.text)) || built_in(expr).is_some();
    source.rules.iter().any(|rule| rule.lhs.any(is_spelled) || rule.rhs.any(is_spelled))
}

/// Whether a system without an explicit line has the built-in theories.
pub fn is_wanted(source: &Source) -> bool {
    if source.rules.iter().any(|rule| rule.guard.is_some()) {
        return true;
    }
    let defined = defined(source);
    let is_built_in = |expr: &Expr| {
        let is_word = expr.name().is_some_and(|name| is_theory_word(&name.text) && !defined.contains(&name.text));
        built_in(expr).is_some() || (is_word && !expr.args.is_empty())
    };
    let redefines = |(index, rule): (usize, &RuleExpr)| {
        let is_turned = source.equations.contains(&index)
            && rule.lhs.args.is_empty()
            && rule.rhs.any(|part| part.name().is_some_and(|name| looks_like_variable(&name.text)));
        let side = if is_turned { &rule.rhs } else { &rule.lhs };
        matches!(side.node, Node::Literal(_)) || built_in(side).is_some()
    };
    let declares_value =
        |name: &String| name.starts_with(|c: char| c.is_ascii_digit()) || name == "true" || name == "false";
    if source.rules.iter().enumerate().any(redefines) || defined.iter().any(declares_value) {
        return false;
    }
    let mut sorts = source.declarations.iter().flat_map(|declaration| declaration.sorts.iter().flatten());
    let is_pattern = |expr: &Expr| is_built_in(expr) && !is_successor_pattern(expr);
    let matches_operator = source.rules.iter().any(|rule| rule.lhs.any(is_pattern));
    let calculates = source.rules.iter().any(|rule| rule.rhs.any(is_built_in) || rule.lhs.any(is_built_in));
    sorts.any(Sort::is_theory) || (calculates && !matches_operator && !counts_in_unary(source))
}

/// A symbol that is written in several ways gets one name: `+(x, y)` beside `x + y`, and `[a]` beside `x : xs`.
pub struct Aliases(Set<String>);

impl Aliases {
    pub fn new(names: impl Iterator<Item = String>) -> Self {
        Self(names.filter(|name| name.contains(PLACE)).collect())
    }

    pub fn of(source: &Source) -> Self {
        let mut names = Vec::new();
        for side in source.rules.iter().flat_map(|rule| [&rule.lhs, &rule.rhs]) {
            side.each_name(&mut |name, _| names.extend(name.text.contains(PLACE).then(|| name.text.clone())));
        }
        Self::new(names.into_iter())
    }

    pub fn name(&self, name: &Ident, arity: usize) -> Ident {
        let text = &name.text;
        let others = match arity {
            _ if self.0.is_empty() => Vec::new(),
            2 if text == BRACKET_CONS => vec![infix_name(":"), infix_name("::")],
            _ if text.contains(PLACE) => Vec::new(),
            1 => vec![format!("{text}{PLACE}"), format!("{PLACE}{text}")],
            2 => vec![infix_name(text)],
            3 if text == "if" => vec![CONDITIONAL.to_owned()],
            _ => Vec::new(),
        };
        let text = others.into_iter().find(|other| self.0.contains(other)).unwrap_or_else(|| text.clone());
        Ident { text, span: name.span.clone() }
    }

    pub fn apply(&self, term: &Expr) -> Parsed<Expr> {
        term.rebuilt(|expr, args| match expr.name() {
            Some(name) => Expr::new(Node::Name(self.name(name, args.len())), args, expr.span.clone()),
            None => expr.with_args(args),
        })
    }
}

/// With numerals as constants.
pub fn as_plain(term: &Expr) -> Parsed<Expr> {
    term.rebuilt(|expr, mut args| match &expr.node {
        Node::Literal(value) => {
            Expr::new(Node::Name(Ident::new(&value.to_string(), expr.span.clone())), args, expr.span.clone())
        }
        Node::Ascription(_) => Ok(args.remove(0)),
        _ => expr.with_args(args),
    })
}

/// With the built-in meaning of each sign but the `own` ones.
pub fn with_built_ins(term: &Expr, own: &dyn Fn(&str) -> bool) -> Parsed<Expr> {
    term.rebuilt(|expr, mut args| {
        let span = expr.span.clone();
        let is_own = expr.name().is_some_and(|name| own(&name.text));
        let is_conditional = expr.name().is_some_and(|name| name.text == CONDITIONAL);
        let signs_numeral =
            matches!(&args[..], [only] if matches!(only.node, Node::Literal(_)) && only.span.end == span.end);
        match built_in(expr).or(is_conditional.then_some(Node::Op(Op::Ite))).filter(|_| !is_own) {
            Some(Node::Op(Op::Neg)) if signs_numeral => args.remove(0).negated(span),
            Some(Node::Power(exponent)) if !(1..=limits::EXPONENT).contains(&exponent) => {
                let hint = format!(
                    "an exponent is from 1 to {}; for a `^` of your own, add the line `theory none`",
                    limits::EXPONENT
                );
                Problem::new(span, "this exponent is out of range").hint(hint).fail()
            }
            Some(Node::Power(exponent)) => Expr::new(Node::Power(exponent), vec![args.remove(0)], span),
            Some(node) => Expr::new(node, args, span),
            None => expr.with_args(args),
        }
    })
}

/// Gives each side its meaning, with or without the theories.
pub fn settle(source: &mut Source, has_theory: bool) {
    let declared: Set<String> = source.declarations.iter().map(|declaration| declaration.name.text.clone()).collect();
    let has_conditional = defined(source).contains(CONDITIONAL);
    let is_own = |name: &str| declared.contains(name) || (name == CONDITIONAL && has_conditional);
    let side = |term: &Expr| if has_theory { with_built_ins(term, &is_own) } else { as_plain(term) };
    for rule in std::mem::take(&mut source.rules) {
        let settled = || {
            let guard = rule.guard.as_ref().map(|guard| with_built_ins(guard, &|_| false)).transpose()?;
            Ok(RuleExpr { lhs: side(&rule.lhs)?, rhs: side(&rule.rhs)?, guard, annotations: Vec::new() })
        };
        let settled = source.attempt(settled());
        source.rules.extend(settled);
    }
    source.plain = !has_theory;
}

/// Without the theories, `Bool` and `Int` are sorts like any other.
pub fn as_own_sort(sort: &mut Sort) {
    if sort.is_theory() {
        *sort = Sort::Term(Name::new(&crate::signs::sort_name(sort).replace(' ', "")));
    }
}
