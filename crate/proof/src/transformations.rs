//! Trading a question of termination for another.

use crate::CriticalPair;
use koblenz_terms::{Map, Position, Rule, Term};
use serde::{Deserialize, Serialize};

/// Some dependency pairs give way to others. The premises are the components of the new graph.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct ReplacedPairs {
    pub by: PairTransformation,
    pub replacements: Vec<Replacement>,
    /// Those from or to a new pair, by indices. Between the pairs that stay, the old ones hold.
    pub edges: Vec<[usize; 2]>,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum PairTransformation {
    /// A pair for each first step that the call can take.
    Narrowing,
    /// An instance for each pair that may come before.
    Instantiation,
    /// An instance for each pair that may come next.
    ForwardInstantiation,
    /// A pair and each that may follow it become one.
    Chaining,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Replacement {
    /// Its index.
    pub pair: usize,
    /// For narrowing, the part of the call that takes the step.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub position: Position,
    /// As rules without marks. They are numbered on from the pairs above, and a number is one more than an index.
    pub pairs: Vec<Rule>,
}

/// The premise is that other rules terminate. Below this inference, numbers name these.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct ReplacedRules {
    pub by: RuleTransformation,
    pub rules: Vec<Rule>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum RuleTransformation {
    /// Strings are read from their other end.
    Reversal,
    /// This binary symbol is application, and a function takes its arguments directly.
    Uncurrying(String),
}

/// All pairs are overlays, and join. The premise is that the rules terminate innermost.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct InnermostSwitch {
    pub pairs: Vec<CriticalPair>,
}

/// In innermost chains, each argument gives way to its size. The premises are the components of the new pairs.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct MeasuredPairs {
    pub sizes: Sizes,
    /// One for each pair of the goal, numbered as in a [`Replacement`].
    pub pairs: Vec<Rule>,
    pub edges: Vec<[usize; 2]>,
}

/// A normal form's size counts its constructors that have arguments. What has a theory sort is its own size, and adds
/// nothing to that of a term around it. Symbols are keyed by name.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Sizes {
    /// Those whose size is not 0.
    pub constants: Map<String, u32>,
    /// What holds of the sizes `x1`, `x2`, … of a defined symbol's arguments, and the size `y` of any result.
    pub relations: Map<String, Term>,
}

/// These rules share no symbol with the others, and neither copy a variable nor have one for a right side.
/// The premises are that they terminate, and that the others do.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct DisjointRules {
    /// By number.
    pub rules: Vec<usize>,
}
