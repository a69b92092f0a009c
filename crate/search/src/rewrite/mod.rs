//! Steps on terms and on constrained terms, and narrowing.

mod concrete;
mod matching;
mod narrowing;
mod rewriter;

pub use matching::match_values;
pub use narrowing::Sequence;
pub use rewriter::{Blocked, Move, Rewriter};
