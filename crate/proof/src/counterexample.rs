//! Counterexamples to confluence.

use crate::{Evidence, Step};
use koblenz_terms::Term;
use serde::{Deserialize, Serialize};

/// A term with two reducts that never meet.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Counterexample {
    pub peak: Term,
    pub left: Branch,
    pub right: Branch,
    pub reason: Separation,
    /// For the last three reasons. The branches then list no reducts.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub evidence: Option<Evidence>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Branch {
    pub steps: Vec<Step>,
    /// Patterns that cover the last term and are closed under rewriting.
    pub reducts: Vec<Term>,
}

/// Why the ends of a counterexample never meet.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Separation {
    NormalForms,
    FiniteReducts,
    /// With holes, as tcap leaves them.
    Patterns,
    Invariants,
    Automata,
    Interpretation,
}

impl Evidence {
    pub fn reason(&self) -> Separation {
        match self {
            Self::Invariants { .. } => Separation::Invariants,
            Self::Automata { .. } => Separation::Automata,
            Self::Interpretation(_) => Separation::Interpretation,
        }
    }
}
