//! Critical pairs, redundant rules and their closings, in words.

use crate::criteria::shape_in_words;
use crate::document::{Block, Line, words};
use crate::steps::{step_label, step_lines};
use crate::terms::{constrained, tidy};
use koblenz_notation::Math;
use koblenz_proof::{
    Closing, CriticalPair, Inference, JOINABLE, Naming, Overlap, Proof, Redundancy, Shape, end, shapes,
};
use koblenz_terms::{Constraint, Term, equation, formula};

pub fn origin(overlap: &Overlap) -> String {
    let inner: Vec<String> = overlap.inner.iter().map(step_label).collect();
    format!("{} against {}", inner.join(" and "), step_label(&overlap.outer))
}

/// What holds in case `index`, beyond the equation's own constraint.
pub fn assumptions(closing: &Closing, index: usize) -> Term {
    let earlier = closing[..index].iter().map(|case| formula::not(&case.condition));
    formula::and(earlier.chain([closing[index].condition.clone()]))
}

pub fn closing_lines([left, right]: [&Term; 2], constraint: &Constraint, closing: &Closing) -> Vec<Line> {
    let mut lines = Vec::from_iter(closing.is_empty().then(|| words!["The constraint never holds."]));
    for (i, case) in closing.iter().enumerate() {
        let chosen: Vec<Term> = case.chosen.iter().map(Term::var).collect();
        let mut naming = Naming::new(constraint, [left, right].into_iter().chain(&chosen));
        naming.term(&equation(left.clone(), right.clone()));
        if closing.len() > 1 {
            lines.push(words![format!("Case {}: ", i + 1), Math::of(&assumptions(closing, i))]);
        }
        lines.extend(chosen.iter().map(|var| words!["for a suitable value ", Math::of(var)]));
        lines.extend(step_lines("left  ", &case.left, &mut naming));
        lines.extend(step_lines("right ", &case.right, &mut naming));
        let ends = equation(end(left, &case.left).clone(), end(right, &case.right).clone());
        lines.push(words![Math::of(&naming.term(&ends)), " is trivial"]);
    }
    lines
}

/// Only a YES rests on every pair. Otherwise, the first so many are shown.
const MOST_OPEN_PAIRS: usize = 100;

fn pair_blocks(title: String, pair: &CriticalPair, shapes: &[Shape], blocks: &mut Vec<Block>) {
    let overlap @ Overlap { peak, left, right, constraint, .. } = &pair.overlap;
    blocks.push(Block::Heading(title));
    blocks.push(Block::Paragraph(words![constrained(&equation(left.clone(), right.clone()), constraint)]));
    blocks.push(Block::Paragraph(words!["from ", Math::of(peak), format!(", by {}", origin(overlap))]));
    for (closing, shape) in pair.closings.iter().zip(shapes) {
        blocks.push(Block::Paragraph(words![format!("Closed with {}:", shape_in_words(*shape))]));
        blocks.push(Block::Lines(closing_lines([left, right], constraint, closing)));
    }
}

pub fn redundancy(Redundancy { added, rule, closing, measure }: &Redundancy) -> Vec<Block> {
    let sides = Math::of(&rule.lhs).then(" -> ", Math::of(&rule.rhs)).under(&tidy(&rule.constraint(), &rule.lhs));
    let change = if *added { "added" } else { "dropped" };
    let mut blocks = vec![
        Block::Heading(format!("Rule {} is redundant, and is {change}", rule.number)),
        Block::Paragraph(words![sides]),
    ];
    if let Some(measure) = measure.as_ref().map(Math::of) {
        let how = ", which is never negative. The steps may use this rule itself where that is smaller.";
        blocks.push(Block::Paragraph(words!["By induction on ", measure, how]));
    }
    blocks.push(Block::Lines(closing_lines([&rule.lhs, &rule.rhs], &rule.constraint(), closing)));
    blocks
}

/// The pairs of an inference that closes them.
pub fn closed_pairs(inference: &Inference) -> Vec<Block> {
    let mut blocks = Vec::new();
    let (Some(criterion), Some(pairs)) = (inference.criterion(), inference.critical_pairs()) else { return blocks };
    for (pair, number) in pairs.iter().zip(1..) {
        let shapes = shapes(criterion, pair.overlap.is_overlay());
        pair_blocks(format!("Critical pair {number} of {}", pairs.len()), pair, shapes, &mut blocks);
    }
    for (pair, number) in inference.parallel_pairs().iter().zip(1..) {
        pair_blocks(format!("Parallel critical pair {number}"), pair, &[inference.parallel_shape()], &mut blocks);
    }
    blocks
}

pub fn joined_pairs(pairs: &[CriticalPair]) -> Vec<Block> {
    let mut blocks = Vec::new();
    for (pair, number) in pairs.iter().zip(1..) {
        pair_blocks(format!("Overlay {number} of {}", pairs.len()), pair, &[JOINABLE], &mut blocks);
    }
    blocks
}

/// The pairs that are shown beside a NO or a MAYBE.
pub fn open_pairs(proof: &Proof) -> Vec<Block> {
    let mut blocks = Vec::new();
    for (index, overlap) in proof.open_pairs.iter().enumerate() {
        let is_at_fault = || proof.attempts.iter().any(|attempt| attempt.obstacle.pair() == Some(index));
        if index < MOST_OPEN_PAIRS || is_at_fault() {
            let title = format!("Critical pair {} of {}", index + 1, proof.open_pairs.len());
            pair_blocks(title, &CriticalPair::unclosed(overlap), &[], &mut blocks);
        }
    }
    blocks
}
