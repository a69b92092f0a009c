//! Counterexamples in words.

use crate::document::{Block, words};
use crate::evidence::evidence;
use crate::steps::step_lines;
use koblenz_notation::Math;
use koblenz_proof::{Branch, Counterexample, Naming, Separation};
use koblenz_terms::Constraint;

pub fn counterexample(found: &Counterexample) -> Vec<Block> {
    let mut blocks = vec![Block::Heading("Counterexample".into())];
    for branch in [&found.left, &found.right] {
        blocks.push(Block::Paragraph(words![Math::of(&found.peak)]));
        blocks.push(Block::Lines(step_lines("", &branch.steps, &mut Naming::new(&Constraint::none(), []))));
    }
    blocks.extend(separation(found));
    blocks
}

/// Why the two ends never meet.
pub fn separation(found: &Counterexample) -> Vec<Block> {
    if let Some(found) = &found.evidence {
        return evidence(found);
    }
    let listed = |name: &str, branch: &Branch| words![name, Math::joined(branch.reducts.iter().map(Math::of), ",  ")];
    let lists = Block::Lines(vec![listed("from the left: ", &found.left), listed("from the right: ", &found.right)]);
    let sentence = match found.reason {
        Separation::NormalForms => return vec![Block::Paragraph(words!["The two ends are different normal forms."])],
        Separation::FiniteReducts => "These are all the reducts of the two ends, and none is common to both:",
        _ => "Every reduct of an end has one of these forms, where _ is any term. No term has a form from both lists:",
    };
    vec![Block::Paragraph(words![sentence]), lists]
}
