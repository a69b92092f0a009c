//! Tokens of the formats with infix operators.

use crate::ast::Span;
use koblenz_terms::Set;
use unicode_normalization::char::is_combining_mark;

#[derive(Clone, Copy, PartialEq)]
pub enum Dialect {
    Rules,
    /// A single term in the paper's notation.
    Term,
    Ctrl,
    Cora,
    Itrs,
}

impl Dialect {
    /// Whether a name between two terms is an operator.
    pub fn has_word_operator(self, word: &str) -> bool {
        match self {
            Self::Itrs => false,
            Self::Cora => word == "xor",
            _ => true,
        }
    }
}

/// Names of the input that would not be read as names otherwise, such as a plain TRS's `+` or Ctrl's `is-empty`.
pub type OwnNames<'a> = Set<&'a str>;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Kind {
    Name,
    Literal,
    /// In its ASCII spelling.
    Symbol(&'static str),
    /// Raised digits.
    Exponent(u32),
    Stray,
    End,
}

#[derive(Clone, Debug)]
pub struct Token<'a> {
    pub kind: Kind,
    pub text: &'a str,
    pub span: Span,
    pub starts_line: bool,
}

/// Each symbol with its other spellings.
#[rustfmt::skip]
const SYMBOLS: &[&[&str]] = &[
    &["->", "-->", "→", "⟶", "➔", "➝", "➞", "➜", "⇾", "↦", "⭢", "🡒", "🡪", "\u{f0e0}"],
    &["<=>", "⇔", "⟺", "↔"], &["=>", "==>", "⇒", "⟹"], &["<=", "≤", "⩽", "≦"], &[">=", "≥", "⩾", "≧"],
    &["!=", "≠", "<>", "/="], &["=", "=="], &["&&", "/\\", "∧", "&"], &["||", "\\/", "∨"], &["!", "¬"],
    &["*", "×", "·", "⋅", "∗"], &["^", "**"], &["≈", "~"], &["∃"], &["∀"], &["\\", "λ"],
    &["<--"], &[">!"], &[":|:"], &["::"], &["<"], &[">"], &["+"], &["-"], &["/"], &["%"], &["#"], &["|"], &["\""],
    &["("], &[")"], &["["], &["]"], &[","], &[";"], &[":"], &["."], &["{"], &["}"],
];
pub const RAISED: &str = "⁰¹²³⁴⁵⁶⁷⁸⁹";

pub fn is_name_char(c: char) -> bool {
    (c.is_alphanumeric() && !RAISED.contains(c)) || c == '_' || c == '\'' || (!c.is_ascii() && is_combining_mark(c))
}

pub fn ends_ctrl_word(c: char) -> bool {
    c.is_whitespace() || "(),;[]".contains(c)
}

/// To Cora, all else is a letter: `#` and `$` too.
pub fn is_cora_letter(c: char) -> bool {
    !c.is_whitespace() && !c.is_control() && !"()[]⟨⟩{}⦇⦈\",:λ%.|*+\\><=!≠≥≤→∧∨¬⇔⊻/-".contains(c)
}

/// Whether a letter of Cora's is a sign in our notation.
pub fn is_sign(c: char) -> bool {
    let begins_symbol = || SYMBOLS.iter().copied().flatten().any(|spelling| spelling.starts_with(c));
    RAISED.contains(c) || (c != '#' && !c.is_alphanumeric() && begins_symbol())
}

fn run(text: &str, test: impl Fn(char) -> bool) -> usize {
    text.find(|c| !test(c)).unwrap_or(text.len())
}

pub fn bit_vector(rest: &str) -> Option<usize> {
    let radix = if rest.starts_with("#b") { 2 } else { rest.strip_prefix("#x").map(|_| 16)? };
    let digits = run(&rest[2..], |c| c.is_digit(radix));
    (digits > 0 && digits == run(&rest[2..], is_name_char)).then_some(2 + digits)
}

fn comment(rest: &str, dialect: Dialect, opens_statement: bool, follows_term: bool) -> Option<usize> {
    let is_line = match rest.as_bytes() {
        [b'/', b'*', ..] => return rest[2..].find("*/").map(|end| end + 4),
        [b'/', b'/', ..] => dialect == Dialect::Rules,
        // Cora has no such comments, but it could not read these either.
        [b'#', ..] if dialect == Dialect::Cora => follows_term,
        [b'#', ..] => dialect != Dialect::Ctrl && (opens_statement || bit_vector(rest).is_none()),
        [b'%' | b';', ..] => dialect == Dialect::Rules && opens_statement,
        _ => false,
    };
    is_line.then(|| run(rest, |c| c != '\n'))
}

/// The tokens that only Cora has.
fn cora_token(rest: &str) -> Option<(Kind, usize)> {
    const SPELLINGS: &[(&str, &str)] = &[("~", "-"), ("⊻", "xor")];
    if let Some((spelling, symbol)) = SPELLINGS.iter().find(|(spelling, _)| rest.starts_with(spelling)) {
        return Some((Kind::Symbol(symbol), spelling.len()));
    }
    for (spelling, symbol) in [("=_", "="), ("!=_", "!="), ("≠_", "!=")] {
        let mut sorts = ["Int", "Bool"].into_iter();
        if let Some(sort) = rest.strip_prefix(spelling).and_then(|after| sorts.find(|sort| after.starts_with(sort))) {
            return Some((Kind::Symbol(symbol), spelling.len() + sort.len()));
        }
    }
    let length = run(rest, |c| is_cora_letter(c) && !is_sign(c));
    let is_numeral = rest[..length].chars().all(|c| c.is_ascii_digit());
    (!is_numeral).then_some((Kind::Name, length))
}

fn token(rest: &str, first: char, dialect: Dialect) -> (Kind, usize) {
    if let Some(token) = (dialect == Dialect::Cora).then(|| cora_token(rest)).flatten() {
        return token;
    }
    if first.is_ascii_digit() {
        let whole = run(rest, |c| c.is_ascii_digit());
        let fraction = rest[whole..].strip_prefix('.').map_or(0, |after| run(after, |c| c.is_ascii_digit()));
        return (Kind::Literal, if fraction > 0 { whole + 1 + fraction } else { whole });
    }
    if RAISED.contains(first) {
        let length = run(rest, |c| RAISED.contains(c));
        let digits = rest[..length].chars().filter_map(|c| RAISED.chars().position(|digit| digit == c));
        return (Kind::Exponent(digits.fold(0, |all, digit| (all * 10 + digit as u32).min(1 << 20))), length);
    }
    if is_name_char(first) && first != '\'' && !(first == 'λ' && dialect == Dialect::Cora) {
        return (Kind::Name, run(rest, |c| is_name_char(c) || (dialect == Dialect::Itrs && ".$".contains(c))));
    }
    if let Some(length) = bit_vector(rest).filter(|_| dialect != Dialect::Ctrl) {
        return (Kind::Literal, length);
    }
    let spellings = SYMBOLS.iter().flat_map(|row| row.iter().map(|spelling| (row[0], spelling)));
    spellings
        .filter(|(_, spelling)| spelling.as_bytes()[0] == rest.as_bytes()[0] && rest.starts_with(**spelling))
        .max_by_key(|(_, spelling)| spelling.len())
        .map_or((Kind::Stray, first.len_utf8()), |(symbol, spelling)| (Kind::Symbol(symbol), spelling.len()))
}

/// Tokens on demand, so that a huge input costs no memory before its first error.
#[derive(Clone)]
pub struct Lexer<'a> {
    text: &'a str,
    at: usize,
    dialect: Dialect,
    names: &'a OwnNames<'a>,
    /// Whether the last token was an operator or an opening bracket.
    continues: bool,
}

impl<'a> Lexer<'a> {
    pub fn new(text: &'a str, at: usize, dialect: Dialect, names: &'a OwnNames<'a>) -> Self {
        Self { text, at, dialect, names, continues: dialect == Dialect::Term }
    }

    /// The length of the own name that starts here. In other tools' formats it is a whole word.
    fn own_name(&self) -> Option<usize> {
        let (before, rest) = self.text.split_at(self.at);
        let word = |is_letter: fn(char) -> bool| {
            let starts_word = !before.ends_with(is_letter) || before.ends_with("->");
            starts_word.then(|| &rest[..run(rest, is_letter)])
        };
        let name = match self.dialect {
            Dialect::Ctrl => word(|c| !ends_ctrl_word(c)).and_then(|word| word.split("->").next()),
            Dialect::Cora => word(is_cora_letter),
            _ => self.names.iter().copied().filter(|name| rest.starts_with(name)).max_by_key(|name| name.len()),
        };
        name.filter(|name| self.names.contains(name)).map(str::len)
    }

    pub fn next(&mut self) -> Token<'a> {
        let mut starts_line = self.at == 0;
        loop {
            let (start, rest) = (self.at, &self.text[self.at..]);
            let Some(first) = rest.chars().next() else {
                return Token { kind: Kind::End, text: "", span: start..start, starts_line: true };
            };
            let blank = first.is_whitespace().then(|| first.len_utf8());
            let named = self.own_name();
            let opens_statement = starts_line && !self.continues;
            let skipped = || comment(rest, self.dialect, opens_statement, !self.continues).filter(|_| named.is_none());
            if let Some(length) = blank.or_else(skipped) {
                starts_line |= rest[..length].contains('\n');
                self.at += length;
                continue;
            }
            let (kind, length) = match (token(rest, first, self.dialect), named) {
                ((_, length), Some(named)) if named >= length => (Kind::Name, named),
                (plain, _) => plain,
            };
            self.at += length;
            // The termination database marks some of its integers and operators with their domain.
            if self.dialect == Dialect::Itrs && rest[length..].starts_with("@z") {
                self.at += 2;
            }
            self.continues = matches!(kind, Kind::Symbol(symbol) if !")];.".contains(symbol))
                || (self.dialect == Dialect::Cora && matches!(&rest[..length], "not" | "xor"));
            return Token { kind, text: &rest[..length], span: start..self.at, starts_line };
        }
    }
}
