//! What the formats with infix operators share: tokens, sorts, rules, and going on after an error.

use super::ast::{Expr, Ident, Node, Parsed, Problem, RuleExpr, Source, Span, bit_vec_sort};
use super::lexer::{Dialect, Kind, Lexer, OwnNames, Token};
use crate::term::{Name, Sort};
use crate::theory::Op;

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

    /// `lhs -> rhs`, and a guard in the dialect's form.
    pub fn rule(&mut self) -> Parsed<RuleExpr> {
        let lhs = self.expr()?;
        if self.at(")") || self.at("]") {
            let problem = Problem::new(self.token.span.clone(), format!("this `{}` closes nothing", self.token.text));
            return problem.hint("remove it, or add its opening bracket").fail();
        } else if !self.eat("->") {
            return self.unexpected("`->`", "a rule is written `left -> right [guard]`");
        } else if self.at("=") {
            return Problem::unsupported(self.token.span.clone(), "relative rules").fail();
        }
        let rhs = self.expr()?;
        self.in_guard = true;
        let guard = match self.dialect {
            Dialect::Cora => self.eat("|").then(|| self.expr()).transpose()?,
            Dialect::Itrs => self.eat(":|:").then(|| self.expr()).transpose()?,
            _ => self.conditions()?,
        };
        Ok(RuleExpr { lhs, rhs, guard, annotations: Vec::new() })
    }

    /// `[φ]` or `<-- [φ]`, and in Ctrl also `<-- [φ], [ψ]`.
    fn conditions(&mut self) -> Parsed<Option<Expr>> {
        let mut guards = Vec::new();
        let mut is_announced = self.eat("<--");
        loop {
            match self.bracketed_guard()? {
                None if is_announced => return Problem::unsupported(self.span(), "conditional rewriting").fail(),
                guard => guards.extend(guard),
            }
            is_announced = self.dialect == Dialect::Ctrl && self.eat(",");
            match &guards[..] {
                _ if is_announced => {}
                [first, .., last] => {
                    let span = first.span.start..last.span.end;
                    return Expr::new(Node::Op(Op::And), guards, span).map(Some);
                }
                _ => return Ok(guards.pop()),
            }
        }
    }

    pub fn bracketed_guard(&mut self) -> Parsed<Option<Expr>> {
        let Some(open) = self.at("[").then(|| self.advance()) else { return Ok(None) };
        let guard = self.expr()?;
        if self.at(",") {
            return self.unexpected("`]`", "join conditions with `&&`");
        }
        self.close(&open, "]").map(|()| Some(guard))
    }

    /// Parses all statements. After an error it goes on at the next line, so that all errors are found.
    pub fn statements(&mut self, source: &mut Source, statement: &mut dyn FnMut(&mut Self, &mut Source) -> Parsed<()>) {
        while !self.at_end() && !source.is_past_limits() {
            let start = self.token.span.start;
            self.in_guard = false;
            let result = statement(self, source).and_then(|()| {
                let is_separated = self.eat(";") || self.eat(".") || self.eat(",") || self.token.starts_line;
                let starts_next = !self.needs_separators && (self.token.kind == Kind::Name || self.at("{"));
                if is_separated || starts_next {
                    return Ok(());
                }
                self.unexpected("the end of the line", "each rule has one arrow, and then at most one guard")
            });
            if source.attempt(result).is_none() {
                while !self.at_end() && (!self.token.starts_line || self.token.span.start == start || self.at("[")) {
                    self.advance();
                }
            }
        }
    }

    pub fn span(&self) -> Span {
        self.token.span.clone()
    }
}
