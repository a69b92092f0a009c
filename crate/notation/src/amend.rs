//! Changing some rules of a text, and keeping the rest as its author wrote it.

use crate::ast::Span;
use crate::write::write_rule;
use crate::{Format, Math, Notation, Purpose, read, read_located, write};
use koblenz_terms::{Rule, System};

/// The notation that a text's rules are written back in.
pub fn notation_of(text: &str) -> Notation {
    if Format::of(text) == Format::Ari { Notation::Ari } else { Notation::Rules }
}

/// A text with these rules, of which the first are the text's own or take their places.
///
/// If the edited text would be read otherwise, the whole system is written anew.
pub fn amended(text: &str, rules: &[Rule]) -> Option<String> {
    let located = read_located(text, Purpose::Rewriting).ok()?;
    let notation = notation_of(text);
    let (kept, added) = rules.split_at_checked(located.system.rules.len())?;
    let mut edited = text.to_owned();
    for ((old, new), span) in located.system.rules.iter().zip(kept).zip(&located.rules).rev() {
        if old != new {
            edited
                .replace_range(whole_rule(text, span, notation).unwrap_or(0..0), write_rule(new, notation).trim_end());
        }
    }
    if !added.is_empty() && !edited.ends_with('\n') {
        edited.push('\n');
    }
    edited.extend(added.iter().map(|rule| write_rule(rule, notation)));
    let is_meant = read(&edited, Purpose::Rewriting).is_ok_and(|system| {
        system.rules.len() == rules.len() && system.rules.iter().zip(rules).all(|(read, meant)| are_alike(read, meant))
    });
    Some(if is_meant { edited } else { write(&System { rules: rules.to_vec(), ..located.system }, notation) })
}

/// Reading may group the parts of a guard otherwise.
fn are_alike(read: &Rule, meant: &Rule) -> bool {
    read.lhs == meant.lhs && read.rhs == meant.rhs && Math::of(&read.guard).ascii() == Math::of(&meant.guard).ascii()
}

/// The span of a rule's terms leaves out what opens and closes the rule.
fn whole_rule(text: &str, terms: &Span, notation: Notation) -> Option<Span> {
    let start = match notation {
        Notation::Ari => text.get(..terms.start)?.rfind("(rule")?,
        Notation::Rules => text.get(..terms.start)?.trim_end_matches('(').len(),
    };
    let mut depth = 0i32;
    for (offset, sign) in text[start..].char_indices() {
        depth += i32::from("([".contains(sign)) - i32::from(")]".contains(sign));
        let end = start + offset + sign.len_utf8();
        if end >= terms.end && depth == 0 {
            return Some(start..end);
        }
    }
    None
}
