//! Any derivation in words. Where an inference has several premises, each is a numbered part.

use crate::counterexample::counterexample;
use crate::criteria::{independence_in_words, wording};
use crate::document::{Block, words};
use crate::orders::{ordered_values, rule_removal};
use crate::pairs::{closed_pairs, redundancy};
use crate::setting::setting;
use crate::summary::changes_in_words;
use crate::termination::{dependency_pairs, looping, removal};
use crate::terms::{numbered, numbered_pairs};
use koblenz_proof::{Criterion, Derivation, Goal, Inference, Node, Proof};

/// A deeper part's number is given by its last levels.
const MOST_LEVELS: usize = 6;

/// A stretch of a derivation without a fork.
#[derive(Clone, Default, PartialEq)]
pub struct Part {
    /// The index of its first node.
    pub start: usize,
    /// As in “Part 2.1”, innermost last. The whole proof has none.
    levels: Vec<usize>,
}

impl Part {
    /// The parts for the premises of its last node.
    pub fn subparts(&self, derivation: &Derivation) -> Vec<Part> {
        let last = self.start + derivation.trunk(self.start).len() - 1;
        let outer = &self.levels[self.levels.len().saturating_sub(MOST_LEVELS)..];
        let part = |(start, number)| Part { start, levels: [outer, &[number]].concat() };
        derivation.premises(last).into_iter().zip(1..).map(part).collect()
    }

    /// Its number, what it is about, and the criterion that proves it.
    pub fn title(&self, derivation: &Derivation) -> String {
        let mut levels: Vec<String> = self.levels.iter().map(usize::to_string).collect();
        if levels.len() > MOST_LEVELS {
            levels[0] = "…".to_owned();
        }
        let trunk = derivation.trunk(self.start);
        let subject = match &trunk[0].goal {
            Goal::NoInfiniteChain(pairs) => format!("the cycles through {}", numbered_pairs(pairs)),
            Goal::Terminating(rules) | Goal::RelativelyTerminating { rules, .. } => {
                format!("termination of {}", numbered("rule", rules))
            }
            goal => numbered("rule", goal.members()),
        };
        let method = criterion_of(trunk).map(|criterion| format!(" ({})", wording(criterion).title));
        format!("Part {}: {subject}{}", levels.join("."), method.unwrap_or_default())
    }

    /// Why a part that has a criterion is confluent.
    fn summary(&self, derivation: &Derivation) -> Option<String> {
        let trunk = derivation.trunk(self.start);
        let reason = wording(criterion_of(trunk)?).reason;
        let changes = changes_in_words(trunk).map(|changes| format!("after {changes}, "));
        Some(format!("This part is confluent: {}{reason}.", changes.unwrap_or_default()))
    }
}

fn criterion_of(trunk: &[Node]) -> Option<Criterion> {
    trunk.iter().find_map(|node| node.inference.criterion())
}

/// One step of a derivation, without its premises.
pub fn inference_in_words(proof: &Proof, node: &Node) -> Vec<Block> {
    match &node.inference {
        Inference::RedundantRules(redundant) => redundant.changes.iter().flat_map(redundancy).collect(),
        Inference::Decomposition(split) => {
            vec![Block::Heading("Decomposition".into()), Block::Paragraph(words![independence_in_words(split.by)])]
        }
        Inference::Counterexample(found) => counterexample(found),
        Inference::DependencyPairs(found) => dependency_pairs(proof, found),
        Inference::Removal(found) => removal(proof, node, found),
        Inference::RuleRemoval(found) => rule_removal(&node.goal, found),
        Inference::OrderedValues(order) => ordered_values(order),
        Inference::Loop(found) => [vec![Block::Heading("Loop".into())], looping(found)].concat(),
        closing => [setting(node), closed_pairs(closing)].concat(),
    }
}

/// What is still to be written.
enum Pending {
    Part(Part),
    /// It follows all the steps of a termination proof.
    NoCycleLeft,
}

pub fn derivation_in_words(proof: &Proof, derivation: &Derivation) -> Vec<Block> {
    let mut blocks = Vec::new();
    let mut todo = vec![Pending::Part(Part::default())];
    while let Some(pending) = todo.pop() {
        let Pending::Part(part) = pending else {
            blocks.push(Block::Paragraph(words!["No cycle of pairs is left."]));
            continue;
        };
        if !part.levels.is_empty() {
            blocks.push(Block::Part(part.title(derivation)));
            blocks.extend(part.summary(derivation).map(|sentence| Block::Paragraph(words![sentence])));
        }
        for node in derivation.trunk(part.start) {
            blocks.extend(inference_in_words(proof, node));
            todo.extend(matches!(node.inference, Inference::DependencyPairs(_)).then_some(Pending::NoCycleLeft));
        }
        todo.extend(part.subparts(derivation).into_iter().rev().map(Pending::Part));
    }
    blocks
}
