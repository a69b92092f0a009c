//! Comments to the end of a line. `#` and `%` may be operators too.

use crate::parse::comments::blank;
use crate::parse::lexer::{bit_vector, is_name_char};
use crate::signs::WORD_OPERATORS;
use koblenz_terms::Set;

const ARROWS: [&str; 8] = ["->", "→", "=>", "⇒", "⟶", "~>", "<-", "←"];

fn has_arrow(text: &str) -> bool {
    ARROWS.iter().any(|arrow| text.contains(arrow))
}

/// Whether some `#` stands where a comment would cut a rule in two.
pub fn uses_hash_as_operator(text: &str) -> bool {
    let lines = text.lines().filter_map(|line| line.split_once('#'));
    lines.filter(|(before, after)| !before.trim().is_empty() && bit_vector(&format!("#{after}")).is_none()).any(
        |(before, after)| {
            let is_open = before.matches('(').count() > before.matches(')').count();
            let closes = after.matches(')').count() > after.matches('(').count();
            let is_commented = ["//", "--", "%"].iter().any(|sign| before.contains(sign));
            !is_commented && ((is_open && closes) || (!has_arrow(before) && !before.contains(':') && has_arrow(after)))
        },
    )
}

/// Whether a left-hand side has a `;`, which then ends no rule.
pub fn uses_semicolon_as_operator(text: &str) -> bool {
    let is_code =
        |before: &str| !before.trim().is_empty() && !has_arrow(before) && !before.contains(['#', '%', ':', '/']);
    text.lines().filter_map(|line| line.split_once(';')).any(|(before, after)| is_code(before) && has_arrow(after))
}

/// Whether what follows a `%` is words, and no operand.
fn is_prose(after: &str) -> bool {
    let after = after.trim_start();
    let word = after.split(|c| !is_name_char(c)).next().unwrap_or("");
    let rest = &after[word.len()..];
    let next = rest.split_whitespace().next().filter(|_| rest.starts_with(' ')).unwrap_or("");
    let is_long_word = word.chars().filter(|c| c.is_alphabetic()).count() > 1 && !rest.starts_with('(');
    let goes_on =
        next.starts_with(char::is_alphabetic) && !WORD_OPERATORS.contains(&next) && !["if", "when"].contains(&next);
    after.is_empty() || after.starts_with('%') || is_long_word || (!word.is_empty() && goes_on)
}

fn comment_start(line: &str, operators: &Set<String>) -> Option<usize> {
    let indent = line.len() - line.trim_start().len();
    let mut depth = 0usize;
    let last_arrow = ARROWS.iter().filter_map(|arrow| line.rfind(arrow)).max();
    for (at, c) in line.char_indices() {
        let rest = &line[at..];
        let opens_line = at == indent;
        let starts_comment = match c {
            '#' => opens_line || (!operators.contains("#") && bit_vector(rest).is_none()),
            '%' => opens_line || (depth == 0 && !operators.contains("%") && is_prose(&rest[1..])),
            ';' => {
                opens_line || (depth == 0 && !operators.contains(";") && last_arrow < Some(at) && is_prose(&rest[1..]))
            }
            '(' => rest.starts_with("(* ") && rest.trim_end().ends_with("*)"),
            '/' => rest.starts_with("//"),
            '-' => {
                let is_apart = opens_line || line[..at].ends_with(' ');
                is_apart
                    && rest.starts_with("--")
                    && rest.trim_start_matches('-').chars().next().is_none_or(char::is_whitespace)
            }
            _ => false,
        };
        if starts_comment {
            return Some(at);
        }
        depth = (depth + usize::from("([".contains(c))).saturating_sub(usize::from(")]".contains(c)));
    }
    None
}

/// The text with spaces in place of its comments.
pub fn without_comments(text: &str, operators: &Set<String>) -> String {
    let code = |line: &str| match comment_start(line, operators) {
        Some(start) => format!("{}{}", &line[..start], blank(&line[start..])),
        None => line.to_owned(),
    };
    text.split_inclusive('\n').map(code).collect()
}
