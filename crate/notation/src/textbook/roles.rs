//! Tokens whose role depends on the whole text: which arrows make rules, and which signs are operators.

use super::token::{Direction, Kind, Token};
use crate::elaborate::names::looks_like_variable;
use crate::explicit::Explicit;
use crate::signs::WORD_OPERATORS;

/// They make rules in a text that has no other arrow.
const LESSER_ARROWS: [(&str, Direction); 6] = [
    ("=>", Direction::Forward),
    ("⇒", Direction::Forward),
    ("==>", Direction::Forward),
    ("⟹", Direction::Forward),
    ("<=>", Direction::Both),
    ("⇔", Direction::Both),
];

/// For each token, the innermost bracket around it. No bracket stays open past a line that has an arrow after it.
fn enclosing_brackets(tokens: &[Token]) -> Vec<Option<char>> {
    let mut enclosing = vec![None; tokens.len()];
    let mut start = 0;
    for line in tokens.chunk_by(|_, next| !next.starts_line) {
        let mut open: Vec<usize> = Vec::new();
        let mut closed = vec![false; line.len()];
        let mut around = vec![None; line.len()];
        for (index, token) in line.iter().enumerate() {
            around[index] = open.last().copied();
            match token.kind {
                Kind::Open => open.push(index),
                Kind::Close => open.pop().into_iter().for_each(|bracket| closed[bracket] = true),
                _ => {}
            }
        }
        for (index, bracket) in around.into_iter().enumerate() {
            enclosing[start + index] =
                bracket.filter(|&bracket| closed[bracket]).and_then(|bracket| line[bracket].text.chars().next());
        }
        start += line.len();
    }
    enclosing
}

pub fn settle(mut tokens: Vec<Token>, explicit: &mut Explicit) -> Vec<Token> {
    let enclosing = enclosing_brackets(&tokens);
    settle_arrows(&mut tokens, &enclosing);
    for (index, token) in tokens.iter().enumerate() {
        let is_bracketed_sign = (token.is("|") || token.is(";")) && enclosing[index] == Some('(');
        if is_bracketed_sign || token.is("'") {
            explicit.operators.insert(token.text.clone());
        }
    }
    // In a text that defines negation, a bar is a disjunction.
    if tokens.iter().any(|token| token.starts_line && ["~", "!", "¬"].contains(&token.text.as_str())) {
        explicit.operators.insert("|".into());
    }
    explicit.operators.extend(words_between_operands(&tokens));
    if explicit.operators.contains("'") {
        tokens = tokens.into_iter().flat_map(split_primes).collect();
    }
    for index in 1..tokens.len() {
        let follows_operand = tokens[index - 1].ends_operand() && !tokens[index].starts_line;
        let next = tokens.get(index + 1).filter(|next| !next.starts_line);
        let token = &tokens[index];
        let is_word_operator =
            WORD_OPERATORS.contains(&token.text.as_str()) || explicit.operators.contains(&token.text);
        let is_call = next.is_some_and(|next| next.is("(") && next.gap == 0);
        let has_operand =
            next.is_some_and(|next| next.starts_operand() || ["-", "¬", "!", "~"].contains(&next.text.as_str()));
        if token.kind == Kind::Name && is_word_operator && follows_operand && has_operand && !is_call {
            tokens[index].kind = Kind::Sign;
        } else if ["!", "*", "?"].contains(&token.text.as_str()) && follows_operand && token.gap == 0 && !has_operand {
            tokens[index].kind = Kind::Postfix;
        }
    }
    tokens
}

/// In brackets an arrow is an operator, such as implication. So is `↔` in a text where it joins variables.
fn settle_arrows(tokens: &mut [Token], enclosing: &[Option<char>]) {
    let is_iff = |token: &Token| token.kind == Kind::Arrow(Direction::Both);
    let joins_formulas = (0..tokens.len()).any(|index| {
        let follows_variable =
            index > 0 && tokens[index - 1].starts_line && looks_like_variable(&tokens[index - 1].text);
        is_iff(&tokens[index]) && (enclosing[index].is_some() || follows_variable)
    });
    for (token, bracket) in tokens.iter_mut().zip(enclosing) {
        if (token.is_arrow() && bracket.is_some()) || (is_iff(token) && joins_formulas) {
            token.kind = Kind::Sign;
        }
    }
    if tokens.iter().any(Token::is_arrow) {
        return;
    }
    for (token, _) in tokens.iter_mut().zip(enclosing).filter(|(_, bracket)| bracket.is_none()) {
        if let Some((_, direction)) = LESSER_ARROWS.iter().find(|(sign, _)| token.is(sign)) {
            token.kind = Kind::Arrow(*direction);
        }
    }
}

/// The `o` of `x o y -> …` and of `(x o y) o z -> …`: a word between two variables, of which the first opens a term.
fn words_between_operands(tokens: &[Token]) -> Vec<String> {
    let is_variable = |token: &Token| ["x", "y", "z", "u", "v", "w"].contains(&token.text.as_str());
    let is_word =
        |token: &Token| token.is("o") || (token.kind == Kind::Name && token.text.len() > 2 && !is_keyword(&token.text));
    let mut found = Vec::new();
    for (index, window) in tokens.windows(3).enumerate() {
        let [left, word, right] = window else { continue };
        let opens_term = left.starts_line || tokens[index - 1].is("(");
        if opens_term
            && is_variable(left)
            && is_word(word)
            && is_variable(right)
            && !word.starts_line
            && !right.starts_line
        {
            found.push(word.text.clone());
        }
    }
    found
}

pub const GUARD_WORDS: [&str; 7] = ["if", "when", "where", "with", "for", "provided", "whenever"];

pub fn is_keyword(word: &str) -> bool {
    GUARD_WORDS.contains(&word) || ["then", "else", "not", "exists", "forall", "otherwise"].contains(&word)
}

/// `x''` as a name and two signs.
fn split_primes(token: Token) -> Vec<Token> {
    let stem = token.text.trim_end_matches('\'');
    if token.kind != Kind::Name || stem.len() == token.text.len() {
        return vec![token];
    }
    let end = token.span.end - (token.text.len() - stem.len());
    let prime =
        |at: usize| Token { kind: Kind::Postfix, text: "'".into(), span: at..at + 1, gap: 0, starts_line: false };
    let name = Token { text: stem.to_owned(), span: token.span.start..end, ..token.clone() };
    [name].into_iter().chain((end..token.span.end).map(prime)).collect()
}
