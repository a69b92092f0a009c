//! Where a guard starts: after a word such as `if`, after a sign, or in brackets.

use super::groups::{WIDE_GAP, group_at, last_group, takes_no_argument, without_ending};
use super::roles::GUARD_WORDS;
use super::token::{Kind, Token, outermost};
use crate::ast::{Parsed, Problem, Span};
use crate::explicit::{Explicit, Juxtaposition};
use crate::parse::level;
use crate::signs::infix_level;

pub fn conditional(span: Span) -> Problem {
    let problem = Problem::new(span, "unsupported: conditional rewriting, where a condition is about terms");
    problem.hint("a guard compares values, as in `f(x) -> x [x > 0]`; for terms, pass the condition to a helper: `f(x) -> test(g(x), x)`")
}

/// A comparison or a connective.
fn is_relation(token: &Token) -> bool {
    token.kind == Kind::Sign && infix_level(&token.text) <= level::RELATION && !token.is("|")
}

pub fn has_relation(tokens: &[Token]) -> bool {
    outermost(tokens).any(|(_, token)| is_relation(token))
}

/// Where a word or a sign opens a guard.
pub fn guard_opening(side: &[Token], explicit: &Explicit) -> Option<usize> {
    let last_then = side.iter().rposition(|token| token.is("then"));
    let last_equation =
        outermost(side).filter(|(_, token)| ["=", "==", "≈", "↓"].contains(&token.text.as_str())).last();
    let has_guard_word = side.iter().any(|token| GUARD_WORDS.contains(&token.text.as_str()));
    let last_comparison = outermost(side).filter(|(_, token)| is_relation(token)).last().map(|(index, _)| index);
    let opens = |&(index, token): &(usize, &Token)| match token.text.as_str() {
        _ if index == 0 || !(side[index - 1].ends_operand() || side[index - 1].kind == Kind::Comma) => false,
        "if" => last_then.is_none_or(|then| then < index),
        "," => !has_guard_word && last_comparison.is_some_and(|last| last > index),
        "|" => !explicit.operators.contains("|"),
        "<=" => last_equation.is_some_and(|(last, _)| last > index),
        word => GUARD_WORDS.contains(&word) || ["⇐", ":|:", ":-", "otherwise"].contains(&word),
    };
    outermost(side).find(opens).map(|(index, _)| index)
}

/// The last side of a rule, and its guard.
pub fn split_guard<'a>(side: &'a [Token], explicit: &Explicit) -> Parsed<(&'a [Token], Option<&'a [Token]>)> {
    if let Some(otherwise) = side.iter().find(|token| token.is("otherwise")) {
        let problem = Problem::new(otherwise.span.clone(), "rules have no order, so `otherwise` has no meaning");
        return problem.hint("write the condition itself, as in `if x <= 0`").fail();
    } else if let Some(index) = guard_opening(side, explicit) {
        return Ok((without_ending(&side[..index], explicit), Some(&side[index + 1..])));
    }
    let Some(open) = last_group(side) else { return Ok((side, None)) };
    let inner = group_at(side, open);
    let is_announced = inner.first().is_some_and(|first| GUARD_WORDS.contains(&first.text.as_str()))
        && !inner.iter().any(|token| token.is("then"));
    let is_guard = if side[open].is("[") {
        has_relation(inner) || explicit.juxtaposition != Some(Juxtaposition::Applicative) && is_formula_like(inner)
    } else {
        let is_apart = side[open].gap >= WIDE_GAP || (side[open].gap > 0 && takes_no_argument(&side[open - 1]));
        is_announced || (is_apart && has_relation(inner))
    };
    Ok(if is_guard { (&side[..open], Some(&inner[usize::from(is_announced)..])) } else { (side, None) })
}

/// After a term, only a list that is an argument is no guard. It is empty, or has a comma or a bar.
fn is_formula_like(inner: &[Token]) -> bool {
    !inner.is_empty() && !outermost(inner).any(|(_, token)| token.kind == Kind::Comma || token.is("|"))
}
