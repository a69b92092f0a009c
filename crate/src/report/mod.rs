//! Views of a proof. One document is built from it, which is then set as text or as LaTeX; the page uses its parts.

mod confluence;
mod document;
mod latex;
mod naming;
pub mod termination;
pub mod wording;

pub use confluence::{assumptions, origin, redundancy, separation, step_label};
pub use document::{Block, Inline, Line, text};
pub use latex::latex;
pub use naming::Naming;

use crate::proof::Proof;
use document::words;
use koblenz_notation::Math;
use koblenz_terms::{Constraint, Fun, Map, Model, Op, Term, equation, formula};

pub fn document(proof: &Proof) -> Vec<Block> {
    let mut blocks = vec![Block::Paragraph(words![wording::summary(proof)])];
    blocks.extend(proof.internal_error.iter().map(|error| Block::Paragraph(words![wording::internal_error(error)])));
    blocks.extend(proof.notes.iter().map(|note| Block::Paragraph(words![format!("Note: {note}")])));
    if !proof.attempts.is_empty() {
        let lines = proof.attempts.iter().map(|attempt| words![wording::attempt(attempt)]);
        blocks.extend([Block::Heading("What stopped each method".into()), Block::Lines(lines.collect())]);
    }
    let rules = proof.rules.iter().map(|rule| words![format!("{}. ", rule.number), Math::rule(rule)]);
    blocks.extend([Block::Heading("Rules".into()), Block::Lines(rules.collect())]);
    if proof.property == crate::proof::Property::Confluence {
        blocks.extend([Block::Heading("Signature".into()), Block::Lines(signature(proof))]);
        confluence::describe(proof, &mut blocks);
    }
    termination::describe(proof, &mut blocks);
    blocks
}

/// The sorts of the symbols that the rules use, as they were declared or inferred.
fn signature(proof: &Proof) -> Vec<Line> {
    let mut symbols = Map::default();
    for side in proof.rules.iter().flat_map(|rule| [&rule.lhs, &rule.rhs]) {
        side.walk(&mut |_, term| symbols.extend(term.as_fun().map(|fun| (fun, term))));
    }
    let declare = |(fun, term): (&Fun, &Term)| {
        let sorts = Math::sorts(&term.args().iter().map(Term::sort).collect::<Vec<_>>(), &fun.sort);
        words![Math::styled(koblenz_notation::Style::Symbol, fun.name.as_str()).then(" : ", sorts)]
    };
    symbols.into_iter().map(declare).collect()
}

/// A constraint to be read: without what is plainly true, and with `x = x` only for variables that `term` has.
pub fn tidy(constraint: &Constraint, term: &Term) -> Term {
    let is_plain = |part: &&Term| {
        (part.as_op() == Some(Op::Eq) && part.args()[0] == part.args()[1])
            || Model::default().satisfies(part) == Some(true)
    };
    let kept = formula::and(formula::conjuncts(&constraint.formula).iter().filter(|part| !is_plain(part)).cloned());
    Constraint::new(kept, term.vars().into_iter().filter(|var| constraint.has(var))).with_dummies()
}

/// `term [constraint]`, with a variable for each computed value.
pub fn constrained(term: &Term, constraint: &Constraint) -> Math {
    let mut naming = Naming::new(constraint, [term]);
    let term = naming.term(term);
    Math::of(&term).under(&tidy(&naming.constraint(), &term))
}

pub fn show(term: &Term) -> String {
    shortened(Math::of(&term.expression()).unicode())
}

pub fn show_equation(left: &Term, right: &Term, constraint: &Constraint) -> String {
    shortened(constrained(&equation(left.clone(), right.clone()), constraint).unicode())
}

fn shortened(text: String) -> String {
    text.char_indices().nth(300).map(|(end, _)| format!("{}…", &text[..end])).unwrap_or(text)
}

pub fn show_model(model: &Model) -> String {
    let values = model.to_subst();
    let mut equations: Vec<String> =
        values.iter().map(|(var, value)| show(&Term::op(Op::Eq, [Term::var(var), value.clone()]))).collect();
    equations.sort();
    equations.join(", ")
}
