//! What a student has done of an exercise, kept in the browser. `docs/stored-formats.md` describes it.

use crate::host::host;
use serde::{Serialize, de::DeserializeOwned};

/// Each exercise has a key of its own, so that neither tabs nor widgets overwrite one another.
#[derive(Clone, PartialEq)]
pub struct Slot(String);

impl Slot {
    /// For the mode, the rules, and whatever else makes the exercise what it is.
    pub fn new(description: &[&str]) -> Self {
        Self(format!("koblenz.progress.v1 {}", serde_json::to_string(description).unwrap_or_default()))
    }

    pub fn name(&self) -> &str {
        &self.0
    }

    pub fn load<T: DeserializeOwned>(&self) -> Option<T> {
        serde_json::from_str(&host().load(&self.0)?).ok()
    }

    /// Where storage is refused, the exercise goes on without it.
    pub fn store(&self, progress: &impl Serialize) {
        host().store(&self.0, &serde_json::to_string(progress).unwrap_or_default());
    }
}
