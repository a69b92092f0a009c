//! What an inference sets up before it closes its pairs.

use crate::document::{Block, words};
use crate::terms::numbered;
use koblenz_proof::Inference;

/// Nothing, for most criteria.
pub fn setting(inference: &Inference) -> Vec<Block> {
    let sentence = match inference {
        Inference::ReversibleRules(modulo) => format!(
            "Set apart as reversible: {}. Their overlaps with each other need no closing, and termination is about the other rules.",
            numbered("rule", &modulo.reversible)
        ),
        Inference::ModuloAc(modulo) => format!(
            "Set apart as laws that only rearrange: {}. The pairs below come from the other rules, with each term rearranged as needed. \
             Where two redexes are parts of one sum, the peak holds both.",
            numbered("rule", &modulo.laws)
        ),
        _ => return Vec::new(),
    };
    vec![Block::Paragraph(words![sentence])]
}
