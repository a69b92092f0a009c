//! The files of the tool Ctrl, with its theories `core` and `ints`.

use super::ari;
use super::ast::{Declaration, Parsed, Problem, Source};
use super::infix::Parser;
use super::lexer::{Dialect, Kind};

pub const SECTIONS: &[&str] = &["THEORY", "INCLUDE", "LOGIC", "SOLVER", "DECLARE", "SIGNATURE", "RULES"];
const CLOSING: &[&str] = &["QUERY", "IRREGULAR", "NON", "CONTEXT", "END"];
const WELL_FOUNDED: &str = "(define-fun >! ((x Int) (y Int)) Bool (and (> x y) (>= x 0)))";

fn at_section(parser: &Parser) -> bool {
    parser.token.kind == Kind::Name && [SECTIONS, CLOSING].concat().contains(&parser.token.text)
}

pub fn parse(text: &str) -> Source {
    let mut source = Source { definitions: ari::definitions(WELL_FOUNDED), ..Source::default() };
    let mut parser = Parser::new(text, 0, Dialect::Ctrl, &[]);
    while !parser.at_end() && !source.is_past_limits() {
        let keyword = parser.advance();
        match keyword.text {
            "THEORY" | "INCLUDE" if !matches!(parser.token.text, "core" | "ints") => {
                let name = text[parser.span().start..].split([' ', ';', '\n']).next().unwrap_or("");
                return Source::refusal(Problem::unsupported(parser.span(), &format!("Ctrl's theory `{name}`")));
            }
            "DECLARE" => return Source::refusal(Problem::unsupported(keyword.span, "theories declared in the file")),
            "SIGNATURE" => parser.statements(&mut source, &at_section, &mut declaration),
            "RULES" => parser.statements(&mut source, &at_section, &mut |parser, source| {
                parser.rule().map(|rule| source.rules.push(rule))
            }),
            "CONTEXT" => source.restriction = Some(Problem::unsupported(keyword.span, "context-sensitive rewriting")),
            "END" => break,
            "QUERY" => {
                let query = text[parser.span().start..].split_whitespace().next().unwrap_or("").trim_end_matches(';');
                if !matches!(query, "" | "END" | "confluence" | "termination") {
                    source.notes.push(format!("Koblenz does not answer the file's query `{query}`, and ignores it."));
                }
                break;
            }
            _ => {}
        }
        // What the other sections hold makes no difference here.
        while !parser.at_end() && !at_section(&parser) {
            parser.advance();
        }
    }
    source
}

fn declaration(parser: &mut Parser, source: &mut Source) -> Parsed<()> {
    let values = parser.eat("!");
    let name = parser.name()?;
    if values && name.text != "INTEGER" {
        return Problem::unsupported(name.span, &format!("the values `!{}`", name.text)).fail();
    }
    let sorts = parser.eat(":").then(|| parser.sorts("=>")).transpose()?;
    if parser.at("(") {
        return Problem::unsupported(parser.span(), "infix term symbols").fail();
    }
    // Ctrl's signatures also list the values that the rules use.
    if !values && !matches!(name.text.as_str(), "true" | "false") {
        source.declarations.push(Declaration { name, sorts });
    }
    Ok(())
}
