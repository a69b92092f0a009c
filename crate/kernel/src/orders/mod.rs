//! Reduction pairs.

mod linear;
mod path;
mod polynomial;
mod skeleton;

pub use linear::LinearOrder;
pub use path::PathOrder;
pub use skeleton::{
    ReductionPair, VALUE, is_finitely_branching, key, rule_skeleton, skeleton, skeleton_key, symbol_key, usable_rules,
};

pub use polynomial::{Algebra, Relation, is_strictly_monotone};
