//! Showing that two terms have no common reduct, where patterns alone do not.

mod abstraction;
pub mod automata;
pub mod interpretation;
pub mod invariants;

pub use abstraction::Abstraction;
