//! Taking comments out of a text without moving the rest.

use crate::ast::{Parsed, Problem};

/// A space for each byte, but for line breaks.
pub fn blank(text: &str) -> String {
    text.bytes().map(|byte| if byte == b'\n' { '\n' } else { ' ' }).collect()
}

/// The text with spaces in place of its comments `/* … */`, which nest, so that all places stay as they are.
///
/// Outside a comment, `end` stops the search: the rest is left as it is.
pub fn blank_nested(text: &str, end: Option<&str>) -> Parsed<String> {
    let mut blanked = String::with_capacity(text.len());
    let mut open: Vec<usize> = Vec::new();
    while let Some(next) = text[blanked.len()..].chars().next() {
        let rest = &text[blanked.len()..];
        if rest.starts_with("/*") {
            open.push(blanked.len());
            blanked.push_str("  ");
        } else if open.is_empty() && end.is_some_and(|end| rest.starts_with(end)) {
            blanked.push_str(rest);
        } else if open.is_empty() || next == '\n' {
            blanked.push(next);
        } else if rest.starts_with("*/") {
            open.pop();
            blanked.push_str("  ");
        } else {
            blanked.extend(std::iter::repeat_n(' ', next.len_utf8()));
        }
    }
    match open.first() {
        None => Ok(blanked),
        Some(&start) => Problem::new(start..start + 2, "this comment is never closed")
            .hint("comments nest here, so each `/*` needs a `*/` of its own")
            .fail(),
    }
}
