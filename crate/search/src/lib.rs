//! Rewriting, and the searches for proofs and counterexamples.
//!
//! Nothing here is trusted: what a search finds goes to the kernel. Nothing here words anything either. Why a method
//! stopped is an `Obstacle`, and progress is an [`Event`].
//!
//! This crate is a part of `koblenz`, and its API may change in any release.
#![forbid(unsafe_code)]

mod closing;
mod confluence;
mod effort;
mod event;
mod polynomials;
mod rewrite;
mod stepper;
mod termination;

pub use confluence::{Settings, critical_pairs, decide_confluence, survey};
pub use effort::Effort;
pub use event::{Event, Method, Observer};
pub use rewrite::Rewriter;
pub use stepper::Stepper;
pub use termination::{decide_termination, prove_relative};
