//! Criteria that need neither left-linearity nor termination of the whole system.

use crate::CriticalPair;
use serde::{Deserialize, Serialize};

/// Some rules never overlap with the others, and their own pairs join.
///
/// The premises are that the others are confluent, and that these rules terminate relative to them.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct KleinHirokawa {
    /// By number.
    pub terminating: Vec<usize>,
    pub pairs: Vec<CriticalPair>,
}

/// No rules overlap, and they have a form in which a repeated variable does no harm.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum NonOverlapping {
    /// Variables stand directly below the root. Trivial overlaps are allowed.
    Shallow,
    /// Below the root, defined symbols stand in ground subterms only.
    WeaklyShallow,
    /// No variable gets deeper.
    DepthPreserving,
    /// The right side repeats no variable, and has none that the left side repeats.
    RightLinear,
    /// The premise, if there are any, is that the rules terminate that can act within a repeated variable.
    TerminatingSorts,
}

impl NonOverlapping {
    pub const ALL: [Self; 5] =
        [Self::Shallow, Self::WeaklyShallow, Self::DepthPreserving, Self::RightLinear, Self::TerminatingSorts];
}

/// The rules have no variable, and the kernel decides their confluence. It proves either verdict.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Ground {}
