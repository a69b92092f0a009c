//! The first-order files of the tool Cora, as its `CoraTokenData`, `CoraParser` and `TermTyper` read them.

use super::ari;
use crate::ast::{Declaration, Expr, Ident, Node, Parsed, Problem, RuleExpr, Source};
use crate::parse::comments;
use crate::parse::lexer::{Dialect, Kind, OwnNames, is_cora_letter, is_sign};
use crate::parse::parser::Parser;
use koblenz_terms::{Op, Sort, Value};

/// Cora's `/` and `%` are Euclidean, as ours are. But its remainder by zero is zero.
const REMAINDER: &str = "(define-fun int% ((x Int) (y Int)) Int (ite (= y 0) 0 (mod x y)))";

pub fn parse(text: &str) -> Source {
    let text = match comments::blank_nested(text, None) {
        Ok(text) => text,
        Err(problem) => return Source::refusal(*problem),
    };
    let mut source = Source { curried: true, definitions: ari::definitions(REMAINDER), ..Source::default() };
    let names = declared_names(&text);
    let mut parser = Parser::new(&text, 0, Dialect::Cora, &names);
    // Line breaks mean nothing to Cora.
    parser.needs_separators = false;
    parser.statements(&mut source, &mut |parser, source| {
        let start = parser.span().start;
        statement(parser, source)?;
        note_differences(&text[start..parser.end], &names, source);
        Ok(())
    });
    source.refused = source.problems.iter().any(|problem| problem.message.starts_with("unsupported"));
    source
}

/// The words as Cora's lexer finds them, each with its offset.
fn words(text: &str) -> impl Iterator<Item = (usize, &str)> {
    let words = text.split(|c| !is_cora_letter(c)).filter(|word| !word.is_empty());
    words.map(|word| (word.as_ptr().addr() - text.as_ptr().addr(), word))
}

/// The words before `::`, and those that may be constructors in a `sort` line.
fn declared_names(text: &str) -> OwnNames<'_> {
    let is_declared = |&(at, word): &(usize, &str)| {
        let may_be_constructor = word.starts_with('#') && text[..at].trim_end().ends_with(['=', '|']);
        may_be_constructor || text[at + word.len()..].trim_start().starts_with("::")
    };
    words(text).filter(is_declared).map(|(_, word)| word).collect()
}

fn note_differences(statement: &str, names: &OwnNames, source: &mut Source) {
    if statement.contains(['%', '/']) && statement.replace("/\\", "").replace("\\/", "").contains(['%', '/']) {
        source.note("`/` and `%` are Euclidean, with x / 0 = 0 and x % 0 = 0, as in Cora.".into());
    }
    for (_, word) in words(statement).filter(|(_, word)| !names.contains(word)) {
        let has_letter = word.contains(char::is_alphanumeric);
        if has_letter && word.trim_start_matches('~').trim_end_matches(';').contains(is_sign) {
            source.note(format!("Cora takes `{word}` for one name. It is not declared, and is read as an expression."));
        }
    }
}

fn statement(parser: &mut Parser, source: &mut Source) -> Parsed<()> {
    if matches!(parser.token.text, "public" | "private") && parser.ahead(1).kind == Kind::Name {
        parser.advance();
    }
    match parser.ahead(1).kind {
        Kind::Symbol("::") => {
            let name = parser.name()?;
            parser.advance();
            source.declarations.push(Declaration { name, sorts: Some(arrow_type(parser)?) });
        }
        Kind::Name if parser.token.text == "sort" => sort_declaration(parser, source)?,
        _ => source.rules.push(rule(parser)?),
    }
    Ok(())
}

fn base_sort(parser: &mut Parser) -> Parsed<Sort> {
    let place = parser.span();
    if parser.token.text.starts_with('$') {
        return Problem::unsupported(place, "polymorphic sorts").fail();
    }
    let sort = parser.sort()?;
    if parser.at("(") && !parser.token.starts_line {
        return Problem::unsupported(place, "sorts with parameters").fail();
    }
    Ok(sort)
}

/// `A -> B -> C`. Brackets may stand around a base sort, or around what follows an arrow.
fn arrow_type(parser: &mut Parser) -> Parsed<Vec<Sort>> {
    let mut sorts = Vec::new();
    let mut open = Vec::new();
    loop {
        let outer = open.len();
        while parser.at("(") {
            open.push(parser.advance());
        }
        if parser.at("|") {
            return Problem::unsupported(parser.span(), "tuples").fail();
        }
        sorts.push(base_sort(parser)?);
        while open.len() > outer && parser.eat(")") {
            open.pop();
        }
        if !(parser.eat("->") || parser.eat("=>")) {
            break;
        }
    }
    while let Some(bracket) = open.pop() {
        parser.close(&bracket, ")")?;
        if parser.at("->") || parser.at("=>") {
            return Problem::unsupported(bracket.span, "higher-order sorts").fail();
        }
    }
    Ok(sorts)
}

/// The sort of an argument or of a variable.
fn first_order_sort(parser: &mut Parser) -> Parsed<Sort> {
    let place = parser.span();
    let mut sorts = if parser.at("[") { Vec::new() } else { arrow_type(parser)? };
    match sorts.pop() {
        Some(only) if sorts.is_empty() => Ok(only),
        _ => Problem::unsupported(place, "higher-order sorts").fail(),
    }
}

/// `sort list = nil | cons(Int, list)`.
fn sort_declaration(parser: &mut Parser, source: &mut Source) -> Parsed<()> {
    parser.advance();
    let result = base_sort(parser)?;
    let mut has_constructor = parser.eat("=");
    while has_constructor {
        let name = parser.name()?;
        let mut sorts = Vec::new();
        if parser.at("(") {
            let open = parser.advance();
            while (sorts.is_empty() && !parser.at(")")) || parser.eat(",") {
                sorts.push(first_order_sort(parser)?);
            }
            parser.close(&open, ")")?;
        }
        sorts.push(result.clone());
        source.declarations.push(Declaration { name, sorts: Some(sorts) });
        has_constructor = parser.eat("|");
    }
    Ok(())
}

/// `{x :: Int, b :: Bool}` before a rule.
fn environment(parser: &mut Parser) -> Parsed<Vec<(Ident, Sort)>> {
    let mut variables = Vec::new();
    if !parser.at("{") {
        return Ok(variables);
    }
    let open = parser.advance();
    while (variables.is_empty() && !parser.at("}")) || parser.eat(",") {
        let name = parser.name()?;
        if !parser.eat("::") {
            return parser.unexpected("`::`", "variables are declared as in `{x :: Int}`");
        }
        variables.push((name, first_order_sort(parser)?));
    }
    parser.close(&open, "}")?;
    Ok(variables)
}

fn rule(parser: &mut Parser) -> Parsed<RuleExpr> {
    let annotations = environment(parser)?;
    let RuleExpr { lhs, rhs, guard, .. } = parser.rule()?;
    // In a guard only the value counts, so a difference stays as it is written.
    let guard = guard.map(|guard| guard.rebuilt(with_cora_remainder)).transpose()?;
    Ok(RuleExpr { lhs: lhs.rebuilt(as_cora_term)?, rhs: rhs.rebuilt(as_cora_term)?, guard, annotations })
}

fn with_cora_remainder(expr: &Expr, args: Vec<Expr>) -> Parsed<Expr> {
    let is_nonzero = |divisor: &Expr| matches!(&divisor.node, Node::Literal(value) if !value.is_zero());
    match expr.node {
        Node::Op(Op::Mod) if !args.last().is_some_and(is_nonzero) => {
            Expr::new(Node::Name(Ident::new("int%", expr.span.clone())), args, expr.span.clone())
        }
        _ => expr.with_args(args),
    }
}

/// Cora has no subtraction: `x - y` is `x + -y`, and the negation of a value is a value.
fn as_cora_term(expr: &Expr, mut args: Vec<Expr>) -> Parsed<Expr> {
    let negation = |operand: Expr, span| match &operand.node {
        Node::Literal(Value::Int(number)) => Expr::new(Node::Literal(Value::Int(-number)), Vec::new(), span),
        _ => Expr::new(Node::Op(Op::Neg), vec![operand], span),
    };
    match (&expr.node, args.len()) {
        (Node::Op(Op::Neg), 1) => negation(args.remove(0), expr.span.clone()),
        (Node::Op(Op::Sub), 2) => {
            let subtrahend = args.remove(1);
            let place = subtrahend.span.clone();
            args.push(negation(subtrahend, place)?);
            Expr::new(Node::Op(Op::Add), args, expr.span.clone())
        }
        _ => with_cora_remainder(expr, args),
    }
}
