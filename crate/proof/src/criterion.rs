//! The methods for confluence, by name.

use serde::{Deserialize, Serialize};
use std::{fmt, str::FromStr};

/// A method for deciding confluence. It parses from, and prints as, its name on the command line.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Criterion {
    /// Left-linear, without critical pairs.
    Orthogonal,
    /// Left-linear, with trivial critical pairs only.
    WeaklyOrthogonal,
    /// Huet's criterion for linear systems.
    StronglyClosed,
    /// Huet's criterion for left-linear systems.
    ParallelClosed,
    /// Toyama's extension of it to overlays.
    AlmostParallelClosed,
    /// Van Oostrom's criterion, with multi-steps.
    DevelopmentClosed,
    /// Its extension to overlays.
    AlmostDevelopmentClosed,
    /// Toyama's criterion on parallel critical pairs.
    ParallelCriticalPairs,
    /// Terminating, with joinable critical pairs.
    KnuthBendix,
    /// Aoto and Toyama's criterion for a terminating part beside rules such as commutativity.
    ReversibleRules,
    /// A term with two reducts that never meet.
    Counterexample,
    /// Parts that cannot interfere, each confluent by some criterion.
    Decomposition,
    /// Jouannaud and Kirchner's criterion, modulo associativity and commutativity.
    ModuloAc,
    /// A counterexample whose ends keep different constraints on their values.
    Invariants,
    /// A counterexample whose ends stay in disjoint regular languages.
    TreeAutomata,
    /// A counterexample whose ends Aoto's interpretations keep apart.
    Interpretation,
    /// Van Oostrom's decreasing diagrams, with a label for each rule.
    RuleLabelling,
    /// The same with parallel steps, and with another criterion for the rules labelled 0.
    ParallelLabelling,
    /// Some of the rules join the pairs, and are confluent or terminate.
    Subsystem,
    /// A part that terminates relative to a confluent rest, and never overlaps with it.
    KleinHirokawa,
    /// No overlaps, in a system whose repeated variables do no harm.
    NonOverlapping,
    /// The decision procedure for systems without variables.
    Ground,
    /// Other criteria, after adding rules for whole loops and evaluations.
    Lemmas,
}

impl Criterion {
    /// Simplest first.
    pub const ALL: &[Self] = &[
        Self::Orthogonal,
        Self::WeaklyOrthogonal,
        Self::StronglyClosed,
        Self::ParallelClosed,
        Self::AlmostParallelClosed,
        Self::DevelopmentClosed,
        Self::AlmostDevelopmentClosed,
        Self::ParallelCriticalPairs,
        Self::KnuthBendix,
        Self::ReversibleRules,
        Self::ModuloAc,
        Self::RuleLabelling,
        Self::ParallelLabelling,
        Self::Subsystem,
        Self::KleinHirokawa,
        Self::NonOverlapping,
        Self::Ground,
        Self::Lemmas,
        Self::Decomposition,
        Self::Counterexample,
        Self::Invariants,
        Self::TreeAutomata,
        Self::Interpretation,
    ];

    /// Those that close each critical pair on its own, simplest first.
    #[doc(hidden)]
    pub const CLOSING: &[Self] = &[
        Self::Orthogonal,
        Self::WeaklyOrthogonal,
        Self::StronglyClosed,
        Self::ParallelClosed,
        Self::AlmostParallelClosed,
        Self::DevelopmentClosed,
        Self::AlmostDevelopmentClosed,
        Self::ParallelCriticalPairs,
        Self::KnuthBendix,
    ];

    fn name(self) -> &'static str {
        match self {
            Self::Orthogonal => "orthogonal",
            Self::WeaklyOrthogonal => "weakly-orthogonal",
            Self::StronglyClosed => "strongly-closed",
            Self::ParallelClosed => "parallel-closed",
            Self::AlmostParallelClosed => "almost-parallel-closed",
            Self::DevelopmentClosed => "development-closed",
            Self::AlmostDevelopmentClosed => "almost-development-closed",
            Self::ParallelCriticalPairs => "parallel-critical-pairs",
            Self::KnuthBendix => "knuth-bendix",
            Self::ReversibleRules => "reversible-rules",
            Self::Counterexample => "counterexample",
            Self::Decomposition => "decomposition",
            Self::Lemmas => "lemmas",
            Self::Ground => "ground",
            Self::NonOverlapping => "non-overlapping",
            Self::KleinHirokawa => "klein-hirokawa",
            Self::Subsystem => "subsystem",
            Self::ParallelLabelling => "parallel-labelling",
            Self::RuleLabelling => "rule-labelling",
            Self::Interpretation => "interpretation",
            Self::TreeAutomata => "tree-automata",
            Self::Invariants => "invariants",
            Self::ModuloAc => "modulo-ac",
        }
    }
}

impl fmt::Display for Criterion {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(self.name())
    }
}

impl FromStr for Criterion {
    type Err = String;

    fn from_str(name: &str) -> Result<Self, String> {
        Self::ALL.iter().copied().find(|criterion| criterion.name() == name).ok_or_else(|| {
            let names: Vec<String> = Self::ALL.iter().map(Self::to_string).collect();
            format!("there is no criterion `{name}`; choose from {}", names.join(", "))
        })
    }
}
