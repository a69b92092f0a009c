//! The ways from a goal to its premises. The kernel has a file for each, with its side conditions.

use crate::closedness::{JOINABLE, PARALLEL_PAIR_SHAPE, Shape};
use crate::labelling::{Labelling, RuleLabelling, Subsystem};
use crate::non_linear::{Ground, KleinHirokawa, NonOverlapping};
use crate::{
    Closing, Completion, Counterexample, Criterion, CriticalPair, DependencyPairs, DisjointRules, InnermostSwitch,
    Loop, MeasuredPairs, MonotoneOrder, OrderedValues, RecurrentLanguage, RecurrentStates, Removal, ReplacedPairs,
    ReplacedRules, RuleRemoval,
};
use koblenz_terms::{Rule, Set, Term};
use serde::{Deserialize, Serialize};

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Inference {
    ClosedPairs(ClosedPairs),
    ParallelPairs(ParallelPairs),
    KnuthBendix(KnuthBendix),
    ReversibleRules(ReversibleRules),
    RedundantRules(RedundantRules),
    Decomposition(Decomposition),
    ModuloAc(ModuloAc),
    RuleLabelling(RuleLabelling),
    Subsystem(Subsystem),
    KleinHirokawa(KleinHirokawa),
    NonOverlapping(NonOverlapping),
    Ground(Ground),
    Counterexample(Counterexample),
    DependencyPairs(DependencyPairs),
    Removal(Removal),
    RuleRemoval(RuleRemoval),
    OrderedValues(OrderedValues),
    ReplacedPairs(ReplacedPairs),
    ReplacedRules(ReplacedRules),
    InnermostSwitch(InnermostSwitch),
    MeasuredPairs(MeasuredPairs),
    DisjointRules(DisjointRules),
    Loop(Loop),
    RecurrentStates(RecurrentStates),
    RecurrentLanguage(RecurrentLanguage),
    Completion(Completion),
}

impl Inference {
    /// The name under which users know it, if it decides confluence.
    pub fn criterion(&self) -> Option<Criterion> {
        match self {
            Self::ClosedPairs(closed) => Some(closed.criterion),
            Self::ParallelPairs(_) => Some(Criterion::ParallelCriticalPairs),
            Self::KnuthBendix(_) => Some(Criterion::KnuthBendix),
            Self::ReversibleRules(_) => Some(Criterion::ReversibleRules),
            Self::Decomposition(_) => Some(Criterion::Decomposition),
            Self::ModuloAc(_) => Some(Criterion::ModuloAc),
            Self::RuleLabelling(RuleLabelling { by: Labelling::SingleSteps, .. }) => Some(Criterion::RuleLabelling),
            Self::RuleLabelling(_) => Some(Criterion::ParallelLabelling),
            Self::Subsystem(_) => Some(Criterion::Subsystem),
            Self::KleinHirokawa(_) => Some(Criterion::KleinHirokawa),
            Self::NonOverlapping(_) => Some(Criterion::NonOverlapping),
            Self::Ground(_) => Some(Criterion::Ground),
            Self::Counterexample(_) => Some(Criterion::Counterexample),
            _ => None,
        }
    }

    /// The critical pairs of its goal, if it works by closing them.
    pub fn critical_pairs(&self) -> Option<&[CriticalPair]> {
        match self {
            Self::ClosedPairs(ClosedPairs { pairs, .. })
            | Self::ParallelPairs(ParallelPairs { pairs, .. })
            | Self::KnuthBendix(KnuthBendix { pairs })
            | Self::RuleLabelling(RuleLabelling { pairs, .. })
            | Self::Subsystem(Subsystem { pairs, .. })
            | Self::KleinHirokawa(KleinHirokawa { pairs, .. })
            | Self::ModuloAc(ModuloAc { pairs, .. })
            | Self::ReversibleRules(ReversibleRules { pairs, .. }) => Some(pairs),
            _ => None,
        }
    }

    pub fn parallel_pairs(&self) -> &[CriticalPair] {
        match self {
            Self::ParallelPairs(ParallelPairs { parallel, .. })
            | Self::RuleLabelling(RuleLabelling { parallel, .. })
            | Self::Subsystem(Subsystem { parallel, .. }) => parallel,
            _ => &[],
        }
    }

    /// How these close.
    pub fn parallel_shape(&self) -> Shape {
        if matches!(self, Self::ParallelPairs(_)) { PARALLEL_PAIR_SHAPE } else { JOINABLE }
    }

    /// The one order in which all rules decrease, if it has such.
    pub fn orientation(&self) -> Option<&MonotoneOrder> {
        if let Self::DependencyPairs(found) = self { found.orientation.as_ref() } else { None }
    }

    /// The rules to which it gives a number.
    pub fn new_rules(&self) -> impl Iterator<Item = &Rule> {
        let peak_steps = if let Self::Subsystem(split) = self { &split.peak_steps[..] } else { &[] };
        self.changes().iter().filter(|change| change.added).map(|change| &change.rule).chain(peak_steps)
    }

    /// The rules that it adds and drops.
    pub fn changes(&self) -> &[Redundancy] {
        if let Self::RedundantRules(redundant) = self { &redundant.changes } else { &[] }
    }
}

/// A criterion that asks only for linearity and for each critical pair to close. It has no premise.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct ClosedPairs {
    pub criterion: Criterion,
    pub pairs: Vec<CriticalPair>,
}

/// Toyama's criterion on parallel critical pairs. It has no premise.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct ParallelPairs {
    pub pairs: Vec<CriticalPair>,
    pub parallel: Vec<CriticalPair>,
}

/// All critical pairs join. The premise is that the rules terminate.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct KnuthBendix {
    pub pairs: Vec<CriticalPair>,
}

/// The pairs close up to the reversible rules. The premise is that the other rules terminate.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct ReversibleRules {
    /// By number.
    pub reversible: Vec<usize>,
    pub pairs: Vec<CriticalPair>,
}

/// The pairs modulo associativity and commutativity join. The premise is that the other rules terminate modulo these.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct ModuloAc {
    /// The numbers of the rules that only rearrange.
    pub laws: Vec<usize>,
    pub pairs: Vec<CriticalPair>,
}

/// The premises are that the parts are confluent.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Decomposition {
    pub by: Independence,
    /// The numbers of each part's rules.
    pub parts: Vec<Vec<usize>>,
}

/// Why parts cannot interfere.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Independence {
    Sorts,
    NoOverlaps,
}

/// The premise is that the rules are confluent after these changes, which apply in order.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct RedundantRules {
    pub changes: Vec<Redundancy>,
}

/// A rule that is added, since the others take its left side to its right, or dropped, since they join its sides.
///
/// Added rules are numbered on from the system's, in the order of the whole derivation.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Redundancy {
    pub added: bool,
    pub rule: Rule,
    pub closing: Closing,
    /// For an added rule that is proved by induction: its closing may use the rule itself where this integer is smaller.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub measure: Option<Term>,
}

impl RedundantRules {
    /// The numbers of the rules after the changes.
    pub fn applied_to(&self, numbers: &[usize]) -> Vec<usize> {
        let mut numbers: Set<usize> = numbers.iter().copied().collect();
        for change in &self.changes {
            if change.added {
                numbers.insert(change.rule.number);
            } else {
                numbers.shift_remove(&change.rule.number);
            }
        }
        numbers.into_iter().collect()
    }
}
