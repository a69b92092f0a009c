//! What the kernel leaves to the solver.

use koblenz_terms::{Map, Term};
use std::fmt;

/// Each formula that must be unsatisfiable, with what it stands for.
pub type Obligations = Map<Term, Obligation>;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Obligation {
    pub place: Place,
    pub fact: Fact,
}

/// What must hold for an inference to apply.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Fact {
    UnlistedPairImpossible,
    PartsDoNotOverlap,
    StepsClose,
    CasesExhaustive,
    GuardsHold,
    ReductsComplete,
    StepUndone,
    MeasureBounded,
    NoOverlap,
    NoInfiniteOverlap,
    InvariantsDisjoint,
    EndCovered,
    /// By the indices of two dependency pairs.
    NoSuccession {
        earlier: usize,
        later: usize,
    },
    RankDecreases,
    RuleDecreases,
    PartReducible,
    SizesKept,
    SizeExists,
    WitnessFits,
    LoopRepeats,
    StatesRecur,
    LinksHold,
    InstanceFits,
}

/// A part of a proof.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Place {
    /// The index of a node of the derivation.
    pub node: Option<usize>,
    pub item: Option<Item>,
}

/// A part of an inference. Pairs are given by index, and rules by number.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Item {
    CriticalPair(usize),
    ParallelPair(usize),
    Overlap { inner: usize, outer: usize },
    RedundantRule(usize),
    Equation(usize),
}

impl fmt::Display for Obligation {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "{}: {}", self.place, self.fact)
    }
}

impl fmt::Display for Fact {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(match self {
            Self::UnlistedPairImpossible => "the unlisted pair has no instance",
            Self::PartsDoNotOverlap => "the parts do not overlap",
            Self::StepsClose => "the steps apply and reach a trivial equation",
            Self::CasesExhaustive => "the cases are exhaustive",
            Self::GuardsHold => "the guards of the steps hold",
            Self::ReductsComplete => "the listed reducts are all that there are",
            Self::NoSuccession { earlier, later } => {
                return write!(f, "pair {} cannot follow pair {}", later + 1, earlier + 1);
            }
            Self::LinksHold => "the steps of the conversion apply",
            Self::InstanceFits => "the values satisfy the equation's constraint",
            Self::RankDecreases => "the rank decreases as claimed",
            Self::PartReducible => "the narrowed part of the call is no normal form",
            Self::StatesRecur => "each state of the set has a step that stays in it",
            Self::SizesKept => "the rule keeps to what is said of its symbol's results",
            Self::SizeExists => "a call that is stuck can be given a size",
            Self::RuleDecreases => "the rule decreases",
            Self::EndCovered => "the end has one of its forms",
            Self::InvariantsDisjoint => "no term has a form of both ends",
            Self::NoInfiniteOverlap => "no steps inside a repeated variable make the rules overlap",
            Self::NoOverlap => "the rules do not overlap",
            Self::MeasureBounded => "the measure is at least 0",
            Self::StepUndone => "each step with a reversible rule can be undone",
            Self::WitnessFits => "the witness satisfies the loop's constraint",
            Self::LoopRepeats => "the loop's steps apply, and its constraint holds again",
        })
    }
}

impl fmt::Display for Place {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self.node {
            Some(index) => write!(f, "step {} of the proof", index + 1)?,
            None => f.write_str("the proof")?,
        }
        match self.item {
            Some(Item::CriticalPair(index)) => write!(f, ", critical pair {}", index + 1),
            Some(Item::ParallelPair(index)) => write!(f, ", parallel critical pair {}", index + 1),
            Some(Item::Overlap { inner, outer }) => write!(f, ", the overlap of rule {inner} with rule {outer}"),
            Some(Item::RedundantRule(number)) => write!(f, ", redundant rule {number}"),
            Some(Item::Equation(number)) => write!(f, ", equation {number}"),
            None => Ok(()),
        }
    }
}
