//! The criteria, each as the steps that may close a critical pair.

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
}

/// What one side of an equation may do. Each includes those before it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Reach {
    Stay,
    /// At most one step.
    One,
    Parallel,
    /// One multi-step, written as single steps from the inside out.
    Multi,
    Many,
}

/// What the left side, which comes from the inner step, and the right side may do.
pub type Shape = (Reach, Reach);

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Linearity {
    Any,
    Left,
    Both,
}

struct Description {
    name: &'static str,
    linearity: Linearity,
    inner: &'static [Shape],
    overlay: &'static [Shape],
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
        Self::Counterexample,
    ];

    #[rustfmt::skip]
    fn description(self) -> Description {
        use {Linearity::*, Reach::*};
        let (name, linearity, inner, overlay): (_, _, &[Shape], &[Shape]) = match self {
            Self::Orthogonal => ("orthogonal", Left, &[], &[]),
            Self::WeaklyOrthogonal => ("weakly-orthogonal", Left, &[(Stay, Stay)], &[(Stay, Stay)]),
            Self::StronglyClosed => ("strongly-closed", Both, &[(Many, One), (One, Many)], &[(Many, One), (One, Many)]),
            Self::ParallelClosed => ("parallel-closed", Left, &[(Parallel, Stay)], &[(Parallel, Stay)]),
            Self::AlmostParallelClosed => ("almost-parallel-closed", Left, &[(Parallel, Stay)], &[(Parallel, Many)]),
            Self::DevelopmentClosed => ("development-closed", Left, &[(Multi, Stay)], &[(Multi, Stay)]),
            Self::AlmostDevelopmentClosed => ("almost-development-closed", Left, &[(Multi, Stay)], &[(Multi, Many)]),
            Self::ParallelCriticalPairs => ("parallel-critical-pairs", Left, &[(Parallel, Many)], &[(Parallel, Many)]),
            Self::KnuthBendix => ("knuth-bendix", Any, &[(Many, Many)], &[(Many, Many)]),
            Self::ReversibleRules => ("reversible-rules", Left, &[(Many, Many)], &[(Many, Many)]),
            Self::Counterexample => ("counterexample", Any, &[], &[]),
        };
        Description { name, linearity, inner, overlay }
    }

    #[doc(hidden)]
    pub fn linearity(self) -> Linearity {
        self.description().linearity
    }

    /// A pair must close in each of these ways. With none, there may be no pair.
    #[doc(hidden)]
    pub fn shapes(self, overlay: bool) -> &'static [Shape] {
        if overlay { self.description().overlay } else { self.description().inner }
    }
}

impl fmt::Display for Criterion {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(self.description().name)
    }
}

impl FromStr for Criterion {
    type Err = String;

    fn from_str(name: &str) -> Result<Self, String> {
        Self::ALL.iter().copied().find(|criterion| criterion.description().name == name).ok_or_else(|| {
            let names: Vec<String> = Self::ALL.iter().map(Self::to_string).collect();
            format!("there is no criterion `{name}`; choose from {}", names.join(", "))
        })
    }
}
