//! Rules with their guards, and going on after an error.

use super::lexer::{Dialect, Kind};
use super::parser::Parser;
use crate::ast::{Expr, Node, Parsed, Problem, RuleExpr, Source};
use koblenz_terms::Op;

impl Parser<'_> {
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
}
