//! Dependency pairs: their graph, their usable rules, their ranks and their transformations.
//!
//! In a *chain*, an instance of each pair's call rewrites below the root to an instance of the next pair's left side.
//! Under any strategy, only chains count whose calls have terminating arguments. In an innermost chain, the steps are
//! innermost, and the arguments of the left sides are normal forms.

mod calls;
mod cap;
mod graph;
mod numeric;
mod rewriting;
mod succession;
mod transformations;
mod usable;

pub use calls::{Call, calls};
pub use graph::{DependencyGraph, components, each_edge};
pub use numeric::{numeric, parameter};
pub use rewriting::Rewriting;
pub use transformations::{Transformed, transformed};
pub use usable::{applicable_rules, usable_rules};
