//! The files of the tool Ctrl, with its theories `core` and `ints`, as its `reader.ml` reads them.

use super::ari;
use crate::ast::{Declaration, Ident, Parsed, Problem, Source, Span};
use crate::parse::comments;
use crate::parse::lexer::{Dialect, Kind, Lexer, OwnNames, ends_ctrl_word};
use crate::parse::parser::Parser;
use koblenz_terms::{Name, Sort};

/// The sections with which a file can begin.
pub const OPENING: &[&str] = &["THEORY", "INCLUDE", "LOGIC", "SOLVER", "DECLARE", "SIGNATURE", "RULES"];
const FURTHER: &[&str] = &[
    "CONTEXT-SENSITIVE",
    "NON-STANDARD",
    "IRREGULAR",
    "QUERY",
    "CHAIN",
    "WELLFOUNDED",
    "SMT-RENAMINGS",
    "SMT-TRANSLATIONS",
];
pub const END_OF_FILE: &str = "END OF FILE";
const CORE_SYMBOLS: &[&str] = &["true", "false", "not", "/\\", "\\/", "xor", "=>", "<=>", "=", "#", "ite"];
const INTEGER_SYMBOLS: &[&str] = &["!INTEGER", "-", "+", "*", "div", "mod", "abs", "<=", ">=", "<", ">", ">!"];
const WELL_FOUNDED: &str = "(define-fun >! ((x Int) (y Int)) Bool (and (> x y) (>= x 0)))";

struct Section {
    keyword: Ident,
    body: Span,
}

struct Reader<'a> {
    text: &'a str,
    source: Source,
    has_integers: bool,
    names: OwnNames<'a>,
}

pub fn parse(text: &str) -> Source {
    read(text).unwrap_or_else(|problem| Source::refusal(*problem))
}

fn read(text: &str) -> Parsed<Source> {
    let blanked = comments::blank_nested(text, Some(END_OF_FILE))?;
    let (text, ignored) = blanked.split_once(END_OF_FILE).unwrap_or((&blanked, ""));
    let source = Source { definitions: ari::definitions(WELL_FOUNDED), ..Source::default() };
    let sections = sections(text);
    // A file that names no theory is read with the integers.
    let has_integers = !sections.iter().any(|section| matches!(section.keyword.text.as_str(), "THEORY" | "INCLUDE"));
    let mut reader = Reader { text, source, has_integers, names: OwnNames::default() };
    let (rules, others): (Vec<_>, Vec<_>) = sections.into_iter().partition(|section| section.keyword.text == "RULES");
    others.iter().try_for_each(|section| reader.section(section))?;
    rules.iter().for_each(|section| reader.rules(&section.body));
    if !ignored.trim().is_empty() {
        reader.source.note(format!("What follows `{END_OF_FILE}` is ignored, as Ctrl ignores it."));
    }
    Ok(reader.source)
}

/// The words in a stretch of the text, as Ctrl finds them.
fn words<'a>(text: &'a str, stretch: &Span) -> impl Iterator<Item = (Span, &'a str)> + use<'a> {
    let words = text[stretch.clone()].split(ends_ctrl_word).flat_map(|word| word.split("->"));
    words.filter(|word| !word.is_empty()).map(move |word| (place_of(word, text), word))
}

fn place_of(part: &str, text: &str) -> Span {
    let start = part.as_ptr().addr() - text.as_ptr().addr();
    start..start + part.len()
}

/// A keyword is a name like any other where it stands inside a term or a declaration.
fn sections(text: &str) -> Vec<Section> {
    let mut sections: Vec<Section> = Vec::new();
    for (span, word) in
        words(text, &(0..text.len())).filter(|(_, word)| OPENING.contains(word) || FURTHER.contains(word))
    {
        let before = text[..span.start].trim_end();
        let after = text[span.end..].trim_start();
        let is_inside = before.ends_with(['(', '['])
            || before.ends_with("->")
            || text[span.end..].starts_with('(')
            || after.starts_with([',', ')', ']', ':'])
            || after.starts_with("->");
        if !is_inside || sections.is_empty() {
            if let Some(last) = sections.last_mut() {
                last.body.end = span.start;
            }
            sections.push(Section { body: span.end..text.len(), keyword: Ident::new(word, span) });
        }
    }
    sections
}

fn is_numeral(word: &str) -> bool {
    let digits = word.strip_prefix('-').unwrap_or(word);
    !digits.is_empty() && digits.chars().all(|c| c.is_ascii_digit())
}

impl<'a> Reader<'a> {
    /// Every section but the rules. None may hold more than is understood of it.
    fn section(&mut self, Section { keyword, body }: &Section) -> Parsed<()> {
        let mut words = words(self.text, body);
        match keyword.text.as_str() {
            "THEORY" | "INCLUDE" => {
                for (span, theory) in words.by_ref() {
                    if !matches!(theory, "core" | "ints") {
                        return Problem::unsupported(span, &format!("Ctrl's theory `{theory}`")).fail();
                    }
                    self.has_integers |= theory == "ints";
                }
            }
            "LOGIC" | "SOLVER" => drop(words.next()),
            "NON-STANDARD" | "IRREGULAR" => {}
            "SIGNATURE" => return self.signature(body),
            "QUERY" => return self.query(body),
            "CONTEXT-SENSITIVE" => {
                self.source.restriction =
                    Some(Problem::unsupported(keyword.span.clone(), "context-sensitive rewriting"));
                return Ok(());
            }
            _ => return Problem::unsupported(keyword.span.clone(), "theories declared in the file").fail(),
        }
        match words.next() {
            None => Ok(()),
            Some((span, word)) => {
                Problem::new(span, format!("`{word}` does not belong in the section {}", keyword.text))
                    .hint("rules stand after RULES, and before any other section")
                    .fail()
            }
        }
    }

    fn query(&mut self, body: &Span) -> Parsed<()> {
        let query = &self.text[body.clone()];
        if let Some((at, _)) = query.match_indices("->").find(|(at, _)| !query[*at..].starts_with("-><-")) {
            let problem = Problem::new(body.start + at..body.start + at + 2, "this rule stands after QUERY");
            return problem.hint("rules stand after RULES, and before any other section").fail();
        }
        if let Some((_, kind)) =
            words(self.text, body).next().filter(|(_, kind)| !["confluence", "termination"].contains(kind))
        {
            self.source.note(format!("Koblenz does not answer the file's query `{kind}`, and ignores it."));
        }
        Ok(())
    }

    fn is_theory_symbol(&self, name: &str) -> bool {
        CORE_SYMBOLS.contains(&name) || (self.has_integers && (INTEGER_SYMBOLS.contains(&name) || is_numeral(name)))
    }

    fn signature(&mut self, body: &Span) -> Parsed<()> {
        let text = self.text;
        for entry in text[body.clone()].split([',', ';']) {
            let mut rest = entry.trim();
            while !rest.is_empty() {
                rest = self.declaration(rest)?.trim_start();
            }
        }
        Ok(())
    }

    /// Reads `f` or `f : A * B => C`, and gives what follows.
    fn declaration(&mut self, entry: &'a str) -> Parsed<&'a str> {
        let (name, mut rest) = self.word(entry, "a symbol", |c| ends_ctrl_word(c) || ":{}".contains(c))?;
        let mut sorts = None;
        if let Some(declared) = rest.strip_prefix(':') {
            let (read, after) = self.sorts(declared)?;
            sorts = Some(read);
            rest = after;
        }
        let place = place_of(name, self.text);
        if rest.starts_with('(') && !self.is_theory_symbol(name) {
            return Problem::unsupported(place_of(&rest[..1], self.text), "infix term symbols").fail();
        } else if name.starts_with('!') && name != "!INTEGER" && name[1..].starts_with(char::is_uppercase) {
            return Problem::unsupported(place, &format!("the values `{name}`")).fail();
        }
        // A signature also lists the theory symbols and values that the rules use.
        if !self.is_theory_symbol(name) && name != "!INTEGER" {
            self.names.insert(name);
            self.source.declarations.push(Declaration { name: Ident::new(name, place), sorts });
        }
        Ok(if rest.starts_with('(') { rest.split_once(')').map_or("", |(_, after)| after) } else { rest })
    }

    fn sorts(&self, text: &'a str) -> Parsed<(Vec<Sort>, &'a str)> {
        let mut sorts = Vec::new();
        let mut rest = text;
        let mut is_result = false;
        loop {
            let (name, after) = self.word(rest, "a sort", |c| ends_ctrl_word(c) || ".:^*<>?=".contains(c))?;
            sorts.push(match name {
                "Int" => Sort::Int,
                "Bool" => Sort::Bool,
                _ => Sort::Term(Name::new(&Ident::new(name, 0..0).text)),
            });
            match (after.strip_prefix('*'), after.strip_prefix("=>")) {
                (Some(next), _) if !is_result => rest = next,
                (_, Some(next)) if !is_result => (rest, is_result) = (next, true),
                _ if is_result || sorts.len() == 1 => return Ok((sorts, after)),
                _ => return self.expected("`=>`", after),
            }
        }
    }

    /// The next word, and what follows it and its spaces.
    fn word(&self, text: &'a str, what: &str, ends: impl Fn(char) -> bool) -> Parsed<(&'a str, &'a str)> {
        let text = text.trim_start();
        match text.split_at(text.find(|c: char| ends(c) || c == '|' || c.is_control()).unwrap_or(text.len())) {
            ("", _) => self.expected(what, text),
            (word, rest) => Ok((word, rest.trim_start())),
        }
    }

    fn expected<T>(&self, what: &str, found: &str) -> Parsed<T> {
        let first = &found[..found.chars().next().map_or(0, char::len_utf8)];
        let problem = Problem::new(place_of(first, self.text), format!("expected {what}"));
        problem.hint("a declaration is written `cons : Int * List => List`").fail()
    }

    fn rules(&mut self, body: &Span) {
        self.find_variables(body);
        let mut parser = Parser::new(&self.text[..body.end], body.start, Dialect::Ctrl, &self.names);
        parser.statements(&mut self.source, &mut |parser, source| parser.rule().map(|rule| source.rules.push(rule)));
    }

    /// To Ctrl, whatever stands between spaces and brackets is one name, `x-1` too. So it is here, unless it has an
    /// operator in it and would be a fresh variable, which nobody means.
    fn find_variables(&mut self, body: &Span) {
        let text = self.text;
        let sides = text[body.clone()].split(';').map(|rule| rule.split_once("->").unwrap_or((rule, &rule[..0])));
        let (left, right): (Vec<_>, Vec<_>) = sides.unzip();
        for (is_left, side) in left.iter().map(|side| (true, side)).chain(right.iter().map(|side| (false, side))) {
            for (_, word) in words(text, &place_of(side, text)) {
                if self.names.contains(word) || is_numeral(word) || is_one_token(word) {
                    continue;
                }
                let has_operator = word.contains(|c| "+-*/\\<>=#!^%&".contains(c));
                let may_be_name = !word.contains(|c: char| c == '|' || c.is_control());
                let is_name = may_be_name && (is_left || !has_operator);
                if is_name {
                    self.names.insert(word);
                }
                if has_operator && is_name {
                    self.source
                        .note(format!("`{word}` is one variable, as in Ctrl. An operator needs spaces around it."));
                } else if has_operator {
                    self.source.note(format!("Ctrl takes `{word}` for one name. It is read as an expression here."));
                }
            }
        }
    }
}

fn is_one_token(word: &str) -> bool {
    let names = OwnNames::default();
    let token = Lexer::new(word, 0, Dialect::Ctrl, &names).next();
    token.kind != Kind::Stray && token.text == word
}
