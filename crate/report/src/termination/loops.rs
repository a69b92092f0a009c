//! Why a run goes on for ever, in words.

use crate::document::{Block, paragraph, words};
use crate::evidence::grammar;
use crate::numbered;
use crate::steps::step_lines;
use crate::terms::constrained;
use koblenz_notation::Math;
use koblenz_proof::{Invariant, Loop, Naming, RecurrentLanguage, RecurrentStates};

pub fn looping(found: &Loop) -> Vec<Block> {
    let mut naming = Naming::new(&found.constraint, [&found.term]);
    let steps = Block::Lines(step_lines("", &found.steps, &mut naming));
    let again = naming.term(&found.instance.apply(&found.term));
    let mut closing = words!["The last term holds ", Math::of(&again), ", from which the same steps start again."];
    if let Some(witness) = Math::substitution(&found.witness) {
        closing.extend(words![" The constraint still holds there. It holds at the start for ", witness, "."]);
    }
    vec![Block::Paragraph(words![constrained(&found.term, &found.constraint)]), steps, Block::Paragraph(closing)]
}

pub fn recurrent_states(RecurrentStates { start, members }: &RecurrentStates) -> Vec<Block> {
    let line = |member: &Invariant| words![Math::of(&member.pattern).under(&member.constraint.formula)];
    vec![
        Block::Heading("A set that a run need never leave".into()),
        paragraph("Take these terms, for any values that meet the condition:"),
        Block::Lines(members.iter().map(line).collect()),
        Block::Paragraph(words![
            "Each of them has a step to a term that, once it is calculated, holds another. So a run from ",
            Math::of(start),
            " can go on for ever."
        ]),
    ]
}

pub fn recurrent_language(RecurrentLanguage { start, rules, automaton }: &RecurrentLanguage) -> Vec<Block> {
    let rules = numbered("rule", rules);
    vec![
        Block::Heading("A set that a run need never leave".into()),
        paragraph("Take the terms of L0 in this grammar:"),
        grammar(automaton, 'L'),
        Block::Paragraph(words![
            format!("Each of them can take a step with {rules}, and every such step gives another. So a run from "),
            Math::of(start),
            " can go on for ever."
        ]),
    ]
}
