//! Non-termination, by a set of terms that a run need never leave.

pub mod languages;
pub mod states;
