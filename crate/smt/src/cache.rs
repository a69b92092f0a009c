//! The solver's earlier answers.

use koblenz_terms::Value;
use rustc_hash::FxHashMap;

/// The values of `v0`, `v1`, …, or `None` for `unsat`.
pub type Cached = Option<Vec<Value>>;

const MOST_BYTES: usize = 8 << 20;
/// Roughly, for an entry and for each value in it.
const OVERHEAD_BYTES: usize = 64;

/// Answers by query text, and so up to renaming. It outlives an analysis.
#[derive(Default)]
pub struct Cache {
    answers: FxHashMap<String, Cached>,
    bytes: usize,
}

impl Cache {
    pub(crate) fn get(&self, text: &str) -> Option<&Cached> {
        self.answers.get(text)
    }

    pub(crate) fn insert(&mut self, text: String, answer: Cached) {
        if self.bytes > MOST_BYTES {
            *self = Self::default();
        }
        let values = answer.as_ref().map_or(0, Vec::len);
        self.bytes += text.len() + OVERHEAD_BYTES * (1 + values);
        self.answers.insert(text, answer);
    }
}
