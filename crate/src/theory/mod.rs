//! Booleans, integers, exact reals and bit-vectors: their values, their operators and what these mean.

mod definitions;
mod eval;
pub mod formula;
mod linear;
mod op;
mod value;

pub use definitions::definitions;
pub use linear::Linear;
pub use op::Op;
pub use value::Value;
