//! The first-order files of the tool Cora.

use super::ast::{Declaration, Parsed, Problem, Source};
use super::infix::Parser;
use super::lexer::{Dialect, Kind};

pub fn parse(text: &str) -> Source {
    let mut source = Source { curried: true, ..Source::default() };
    let mut divides = false;
    Parser::new(text, 0, Dialect::Cora, &[]).statements(&mut source, &|_| false, &mut |parser, source| {
        let start = parser.span().start;
        statement(parser, source).map(|()| divides |= text[start..parser.span().start].contains(['%', '/']))
    });
    if divides {
        source
            .notes
            .push("`/` and `%` are read as Euclidean `div` and `mod`, with x div 0 = 0 and x mod 0 = x.".into());
    }
    source.refused = source.problems.iter().any(|problem| problem.message.starts_with("unsupported"));
    source
}

fn statement(parser: &mut Parser, source: &mut Source) -> Parsed<()> {
    if matches!(parser.token.text, "public" | "private") && parser.ahead(1).kind == Kind::Name {
        parser.advance();
    }
    if parser.ahead(1).kind != Kind::Symbol("::") {
        return parser.rule().map(|rule| source.rules.push(rule));
    }
    let (name, mut sorts) = (parser.name()?, Vec::new());
    parser.advance();
    while sorts.is_empty() || parser.eat("->") || parser.eat("=>") {
        if parser.at("(") {
            return Problem::unsupported(parser.span(), "higher-order sorts").fail();
        }
        sorts.push(parser.sort()?);
    }
    source.declarations.push(Declaration { name, sorts: Some(sorts) });
    Ok(())
}
