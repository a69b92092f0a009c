//! S-expressions, as in ARI files and in a solver's answers.

use crate::limits;
use std::ops::Range;

/// A term stands in a rule, and its leaves may be values such as `(- (/ 1.0 3.0))`.
const MOST_OPEN: usize = limits::INPUT_DEPTH + 2;

#[derive(Clone, Debug)]
pub struct Sexpr<'a> {
    pub span: Range<usize>,
    pub item: Item<'a>,
}

#[derive(Clone, Debug)]
pub enum Item<'a> {
    Atom(&'a str),
    /// Between bars or double quotes.
    Quoted(&'a str),
    List(Vec<Sexpr<'a>>),
}

#[derive(Debug, PartialEq)]
pub enum Fault {
    Unclosed,
    Unopened,
    UnclosedQuote,
    TooDeep,
}

impl<'a> Sexpr<'a> {
    pub fn atom(&self) -> Option<&'a str> {
        if let Item::Atom(text) = self.item { Some(text) } else { None }
    }

    pub fn list(&self) -> Option<&[Sexpr<'a>]> {
        if let Item::List(items) = &self.item { Some(items) } else { None }
    }
}

/// Reads all expressions, or gives the offset of a one-byte character at fault.
pub fn parse(text: &str) -> Result<Vec<Sexpr<'_>>, (usize, Fault)> {
    let mut open: Vec<(usize, Vec<Sexpr>)> = Vec::new();
    let (mut items, mut at) = (Vec::new(), 0);
    while let Some(c) = text[at..].chars().next() {
        let (start, rest) = (at, &text[at..]);
        at += c.len_utf8();
        match c {
            ';' => at = start + rest.find(['\n', '\r']).unwrap_or(rest.len()),
            '(' if open.len() >= MOST_OPEN => return Err((start, Fault::TooDeep)),
            '(' => open.push((start, std::mem::take(&mut items))),
            ')' => {
                let (start, outer) = open.pop().ok_or((start, Fault::Unopened))?;
                let list = std::mem::replace(&mut items, outer);
                items.push(Sexpr { span: start..at, item: Item::List(list) });
            }
            '|' | '"' => {
                at += rest[1..].find(c).ok_or((start, Fault::UnclosedQuote))? + 1;
                items.push(Sexpr { span: start..at, item: Item::Quoted(&text[start + 1..at - 1]) });
            }
            _ if c.is_whitespace() => {}
            _ => {
                at = start + rest.find(|c: char| c.is_whitespace() || "();|".contains(c)).unwrap_or(rest.len());
                items.push(Sexpr { span: start..at, item: Item::Atom(&text[start..at]) });
            }
        }
    }
    open.first().map_or(Ok(items), |(start, _)| Err((*start, Fault::Unclosed)))
}
