//! Unification and critical pairs modulo associativity and commutativity.

mod diophantine;
mod overlaps;
mod unify;

pub use overlaps::{each_overlap_modulo, extension, split_off_laws};
