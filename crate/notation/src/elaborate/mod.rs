//! From the untyped tree to a sorted system: names, sorts, and the checks on rules.

pub mod build;
mod infer;
pub mod names;
mod sorts;
