//! Maps and sets that iterate in insertion order, which keeps proofs repeatable.

use indexmap::{IndexMap, IndexSet};
use rustc_hash::FxBuildHasher;

pub type Map<K, V> = IndexMap<K, V, FxBuildHasher>;
pub type Set<T> = IndexSet<T, FxBuildHasher>;
