//! Terms with infix operators. What waits for an operand is kept on a stack, so nesting costs no recursion.

use super::level;
use super::lexer::{Dialect, Kind, Token};
use super::parser::Parser;
use crate::ast::{Expr, Ident, Node, Parsed, Problem, Span};
use koblenz_terms::{Op, Sort, limits};

struct Operator {
    node: Node,
    level: u8,
    groups_right: bool,
}

struct Operand {
    expr: Expr,
    /// Where it starts, with any brackets around it.
    start: usize,
    /// That of its outermost operator, if it stands without brackets.
    level: Option<u8>,
}

/// What has been read, and waits for an operand.
enum Waiting<'a> {
    Infix(Operand, Operator),
    Not {
        start: usize,
        level: u8,
    },
    /// Before a numeral, a minus sign is part of the value.
    Minus {
        start: usize,
        before_numeral: bool,
    },
    Quantifier {
        start: usize,
        op: Op,
        binders: Vec<(Ident, Option<Sort>)>,
    },
    Bracket(Token<'a>),
    Argument {
        start: usize,
        head: Node,
        open: Token<'a>,
        earlier: Vec<Expr>,
    },
}

impl Waiting<'_> {
    /// The loosest operator that its operand may have.
    fn least_level(&self) -> u8 {
        match self {
            Self::Infix(_, operator) => operator.level + u8::from(!operator.groups_right),
            Self::Not { level, .. } => *level,
            Self::Minus { .. } => level::SIGN,
            Self::Quantifier { .. } | Self::Bracket(_) | Self::Argument { .. } => 0,
        }
    }
}

enum Progress<'a> {
    Waits(Waiting<'a>),
    Has(Operand),
}

/// A level of a term takes at most an operator and a bracket.
const MOST_WAITING: usize = 2 * limits::INPUT_DEPTH;

impl<'a> Parser<'a> {
    pub fn expr(&mut self) -> Parsed<Expr> {
        let mut stack: Vec<Waiting> = Vec::new();
        let mut progress = self.begin_operand()?;
        loop {
            progress = match progress {
                Progress::Waits(_) if stack.len() >= MOST_WAITING => return Problem::too_deep(self.span()).fail(),
                Progress::Waits(waiting) => {
                    stack.push(waiting);
                    self.begin_operand()?
                }
                Progress::Has(operand) => {
                    let least = stack.last().map_or(0, Waiting::least_level);
                    if let Some(operator) = self.operator().filter(|operator| operator.level >= least) {
                        self.advance();
                        Progress::Waits(Waiting::Infix(operand, operator))
                    } else if let Some(waiting) = stack.pop() {
                        self.supply(waiting, operand.expr)?
                    } else {
                        return Ok(operand.expr);
                    }
                }
            };
        }
    }

    fn operator(&self) -> Option<Operator> {
        let is_word_operator = || {
            // A word that opens a line and takes arguments starts the next rule.
            let starts_rule = self.token.starts_line && self.ahead(1).span.start == self.token.span.end;
            !starts_rule && self.dialect.has_word_operator(self.token.text)
        };
        let text = match self.token.kind {
            Kind::Symbol(symbol) => symbol,
            Kind::Name if is_word_operator() => self.token.text,
            _ => return None,
        };
        let (node, level) = self.meaning(text)?;
        let is_like_iff = matches!(level, level::IFF | level::XOR);
        let groups_right = level == level::IMPLIES || (self.dialect == Dialect::Cora && is_like_iff);
        match node {
            Node::Op(op) if level == level::RELATION => {
                Some(Operator { node: Node::Chain(vec![op]), level, groups_right })
            }
            node => Some(Operator { node, level, groups_right }),
        }
    }

    /// What an infix sign stands for, and its level.
    fn meaning(&self, sign: &str) -> Option<(Node, u8)> {
        use level::*;
        let defined = |name: &str| Node::Name(Ident::new(name, self.span()));
        let equality = if self.dialect == Dialect::Ctrl { EQUALITY } else { RELATION };
        let (op, level) = match (sign, self.dialect) {
            (">!", Dialect::Ctrl) => return Some((defined(">!"), RELATION)),
            ("/", Dialect::Itrs) => return Some((defined("int/"), PRODUCT)),
            ("%", Dialect::Itrs) => return Some((defined("int%"), PRODUCT)),
            ("/", Dialect::Cora) => (Op::Div, PRODUCT),
            ("=>", _) => (Op::Implies, IMPLIES),
            ("<=>", _) => (Op::Eq, IFF),
            ("||" | "or", _) => (Op::Or, OR),
            ("xor", _) => (Op::Xor, XOR),
            ("&&" | "and", _) => (Op::And, AND),
            ("=", _) => (Op::Eq, equality),
            ("!=" | "#", _) => (Op::Ne, equality),
            ("<" | "<=" | ">" | ">=", _) => (Op::named(sign, &[], 2)?, RELATION),
            ("+" | "-", _) => (Op::named(sign, &[], 2)?, SUM),
            ("*" | "/" | "div" | "mod", _) => (Op::named(sign, &[], 2)?, PRODUCT),
            ("%", _) => (Op::Mod, PRODUCT),
            _ => return None,
        };
        Some((Node::Op(op), level))
    }

    fn begin_operand(&mut self) -> Parsed<Progress<'a>> {
        let start = self.token.span.start;
        if let Some(head) = self.operator_as_symbol()? {
            return self.begin_arguments(start, head, Vec::new());
        }
        let waiting = if self.eat("-") {
            Waiting::Minus { start, before_numeral: self.token.kind == Kind::Literal }
        } else if self.at_negation() {
            self.advance();
            Waiting::Not { start, level: if self.negation_binds_tightly() { level::SIGN } else { level::NOT } }
        } else if self.at_quantifier() {
            self.quantifier()?
        } else if self.at("(") {
            Waiting::Bracket(self.advance())
        } else {
            return self.name_or_value();
        };
        Ok(Progress::Waits(waiting))
    }

    /// An infix sign before its arguments: Ctrl's `+(x, y)`, and Cora's `[+](x, y)`.
    fn operator_as_symbol(&mut self) -> Parsed<Option<Node>> {
        let (sign, length) = match (self.dialect, self.token.kind) {
            (Dialect::Cora, Kind::Symbol("[")) if self.ahead(2).kind == Kind::Symbol("]") => (self.ahead(1), 3),
            (Dialect::Ctrl, Kind::Symbol(_)) if self.ahead(1).kind == Kind::Symbol("(") => (self.token.clone(), 1),
            _ => return Ok(None),
        };
        let text = if let Kind::Symbol(symbol) = sign.kind { symbol } else { sign.text };
        let negation = (self.dialect == Dialect::Cora && matches!(text, "!" | "not")).then_some(Node::Op(Op::Not));
        let Some(node) = self.meaning(text).map(|(node, _)| node).or(negation) else { return Ok(None) };
        for _ in 0..length {
            self.advance();
        }
        if !self.at("(") {
            return Problem::unsupported(sign.span, "higher-order terms (partial application)").fail();
        }
        Ok(Some(node))
    }

    fn at_word(&self, words: &[&str]) -> bool {
        self.token.kind == Kind::Name && words.contains(&self.token.text)
    }

    /// `not(x)` is a name with an argument, which may be the user's own symbol.
    fn at_negation(&self) -> bool {
        let is_before_operand = || {
            let next = self.ahead(1);
            let opens_operand = !matches!(next.kind, Kind::Symbol(symbol) if !"(!-".contains(symbol));
            next.span.start > self.token.span.end && opens_operand
        };
        self.at("!") || (self.at_word(&["not"]) && is_before_operand())
    }

    /// Whether `not a = b` is `(not a) = b`. In a guard both readings are equivalent wherever Cora takes the text.
    fn negation_binds_tightly(&self) -> bool {
        self.dialect == Dialect::Ctrl || (matches!(self.dialect, Dialect::Cora | Dialect::Itrs) && !self.in_guard)
    }

    fn at_quantifier(&self) -> bool {
        let is_before_name = || self.ahead(1).kind == Kind::Name && !self.ahead(1).starts_line;
        self.at("∃") || self.at("∀") || (self.at_word(&["exists", "forall"]) && is_before_name())
    }

    fn quantifier(&mut self) -> Parsed<Waiting<'a>> {
        let keyword = self.advance();
        let op = if matches!(keyword.text, "∃" | "exists") { Op::Exists } else { Op::Forall };
        let mut binders = Vec::new();
        while binders.is_empty() || self.eat(",") || self.token.kind == Kind::Name {
            binders.push((self.name()?, self.eat(":").then(|| self.sort()).transpose()?));
        }
        if !self.eat(".") {
            return self.unexpected("`.`", "a quantifier is written `exists k. x = 2 * k`");
        }
        Ok(Waiting::Quantifier { start: keyword.span.start, op, binders })
    }

    fn name_or_value(&mut self) -> Parsed<Progress<'a>> {
        let start = self.token.span.start;
        let is_truth_value = self.dialect == Dialect::Itrs && self.at_word(&["TRUE", "FALSE"]);
        if self.token.kind == Kind::Literal || is_truth_value {
            let token = self.advance();
            let text = if is_truth_value { token.text.to_lowercase() } else { token.text.to_owned() };
            return self.atom(Expr::literal(&text, token.span)?, start);
        } else if self.token.kind != Kind::Name {
            return self.unexpected("a term", "a term is a name, a number, or `f(…)`");
        }
        let head = Node::Name(self.name()?);
        // Where lines end rules, a bracket on the next line may be a label.
        let lines_matter = matches!(self.dialect, Dialect::Rules | Dialect::Term);
        if self.at("(") && !(lines_matter && self.token.starts_line) {
            return self.begin_arguments(start, head, Vec::new());
        }
        self.atom(Expr::new(head, Vec::new(), self.since(start))?, start)
    }

    fn begin_arguments(&mut self, start: usize, head: Node, earlier: Vec<Expr>) -> Parsed<Progress<'a>> {
        let open = self.advance();
        if self.eat(")") {
            return self.application(start, head, earlier);
        }
        Ok(Progress::Waits(Waiting::Argument { start, head, open, earlier }))
    }

    fn application(&mut self, start: usize, head: Node, mut args: Vec<Expr>) -> Parsed<Progress<'a>> {
        args.shrink_to_fit();
        let is_negation = matches!(head, Node::Op(Op::Sub)) && args.len() == 1;
        let head = if is_negation { Node::Op(Op::Neg) } else { head };
        self.atom(Expr::new(head, args, self.since(start))?, start)
    }

    fn supply(&mut self, waiting: Waiting<'a>, operand: Expr) -> Parsed<Progress<'a>> {
        let (start, expr) = match waiting {
            Waiting::Infix(left, operator) => return self.infix(left, operator, operand).map(Progress::Has),
            Waiting::Not { start, .. } => (start, Expr::new(Node::Op(Op::Not), vec![operand], self.since(start))?),
            Waiting::Minus { start, before_numeral: true } => (start, operand.negated(self.since(start))?),
            Waiting::Minus { start, .. } => (start, Expr::new(Node::Op(Op::Neg), vec![operand], self.since(start))?),
            Waiting::Quantifier { start, op, binders } => {
                let bind =
                    |body, (name, sort)| Expr::new(Node::Quantifier(op, name, sort), vec![body], self.since(start));
                (start, binders.into_iter().rev().try_fold(operand, bind)?)
            }
            Waiting::Bracket(open) => return self.close_bracket(&open, operand),
            Waiting::Argument { start, head, open, mut earlier } => {
                earlier.push(operand);
                if self.eat(",") {
                    return Ok(Progress::Waits(Waiting::Argument { start, head, open, earlier }));
                }
                self.close(&open, ")")?;
                return self.application(start, head, earlier);
            }
        };
        Ok(Progress::Has(Operand { expr, start, level: None }))
    }

    /// A run of one logical operator, or of relations, is one node.
    fn infix(&self, left: Operand, Operator { node, level, .. }: Operator, right: Expr) -> Parsed<Operand> {
        let Operand { mut expr, start, .. } = left;
        let continues_run = left.level == Some(level);
        expr = match (&mut expr.node, node) {
            (Node::Chain(ops), Node::Chain(more)) if continues_run => {
                ops.extend(more);
                expr.extend(right)
            }
            (Node::Op(a), Node::Op(b)) if continues_run && *a == b && level < level::SUM => expr.extend(right),
            (_, node) => Expr::new(node, vec![expr, right], self.since(start))?,
        };
        Ok(Operand { expr, start, level: Some(level) })
    }

    fn close_bracket(&mut self, open: &Token, mut inner: Expr) -> Parsed<Progress<'a>> {
        let start = open.span.start;
        if self.eat(":") {
            inner = Expr::new(Node::Ascription(self.sort()?), vec![inner], self.since(start))?;
        } else if self.dialect == Dialect::Cora && self.at("|") {
            return Problem::unsupported(open.span.clone(), "tuples").fail();
        }
        self.close(open, ")")?;
        self.atom(inner, start)
    }

    /// An operand with what may follow it directly: an exponent, or in Cora more arguments, as in `f(x)(y)`.
    fn atom(&mut self, mut expr: Expr, start: usize) -> Parsed<Progress<'a>> {
        let takes_more = self.dialect == Dialect::Cora && self.at("(") && !self.token.starts_line;
        if takes_more && self.ahead(1).kind != Kind::Symbol(")") {
            return self.begin_arguments(start, expr.node, expr.args);
        } else if self.at("^") || matches!(self.token.kind, Kind::Exponent(_)) {
            expr = Expr::new(Node::Power(self.exponent()?), vec![expr], self.since(start))?;
        }
        Ok(Progress::Has(Operand { expr, start, level: None }))
    }

    fn exponent(&mut self) -> Parsed<u32> {
        self.eat("^");
        let token = self.advance();
        let exponent = if let Kind::Exponent(raised) = token.kind { Some(raised) } else { token.text.parse().ok() };
        match exponent {
            Some(exponent @ 1..=limits::EXPONENT) => Ok(exponent),
            _ => Problem::new(token.span, "this exponent is out of range")
                .hint(format!("an exponent is a numeral from 1 to {}", limits::EXPONENT))
                .fail(),
        }
    }

    fn since(&self, start: usize) -> Span {
        start..self.end
    }
}
