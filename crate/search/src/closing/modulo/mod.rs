//! Closing an equation modulo associativity and commutativity, by normalising both sides.

mod canonical;
mod matching;
mod normalise;

pub use normalise::meet_modulo;
