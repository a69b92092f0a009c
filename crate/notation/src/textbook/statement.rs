//! From a line to its rules: columns and chains.

use super::equations::is_equals;
use super::groups::{WIDE_GAP, group_at, is_separator, without_ending};
use super::guards::{conditional, guard_opening, has_relation, split_guard};
use super::labels::{without_label_before, without_labels};
use super::roles::is_keyword;
use super::token::{Direction, Kind, Token, outermost, span_of};
use crate::ast::{Parsed, Problem, Span};
use crate::explicit::Explicit;

/// One rule, as tokens.
pub struct Statement<'a> {
    pub lhs: &'a [Token],
    pub rhs: &'a [Token],
    pub guard: Option<&'a [Token]>,
    pub arrow: Span,
    pub is_equation: bool,
}

pub fn statements<'a>(line: &'a [Token], explicit: &Explicit) -> Parsed<Vec<Statement<'a>>> {
    let mut found = Vec::new();
    for column in columns(line, explicit) {
        let chain = without_labels(without_ending(column, explicit), explicit);
        found.extend(links(without_ending(chain, explicit), explicit)?);
    }
    Ok(found)
}

/// Between two arrows a new rule starts after a comma or a wide gap. With neither, the arrows make a chain.
fn columns<'a>(line: &'a [Token], explicit: &Explicit) -> Vec<&'a [Token]> {
    let arrows: Vec<usize> = (0..line.len()).filter(|&index| line[index].is_arrow()).collect();
    let has_seams = arrows.first().is_some_and(|&first| !seams(without_label_before(&line[..first])).is_empty());
    let mut columns = Vec::new();
    let mut start = 0;
    for pair in arrows.windows(2) {
        let between = &line[pair[0] + 1..pair[1]];
        let after_separator =
            outermost(between).filter(|(_, token)| is_separator(token, explicit)).last().map(|(index, _)| index + 1);
        if let Some(offset) = after_separator.or_else(|| widest_gap(between)).or_else(|| only_seam(between, has_seams))
        {
            columns.push(&line[start..pair[0] + 1 + offset]);
            start = pair[0] + 1 + offset;
        }
    }
    columns.push(&line[start..]);
    columns
}

/// Where a term follows another, with only a space between them.
fn seams(tokens: &[Token]) -> Vec<usize> {
    let is_seam = |&(index, token): &(usize, &Token)| {
        let is_term = |token: &Token| !is_keyword(&token.text);
        let follows_term = index > 0 && tokens[index - 1].ends_operand() && is_term(&tokens[index - 1]);
        follows_term && token.gap > 0 && token.starts_operand() && is_term(token) && !token.is("[")
    };
    outermost(tokens).filter(is_seam).map(|(index, _)| index).collect()
}

/// A tab between two columns is as narrow as a space. In strings and applications, spaces say nothing.
fn only_seam(tokens: &[Token], has_seams: bool) -> Option<usize> {
    if let (false, [only]) = (has_seams, &seams(tokens)[..]) { Some(*only) } else { None }
}

fn widest_gap(tokens: &[Token]) -> Option<usize> {
    let starts_term = |index: usize| {
        let token = &tokens[index];
        let is_prefix = token.kind == Kind::Sign && tokens.get(index + 1).is_some_and(|next| next.gap == 0);
        (token.starts_operand() || is_prefix) && !is_keyword(&token.text)
    };
    let may_break = |&index: &usize| {
        let before = &tokens[index - 1];
        let is_wide = tokens[index].gap >= WIDE_GAP;
        let ends_term = (before.ends_operand() && !is_keyword(&before.text)) || before.is(".");
        ends_term && starts_term(index) && (is_wide || (before.kind == Kind::Close && tokens[index].kind == Kind::Name))
    };
    let candidates = outermost(tokens).map(|(index, _)| index).filter(|&index| index > 0).filter(may_break);
    // A guard in brackets belongs to the rule before it, however far away it stands.
    let is_guard = |&index: &usize| tokens[index].is("[") && has_relation(group_at(tokens, index));
    candidates.filter(|index| !is_guard(index)).max_by_key(|&index| tokens[index].gap)
}

/// A rule for each arrow of a chain.
fn links<'a>(chain: &'a [Token], explicit: &Explicit) -> Parsed<Vec<Statement<'a>>> {
    let arrows: Vec<&Token> = chain.iter().filter(|token| token.is_arrow()).collect();
    let mut sides: Vec<&[Token]> = chain.split(Token::is_arrow).collect();
    let last = sides.len() - 1;
    for side in &sides[1.min(last)..last] {
        let opening = guard_opening(side, explicit)
            .or_else(|| outermost(side).find(|(_, token)| token.is("<=")).map(|(index, _)| index));
        if let Some(index) = opening {
            return conditional(span_of(&side[index..]).unwrap_or_default()).fail();
        }
    }
    if let Some(marker) =
        sides[1..].iter().filter_map(|side| side.first()).find(|token| token.gap == 0 && token.is("="))
    {
        return Problem::unsupported(marker.span.clone(), "relative rules").fail();
    }
    let (term, mut guard) = split_guard(sides[last], explicit)?;
    sides[last] = term;
    let (lhs, early_guard) = split_guard(sides[0], explicit)?;
    if guard.is_none() && early_guard.is_some_and(has_relation) {
        (sides[0], guard) = (lhs, early_guard);
    }
    let mut signs = outermost(sides[0]).map(|(_, token)| token.text.as_str());
    if signs.any(|sign| ["=", "==", "≈"].contains(&sign)) && signs.any(|sign| ["=>", "⇒", "⟹"].contains(&sign)) {
        return conditional(span_of(sides[0]).unwrap_or_default()).fail();
    }
    if let Some(guard) = guard.filter(|_| arrows.len() > 1) {
        let problem = Problem::new(span_of(guard).unwrap_or_default(), "this guard follows several arrows");
        return problem.hint("write each rule on a line of its own").fail();
    }
    let mut rules = Vec::new();
    for (arrow, pair) in arrows.into_iter().zip(sides.windows(2)) {
        let rule = |lhs, rhs| Statement { lhs, rhs, guard, arrow: arrow.span.clone(), is_equation: is_equals(arrow) };
        // It may be the empty string, which only a right side can be.
        if is_equals(arrow) && matches!(pair[0], [only] if only.is("1") || only.is("ε")) {
            rules.push(rule(pair[1], pair[0]));
        } else if arrow.kind != Kind::Arrow(Direction::Backward) {
            rules.push(rule(pair[0], pair[1]));
        }
        if arrow.kind != Kind::Arrow(Direction::Forward) {
            rules.push(rule(pair[1], pair[0]));
        }
    }
    Ok(rules)
}
