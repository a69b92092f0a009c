//! Constraints.

use crate::{Op, Subst, Term, Var, formula};
use serde::{Deserialize, Serialize};

/// A formula with the variables that stand for values. They are data of their own: `x = x` is not `true`.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Constraint {
    pub formula: Term,
    /// Includes every variable of the formula.
    pub logical: Vec<Var>,
}

impl Constraint {
    pub fn new(formula: Term, logical: impl IntoIterator<Item = Var>) -> Self {
        let mut vars = formula.vars();
        vars.extend(logical);
        Self { formula, logical: vars.into_iter().collect() }
    }

    pub fn none() -> Self {
        Self::new(formula::truth(true), [])
    }

    pub fn has(&self, var: &Var) -> bool {
        self.logical.contains(var)
    }

    pub fn and(&self, condition: Term) -> Self {
        Self::new(formula::and([self.formula.clone(), condition]), self.logical.iter().cloned())
    }

    /// `None` unless the substitution leaves the logical variables values or variables.
    pub fn under(&self, subst: &Subst) -> Option<Self> {
        let images: Vec<Term> = self.logical.iter().map(|var| subst.image(var)).collect();
        if images.iter().any(Term::is_application) {
            return None;
        }
        let formula = subst.formula(&self.formula);
        let mut logical = formula.vars();
        images.iter().for_each(|image| image.add_vars(&mut logical));
        Some(Self { formula, logical: logical.into_iter().collect() })
    }

    /// The formula alone, with the paper's `x = x` for each logical variable that it lacks.
    pub fn with_dummies(&self) -> Term {
        let present = self.formula.vars();
        let absent = self.logical.iter().filter(|var| !present.contains(*var));
        let dummies = absent.map(|var| Term::op(Op::Eq, [Term::var(var), Term::var(var)]));
        formula::and([self.formula.clone()].into_iter().chain(dummies))
    }
}
