//! What each name of a text was read as, for an editor's colours.

use crate::ast::{Expr, Node, Source, Span};
use crate::elaborate::names::is_theory_word;
use koblenz_terms::{Name, Sorting, System};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    Variable,
    /// A symbol of the user's own, without arguments.
    Constant,
    /// A symbol of the user's own, with arguments.
    Symbol,
    /// A value or a theory symbol.
    BuiltIn,
}

/// In the order of the text, and each place once.
pub fn roles(source: &Source, system: &System) -> Vec<(Span, Role)> {
    let role = |expr: &Expr| {
        let name = match &expr.node {
            Node::Literal(_) => return Some((expr.span.clone(), Role::BuiltIn)),
            Node::Quantifier(_, name, _) => return Some((name.span.clone(), Role::Variable)),
            _ => expr.name()?,
        };
        let is_own = system.signature.0.contains_key(&Name::new(&name.text));
        let is_built_in = !system.plain && is_theory_word(&name.text) && !source.listed.contains(&name.text);
        let role = match (is_own, expr.args.is_empty()) {
            (true, true) => Role::Constant,
            (true, false) => Role::Symbol,
            (false, true) if !is_built_in => Role::Variable,
            (false, _) => Role::BuiltIn,
        };
        Some((name.span.clone(), role))
    };
    let mut found = Vec::new();
    for rule in &source.rules {
        for side in [&rule.lhs, &rule.rhs].into_iter().chain(&rule.guard) {
            side.each(&mut |expr| found.extend(role(expr).filter(|(span, _)| !span.is_empty())));
        }
    }
    found.order_by(|(span, _)| span.start);
    found.dedup_by_key(|(span, _)| span.start);
    found
}
