//! Labels before and after a rule.

use super::groups::{WIDE_GAP, group_at, last_group, takes_no_argument};
use super::token::{Kind, Token};
use crate::elaborate::guesses::is_label;
use crate::elaborate::names::looks_like_variable;
use crate::explicit::{Explicit, Juxtaposition};

pub fn without_labels<'a>(mut chain: &'a [Token], explicit: &Explicit) -> &'a [Token] {
    // Among applicative terms, brackets that are one space from their neighbour hold a term, or else a number.
    let is_applicative = explicit.juxtaposition == Some(Juxtaposition::Applicative);
    let is_operand = |tokens: &[Token], open: usize, gap: usize| {
        let is_number = matches!(group_at(tokens, open), [only] if only.kind == Kind::Numeral || is_label(&only.text));
        is_applicative && gap < WIDE_GAP && !(is_number && tokens[open].is("("))
    };
    let opens = chain.first().is_some_and(|first| first.kind == Kind::Open);
    let after_group = opens.then(|| chain.get(group_at(chain, 0).len() + 2)).flatten();
    let applies_first = is_applicative
        && !opens
        && chain
            .get(1)
            .is_some_and(|next| next.starts_operand() && next.gap < WIDE_GAP && chain[0].kind == Kind::Numeral);
    if !applies_first && !after_group.is_some_and(|next| is_operand(chain, 0, next.gap)) {
        chain = without_label_before(chain);
    }
    if !last_group(chain).is_some_and(|open| is_operand(chain, open, chain[open].gap)) {
        chain = without_label_after(chain);
    }
    chain
}

/// Whether these tokens can be a label: words and numbers, with no name of the rule's among them.
fn can_label(label: &[Token], rule: &[Token]) -> bool {
    let is_part = |token: &Token| match token.kind {
        Kind::Numeral => true,
        Kind::Name => {
            let is_variable = looks_like_variable(&token.text) && label.len() > 1;
            let is_used = || rule.iter().any(|other| other.is(&token.text));
            let is_own_name = token.text.chars().count() <= 2 && is_used();
            !is_variable && !is_own_name
        }
        _ => ["-", ".", "*", "+"].contains(&token.text.as_str()),
    };
    const LONGEST_LABEL: usize = 6;
    (1..=LONGEST_LABEL).contains(&label.len()) && label.iter().all(is_part)
}

/// `1.`, `a)`, `R1:`, `Rule 2:`, `(3)`, `[assoc]`, or `A3` before a wide gap.
pub fn without_label_before(rule: &[Token]) -> &[Token] {
    let starts_rule = |rest: &[Token]| match rest {
        [first, ..] if first.starts_operand() => true,
        [first, second, ..] => first.kind == Kind::Sign && second.gap == 0,
        _ => false,
    };
    let length = match rule {
        [open, ..] if open.is("(") || open.is("[") => {
            let label = group_at(rule, 0);
            let after = (label.len() + 2).min(rule.len());
            let length = after + usize::from(rule.get(after).is_some_and(|next| next.is(":") && next.gap == 0));
            let is_apart = rule.get(length).is_some_and(|next| next.gap > 0);
            let is_lone_letter =
                matches!(label, [only] if only.text.len() == 1 && !["x", "y", "z"].contains(&only.text.as_str()));
            if is_apart && (can_label(label, &rule[after..]) || is_lone_letter) { length } else { 0 }
        }
        [word, number, sign, ..] if word.text.eq_ignore_ascii_case("rule") && number.kind == Kind::Numeral => {
            2 + usize::from(sign.is(":") || sign.is("."))
        }
        [_, sign, ..] if sign.is(")") => 2,
        _ if title_length(rule) > 0 => title_length(rule),
        [first, sign, next, rest @ ..] if (sign.is(".") || sign.is(":")) && first.ends_operand() => {
            let is_glued = sign.gap == 0 && next.gap > 0;
            let is_variable = looks_like_variable(&first.text) && rest.iter().any(|other| other.is(&first.text));
            if is_label(&first.text) || (is_glued && !is_variable) { 2 } else { 0 }
        }
        [first, next, rest @ ..] if first.kind == Kind::Numeral && next.starts_operand() && next.gap > 0 => {
            // Without a sign or a bracket, it may be the first letter of a string.
            usize::from(
                next.gap >= WIDE_GAP
                    || rest
                        .iter()
                        .take_while(|token| !token.is_arrow())
                        .any(|token| matches!(token.kind, Kind::Sign | Kind::Open)),
            )
        }
        [first, next, ..] if next.gap >= WIDE_GAP => {
            let is_numbered =
                first.text.ends_with(|c: char| c.is_ascii_digit()) && !first.text.starts_with(char::is_lowercase);
            usize::from(is_numbered && !rule[1..].iter().any(|other| other.is(&first.text)))
        }
        _ => 0,
    };
    if length > 0 && starts_rule(&rule[length..]) { &rule[length..] } else { rule }
}

/// Of `TRS R1:` or `left unit:`, with the colon. It is 0 without such words.
fn title_length(rule: &[Token]) -> usize {
    let words = rule.iter().take_while(|token| matches!(token.kind, Kind::Name | Kind::Numeral)).count();
    let is_title = matches!(&rule[words..], [colon, next, ..] if colon.is(":") && colon.gap == 0 && next.gap > 0);
    if words > 1 && is_title { words + 1 } else { 0 }
}

/// `(1)` or `[assoc]`. In `s (0)` the bracket holds an argument.
fn without_label_after(rule: &[Token]) -> &[Token] {
    let Some(open) = last_group(rule) else { return rule };
    let (before, label) = (&rule[open - 1], group_at(rule, open));
    let is_no_argument = rule[open].is("[") || takes_no_argument(before);
    let is_named = matches!(label, [only] if is_label(&only.text) || (only.kind == Kind::Numeral && is_no_argument));
    let is_apart = rule[open].gap >= WIDE_GAP || (rule[open].gap > 0 && (before.kind != Kind::Name || is_named));
    if is_apart && can_label(label, &rule[..open]) { &rule[..open] } else { rule }
}
