//! Reading and writing systems. Every format is parsed into one untyped tree, which is then given its sorts.

mod ari;
mod ast;
mod build;
mod cora;
mod ctrl;
mod diagnostic;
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
        let mut rest = text.trim_start();
        loop {
            rest = match rest.strip_prefix("/*") {
                Some(comment) => comment.split_once("*/").map_or("", |(_, after)| after),
                None if rest.starts_with([';', '#', '%']) || rest.starts_with("//") => {
                    rest.split_once('\n').map_or("", |(_, after)| after)
                }
                None => break,
            }
            .trim_start();
        }
        let word = |text: &str| text.chars().take_while(|c| c.is_alphabetic() || *c == '-').collect::<String>();
        let declares = |line: &str| line.split('#').next().is_some_and(|code| code.contains("::"));
        match rest.strip_prefix('(').map(|inner| word(inner.trim_start())) {
            Some(head) if ari::COMMANDS.contains(&head.as_str()) => Self::Ari,
            Some(head) if head.len() > 2 && head.chars().all(|c| c.is_ascii_uppercase() || c == '-') => Self::Wst,
            _ if ctrl::SECTIONS.contains(&word(rest).as_str()) && !rest[word(rest).len()..].starts_with('(') => {
                Self::Ctrl
            }
            _ if rest.lines().any(declares) => Self::Cora,
            _ => Self::Rules,
        }
    }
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
