//! Proof files, of every schema.

mod fields;
mod load;
mod migrate;

pub use fields::{FiledDoubt, ProofFile, SCHEMA, WordedAttempt};
pub use load::LoadError;
