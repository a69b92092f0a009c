//! Terms with infix operators, by precedence climbing.

use super::ast::{Expr, Ident, Node, Parsed, Problem, RuleExpr, Source, Span, bit_vec_sort};
use super::lexer::{Dialect, Kind, Lexer, Token};
use crate::limits;
use crate::term::{Name, Sort};
use crate::theory::Op;

/// How tightly operators bind, loosest first.
pub mod level {
    pub const IMPLIES: u8 = 1;
    pub const IFF: u8 = 2;
    pub const OR: u8 = 3;
    pub const XOR: u8 = 4;
    pub const AND: u8 = 5;
    pub const NOT: u8 = 6;
    pub const EQUALITY: u8 = 7;
    pub const RELATION: u8 = 8;
    pub const SUM: u8 = 9;
    pub const PRODUCT: u8 = 10;
    pub const SIGN: u8 = 11;
    pub const ATOM: u8 = 12;
}

pub struct Parser<'a> {
    lexer: Lexer<'a>,
    pub token: Token<'a>,
    /// Where the last token ended.
    end: usize,
    dialect: Dialect,
    depth: usize,
}

impl<'a> Parser<'a> {
    pub fn new(text: &'a str, at: usize, dialect: Dialect, names: &'a [&'a str]) -> Self {
        let mut lexer = Lexer::new(text, at, dialect, names);
        Self { token: lexer.next(), lexer, end: at, dialect, depth: 0 }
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
        let guard = match self.dialect {
            Dialect::Cora => self.eat("|").then(|| self.expr()).transpose()?,
            Dialect::Itrs => self.eat(":|:").then(|| self.expr()).transpose()?,
            _ => {
                let conditional = self.eat("<--") && !self.at("[");
                let guard = self.bracketed_guard()?;
                if conditional || (self.dialect == Dialect::Ctrl && self.at(",")) {
                    return Problem::unsupported(self.token.span.clone(), "conditional rewriting").fail();
                }
                guard
            }
        };
        Ok(RuleExpr { lhs, rhs, guard, annotations: Vec::new() })
    }

    pub fn bracketed_guard(&mut self) -> Parsed<Option<Expr>> {
        let Some(open) = self.at("[").then(|| self.advance()) else { return Ok(None) };
        let guard = self.expr()?;
        if self.at(",") {
            return self.unexpected("`]`", "join conditions with `&&`");
        }
        self.close(&open, "]").map(|()| Some(guard))
    }

    /// Parses statements until `done`. After an error it goes on at the next line, so that all errors are found.
    pub fn statements(
        &mut self,
        source: &mut Source,
        done: &dyn Fn(&Self) -> bool,
        statement: &mut dyn FnMut(&mut Self, &mut Source) -> Parsed<()>,
    ) {
        while !self.at_end() && !done(self) && !source.is_past_limits() {
            let start = self.token.span.start;
            self.depth = 0;
            let result = statement(self, source).and_then(|()| {
                if self.eat(";") || self.eat(".") || self.eat(",") || self.token.starts_line || done(self) {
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

    pub fn expr(&mut self) -> Parsed<Expr> {
        self.climb(0)
    }

    fn operator(&self) -> Option<(Node, u8)> {
        use level::*;
        let named = |name: &str| Node::Name(Ident::new(name, self.token.span.clone()));
        let text = match self.token.kind {
            Kind::Symbol(symbol) => symbol,
            // A word that opens a line and takes arguments starts the next rule.
            Kind::Name if !self.token.starts_line || self.ahead(1).span.start > self.token.span.end => self.token.text,
            _ => return None,
        };
        let words = !matches!(self.dialect, Dialect::Itrs | Dialect::Cora);
        let equality = if self.dialect == Dialect::Ctrl { EQUALITY } else { RELATION };
        let (op, level) = match (text, self.dialect) {
            (">!", Dialect::Ctrl) => return Some((named(">!"), RELATION)),
            ("/" | "%", Dialect::Itrs) => return Some((named(if text == "/" { "int/" } else { "int%" }), PRODUCT)),
            ("/", Dialect::Cora) => (Op::Div, PRODUCT),
            ("=>", _) => (Op::Implies, IMPLIES),
            ("<=>", _) => (Op::Eq, IFF),
            ("||", _) => (Op::Or, OR),
            ("&&", _) => (Op::And, AND),
            ("=", _) => (Op::Eq, equality),
            ("!=" | "#", _) => (Op::Ne, equality),
            ("<" | "<=" | ">" | ">=", _) => (Op::named(text, &[], 2)?, RELATION),
            ("+" | "-", _) => (Op::named(text, &[], 2)?, SUM),
            ("*" | "/", _) => (Op::named(text, &[], 2)?, PRODUCT),
            ("%", _) => (Op::Mod, PRODUCT),
            ("div" | "mod", _) if words => (Op::named(text, &[], 2)?, PRODUCT),
            ("or", _) if words => (Op::Or, OR),
            ("xor", _) if words => (Op::Xor, XOR),
            ("and", _) if words => (Op::And, AND),
            _ => return None,
        };
        Some((if level == RELATION { Node::Chain(vec![op]) } else { Node::Op(op) }, level))
    }

    fn climb(&mut self, least: u8) -> Parsed<Expr> {
        self.depth += 1;
        if self.depth > limits::NESTING {
            return Problem::too_deep(self.token.span.clone()).fail();
        }
        let start = self.token.span.start;
        let (mut left, mut last) = (self.prefix()?, 0);
        while let Some((node, level)) = self.operator().filter(|(_, level)| *level >= least) {
            self.advance();
            let right = self.climb(if level == level::IMPLIES { level } else { level + 1 })?;
            left = match (&mut left.node, node) {
                (Node::Chain(ops), Node::Chain(more)) if last == level => {
                    ops.extend(more);
                    left.extend(right)
                }
                (Node::Op(a), Node::Op(b)) if last == level && *a == b && level < level::SUM => left.extend(right),
                (_, node) => Expr::new(node, vec![left, right], start..self.end)?,
            };
            last = level;
        }
        self.depth -= 1;
        Ok(left)
    }

    fn prefix(&mut self) -> Parsed<Expr> {
        let start = self.token.span.start;
        let word = |words: &[&str]| self.token.kind == Kind::Name && words.contains(&self.token.text);
        let negation = word(&["not"]) && {
            let next = self.ahead(1);
            next.span.start > self.token.span.end
                && !matches!(next.kind, Kind::Symbol(symbol) if !"(!-".contains(symbol))
        };
        let quantifier = word(&["exists", "forall"]) && self.ahead(1).kind == Kind::Name && !self.ahead(1).starts_line;
        if self.eat("-") {
            let bare = self.token.kind == Kind::Literal;
            let operand = self.climb(level::SIGN)?;
            let span = start..self.end;
            if bare { operand.negated(span) } else { Expr::new(Node::Op(Op::Neg), vec![operand], span) }
        } else if self.at("!") || negation {
            self.advance();
            let operand = self.climb(if self.dialect == Dialect::Ctrl { level::SIGN } else { level::NOT })?;
            Expr::new(Node::Op(Op::Not), vec![operand], start..self.end)
        } else if self.at("∃") || self.at("∀") || quantifier {
            self.quantified()
        } else {
            let base = self.atom()?;
            self.power(base)
        }
    }

    fn quantified(&mut self) -> Parsed<Expr> {
        let keyword = self.advance();
        let op = if matches!(keyword.text, "∃" | "exists") { Op::Exists } else { Op::Forall };
        let mut binders = Vec::new();
        while binders.is_empty() || self.eat(",") || self.token.kind == Kind::Name {
            binders.push((self.name()?, self.eat(":").then(|| self.sort()).transpose()?));
        }
        if !self.eat(".") {
            return self.unexpected("`.`", "a quantifier is written `exists k. x = 2 * k`");
        }
        let body = self.expr()?;
        let span = keyword.span.start..self.end;
        let mut binders = binders.into_iter().rev();
        binders
            .try_fold(body, |body, (name, sort)| Expr::new(Node::Quantifier(op, name, sort), vec![body], span.clone()))
    }

    fn power(&mut self, base: Expr) -> Parsed<Expr> {
        let exponent = match self.token.kind {
            Kind::Exponent(exponent) => Some(exponent),
            Kind::Symbol("^") => {
                self.advance();
                self.token.text.parse().ok()
            }
            _ => return Ok(base),
        };
        let place = self.advance().span;
        let span = base.span.start..self.end;
        match exponent {
            Some(exponent @ 1..=limits::EXPONENT) => Expr::new(Node::Power(exponent), vec![base], span),
            _ => Problem::new(place, "this exponent is out of range")
                .hint(format!("an exponent is a numeral from 1 to {}", limits::EXPONENT))
                .fail(),
        }
    }

    fn atom(&mut self) -> Parsed<Expr> {
        let start = self.token.span.start;
        match self.token.kind {
            Kind::Literal => {
                let token = self.advance();
                Expr::literal(token.text, token.span)
            }
            Kind::Symbol("(") => {
                let open = self.advance();
                let mut inner = self.expr()?;
                if self.eat(":") {
                    inner = Expr::new(Node::Ascription(self.sort()?), vec![inner], start..self.end)?;
                }
                self.close(&open, ")").map(|()| inner)
            }
            Kind::Name => {
                let name = self.name()?;
                if self.dialect == Dialect::Itrs && matches!(name.text.as_str(), "TRUE" | "FALSE") {
                    return Expr::literal(&name.text.to_lowercase(), name.span);
                }
                let args = if self.at("(") && !self.token.starts_line { self.arguments()? } else { Vec::new() };
                Expr::new(Node::Name(name), args, start..self.end)
            }
            _ => self.unexpected("a term", "a term is a name, a number, or `f(…)`"),
        }
    }

    fn arguments(&mut self) -> Parsed<Vec<Expr>> {
        let (open, mut args) = (self.advance(), Vec::new());
        while (args.is_empty() && !self.at(")")) || self.eat(",") {
            args.push(self.expr()?);
        }
        args.shrink_to_fit();
        self.close(&open, ")").map(|()| args)
    }

    pub fn span(&self) -> Span {
        self.token.span.clone()
    }
}
