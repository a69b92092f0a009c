//! A term without brackets, by precedence. What stood in brackets has been read already, and is one item here.
//!
//! Every sign gives a symbol of the user's own. Which of them are built in is settled afterwards.

use super::roles::is_keyword;
use super::signature::built_in_sort;
use super::token::{Kind, Token};
use crate::ast::{Expr, Ident, Node, Parsed, Problem, Span};
use crate::parse::level;
use crate::signs::{
    APPLICATION, BRACKET_CONS, CONDITIONAL, EMPTY_LIST, PLACE, built_in_prefix, groups_right, infix_level, infix_name,
};
use koblenz_terms::{Op, Sort, limits};
use std::cell::{Cell, RefCell};
use std::rc::Rc;
use winnow::combinator::{Infix, Postfix, Prefix, expression, opt, repeat};
use winnow::error::ParserError;
use winnow::prelude::*;
use winnow::stream::{Stateful, TokenSlice};
use winnow::token::any;

#[derive(Clone, Debug)]
pub enum Item<'t> {
    Token(&'t Token),
    Group(Rc<Group<'t>>),
}

/// What stood in one pair of brackets.
#[derive(Debug)]
pub struct Group<'t> {
    pub open: &'t Token,
    pub span: Span,
    /// Those between its commas. They are taken when the group is read.
    pub terms: RefCell<Vec<Expr>>,
    /// Whether the last of them follows a bar, as in `[h|t]`.
    pub has_tail: bool,
}

impl Item<'_> {
    pub fn span(&self) -> Span {
        match self {
            Self::Token(token) => token.span.clone(),
            Self::Group(group) => group.span.clone(),
        }
    }

    pub fn token(&self) -> Option<&Token> {
        if let Self::Token(token) = self { Some(token) } else { None }
    }
}

#[derive(Clone, Copy, Debug, Default)]
pub struct Mode {
    pub is_applicative: bool,
    pub in_guard: bool,
}

#[derive(Debug)]
struct Context<'i> {
    items: &'i [Item<'i>],
    mode: Mode,
    /// How many operators so far have made the parser recurse.
    recursions: Cell<usize>,
}

type Input<'i> = Stateful<TokenSlice<'i, Item<'i>>, &'i Context<'i>>;

/// `None` lets the parser try something else.
struct Fault(Option<Box<Problem>>);

impl<'i> ParserError<Input<'i>> for Fault {
    type Inner = Self;

    fn from_input(_: &Input<'i>) -> Self {
        Self(None)
    }

    fn is_backtrack(&self) -> bool {
        self.0.is_none()
    }

    fn into_inner(self) -> Result<Self, Self> {
        Ok(self)
    }
}

impl From<Box<Problem>> for Fault {
    fn from(problem: Box<Problem>) -> Self {
        Self(Some(problem))
    }
}

/// A term, and the items that it was read from.
struct Operand {
    /// Boxed, as the parser recurses with several of these in each frame.
    expr: Box<Expr>,
    items: std::ops::Range<usize>,
    /// In a guard, the last term of an unbracketed comparison. It is the first of the next, as in `0 <= x < n`.
    compared: Option<Box<Expr>>,
}

/// `end` is where a missing term would stand.
pub fn term<'i>(items: &'i [Item<'i>], end: usize, mode: Mode) -> Parsed<Expr> {
    let context = Context { items, mode, recursions: Cell::new(0) };
    let mut input = Stateful { input: TokenSlice::new(items), state: &context };
    let outcome = operators(&mut input);
    let next = input.first().map_or(end..end, Item::span);
    match outcome {
        Ok(operand) if input.is_empty() => Ok(*operand.expr),
        Ok(_) => {
            Problem::new(next, "expected an operator").hint("put `,` between arguments, and `*` in a product").fail()
        }
        Err(Fault(Some(problem))) => Err(problem),
        Err(Fault(None)) => Problem::new(next, "expected a term").hint("a term is a name, a number, or `f(…)`").fail(),
    }
}

fn position(input: &Input) -> usize {
    input.state.items.len() - input.len()
}

/// The parser's binding powers leave room between the levels.
fn power(level: u8) -> i64 {
    2 * i64::from(level)
}

fn recurse(input: &Input, at: Span) -> Result<(), Fault> {
    let recursions = &input.state.recursions;
    recursions.set(recursions.get() + 1);
    if recursions.get() <= limits::OPERATOR_NESTING {
        return Ok(());
    }
    let problem =
        Problem::new(at, format!("more than {} operators are nested without brackets", limits::OPERATOR_NESTING));
    Err(Box::new(problem.hint("that is the limit; add brackets")).into())
}

fn token_where<'i>(test: impl Fn(&Token) -> bool) -> impl Parser<Input<'i>, &'i Token, Fault> {
    any.verify_map(move |item: &'i Item<'i>| item.token().filter(|token| test(token)))
}

fn is_operator(token: &Token) -> bool {
    token.kind == Kind::Sign && !token.is("∃") && !token.is("∀")
}

/// Punctuation and comparisons may stand between terms, but never before one. There, `?` and `$` mark a variable.
fn is_prefix(token: &Token) -> bool {
    token.is("not") || (is_operator(token) && !token.text.starts_with([';', ':', '|', '.', '=', '<', '>', '?', '$']))
}

fn operators<'i>(input: &mut Input<'i>) -> Result<Operand, Fault> {
    let postfix = token_where(|token| token.kind == Kind::Postfix).value(Postfix(power(level::POSTFIX), apply_postfix));
    expression(operand).prefix(prefix).postfix(postfix).infix(infix).parse_next(input)
}

fn prefix<'i>(input: &mut Input<'i>) -> Result<Prefix<Input<'i>, Operand, Fault>, Fault> {
    let sign = token_where(is_prefix).parse_next(input)?;
    recurse(input, sign.span.clone())?;
    let is_loose = built_in_prefix(&sign.text) == Some(Op::Not) && input.state.mode.in_guard;
    Ok(Prefix(power(if is_loose { level::NOT } else { level::SIGN }), apply_prefix))
}

fn infix<'i>(input: &mut Input<'i>) -> Result<Infix<Input<'i>, Operand, Fault>, Fault> {
    let starts_argument =
        |item: &Item| item.token().is_none_or(|token| token.starts_operand() && !is_keyword(&token.text));
    if input.state.mode.is_applicative && input.first().is_some_and(starts_argument) {
        return Ok(Infix::Left(power(level::APPLICATION), apply_infix));
    }
    let sign = token_where(is_operator).parse_next(input)?;
    let level = infix_level(&sign.text);
    if groups_right(level) {
        recurse(input, sign.span.clone())?;
        return Ok(Infix::Right(power(level), apply_infix));
    }
    Ok(Infix::Left(power(level), apply_infix))
}

fn symbol(name: &str, at: Span, args: Vec<Expr>, span: Span) -> Parsed<Expr> {
    Expr::new(Node::Name(Ident::new(name, at)), args, span)
}

fn span_of(input: &Input, items: &std::ops::Range<usize>) -> Span {
    input.state.items[items.start].span().start..input.state.items[items.end - 1].span().end
}

/// `name` puts the places around the sign of the item at `index`.
fn operation(
    input: &Input,
    index: usize,
    name: fn(&str) -> String,
    args: Vec<Expr>,
    items: std::ops::Range<usize>,
) -> Result<Operand, Fault> {
    let sign = &input.state.items[index];
    let name = name(sign.token().map_or("", |token| &token.text));
    Ok(Operand { expr: symbol(&name, sign.span(), args, span_of(input, &items))?.into(), items, compared: None })
}

fn apply_prefix(input: &mut Input, operand: Operand) -> Result<Operand, Fault> {
    let index = operand.items.start - 1;
    operation(input, index, |sign| format!("{sign}{PLACE}"), vec![*operand.expr], index..operand.items.end)
}

fn apply_postfix(input: &mut Input, operand: Operand) -> Result<Operand, Fault> {
    let index = operand.items.end;
    operation(input, index, |sign| format!("{PLACE}{sign}"), vec![*operand.expr], operand.items.start..index + 1)
}

fn apply_infix(input: &mut Input, left: Operand, right: Operand) -> Result<Operand, Fault> {
    let index = left.items.end;
    let items = left.items.start..right.items.end;
    let span = span_of(input, &items);
    let Some(sign) = input.state.items[index].token().filter(|_| index < right.items.start) else {
        let expr = symbol(APPLICATION, span.start..span.start, vec![*left.expr, *right.expr], span)?;
        return Ok(Operand { expr: expr.into(), items, compared: None });
    };
    if !input.state.mode.in_guard || infix_level(&sign.text) != level::RELATION {
        return operation(input, index, infix_name, vec![*left.expr, *right.expr], items);
    }
    let compared = Some(right.expr.rebuilt(Expr::with_args)?.into());
    let Some(middle) = left.compared else {
        return Ok(Operand { compared, ..operation(input, index, infix_name, vec![*left.expr, *right.expr], items)? });
    };
    let next = operation(input, index, infix_name, vec![*middle, *right.expr], items.clone())?;
    Ok(Operand { expr: Expr::new(Node::Op(Op::And), vec![*left.expr, *next.expr], span)?.into(), items, compared })
}

fn operand<'i>(input: &mut Input<'i>) -> Result<Operand, Fault> {
    let start = position(input);
    let expr = match any::<_, Fault>.parse_next(input)? {
        Item::Group(group) => bracketed(group)?,
        Item::Token(token) => from_token(token, input)?,
    };
    Ok(Operand { expr: expr.into(), items: start..position(input), compared: None })
}

fn from_token<'i>(token: &'i Token, input: &mut Input<'i>) -> Result<Expr, Fault> {
    let is_before_name = input.first().and_then(Item::token).is_some_and(|next| next.kind == Kind::Name);
    let has_then = || input.iter().filter_map(Item::token).take(limits::NESTING).any(|next| next.is("then"));
    let is_quantifier =
        token.is("∃") || token.is("∀") || ((token.is("exists") || token.is("forall")) && is_before_name);
    if is_quantifier {
        return quantified(token, input);
    } else if token.is("if") && has_then() {
        return conditional(token, input);
    } else if token.kind == Kind::Numeral {
        return Ok(Expr::literal(&token.text, token.span.clone())?);
    }
    let arguments = match input.first() {
        Some(Item::Group(group)) if is_argument_list(token, group, input.state.mode) => Some(group.clone()),
        _ => None,
    };
    let is_prefix = arguments.is_none()
        && (token.kind != Kind::Name || (token.is("not") && !input.is_empty() && !input.state.mode.is_applicative));
    if is_prefix || token.is("then") || token.is("else") {
        return Err(Fault(None));
    }
    let Some(group) = arguments else {
        return Ok(Expr::new(Node::Name(token.ident()), Vec::new(), token.span.clone())?);
    };
    any::<_, Fault>.parse_next(input)?;
    Ok(Expr::new(Node::Name(token.ident()), group.terms.take(), token.span.start..group.span.end)?)
}

/// One term in brackets is the operand of a sign before it, and in applicative terms the operand of an application.
fn is_argument_list(head: &Token, group: &Group, mode: Mode) -> bool {
    let is_one = group.terms.borrow().len() == 1;
    let is_glued = group.open.gap == 0;
    let takes_one = head.kind == Kind::Name && !mode.is_applicative && (is_glued || !head.is("not"));
    group.open.is("(") && if is_one { takes_one } else { is_glued || !mode.is_applicative }
}

fn bracketed(group: &Group) -> Parsed<Expr> {
    let mut terms = group.terms.take();
    let (at, span) = (group.open.span.clone(), group.span.clone());
    if group.open.is("[") {
        let tail = if group.has_tail { terms.pop() } else { None };
        let tail = tail.map_or_else(|| symbol(EMPTY_LIST, span.clone(), Vec::new(), span.clone()), Ok)?;
        let cons = |tail, head| symbol(BRACKET_CONS, at.start..at.start, vec![head, tail], span.clone());
        return terms.into_iter().rev().try_fold(tail, cons);
    }
    match terms.len() {
        0 => {
            Problem::new(span, "expected a term in these brackets").hint("a term is a name, a number, or `f(…)`").fail()
        }
        1 if group.open.is("(") => Ok(terms.remove(0)),
        count => {
            let places = vec![PLACE.to_string(); count].join(",");
            let close = if group.open.is("(") { ")" } else { "⟩" };
            symbol(&format!("{}{places}{close}", group.open.text), at.start..at.start, terms, span)
        }
    }
}

/// `if c then s else t`.
fn conditional<'i>(keyword: &Token, input: &mut Input<'i>) -> Result<Expr, Fault> {
    recurse(input, keyword.span.clone())?;
    let mut args = vec![required(input)?];
    for word in ["then", "else"] {
        expect(word, input, "a conditional is written `if c then s else t`")?;
        args.push(required(input)?);
    }
    let span = keyword.span.start..span_of(input, &(0..position(input))).end;
    Ok(symbol(CONDITIONAL, keyword.span.clone(), args, span)?)
}

/// `exists k. φ` or `forall b : Bool. φ`.
fn quantified<'i>(keyword: &Token, input: &mut Input<'i>) -> Result<Expr, Fault> {
    recurse(input, keyword.span.clone())?;
    let op = if keyword.is("∃") || keyword.is("exists") { Op::Exists } else { Op::Forall };
    let names: Vec<&Token> = repeat(1.., token_where(|token| token.kind == Kind::Name)).parse_next(input)?;
    let mut sort = None;
    if opt(token_where(|token| token.is(":"))).parse_next(input)?.is_some() {
        let words: Vec<&Token> = repeat(1..=2, token_where(Token::starts_operand)).parse_next(input)?;
        sort = Some(theory_sort(&words).ok_or(Fault(None))??);
    }
    expect(".", input, "a quantifier is written `exists k. x = 2 * k`")?;
    let body = required(input)?;
    let span = keyword.span.start..body.span.end;
    let bind =
        |body, name: &Token| Expr::new(Node::Quantifier(op, name.ident(), sort.clone()), vec![body], span.clone());
    Ok(names.into_iter().rev().try_fold(body, bind)?)
}

/// `Int`, or `BitVec 8`.
pub fn theory_sort(words: &[&Token]) -> Option<Parsed<Sort>> {
    match words {
        [name] => built_in_sort(&name.text).map(Ok),
        [name, width] if name.is("BitVec") => Some(crate::ast::bit_vec_sort(&width.text, width.span.clone())),
        _ => None,
    }
}

fn missing(what: &str, input: &Input, hint: &str) -> Fault {
    let items = input.state.items;
    let place = items.get(position(input)).or(items.last()).map(Item::span).unwrap_or_default();
    Box::new(Problem::new(place, format!("expected {what}")).hint(hint)).into()
}

/// After a keyword there is no going back, since groups have been taken.
fn required(input: &mut Input) -> Result<Expr, Fault> {
    let operand = opt(operators).parse_next(input)?;
    operand
        .map(|operand| *operand.expr)
        .ok_or_else(|| missing("a term", input, "a term is a name, a number, or `f(…)`"))
}

fn expect(word: &str, input: &mut Input, hint: &str) -> Result<(), Fault> {
    let found = opt(token_where(|token| token.is(word))).parse_next(input)?;
    found.map(|_| ()).ok_or_else(|| missing(&format!("`{word}`"), input, hint))
}
