//! Why two ends never meet, where listing their reducts does not show it.

use crate::Polynomial;
use koblenz_terms::{Constraint, Map, Term};
use serde::{Deserialize, Serialize};

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Evidence {
    /// For each end, a set that covers it and is closed under rewriting.
    Invariants {
        left: Vec<Invariant>,
        right: Vec<Invariant>,
    },
    /// For each end, an automaton that accepts all its reducts.
    Automata {
        left: Automaton,
        right: Automaton,
    },
    Interpretation(Meaning),
}

/// The instances of a pattern whose values satisfy the constraint. The pattern has all the logical variables.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Invariant {
    pub pattern: Term,
    pub constraint: Constraint,
}

/// A bottom-up tree automaton, which need not be deterministic.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Automaton {
    pub transitions: Vec<Transition>,
    pub accepting: usize,
}

/// `symbol(arguments) → target`. A symbol is `name/arity`, `•` for any value, or `?name/0` for a variable of an end.
#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct Transition {
    pub symbol: String,
    pub arguments: Vec<usize>,
    pub target: usize,
}

/// A natural number for each term, where every value means 0. Symbols are keyed as in a [`Transition`].
///
/// With a modulus, no step changes the residue, and the ends have different ones. Without, the left end is larger,
/// no step from it goes down, and no step from the right end goes up.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Meaning {
    pub modulus: Option<u32>,
    pub symbols: Map<String, Polynomial>,
}
