//! What each criterion asks of the rules and of their critical pairs. The kernel trusts these tables.

use crate::Criterion;
use koblenz_terms::{Rule, Var};
use serde::{Deserialize, Serialize};

/// What one side of an equation may do. Each includes those before it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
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

impl Linearity {
    pub fn needed_for(criterion: Criterion) -> Self {
        match criterion {
            Criterion::StronglyClosed => Self::Both,
            Criterion::ModuloAc
            | Criterion::KleinHirokawa
            | Criterion::KnuthBendix
            | Criterion::Decomposition
            | Criterion::Counterexample => Self::Any,
            _ => Self::Left,
        }
    }

    /// The first repeated variable that this linearity forbids.
    pub fn violation(self, rules: &[Rule]) -> Option<Repetition> {
        let sides: &[Side] = match self {
            Self::Any => &[],
            Self::Left => &[Side::Left],
            Self::Both => &[Side::Left, Side::Right],
        };
        for rule in rules {
            for &side in sides {
                let term = if side == Side::Left { &rule.lhs } else { &rule.rhs };
                if let Some(var) = rule.repeated_variable(term) {
                    return Some(Repetition { rule: rule.number, var, side });
                }
            }
        }
        None
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Side {
    Left,
    Right,
}

/// A side of a rule has this variable twice.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Repetition {
    pub rule: usize,
    pub var: Var,
    pub side: Side,
}

/// Any steps on both sides.
pub const JOINABLE: Shape = (Reach::Many, Reach::Many);
/// How a parallel critical pair closes.
pub const PARALLEL_PAIR_SHAPE: Shape = (Reach::Many, Reach::Parallel);

/// A pair must close in each of these ways. With none, there may be no pair.
pub fn shapes(criterion: Criterion, is_overlay: bool) -> &'static [Shape] {
    use {Criterion::*, Reach::*};
    match criterion {
        WeaklyOrthogonal => &[(Stay, Stay)],
        StronglyClosed => &[(Many, One), (One, Many)],
        AlmostParallelClosed if is_overlay => &[(Parallel, Many)],
        ParallelClosed | AlmostParallelClosed => &[(Parallel, Stay)],
        AlmostDevelopmentClosed if is_overlay => &[(Multi, Many)],
        DevelopmentClosed | AlmostDevelopmentClosed => &[(Multi, Stay)],
        ParallelCriticalPairs => &[(Parallel, Many)],
        KnuthBendix | ReversibleRules | ModuloAc | RuleLabelling | ParallelLabelling | Subsystem | KleinHirokawa => {
            &[JOINABLE]
        }
        _ => &[],
    }
}
