//! Proof files, of every schema.

mod fields;
mod load;
mod migrate;

pub use fields::{ProofFile, SCHEMA, WordedAttempt};
pub use load::LoadError;
