//! From a text to a system or a term.

use crate::Diagnostics;
use crate::ast::{self, Problem, Source};
use crate::elaborate::build::{self, Purpose};
use crate::formats::{Format, ari, cora, ctrl, rules, wst};
use crate::text::Cleaned;
use koblenz_terms::{Constraint, System, Term, limits};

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

/// Reads `t`, `t [φ]` or `s ≈ t [φ]` over a system's signature, in the paper's notation or as an s-expression.
pub fn read_term(system: &System, text: &str) -> Result<(Term, Constraint), Diagnostics> {
    too_large(text)?;
    let cleaned = Cleaned::new(text, false);
    let elaborate = |source: Source| build::term(source, system);
    elaborate(rules::parse_term(&cleaned.text, system))
        .or_else(|problems| elaborate(ari::parse_term(&cleaned.text, system)).map_err(|_| problems))
        .map_err(|problems| cleaned.locate(text, problems))
}
