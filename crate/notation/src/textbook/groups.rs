//! Brackets, gaps and punctuation in a row of tokens.

use super::roles::is_keyword;
use super::token::{Kind, Token, outermost};
use crate::explicit::Explicit;

/// So many spaces set a column or a label apart.
pub const WIDE_GAP: usize = 2;

/// What stands between the bracket at `open` and its partner.
pub fn group_at(tokens: &[Token], open: usize) -> &[Token] {
    let close = outermost(&tokens[open..]).nth(1).map_or(tokens.len(), |(offset, _)| open + offset);
    &tokens[open + 1..close]
}

/// Where the brackets open that end the tokens, if they follow a term.
pub fn last_group(tokens: &[Token]) -> Option<usize> {
    let brackets: Vec<usize> = outermost(tokens).map(|(index, _)| index).collect();
    let [.., open, close] = brackets[..] else { return None };
    let is_group = tokens[open].kind == Kind::Open && tokens[close].kind == Kind::Close && close + 1 == tokens.len();
    let follows_term = open > 0 && tokens[open - 1].ends_operand() && !is_keyword(&tokens[open - 1].text);
    (is_group && follows_term).then_some(open)
}

pub fn is_separator(token: &Token, explicit: &Explicit) -> bool {
    token.kind == Kind::Comma || (token.is(";") && !explicit.operators.contains(";"))
}

pub fn without_ending<'a>(mut tokens: &'a [Token], explicit: &Explicit) -> &'a [Token] {
    while let [rest @ .., last] = tokens
        && (is_separator(last, explicit) || last.is(".") || last.is(";"))
    {
        tokens = rest;
    }
    tokens
}

/// Whether brackets after this token cannot hold its argument, outside applicative terms.
pub fn takes_no_argument(token: &Token) -> bool {
    token.kind != Kind::Name || ["x", "y", "z"].contains(&token.text.as_str())
}
