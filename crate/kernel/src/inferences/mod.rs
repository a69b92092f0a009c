//! One file for each inference, with its theorem and its side conditions.

mod closed_pairs;
mod completion;
mod counterexample;
pub mod decomposition;
mod dependency_pairs;
pub mod disjoint_rules;
pub mod ground;
mod innermost_switch;
pub mod klein_hirokawa;
mod knuth_bendix;
pub mod looping;
pub mod measured_pairs;
pub mod modulo_ac;
pub mod non_overlapping;
pub mod ordered_values;
mod parallel_pairs;
pub mod ranking;
pub mod recurrent_language;
pub mod recurrent_states;
mod redundant_rules;
mod removal;
mod replaced_pairs;
pub mod replaced_rules;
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
        Inference::ReplacedPairs(inference) => inference,
        Inference::ReplacedRules(inference) => inference,
        Inference::InnermostSwitch(inference) => inference,
        Inference::MeasuredPairs(inference) => inference,
        Inference::DisjointRules(inference) => inference,
        Inference::Loop(inference) => inference,
        Inference::RecurrentStates(inference) => inference,
        Inference::RecurrentLanguage(inference) => inference,
        Inference::Completion(inference) => inference,
    }
}
