//! A system does not terminate if a term rewrites to one that holds an instance of it, under a constraint that lasts.

use crate::checker::{Check, Checker};
use crate::goal::OpenGoal;
use crate::obligation::Fact;
use crate::rejection::{Rejection, ensure};
use koblenz_proof::{Loop, end};
use koblenz_terms::{Var, formula};

impl Check for Loop {
    fn premises(&self, goal: &OpenGoal, checker: &mut Checker) -> Result<Vec<OpenGoal>, Rejection> {
        let OpenGoal::NotTerminating(rules) = goal else { return Err(Rejection::InferenceMisapplied) };
        let Loop { term, constraint, witness, steps, position, instance } = self;
        let logical = |var: &Var| constraint.has(var);
        checker.formula(&constraint.formula, &logical)?;
        checker.term(term, &logical)?;
        checker.substitution(witness, &|_| false)?;
        checker.substitution(instance, &logical)?;
        for var in &constraint.logical {
            ensure(witness.image(var).as_value().is_some(), Rejection::NoValue)?;
            ensure(instance.image(var).is_value_under(&logical), Rejection::NoValue)?;
        }
        checker.require(&formula::truth(true), witness.formula(&constraint.formula), Fact::WitnessFits)?;

        ensure(!steps.is_empty(), Rejection::NoReturn)?;
        let guards = checker.replay(rules, term, steps, &logical)?;
        let reached = end(term, steps).at(position).ok_or(Rejection::NoReturn)?;
        let returns = formula::sameness(reached, &instance.apply(term), &logical).ok_or(Rejection::NoReturn)?;
        let holds_again = instance.formula(&constraint.formula);
        checker.require(&constraint.formula, formula::and([guards, returns, holds_again]), Fact::LoopRepeats)?;
        Ok(Vec::new())
    }
}
