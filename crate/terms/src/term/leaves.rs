//! Sharing variables and values. Most nodes are these, so this spares memory, and misses of the processor's cache.

use super::{Head, Term};
use std::cell::RefCell;

const SLOTS: usize = 1024;

thread_local! {
    /// In each slot, the latest leaf with such a hash.
    static RECENT: RefCell<[Option<Term>; SLOTS]> = const { RefCell::new([const { None }; SLOTS]) };
}

/// A recent leaf with this head, or else the one that `make` gives.
pub(super) fn shared(head: Head, hash: u64, make: impl FnOnce(Head) -> Term) -> Term {
    RECENT.with_borrow_mut(|recent| match &mut recent[hash as usize % SLOTS] {
        Some(leaf) if *leaf.head() == head => leaf.clone(),
        slot => slot.insert(make(head)).clone(),
    })
}
