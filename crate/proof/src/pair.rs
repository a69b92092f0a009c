//! Critical pairs, and how they close.

use crate::{Redex, Step, end};
use koblenz_terms::{Constraint, Term, Var, formula};
use serde::{Deserialize, Serialize};

/// `left ← peak → right` under the constraint, by the inner steps and by the outer step at the root.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Overlap {
    pub peak: Term,
    pub left: Term,
    pub right: Term,
    pub constraint: Constraint,
    /// One redex; in a parallel critical pair, any number at parallel positions.
    pub inner: Vec<Redex>,
    pub outer: Redex,
}

impl Overlap {
    /// The redexes of the inner steps, and then that of the outer step.
    pub fn redexes(&self) -> impl Iterator<Item = &Redex> {
        self.inner.iter().chain([&self.outer])
    }

    pub fn is_overlay(&self) -> bool {
        self.inner.iter().any(|redex| redex.position.is_empty())
    }
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct CriticalPair {
    pub overlap: Overlap,
    /// One for each shape that the criterion asks for.
    pub closings: Vec<Closing>,
}

impl CriticalPair {
    pub fn unclosed(overlap: &Overlap) -> Self {
        Self { overlap: overlap.clone(), closings: Vec::new() }
    }
}

/// Cases that together close every instance of an equation. Each applies where no earlier one does.
pub type Closing = Vec<Case>;

/// Steps on both sides that reach a trivial equation.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Case {
    pub condition: Term,
    /// Variables for the values that the steps choose. Some choice must work.
    pub chosen: Vec<Var>,
    pub left: Vec<Step>,
    pub right: Vec<Step>,
}

impl Case {
    /// Those of the left side, and then those of the right.
    pub fn steps(&self) -> impl Iterator<Item = &Step> {
        self.left.iter().chain(&self.right)
    }

    /// The formula under which the steps exist and their ends are the same, with the chosen variables free.
    pub fn claim(&self, Overlap { left, right, constraint, .. }: &Overlap) -> Option<Term> {
        let logical = |var: &Var| constraint.has(var) || self.chosen.contains(var);
        let same = formula::sameness(end(left, &self.left), end(right, &self.right), &logical)?;
        Some(formula::and(self.steps().map(|step| step.obligation.clone()).chain([same])))
    }
}
