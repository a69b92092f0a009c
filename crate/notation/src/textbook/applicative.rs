//! Applicative terms, in which `S x y` is `S` applied to `x` and then to `y`.

use super::roles::is_keyword;
use super::statement::Statement;
use super::token::{Kind, Token, outermost};
use crate::ast::{Expr, Source};
use crate::elaborate::guesses::is_run_of_combinator;
use crate::signs::APPLICATION;
use koblenz_terms::Set;

/// Whether some left-hand side has two terms side by side, other than a symbol and its brackets.
pub fn are_applicative(statements: &[Statement]) -> bool {
    let is_application = |pair: &[Token]| {
        let is_call = pair[0].kind == Kind::Name && pair[1].is("(");
        let has_keyword = is_keyword(&pair[0].text) || is_keyword(&pair[1].text);
        pair[0].ends_operand() && pair[1].starts_operand() && !is_call && !has_keyword
    };
    // In `f(x y)`, a comma is missing.
    let is_one_call =
        |lhs: &[Token]| lhs.get(1).is_some_and(|open| open.is("(") && open.gap == 0) && outermost(lhs).count() == 3;
    statements.iter().any(|statement| !is_one_call(statement.lhs) && statement.lhs.windows(2).any(is_application))
}

/// With `Sxyz` and `yz` as single letters.
pub fn with_letters_apart(tokens: &[Token]) -> Vec<Token> {
    let apart = |token: &Token| {
        if token.kind != Kind::Name || !is_run_of_combinator(&token.text) {
            return vec![token.clone()];
        }
        let letter = |(offset, c): (usize, char)| {
            let start = token.span.start + offset;
            Token { text: c.to_string(), span: start..start + 1, ..token.clone() }
        };
        token.text.char_indices().map(letter).collect()
    };
    tokens.iter().flat_map(apart).collect()
}

/// The names that are applied in a left-hand side, and so are constants. `x`, `y` and `z` stay variables.
pub fn heads(source: &Source) -> Set<String> {
    let is_application = |expr: &Expr| expr.name().is_some_and(|name| name.text == APPLICATION);
    let mut heads = Set::default();
    for rule in &source.rules {
        rule.lhs.each(&mut |expr| {
            let head = expr.args.first().filter(|head| is_application(expr) && head.args.is_empty());
            let name = head
                .and_then(Expr::name)
                .filter(|name| !name.text.starts_with(['x', 'y', 'z', '?']) || name.text.len() > 2);
            heads.extend(name.map(|name| name.text.clone()));
        });
    }
    heads
}
