//! Searching by a SAT solver that runs in this process.

mod circuit;
mod number;

pub use circuit::{Bit, Circuit, FALSE, Solution, TRUE};
pub use number::Number;
