//! From the untyped tree to a sorted system: names, sorts, and the checks on rules.

pub mod build;
pub mod guesses;
mod infer;
pub mod names;
mod sorts;
pub mod usages;
