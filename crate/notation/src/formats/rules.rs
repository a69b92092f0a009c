//! The paper's notation.

use crate::ast::{Declaration, Expr, Parsed, Problem, RuleExpr, Source, Variables};
use crate::parse::lexer::{Dialect, Kind, OwnNames, is_name_char};
use crate::parse::parser::Parser;
use koblenz_terms::System;

/// A file without a `version` line has version 1.
const VERSION: &str = "1";

pub fn parse(text: &str) -> Source {
    if text.trim_start().starts_with("<?xml") {
        return Source::refusal(Problem::unsupported(0..0, "XML problem files"));
    }
    let mut source = Source { variables: Variables::Guessed, ..Source::default() };
    Parser::new(text, 0, Dialect::Rules, &OwnNames::default()).statements(&mut source, &mut statement);
    source
}

fn statement(parser: &mut Parser, source: &mut Source) -> Parsed<()> {
    skip_label(parser);
    let next = parser.ahead(1);
    match (parser.token.text, next.kind) {
        ("vars", Kind::Name) => {
            parser.advance();
            while !parser.token.starts_line && (parser.token.kind == Kind::Name || parser.eat(",")) {
                source.listed.insert(parser.name()?.text);
            }
        }
        ("version", Kind::Literal) => {
            if next.text != VERSION {
                let problem = Problem::new(next.span, "this version of the notation is unknown");
                return problem.hint(format!("this release reads version {VERSION}; use a newer one")).fail();
            }
            parser.advance();
            parser.advance();
        }
        (_, Kind::Symbol(":" | ",")) if parser.token.kind == Kind::Name => {
            let mut names = vec![parser.name()?];
            while parser.eat(",") {
                names.push(parser.name()?);
            }
            if !parser.eat(":") {
                return parser.unexpected("`:`", "a declaration is written `cons : Int * List -> List`");
            }
            let sorts = parser.sorts("->")?;
            source.declarations.extend(names.into_iter().map(|name| Declaration { name, sorts: Some(sorts.clone()) }));
        }
        _ => source.rules.push(parser.rule()?),
    }
    Ok(())
}

/// Skips `1.`, `1)`, `1:`, `(1)` or `R1:` before a rule.
fn skip_label(parser: &mut Parser) {
    let kind = |n: usize| parser.ahead(n).kind;
    let length = match (parser.token.kind, kind(1)) {
        (Kind::Literal, Kind::Symbol("." | ")" | ":")) => 2,
        (Kind::Literal, Kind::Name) if parser.ahead(1).span.start > parser.span().end => 1,
        (Kind::Symbol("("), Kind::Literal | Kind::Name) if kind(2) == Kind::Symbol(")") && kind(3) == Kind::Name => 3,
        (Kind::Name, Kind::Symbol(":")) if kind(3) == Kind::Symbol("(") && parser.ahead(2).text != "BitVec" => {
            if parser.ahead(3).starts_line { 0 } else { 2 }
        }
        _ => 0,
    };
    for _ in 0..length {
        parser.advance();
    }
}

/// The term as the left side of a rule. Its right side is the same, unless the term is an equation.
pub fn parse_term(text: &str, system: &System) -> Source {
    let is_odd = |name: &&str| !name.starts_with(char::is_alphabetic) || !name.chars().all(is_name_char);
    let names: OwnNames = system.signature.0.keys().map(|name| name.as_str()).filter(is_odd).collect();
    let mut parser = Parser::new(text, 0, Dialect::Term, &names);
    let mut parse = || {
        let lhs = parser.expr()?;
        let rhs = if parser.eat("≈") { parser.expr()? } else { lhs.rebuilt(Expr::with_args)? };
        let guard = parser.bracketed_guard()?;
        if !parser.at_end() {
            return parser.unexpected("the end of the term", "write a term, and then a constraint in `[…]` if any");
        }
        Ok(RuleExpr { lhs, rhs, guard, annotations: Vec::new() })
    };
    let mut source = Source::default();
    let rule = source.attempt(parse());
    source.rules.extend(rule);
    source
}
