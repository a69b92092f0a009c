//! Values for variables.

use crate::{Map, Subst, Term, Value, Var};

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Model(pub Map<Var, Value>);

impl Model {
    /// `None` if evaluation cannot tell.
    pub fn satisfies(&self, formula: &Term) -> Option<bool> {
        formula.evaluate(&|var| self.0.get(var).cloned()).map(|value| value == Value::Bool(true))
    }

    /// Gives zero to those of `vars` that have no value.
    pub fn completed<'a>(mut self, vars: impl IntoIterator<Item = &'a Var>) -> Self {
        for var in vars {
            self.0.entry(var.clone()).or_insert_with(|| Value::numbered(&var.sort, &0.into()));
        }
        self
    }

    pub fn to_subst(&self) -> Subst {
        self.0.iter().map(|(var, value)| (var.clone(), Term::value(value.clone()))).collect()
    }
}
