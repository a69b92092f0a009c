//! Errors in the input, with their places.

use crate::ast::{Problem, Span};
use annotate_snippets::{AnnotationKind, Group, Level, Renderer, Snippet};
use koblenz_terms::{Sorting, limits};
use serde::{Deserialize, Serialize};
use std::fmt;

/// In characters: the offending text, and what stands before it and after it.
const LONGEST_EXCERPT: usize = 60;
/// In columns of a terminal.
const WIDEST_CHARACTER: usize = 2;
const LONGEST_MESSAGE: usize = 300;

/// One error in the input.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Diagnostic {
    /// Counted from 1.
    pub line: usize,
    /// In characters, counted from 1.
    pub column: usize,
    /// The offending text, cut short if it is long.
    pub text: String,
    /// What is wrong.
    pub message: String,
    /// What to do about it.
    pub hint: String,
    /// The other place, where two disagree.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub related: Option<Box<Diagnostic>>,
    /// The offending bytes of the input.
    #[serde(skip)]
    pub span: Span,
    /// The line up to the offending text, and after it.
    #[serde(skip)]
    context: (String, String),
}

/// All errors of one input, in the order of their places.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
pub struct Diagnostics(Vec<Diagnostic>);

fn printable(text: impl Iterator<Item = char>) -> String {
    text.take(LONGEST_EXCERPT).map(|c| if c.is_control() { ' ' } else { c }).collect()
}

impl Diagnostic {
    fn new(source: &str, span: Span, message: String, hint: String) -> Self {
        let before = source.get(..span.start).unwrap_or("");
        let line = 1 + before.matches(['\n', '\r']).count() - before.matches("\r\n").count();
        let lead = before.rsplit(['\n', '\r']).next().unwrap_or("").trim_start_matches('\u{feff}');
        let on_line = |text: Option<&str>| printable(text.unwrap_or("").chars().take_while(|c| !"\r\n".contains(*c)));
        let text = on_line(source.get(span.clone()));
        let after = on_line(source.get(span.start + text.len()..));
        let context = (printable(lead.chars().rev()).chars().rev().collect(), after);
        Self { line, column: lead.chars().count() + 1, text, message, hint, related: None, span, context }
    }

    /// The line, with the offending text marked.
    fn excerpt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let (before, after) = &self.context;
        let line = format!("{before}{}{after}", self.text);
        if line.is_empty() {
            return Ok(());
        }
        let mark = AnnotationKind::Primary.span(before.len()..before.len() + self.text.len());
        let snippet = Snippet::source(line).line_start(self.line).annotation(mark);
        let renderer = Renderer::plain().term_width(3 * LONGEST_EXCERPT * WIDEST_CHARACTER);
        write!(f, "\n{}", renderer.render(&[Group::with_level(Level::ERROR).element(snippet)]))
    }
}

impl Diagnostics {
    pub(crate) fn new(source: &str, mut problems: Vec<Problem>) -> Self {
        problems.order_by(|problem| problem.span.start);
        problems.dedup_by(|a, b| a.span == b.span);
        let locate = |problem: Problem| {
            let shorten = |text: String| text.chars().filter(|c| !c.is_control()).take(LONGEST_MESSAGE).collect();
            let related =
                problem.related.map(|(span, what)| Diagnostic::new(source, span, shorten(what), String::new()));
            let main = Diagnostic::new(source, problem.span, shorten(problem.message), shorten(problem.hint));
            Diagnostic { related: related.map(Box::new), ..main }
        };
        Self(problems.into_iter().take(limits::DIAGNOSTICS).map(locate).collect())
    }

    /// The errors, of which there is at least one.
    pub fn iter(&self) -> impl Iterator<Item = &Diagnostic> {
        self.0.iter()
    }
}

impl fmt::Display for Diagnostic {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "{}:{}: error: {}", self.line, self.column, self.message)?;
        self.excerpt(f)?;
        if let Some(related) = &self.related {
            write!(f, "\n  see {}:{}: {}", related.line, related.column, related.message)?;
            related.excerpt(f)?;
        }
        write!(f, "\n  hint: {}", self.hint)
    }
}

impl fmt::Display for Diagnostics {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(&self.iter().map(Diagnostic::to_string).collect::<Vec<_>>().join("\n"))
    }
}

impl std::error::Error for Diagnostics {}
