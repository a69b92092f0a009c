//! Orders that compare whole rules, and not their dependency pairs.

use crate::{Filter, Interpretation};
use koblenz_terms::Map;
use serde::{Deserialize, Serialize};

/// No rule of the goal increases in a monotone order, and the removed ones decrease. The premise is about the rest.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct RuleRemoval {
    /// By number.
    pub removed: Vec<usize>,
    pub order: MonotoneOrder,
}

/// Symbols are keyed by `name/arity`.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum MonotoneOrder {
    /// Over the natural numbers from `least` on.
    Polynomial { least: u32, symbols: Map<String, Polynomial> },
    /// Linear maps on vectors of natural numbers.
    Linear { dimension: usize, symbols: Map<String, Interpretation> },
}

/// A sum.
pub type Polynomial = Vec<Monomial>;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Monomial {
    pub coefficient: u32,
    /// The arguments that are multiplied, counted from 1.
    pub factors: Vec<u32>,
}

/// Every rule decreases in a lexicographic path order that compares numbers too. It has no premise.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct OrderedValues {
    /// Whether a smaller number counts as greater.
    pub reversed: bool,
    /// Keyed by `name/arity`. Each keeps all its arguments.
    pub symbols: Map<String, Filter>,
}
