//! Steps on terms and on constrained terms, and narrowing.

mod concrete;

mod narrowing;
mod rewriter;

pub use narrowing::Sequence;
pub use rewriter::{Blocked, Move, Rewriter};
