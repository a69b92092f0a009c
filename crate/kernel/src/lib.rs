//! The proof checker. It does no search, and uses nothing of the layers in front of the solver.
//!
//! Checking has two phases: [`obligations`] replays the proof and collects formulas that must be unsatisfiable, and
//! [`discharge`] has the solver confirm them. The search borrows the definitions in the public modules.
//!
//! This crate is a part of `koblenz`, and its API may change in any release.
#![forbid(unsafe_code)]

pub mod ac;
mod check;
mod checker;
mod closing;
pub mod dependency;
mod discharge;
mod goal;
mod inferences;
mod obligation;
pub mod orders;
pub mod overlaps;
mod pairs;
pub mod patterns;
mod rejection;
pub mod separation;
pub mod steps;
pub mod typing;

pub use check::{Rejected, obligations};
pub use discharge::{Undischarged, discharge};
pub use inferences::{
    decomposition, disjoint_rules, ground, klein_hirokawa, looping, measured_pairs, modulo_ac, non_overlapping,
    ordered_values, ranking, recurrent_language, recurrent_states, replaced_rules, reversible_rules, rule_labelling,
    rule_removal, subsystem,
};
pub use obligation::{Fact, Item, Obligation, Obligations, Place};
pub use rejection::Rejection;
