//! A term, from its innermost brackets outwards. So nesting costs no recursion.

use super::operators::{Group, Item, Mode, term, theory_sort};
use super::token::{Kind, Token};
use crate::ast::{Expr, Node, Parsed, Problem};
use koblenz_terms::{Sort, limits};

/// A bracket that is not closed yet.
#[derive(Default)]
struct Open<'t> {
    bracket: Option<&'t Token>,
    /// Those before its last comma.
    terms: Vec<Expr>,
    /// Those after it.
    items: Vec<Item<'t>>,
    has_tail: bool,
}

impl Open<'_> {
    fn finish_term(&mut self, end: usize, mode: Mode) -> Parsed<()> {
        let items = std::mem::take(&mut self.items);
        let expr = match ascription(&items) {
            Some((colon, sort)) => {
                let inner = term(&items[..colon], end, mode)?;
                let span = inner.span.start..end;
                Expr::new(Node::Ascription(sort?), vec![inner], span)?
            }
            None => term(&items, end, mode)?,
        };
        self.terms.push(expr);
        Ok(())
    }

    fn is_list(&self) -> bool {
        self.bracket.is_some_and(|bracket| bracket.is("["))
    }
}

/// Where `: Int` ends the items, and its sort.
fn ascription(items: &[Item]) -> Option<(usize, Parsed<Sort>)> {
    let colon = items.iter().rposition(|item| item.token().is_some_and(|token| token.is(":")))?;
    let words: Vec<&Token> = items[colon + 1..].iter().map(Item::token).collect::<Option<_>>()?;
    Some((colon, theory_sort(&words)?))
}

fn partner(bracket: &Token) -> &'static str {
    match bracket.text.as_str() {
        "(" => ")",
        "[" => "]",
        _ => "⟩",
    }
}

/// The terms between the outermost commas. `end` is where the tokens end.
pub fn terms(tokens: &[Token], end: usize, mode: Mode) -> Parsed<Vec<Expr>> {
    let mut outer: Vec<Open> = Vec::new();
    let mut current = Open::default();
    for token in tokens {
        let at = token.span.start;
        match (token.kind, current.bracket) {
            (Kind::Open, _) if outer.len() >= limits::INPUT_DEPTH => {
                return Problem::too_deep(token.span.clone()).fail();
            }
            (Kind::Open, _) => {
                outer.push(std::mem::replace(&mut current, Open { bracket: Some(token), ..Open::default() }))
            }
            (Kind::Close, Some(open)) if token.is(partner(open)) => {
                if !current.items.is_empty() || !current.terms.is_empty() {
                    current.finish_term(at, mode)?;
                }
                let Open { terms, has_tail, .. } = std::mem::replace(&mut current, outer.pop().unwrap_or_default());
                let span = open.span.start..token.span.end;
                current.items.push(Item::Group(Group { open, span, terms: terms.into(), has_tail }.into()));
            }
            (Kind::Close, Some(open)) => return Problem::unclosed(open.span.clone(), &open.text).fail(),
            (Kind::Close, None) => {
                let problem = Problem::new(token.span.clone(), format!("this `{}` closes nothing", token.text));
                return problem.hint("remove it, or add its opening bracket").fail();
            }
            (Kind::Comma, _) if !current.has_tail => current.finish_term(at, mode)?,
            (Kind::Sign, _) if token.is("|") && current.is_list() && !current.has_tail => {
                current.finish_term(at, mode)?;
                current.has_tail = true;
            }
            (Kind::Sign, _) if is_stray(token) => return stray(token).fail(),
            _ => current.items.push(Item::Token(token)),
        }
    }
    if let Some(open) = current.bracket {
        return Problem::unclosed(open.span.clone(), &open.text).fail();
    }
    current.finish_term(end, mode)?;
    Ok(current.terms)
}

fn is_stray(token: &Token) -> bool {
    token.text.contains(|c: char| c.is_control() || "\"“”`{}…\u{fffd}".contains(c))
}

fn stray(token: &Token) -> Problem {
    let code = token.text.chars().next().map_or(0, u32::from);
    let problem =
        Problem::new(token.span.clone(), format!("the character `{}` (U+{code:04X}) is no operator", token.text));
    problem.hint("a term is made of names, numbers, operators and round brackets")
}

pub fn one_term(tokens: &[Token], end: usize, mode: Mode) -> Parsed<Expr> {
    let mut terms = terms(tokens, end, mode)?;
    match terms.get(1) {
        Some(extra) => Problem::new(extra.span.clone(), "this term follows a comma outside all brackets")
            .hint("a side of a rule is one term")
            .fail(),
        None => Ok(terms.remove(0)),
    }
}
