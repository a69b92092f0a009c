//! Tokens. Any character that is no letter, digit or bracket is a sign.

use crate::ast::{Ident, Span};
use crate::parse::lexer::{RAISED, is_name_char};
use crate::signs::{FORWARD_ARROWS, long_signs};
use winnow::ascii::{alphanumeric1, digit1, hex_digit1, multispace0};
use winnow::combinator::{alt, fail, not, opt, peek, repeat, terminated};
use winnow::prelude::*;
use winnow::token::{any, one_of, take_while};

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Direction {
    Forward,
    Backward,
    Both,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Kind {
    Name,
    Numeral,
    /// Infix or prefix.
    Sign,
    Postfix,
    Arrow(Direction),
    Open,
    Close,
    Comma,
}

#[derive(Clone, Debug)]
pub struct Token {
    pub kind: Kind,
    pub text: String,
    pub span: Span,
    /// The spaces before it.
    pub gap: usize,
    pub starts_line: bool,
}

impl Token {
    pub fn ident(&self) -> Ident {
        Ident::new(&self.text, self.span.clone())
    }

    pub fn is(&self, text: &str) -> bool {
        self.text == text
    }

    pub fn is_arrow(&self) -> bool {
        matches!(self.kind, Kind::Arrow(_))
    }

    pub fn starts_operand(&self) -> bool {
        matches!(self.kind, Kind::Name | Kind::Numeral | Kind::Open)
    }

    pub fn ends_operand(&self) -> bool {
        matches!(self.kind, Kind::Name | Kind::Numeral | Kind::Close | Kind::Postfix)
    }
}

/// Each token with the number of round and square brackets around it. A bracket counts as outside itself.
pub fn with_depths(tokens: &[Token]) -> impl Iterator<Item = (usize, usize, &Token)> {
    let mut depth = 0usize;
    tokens.iter().enumerate().map(move |(index, token)| {
        let outside = depth.saturating_sub(usize::from(token.kind == Kind::Close));
        depth = outside + usize::from(token.kind == Kind::Open);
        (index, outside, token)
    })
}

/// The tokens outside all brackets, with their indices. The outermost brackets are among them.
pub fn outermost(tokens: &[Token]) -> impl Iterator<Item = (usize, &Token)> {
    with_depths(tokens).filter(|(_, depth, _)| *depth == 0).map(|(index, _, token)| (index, token))
}

pub fn span_of(tokens: &[Token]) -> Option<Span> {
    Some(tokens.first()?.span.start..tokens.last()?.span.end)
}

/// Signs that stand alone, as constants do.
const CONSTANT_SIGNS: &str = "⊤⊥∅∞□∂√";
const RAISED_SIGNS: &str = "⁻⁺ᶜᵀᴿ†°";

fn arrow(text: &mut &str) -> winnow::Result<Kind> {
    let shaft = || take_while(1..=4, '-');
    let both = alt((('<', shaft(), '>').void(), one_of(['↔', '⟷', '⇄', '⇆', '⇌']).void()));
    let backward = alt((('<', shaft(), not(one_of(|c: char| c.is_ascii_digit()))).void(), one_of(['←', '⟵']).void()));
    let forward = alt(((opt('|'), shaft(), '>').void(), "~>".void(), one_of(|c| FORWARD_ARROWS.contains(c)).void()));
    // An arrow may carry the name of its system or its rule, as in `→_R`.
    let index = opt(('_', alt((alphanumeric1.void(), ('{', alphanumeric1, '}').void())), peek(' ')));
    let direction =
        alt((both.value(Direction::Both), backward.value(Direction::Backward), forward.value(Direction::Forward)));
    terminated(direction, index).map(Kind::Arrow).parse_next(text)
}

fn name(text: &mut &str) -> winnow::Result<Kind> {
    let is_letter = |c: char| is_name_char(c) && !RAISED_SIGNS.contains(c);
    let braced_index = ('_', '{', take_while(1.., is_letter), '}').void();
    let letters = repeat::<_, _, (), _, _>(0.., alt((braced_index, one_of(is_letter).void())));
    let word =
        (opt(one_of(['?', '$'])), one_of(|c: char| is_letter(c) && c != '\'' && !c.is_ascii_digit()), letters).void();
    alt((word, "\"\"".void(), one_of(|c| CONSTANT_SIGNS.contains(c)).void())).value(Kind::Name).parse_next(text)
}

fn numeral(text: &mut &str) -> winnow::Result<Kind> {
    let vector = ('#', one_of(['x', 'b']), hex_digit1, not(one_of(is_name_char))).void();
    alt(((digit1, opt(('.', digit1))).void(), vector)).value(Kind::Numeral).parse_next(text)
}

fn postfix(text: &mut &str) -> winnow::Result<Kind> {
    let raised = take_while(1.., |c| RAISED.contains(c) || RAISED_SIGNS.contains(c));
    alt(("^{-1}", "^(-1)", "^-1", "'", raised)).value(Kind::Postfix).parse_next(text)
}

fn long_sign(text: &mut &str) -> winnow::Result<Kind> {
    match long_signs().filter(|sign| text.starts_with(sign)).max_by_key(|sign| sign.len()) {
        Some(mut sign) => sign.parse_next(text).map(|_| Kind::Sign),
        None => fail.parse_next(text),
    }
}

fn kind(text: &mut &str) -> winnow::Result<Kind> {
    let single = any.map(|c| match c {
        '(' | '[' | '⟨' => Kind::Open,
        ')' | ']' | '⟩' => Kind::Close,
        ',' => Kind::Comma,
        _ => Kind::Sign,
    });
    let neck = (":-", peek(' ')).value(Kind::Sign);
    alt((name, numeral, arrow, postfix, neck, long_sign, single)).parse_next(text)
}

/// The text has no comments.
pub fn tokens(text: &str) -> Vec<Token> {
    let mut tokens = Vec::new();
    let mut remaining = text;
    while let Ok((space, (kind, written))) = (multispace0, kind.with_taken()).parse_next(&mut remaining) {
        let end = text.len() - remaining.len();
        let spelling = match (kind, written) {
            (Kind::Postfix, "^{-1}" | "^(-1)") => "⁻¹".to_owned(),
            (Kind::Name, "\"\"") => "ε".to_owned(),
            (Kind::Name, _) => written.replace(['{', '}'], ""),
            _ => written.to_owned(),
        };
        let starts_line = tokens.is_empty() || space.contains('\n');
        tokens.push(Token { kind, text: spelling, span: end - written.len()..end, gap: space.len(), starts_line });
    }
    tokens
}
