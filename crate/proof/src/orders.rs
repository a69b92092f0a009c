//! What an order makes of each symbol, and the orders that compare whole rules.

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
    /// A path order in which each symbol keeps all its arguments. With weights, these are compared first.
    Path {
        #[serde(default, skip_serializing_if = "Option::is_none")]
        weights: Option<Weights>,
        symbols: Map<String, Filter>,
    },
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
    /// A number is greater than another only if it is not past this one. Rules that make new values need it.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub bound: Option<i32>,
    /// Keyed by `name/arity`. Each keeps all its arguments.
    pub symbols: Map<String, Filter>,
}

/// Each symbol means the greatest of 0 and some sums.
pub type Weights = Map<String, Vec<Sum>>;

/// `Σ coefficient · argument + constant`.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Sum {
    pub coefficients: Vec<u32>,
    pub constant: i32,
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
pub struct Interpretation<Entry = u32> {
    /// One for each argument, row by row.
    pub matrices: Vec<Vec<Entry>>,
    pub constant: Vec<Entry>,
}
