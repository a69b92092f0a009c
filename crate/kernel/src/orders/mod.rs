//! Reduction pairs.

mod linear;
mod path;
mod skeleton;

pub use linear::LinearOrder;
pub use path::PathOrder;
pub use skeleton::{ReductionPair, VALUE, is_finitely_branching, skeleton, skeleton_key, symbol_key, usable_rules};
