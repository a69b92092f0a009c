//! One file for each inference, with its theorem and its side conditions.

mod closed_pairs;
mod counterexample;
pub mod decomposition;
mod dependency_pairs;
pub mod ground;
pub mod klein_hirokawa;
mod knuth_bendix;
mod looping;
pub mod modulo_ac;
pub mod non_overlapping;
pub mod ordered_values;
mod parallel_pairs;
mod redundant_rules;
mod removal;
pub mod reversible_rules;
pub mod rule_labelling;
pub mod rule_removal;
pub mod subsystem;

use crate::checker::Check;
use koblenz_proof::Inference;

pub fn check_of(inference: &Inference) -> &dyn Check {
    match inference {
        Inference::ClosedPairs(inference) => inference,
        Inference::ParallelPairs(inference) => inference,
        Inference::KnuthBendix(inference) => inference,
        Inference::ReversibleRules(inference) => inference,
        Inference::RedundantRules(inference) => inference,
        Inference::Decomposition(inference) => inference,
        Inference::ModuloAc(inference) => inference,
        Inference::RuleLabelling(inference) => inference,
        Inference::Subsystem(inference) => inference,
        Inference::KleinHirokawa(inference) => inference,
        Inference::NonOverlapping(inference) => inference,
        Inference::Ground(inference) => inference,
        Inference::Counterexample(inference) => inference,
        Inference::DependencyPairs(inference) => inference,
        Inference::Removal(inference) => inference,
        Inference::RuleRemoval(inference) => inference,
        Inference::OrderedValues(inference) => inference,
        Inference::Loop(inference) => inference,
    }
}
