//! Proofs of termination and of non-termination.

use crate::Step;
use koblenz_terms::{Constraint, Map, Position, Subst, Term};
use serde::{Deserialize, Serialize};

/// Arts and Giesl: the rules terminate if no component of the graph has an infinite chain. These are the premises.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct DependencyPairs {
    pub pairs: Vec<DependencyPair>,
    /// For each pair, those that might follow it.
    pub graph: Vec<Vec<usize>>,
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
}

/// The first two are keyed by symbol name. The others are keyed by `name/arity`, or `name♯/arity` at a pair's root.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Order {
    /// The argument, counted from 1, that is compared by the subterm relation.
    Subterm(Map<String, u32>),
    /// An integer term over the arguments `x1`, `x2`, ….
    Ranking(Map<String, Term>),
    /// A lexicographic path order, after filtering.
    Path(Map<String, Filter>),
    /// Linear maps on vectors of natural numbers.
    Linear { dimension: usize, symbols: Map<String, Interpretation> },
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Filter {
    /// The term counts as this argument.
    Collapse(u32),
    /// These arguments are compared, in this order.
    Keep { precedence: i64, arguments: Vec<u32> },
}

/// `constant + Σ matrix · argument`.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Interpretation {
    /// One for each argument, row by row.
    pub matrices: Vec<Vec<u32>>,
    pub constant: Vec<u32>,
}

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
