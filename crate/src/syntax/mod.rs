//! Reading and writing systems. Every format is parsed into one untyped tree, which is then given its sorts.

mod ari;
mod ast;
mod build;
mod comments;
mod cora;
mod ctrl;
mod diagnostic;
mod expression;
mod infer;
mod infix;
mod lexer;
mod names;
pub mod print;
mod rules;
mod sorts;
mod text;
mod write;
mod wst;

pub use diagnostic::{Diagnostic, Diagnostics};
pub use text::decode;
pub use write::{Notation, write};

use crate::limits;
use crate::term::{Constraint, Fun, Name, Sort, System, Term};
use ast::{Problem, Source};
use text::Cleaned;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Format {
    Rules,
    Ari,
    Ctrl,
    Cora,
    /// COPS, WST and the termination database's `.itrs`.
    Wst,
}

/// What a system is read for. An analysis accepts a little more than rewriting does.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Purpose {
    Rewriting,
    /// A restricted system is read, and gets MAYBE.
    Confluence,
    /// Also, a plain TRS may have a variable on the right only, which refutes termination.
    Termination,
}

impl Format {
    pub fn of(text: &str) -> Self {
        let text = Cleaned::new(text, false).text;
        let rest = after_comments(&text);
        let head = rest.strip_prefix('(').map(|inner| first_word(inner.trim_start()));
        if head.is_some_and(|head| ari::COMMANDS.contains(&head)) {
            return Self::Ari;
        } else if head.is_some_and(|head| head.len() > 2 && head.chars().all(|c| c.is_ascii_uppercase() || c == '-')) {
            return Self::Wst;
        }
        let unnested = comments::blank_nested(&text, Some(ctrl::END_OF_FILE));
        let code = unnested.as_deref().map_or(rest, after_comments);
        let keyword = first_word(code);
        if ctrl::OPENING.contains(&keyword) && !code[keyword.len()..].starts_with('(') {
            Self::Ctrl
        } else if code.lines().any(is_cora_declaration)
            || unnested.is_ok_and(|text| text.lines().any(declares_hash_name))
        {
            Self::Cora
        } else {
            Self::Rules
        }
    }
}

fn after_comments(text: &str) -> &str {
    let mut rest = text.trim_start();
    loop {
        let end = match rest.strip_prefix("/*") {
            Some(comment) => comment.split_once("*/"),
            None if rest.starts_with([';', '#', '%']) || rest.starts_with("//") => rest.split_once('\n'),
            None => return rest,
        };
        rest = end.map_or("", |(_, after)| after.trim_start());
    }
}

fn first_word(text: &str) -> &str {
    &text[..text.find(|c: char| !c.is_alphabetic() && c != '-').unwrap_or(text.len())]
}

/// `f :: …` outside a comment, or `sort list = …`.
fn is_cora_declaration(line: &str) -> bool {
    let code = line.split('#').next().unwrap_or(line);
    let mut words = code.split_whitespace().skip_while(|word| matches!(*word, "public" | "private"));
    code.contains("::") || (words.next() == Some("sort") && words.nth(1) == Some("="))
}

/// `f# :: …`, whose `#` starts no comment.
fn declares_hash_name(line: &str) -> bool {
    let name = line.split_once("::").map_or("", |(name, _)| name.trim());
    let name = name.strip_prefix("private ").or(name.strip_prefix("public ")).unwrap_or(name);
    name.len() > 1 && name.contains('#') && name.chars().all(lexer::is_cora_letter)
}

/// The text of a file, in any common encoding.
///
/// Where only the file's ending tells an integer TRS from a plain one, the text gains a last line that says which it is.
pub fn decode_file(name: &str, bytes: &[u8]) -> String {
    let text = decode(bytes);
    let kind = match name.rsplit_once('.').map(|(_, ending)| ending.to_ascii_lowercase()).as_deref() {
        Some("itrs") => wst::Kind::Integer,
        Some("trs") => wst::Kind::Plain,
        _ => return text,
    };
    let is_open = Format::of(&text) == Format::Wst && wst::Kind::stated_in(&text).is_none() && !text.contains(":|:");
    if !is_open {
        return text;
    }
    let line_break = if text.ends_with(['\n', '\r']) { "" } else { "\n" };
    format!("{text}{line_break}{}\n", kind.line())
}

fn too_large(text: &str) -> Result<(), Diagnostics> {
    // Parsing takes some hundred bytes for each of these.
    let tokens = || {
        let signs = text.chars().filter(|c| !c.is_alphanumeric() && !c.is_whitespace() && !"),".contains(*c));
        signs.count() + text.split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty()).count()
    };
    let problem = match text.len() {
        bytes if bytes > limits::FILE_BYTES => format!("the input is larger than {} MiB", limits::FILE_BYTES >> 20),
        bytes if bytes > limits::TOKENS && tokens() > limits::TOKENS => {
            format!("the input has more than {} words and signs", limits::TOKENS)
        }
        _ => return Ok(()),
    };
    Err(Diagnostics::new(
        "",
        vec![Problem::new(0..0, problem).hint("Koblenz reads no more than that; split the system")],
    ))
}

pub fn read(text: &str, purpose: Purpose) -> Result<System, Diagnostics> {
    read_located(text, purpose).map(|(system, _)| system)
}

/// Also the bytes of each rule. Rules that come from a definition are last, and have none.
pub fn read_located(text: &str, purpose: Purpose) -> Result<(System, Vec<ast::Span>), Diagnostics> {
    too_large(text)?;
    let format = Format::of(text);
    let cleaned = Cleaned::new(text, format == Format::Ari);
    let mut source = match format {
        Format::Rules => rules::parse(&cleaned.text),
        Format::Ari => ari::parse(&cleaned.text),
        Format::Ctrl => ctrl::parse(&cleaned.text),
        Format::Cora => cora::parse(&cleaned.text),
        Format::Wst => wst::parse(&cleaned.text),
    };
    if source.rules.is_empty() && source.problems.is_empty() && source.declarations.is_empty() {
        let problem = Problem::new(0..0, "the input is empty: it has no rules");
        source.problems.push(problem.hint("write a rule, such as `max(x, y) -> x [x >= y]`"));
    }
    let span = |rule: &ast::RuleExpr| rule.lhs.span.start..rule.guard.as_ref().unwrap_or(&rule.rhs).span.end;
    let spans = source.rules.iter().map(|rule| cleaned.original(&span(rule))).collect();
    Ok((build::system(source, purpose).map_err(|problems| cleaned.locate(text, problems))?, spans))
}

/// `s ≈ t` as one term, so that both sides are rewritten under one constraint.
pub fn equation(left: Term, right: Term) -> Term {
    let fun = Fun { name: Name::new(EQUATION), sort: Sort::Term(Name::new(EQUATION)) };
    Term::new(crate::term::Head::Fun(fun), vec![left, right])
}

/// No user's symbol has this name, since no reader lets a bar into one.
const EQUATION: &str = "|≈|";

pub fn as_equation(term: &Term) -> Option<(&Term, &Term)> {
    let [left, right] = term.args() else { return None };
    term.as_fun().filter(|fun| fun.name.as_str() == EQUATION).map(|_| (left, right))
}

/// Reads `t`, `t [φ]` or `s ≈ t [φ]` over a system's signature, in the paper's notation or as an s-expression.
pub fn read_term(system: &System, text: &str) -> Result<(Term, Constraint), Diagnostics> {
    too_large(text)?;
    let cleaned = Cleaned::new(text, false);
    let elaborate = |source: Source| build::term(source, system);
    elaborate(rules::parse_term(&cleaned.text, system))
        .or_else(|problems| elaborate(ari::parse_term(&cleaned.text, system)).map_err(|_| problems))
        .map_err(|problems| cleaned.locate(text, problems))
}
