//! A search goes in rounds, each with larger bounds than the last.

use std::ops::Index;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Effort {
    Light,
    Medium,
    Heavy,
}

impl Effort {
    pub const ALL: [Self; 3] = [Self::Light, Self::Medium, Self::Heavy];

    /// For a method that does the work of others many times over.
    pub fn lowered(self) -> Self {
        if self == Self::Heavy { Self::Medium } else { Self::Light }
    }
}

/// A bound for each effort, lightest first.
pub struct PerEffort<T>(pub [T; 3]);

impl<T> Index<Effort> for PerEffort<T> {
    type Output = T;

    fn index(&self, effort: Effort) -> &T {
        &self.0[effort as usize]
    }
}
