//! From a term to its tokens, with no more brackets than precedence needs.

use super::own::{self, Part};
use super::token::{Style, Token};
use crate::parse::level;
use crate::signs::{EMPTY_LIST, Form, SPACED_STRING, is_string, sort_name};
use koblenz_terms::{Fun, Head, Namer, Op, Set, Sort, Term, Var, as_equation, formula};

enum Piece {
    Token(Token),
    /// A subterm still to be printed, with the least tightness that needs no brackets.
    Term(Term, u8),
    /// What follows an element of a list in brackets.
    ListTail(Term),
}

pub fn tokens(term: &Term, ascribed: &mut Set<Var>) -> Vec<Token> {
    let mut printer = Printer { pieces: Vec::new(), next: 0, root: term, ascribed };
    let mut tokens = Vec::new();
    let mut todo = vec![Piece::Term(term.clone(), 0)];
    while let Some(piece) = todo.pop() {
        match piece {
            Piece::Token(token) => tokens.push(token),
            Piece::Term(term, least) => printer.expand(&term, least),
            Piece::ListTail(tail) => printer.list_tail(&tail),
        }
        todo.extend(printer.pieces.drain(..).rev());
    }
    tokens
}

struct Printer<'a> {
    /// Those of the subterm at hand.
    pieces: Vec<Piece>,
    next: usize,
    root: &'a Term,
    ascribed: &'a mut Set<Var>,
}

fn infix(op: Op) -> Option<(&'static str, u8)> {
    Some(match op {
        Op::Implies => ("=>", level::IMPLIES),
        Op::Or => ("||", level::OR),
        Op::Xor => ("xor", level::XOR),
        Op::And => ("&&", level::AND),
        Op::Ne => ("!=", level::RELATION),
        Op::Eq | Op::Lt | Op::Le | Op::Gt | Op::Ge => (op.name(), level::RELATION),
        Op::Add | Op::Sub => (op.name(), level::SUM),
        Op::Mul | Op::Div | Op::Mod | Op::RealDiv => (op.name(), level::PRODUCT),
        _ => return None,
    })
}

fn tightness(term: &Term) -> u8 {
    match term.head() {
        Head::Op(Op::Exists | Op::Forall) => 0,
        Head::Op(Op::Not) => level::NOT,
        Head::Op(Op::Neg) => level::SIGN,
        Head::Op(op) => infix(*op).map_or(level::ATOM, |(_, level)| level),
        Head::Value(value)
            if value.as_rational().is_some_and(|real| !real.is_integer()) && value.to_string().contains('/') =>
        {
            level::PRODUCT
        }
        Head::Value(value) if value.is_negative() => level::SIGN,
        Head::Fun(_) => own::tightness(own::form(term)),
        _ => level::ATOM,
    }
}

impl Printer<'_> {
    fn push(&mut self, style: Style, text: &str, node: usize) {
        self.pieces.push(Piece::Token(Token { style, text: text.to_owned(), node }));
    }

    fn term(&mut self, term: &Term, least: u8) {
        self.pieces.push(Piece::Term(term.clone(), least));
    }

    fn expand(&mut self, term: &Term, least: u8) {
        let (node, bracketed) = (self.next, tightness(term) < least);
        self.next += 1;
        if bracketed {
            self.push(Style::Operator, "(", node);
        }
        match term.head() {
            Head::Var(var) if var.is_hole() => self.push(Style::Operator, "_", node),
            Head::Var(var) if is_string(&var.sort) => self.push(Style::Operator, "ε", node),
            Head::Var(var) if self.ascribed.swap_remove(var) => {
                self.push(Style::Variable, &format!("({var} : {})", sort_name(&var.sort)), node);
            }
            Head::Var(var) | Head::Bound(var) => self.push(Style::Variable, &var.to_string(), node),
            Head::Value(value) => self.push(Style::Value, &value.to_string(), node),
            Head::Computed(inner) => {
                self.push(Style::Operator, "⟦", node);
                let inner = tokens(inner, &mut Set::default());
                self.pieces.extend(inner.into_iter().map(|token| Piece::Token(Token { node, ..token })));
                self.push(Style::Operator, "⟧", node);
            }
            Head::Fun(_) if as_equation(term).is_some() => self.between(term.args(), " ~ ", [0, 0], node),
            Head::Fun(fun) if is_string(&fun.sort) && term.args().len() == 1 => self.letter(fun, &term.args()[0], node),
            Head::Fun(fun) => self.own_symbol(fun.name.as_str(), term, node),
            Head::Op(op) => self.operation(*op, term, node),
        }
        if bracketed {
            self.push(Style::Operator, ")", node);
        }
    }

    fn between(&mut self, args: &[Term], separator: &str, [first, later]: [u8; 2], node: usize) {
        for (i, arg) in args.iter().enumerate() {
            if i > 0 {
                self.push(Style::Operator, separator, node);
            }
            self.term(arg, if i == 0 { first } else { later });
        }
    }

    fn call(&mut self, name: &str, indices: &[u32], args: &[Term], node: usize) {
        self.push(Style::Symbol, name, node);
        if !args.is_empty() {
            self.push(Style::Operator, "(", node);
            indices.iter().for_each(|index| self.push(Style::Value, &format!("{index}, "), node));
            self.between(args, ", ", [0, 0], node);
            self.push(Style::Operator, ")", node);
        }
    }

    fn letter(&mut self, letter: &Fun, rest: &Term, node: usize) {
        self.push(Style::Symbol, letter.name.as_str(), node);
        if rest.as_var().is_some_and(|var| !var.is_hole()) {
            self.next += 1;
            return;
        } else if letter.sort.to_string() == SPACED_STRING {
            self.push(Style::Operator, " ", node);
        }
        self.term(rest, 0);
    }

    fn own_symbol(&mut self, name: &str, term: &Term, node: usize) {
        if own::form(term) == Form::Call {
            return self.call(name, &[], term.args(), node);
        }
        let mut args = term.args().iter();
        for part in own::parts(term) {
            match part {
                Part::Sign(sign) => self.push(Style::Symbol, sign, node),
                Part::Punctuation(text) => self.push(Style::Operator, text, node),
                Part::Argument(least) => self.pieces.extend(args.next().map(|arg| Piece::Term(arg.clone(), least))),
                Part::ListTail => self.pieces.extend(args.next().cloned().map(Piece::ListTail)),
            }
        }
    }

    fn list_tail(&mut self, tail: &Term) {
        let node = self.next;
        if own::form(tail) == Form::BracketCons {
            self.next += 1;
            self.push(Style::Operator, ", ", node);
            self.term(&tail.args()[0], 0);
            self.pieces.push(Piece::ListTail(tail.args()[1].clone()));
        } else if tail.as_fun().is_some_and(|fun| fun.name.as_str() == EMPTY_LIST) {
            self.next += 1;
        } else {
            self.push(Style::Symbol, "|", node);
            self.term(tail, 0);
        }
    }

    fn operation(&mut self, op: Op, term: &Term, node: usize) {
        match (op, term.args(), infix(op)) {
            (Op::Exists | Op::Forall, [bound, _], _) => {
                let Head::Bound(var) = bound.head() else { return };
                // The bound variable must not look like any that is free here.
                let mut namer = Namer::avoiding([self.root, term]);
                self.ascribed.iter().for_each(|var| namer.reserve(var));
                let var = namer.fresh(var);
                self.push(Style::Operator, &format!("{} ", op.name()), node);
                self.push(Style::Variable, &var.to_string(), node);
                if var.sort != Sort::Int {
                    self.push(Style::Operator, " : ", node);
                    self.push(Style::Symbol, &sort_name(&var.sort), node);
                }
                self.push(Style::Operator, ". ", node);
                self.term(&formula::instantiate(term, &Term::var(&var)), 0);
            }
            (Op::Not, [operand], _) => {
                self.push(Style::Operator, "not ", node);
                self.term(operand, level::ATOM);
            }
            (Op::Neg, [operand], _) => {
                self.push(Style::Operator, "-", node);
                // `-4` would be read back as a value.
                self.term(operand, level::ATOM + u8::from(operand.as_value().is_some()));
            }
            (_, args, Some((sign, level))) => {
                let levels = match level {
                    level::IMPLIES => [level + 1, level],
                    level::RELATION => [level + 1, level + 1],
                    _ => [level, level + 1],
                };
                self.between(args, &format!(" {sign} "), levels, node);
            }
            (_, args, None) => self.call(op.name(), &op.indices(), args, node),
        }
    }
}
