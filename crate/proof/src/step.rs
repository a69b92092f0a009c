//! Rewrite steps.

use koblenz_terms::{Position, Rule, Subst, Term, Var};
use serde::{Deserialize, Serialize};

/// Where and how a rule applies.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Redex {
    pub rule: usize,
    pub position: Position,
    /// For each variable of the rule.
    pub substitution: Subst,
}

impl Redex {
    /// The step that puts `arranged` in place of an equal subterm. Its substitution holds just that term.
    pub fn rearrangement(position: &[u32], arranged: &Term) -> Self {
        let substitution = Subst::from_iter([(Var::new("t", arranged.sort()), arranged.clone())]);
        Self { rule: Rule::REARRANGEMENT, position: position.to_vec(), substitution }
    }

    /// Whether it is neither a calculation nor a rearrangement.
    pub fn names_a_rule(&self) -> bool {
        ![Rule::CALCULATION, Rule::REARRANGEMENT].contains(&self.rule)
    }

    /// With each image of the substitution changed.
    pub fn map(&self, change: impl FnMut(&Term) -> Term) -> Self {
        Self { rule: self.rule, position: self.position.clone(), substitution: self.substitution.map(change) }
    }
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Step {
    #[serde(flatten)]
    pub redex: Redex,
    /// What the constraint must imply: the guard, and that the redex has the values which the rule asks for.
    pub obligation: Term,
    pub result: Term,
}

/// Where `steps` take `start`.
pub fn end<'a>(start: &'a Term, steps: &'a [Step]) -> &'a Term {
    steps.last().map_or(start, |step| &step.result)
}
