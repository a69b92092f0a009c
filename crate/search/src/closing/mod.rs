//! Closing an equation: the one search that all criteria share.

mod cases;
mod equation;
mod meeting;
mod modulo;
mod reach;

pub use cases::close;
pub use equation::{Bounds, Equation, Modulo};
