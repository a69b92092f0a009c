//! Which equals signs make equations. From here on, an equation is read as the rule from its left side to its right.

use super::guards::conditional;
use super::roles::GUARD_WORDS;
use super::token::{Direction, Kind, Token, outermost, span_of};
use crate::ast::Parsed;

/// On a line that has a sign of the first kind, the others compare values.
const SIGNS: [&[&str]; 2] = [&["≈", "≃"], &["=", "=="]];
const IMPLICATIONS: [&str; 4] = ["=>", "⇒", "==>", "⟹"];

pub fn is_equals(arrow: &Token) -> bool {
    SIGNS.iter().any(|signs| signs.contains(&arrow.text.as_str()))
}

fn opens_guard(token: &Token) -> bool {
    GUARD_WORDS.contains(&token.text.as_str()) || ["|", "<=", "⇐", ":|:", ":-"].contains(&token.text.as_str())
}

/// The indices of the signs before any guard. In `E = {`, the sign names a set.
fn equals_signs(line: &[Token]) -> Vec<usize> {
    let starts_guard =
        line.first().is_some_and(|first| opens_guard(first) && !line.iter().any(|token| token.is("then")));
    let is_call = line.get(1).is_some_and(|next| next.is("(") && next.gap == 0);
    if (starts_guard && !is_call) || outermost(line).any(|(_, token)| token.is_arrow()) {
        return Vec::new();
    }
    let Some(signs) = SIGNS.iter().find(|signs| outermost(line).any(|(_, token)| signs.contains(&token.text.as_str())))
    else {
        return Vec::new();
    };
    let mut found = Vec::new();
    for (index, token) in outermost(line).skip(1) {
        let names_set =
            index == 1 && line.get(2).is_none_or(|next| next.is("{")) && line[0].text.starts_with(char::is_uppercase);
        if signs.contains(&token.text.as_str()) && !names_set {
            found.push(index);
        } else if opens_guard(token) && !found.is_empty() && line[index - 1].ends_operand() {
            break;
        }
    }
    found
}

/// With an arrow's role for each sign that makes an equation.
pub fn settle(mut tokens: Vec<Token>) -> Parsed<Vec<Token>> {
    for line in tokens.chunk_by_mut(|_, next| !next.starts_line) {
        let signs = equals_signs(line);
        if let [first, .., last] = signs[..]
            && outermost(&line[first..last]).any(|(_, token)| IMPLICATIONS.contains(&token.text.as_str()))
        {
            return conditional(span_of(line).unwrap_or_default()).fail();
        }
        signs.into_iter().for_each(|index| line[index].kind = Kind::Arrow(Direction::Forward));
    }
    Ok(tokens)
}
