//! Telling the formats apart.

use super::{ari, ctrl, wst};
use crate::elaborate::guesses::looks_like_any_variable;
use crate::parse::{comments, lexer};
use crate::text::{Cleaned, decode};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Format {
    Rules,
    Ari,
    Ctrl,
    Cora,
    /// COPS, WST and the termination database's `.itrs`.
    Wst,
}

impl Format {
    pub fn of(text: &str) -> Self {
        let text = Cleaned::new(text, false).text;
        let rest = after_comments(&text);
        let head = rest.strip_prefix('(').map(|inner| first_word(inner.trim_start()));
        if head.is_some_and(|head| ari::COMMANDS.contains(&head)) {
            return Self::Ari;
        } else if head.is_some_and(is_section) || (head == Some("from") && text.contains("(RULES")) {
            return Self::Wst;
        }
        let unnested = comments::blank_nested(&text, Some(ctrl::END_OF_FILE));
        let code = unnested.as_deref().map_or(rest, after_comments);
        let keyword = first_word(code);
        if ctrl::OPENING.contains(&keyword) && !code[keyword.len()..].starts_with('(') {
            Self::Ctrl
        } else if code.lines().any(is_cora_declaration)
            || unnested.is_ok_and(|text| text.lines().any(declares_hash_name))
        {
            Self::Cora
        } else {
            Self::Rules
        }
    }
}

fn is_section(word: &str) -> bool {
    word.len() > 2 && word.chars().all(|c| c.is_ascii_uppercase() || c == '-')
}

fn after_comments(text: &str) -> &str {
    let mut rest = text.trim_start();
    loop {
        let end = match rest.strip_prefix("/*") {
            Some(comment) => comment.split_once("*/"),
            None if rest.starts_with([';', '#', '%']) || rest.starts_with("//") => rest.split_once('\n'),
            None => return rest,
        };
        rest = end.map_or("", |(_, after)| after.trim_start());
    }
}

fn first_word(text: &str) -> &str {
    &text[..text.find(|c: char| !c.is_alphabetic() && c != '-').unwrap_or(text.len())]
}

/// `f :: …` outside a comment, or `sort list = …`.
fn is_cora_declaration(line: &str) -> bool {
    let code = line.split('#').next().unwrap_or(line);
    let mut words = code.split_whitespace().skip_while(|word| matches!(*word, "public" | "private"));
    code.contains("::") || (words.next() == Some("sort") && words.nth(1) == Some("="))
}

/// Whether a line opens with a declaration. `x :: xs -> xs` is a rule about lists.
pub fn has_cora_signature(text: &str) -> bool {
    let declares = |line: &str| {
        let line = line.trim_start();
        let Some((name, sorts)) = line.split_once("::") else { return is_cora_declaration(line) };
        let name = name.trim_start_matches("private ").trim_start_matches("public ").trim();
        let first_sort = sorts.trim_start().split(|c| !lexer::is_name_char(c)).next().unwrap_or("");
        let is_list =
            name.chars().count() == 1 && (looks_like_any_variable(first_sort) || looks_like_any_variable(name));
        name.chars().all(lexer::is_cora_letter) && !is_list
    };
    text.lines().any(declares)
}

/// `f# :: …`, whose `#` starts no comment.
fn declares_hash_name(line: &str) -> bool {
    let name = line.split_once("::").map_or("", |(name, _)| name.trim());
    let name = name.strip_prefix("private ").or(name.strip_prefix("public ")).unwrap_or(name);
    name.len() > 1 && name.contains('#') && name.chars().all(lexer::is_cora_letter)
}

/// The text of a file, in any common encoding.
///
/// Where only the file's ending tells an integer TRS from a plain one, the text gains a last line that says which it is.
pub fn decode_file(name: &str, bytes: &[u8]) -> String {
    let text = decode(bytes);
    let kind = match name.rsplit_once('.').map(|(_, ending)| ending.to_ascii_lowercase()).as_deref() {
        Some("itrs") => wst::Kind::Integer,
        Some("trs") => wst::Kind::Plain,
        _ => return text,
    };
    let is_open = Format::of(&text) == Format::Wst && wst::Kind::stated_in(&text).is_none() && !text.contains(":|:");
    if !is_open {
        return text;
    }
    let line_break = if text.ends_with(['\n', '\r']) { "" } else { "\n" };
    format!("{text}{line_break}{}\n", kind.line())
}
