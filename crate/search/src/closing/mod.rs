//! Closing an equation: the one search that all criteria share.

mod cases;
mod equation;
mod joins;
mod meeting;
mod modulo;
mod reach;

pub use cases::close;
pub use equation::{Bounds, Equation, Modulo};

pub use joins::joins;
