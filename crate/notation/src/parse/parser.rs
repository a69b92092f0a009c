//! A cursor over tokens, which reads names and sorts.

use super::lexer::{Dialect, Kind, Lexer, OwnNames, Token};
use crate::ast::{Ident, Parsed, Problem, Span, bit_vec_sort};
use koblenz_terms::{Name, Sort};

pub struct Parser<'a> {
    lexer: Lexer<'a>,
    pub token: Token<'a>,
    /// Where the last token ended.
    pub end: usize,
    pub dialect: Dialect,
    pub in_guard: bool,
    /// Whether two statements on one line need a sign between them.
    pub needs_separators: bool,
}

impl<'a> Parser<'a> {
    pub fn new(text: &'a str, at: usize, dialect: Dialect, names: &'a OwnNames<'a>) -> Self {
        let mut lexer = Lexer::new(text, at, dialect, names);
        Self { token: lexer.next(), lexer, end: at, dialect, in_guard: false, needs_separators: true }
    }

    pub fn advance(&mut self) -> Token<'a> {
        self.end = self.token.span.end;
        std::mem::replace(&mut self.token, self.lexer.next())
    }

    /// The token `n` places after the current one.
    pub fn ahead(&self, n: usize) -> Token<'a> {
        let mut lexer = self.lexer.clone();
        (0..n).fold(self.token.clone(), |_, _| lexer.next())
    }

    pub fn at(&self, symbol: &'static str) -> bool {
        self.token.kind == Kind::Symbol(symbol)
    }

    pub fn at_end(&self) -> bool {
        self.token.kind == Kind::End
    }

    pub fn eat(&mut self, symbol: &'static str) -> bool {
        self.at(symbol).then(|| self.advance()).is_some()
    }

    pub fn unexpected<T>(&self, expected: &str, hint: &str) -> Parsed<T> {
        let (span, found) = match self.token.kind {
            Kind::Symbol("\"") => return Problem::unsupported(self.token.span.clone(), "strings").fail(),
            Kind::Symbol("\\") if self.dialect == Dialect::Cora => {
                return Problem::unsupported(self.token.span.clone(), "higher-order terms (λ-abstraction)").fail();
            }
            Kind::Stray if self.dialect == Dialect::Cora && "⦇⦈".contains(self.token.text) => {
                return Problem::unsupported(self.span(), "tuples").fail();
            }
            Kind::End => (self.end..self.end, "the end of the input".to_owned()),
            _ if self.token.starts_line && self.end > 0 => (self.end..self.end, "the end of the line".to_owned()),
            Kind::Stray => {
                let code = self.token.text.chars().next().map_or(0, u32::from);
                (self.token.span.clone(), format!("the character `{}` (U+{code:04X})", self.token.text))
            }
            _ => (self.token.span.clone(), format!("`{}`", self.token.text)),
        };
        Problem::new(span, format!("expected {expected}, found {found}")).hint(hint).fail()
    }

    pub fn name(&mut self) -> Parsed<Ident> {
        if self.token.kind != Kind::Name {
            return self.unexpected("a name", "a name starts with a letter");
        }
        let token = self.advance();
        Ok(Ident::new(token.text, token.span))
    }

    pub fn close(&mut self, open: &Token, bracket: &'static str) -> Parsed<()> {
        if self.eat(bracket) {
            Ok(())
        } else if self.token.starts_line || ["->", "[", "]", ")", ";"].into_iter().any(|symbol| self.at(symbol)) {
            Problem::unclosed(open.span.clone(), open.text).fail()
        } else {
            self.unexpected(&format!("an operator or `{bracket}`"), "put `,` between arguments, and `*` in a product")
        }
    }

    pub fn sort(&mut self) -> Parsed<Sort> {
        let name = self.name()?;
        let own = matches!(self.dialect, Dialect::Rules | Dialect::Term);
        Ok(match name.text.as_str() {
            "Int" => Sort::Int,
            "Bool" => Sort::Bool,
            "int" if own => Sort::Int,
            "bool" if own => Sort::Bool,
            "Real" | "real" if own => Sort::Real,
            "String" if self.dialect == Dialect::Cora => return Problem::unsupported(name.span, "strings").fail(),
            "BitVec" if own => {
                let open = self.at("(").then(|| self.advance());
                let width = self.advance();
                open.map_or(Ok(()), |open| self.close(&open, ")"))?;
                bit_vec_sort(width.text, width.span)?
            }
            text => Sort::Term(Name::new(text)),
        })
    }

    /// `A * B -> C`, or one sort.
    pub fn sorts(&mut self, arrow: &'static str) -> Parsed<Vec<Sort>> {
        let mut sorts = vec![self.sort()?];
        while self.eat("*") {
            sorts.push(self.sort()?);
        }
        if self.eat(arrow) {
            sorts.push(self.sort()?);
        } else if sorts.len() > 1 {
            return self.unexpected(&format!("`{arrow}`"), "the result sort comes last, after an arrow");
        }
        Ok(sorts)
    }

    pub fn span(&self) -> Span {
        self.token.span.clone()
    }
}
