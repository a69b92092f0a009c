//! Termination of all terms under any strategy, by dependency pairs; and loops that refute it.

mod decrease;
mod encoding;
mod interpretation;
mod invariant;
mod loops;
mod ordered_values;
mod path_order;
mod polyhedra;
mod portfolio;
mod prover;
mod ranking;
mod relative;
mod schedule;
mod subterm;

pub use portfolio::{decide_termination, prove};

pub use relative::prove_relative;
