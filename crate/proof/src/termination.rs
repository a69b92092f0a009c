//! Proofs of termination and of non-termination.

use crate::{Automaton, Filter, Interpretation, Invariant, MonotoneOrder, Step, Weights};
use koblenz_terms::{Constraint, Map, Position, Subst, Term};
use serde::{Deserialize, Serialize};

/// Arts and Giesl: the rules terminate if no component of the graph has an infinite chain. These are the premises.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct DependencyPairs {
    pub pairs: Vec<DependencyPair>,
    /// For each pair, those that might follow it.
    pub graph: Vec<Vec<usize>>,
    /// An order in which every rule decreases. It is a shorter proof, which reports show in place of the pairs.
    /// These stay, since programs read them from a file's `termination`.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub orientation: Option<MonotoneOrder>,
}

/// A call of a defined symbol in a rule's right-hand side.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct DependencyPair {
    pub rule: usize,
    pub position: Position,
}

/// No pair of the goal increases in the order, and the removed ones decrease. The premises are the components of the rest.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Removal {
    pub removed: Vec<usize>,
    pub order: Order,
    /// For an order on terms: the numbers of the rules that must not increase either.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub usable: Option<Vec<usize>>,
}

/// The first three are keyed by symbol name. The others are keyed by `name/arity`, or `name♯/arity` at a pair's root.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Order {
    /// The argument, counted from 1, that is compared by the subterm relation.
    Subterm(Map<String, u32>),
    /// An integer or a bit-vector, as a term over the arguments `x1`, `x2`, …. An argument that is no number gives its size.
    Ranking(Ranks),
    /// Integer ranks, each of which falls once the one before it is negative.
    Multiphase(Vec<Ranks>),
    /// A lexicographic path order, after filtering.
    Path(Map<String, Filter>),
    /// Linear maps on vectors of natural numbers.
    Linear {
        dimension: usize,
        symbols: Map<String, Interpretation>,
    },
    /// The same with the maximum for the sum, and the sum for the product. `None` is −∞.
    Arctic {
        dimension: usize,
        symbols: Map<String, Interpretation<Option<u32>>>,
    },
    Weights(Weights),
    /// The weights decide, and a path order where they are equal.
    WeightedPath {
        weights: Weights,
        symbols: Map<String, Filter>,
    },
}

pub type Ranks = Map<String, Term>;

/// Under the constraint, the steps take `term` to one that holds an instance of it, where the constraint holds again.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Loop {
    pub term: Term,
    pub constraint: Constraint,
    /// Values that satisfy the constraint.
    pub witness: Subst,
    pub steps: Vec<Step>,
    pub position: Position,
    pub instance: Subst,
}

/// Each instance of a member rewrites to a term that holds another, and `start` is one.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct RecurrentStates {
    pub start: Term,
    /// Each is a symbol over distinct logical variables.
    pub members: Vec<Invariant>,
}

/// The automaton accepts `start`, no normal form of the rules, and every reduct by them of a term that it accepts.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct RecurrentLanguage {
    pub start: Term,
    /// By number.
    pub rules: Vec<usize>,
    pub automaton: Automaton,
}
