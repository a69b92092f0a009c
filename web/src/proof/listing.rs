//! The critical pairs that one list shows.

use koblenz_proof::{Closing, Criterion, JOINABLE, Overlap, Proof, Shape, Verdict};
use koblenz_report::main_attempt;
use koblenz_terms::Rule;

pub struct Listed<'a> {
    pub overlap: &'a Overlap,
    /// Those of the checked proof.
    pub closings: &'a [Closing],
}

pub struct Listing<'a> {
    /// The criterion by which the checked proof closes them.
    pub proving: Option<Criterion>,
    /// The ordinary ones, and then the parallel ones.
    pub pairs: Vec<Listed<'a>>,
    pub ordinary: usize,
    pub parallel_shape: Shape,
}

impl<'a> Listing<'a> {
    /// Those of an inference, or else those that a NO or a MAYBE leaves open.
    pub fn of(proof: &'a Proof, node: Option<usize>) -> Self {
        let Some(inference) = node.map(|index| &proof.nodes()[index].inference) else {
            let pairs = proof.open_pairs.iter().map(|overlap| Listed { overlap, closings: &[] }).collect();
            return Self { proving: None, pairs, ordinary: proof.open_pairs.len(), parallel_shape: JOINABLE };
        };
        let ordinary = inference.critical_pairs().unwrap_or_default();
        let all = ordinary.iter().chain(inference.parallel_pairs());
        let pairs = all.map(|pair| Listed { overlap: &pair.overlap, closings: &pair.closings }).collect();
        Self {
            proving: inference.criterion(),
            pairs,
            ordinary: ordinary.len(),
            parallel_shape: inference.parallel_shape(),
        }
    }

    /// The pair that says most: one that stopped a criterion, or else the first that takes a split or a step.
    pub fn most_telling(&self, proof: &Proof) -> Option<usize> {
        let splits = |pair: &Listed| pair.closings.iter().any(|closing| closing.len() > 1);
        let steps = |pair: &Listed| pair.closings.iter().flatten().any(|case| case.left.len() + case.right.len() > 0);
        let ordinary = &self.pairs[..self.ordinary];
        let failed = main_attempt(&proof.attempts)
            .into_iter()
            .chain(proof.attempts.iter().rev())
            .find_map(|attempt| attempt.obstacle.pair());
        let telling = failed.or_else(|| ordinary.iter().position(splits)).or_else(|| ordinary.iter().position(steps));
        (proof.verdict() != Verdict::No).then_some(telling.unwrap_or(0))
    }

    pub fn label(&self, index: usize) -> String {
        if index < self.ordinary { (index + 1).to_string() } else { format!("∥{}", index - self.ordinary + 1) }
    }
}

/// The rules that the pairs of a node are formed from.
pub fn rules_in_force(proof: &Proof, node: Option<usize>) -> Vec<Rule> {
    let Some(index) = node else { return proof.rules.clone() };
    proof.nodes()[index].goal.members().iter().filter_map(|&number| proof.rule(number).cloned()).collect()
}
