//! A system does not terminate if a term rewrites to one that holds an instance of it, under a constraint that lasts.

use crate::checker::{Check, Checker};
use crate::dependency::Rewriting;
use crate::goal::OpenGoal;
use crate::obligation::Fact;
use crate::rejection::{Rejection, ensure};
use koblenz_proof::{Loop, end};
use koblenz_terms::{Rule, RuleSet, Term, Unifier, Var, formula};

impl Check for Loop {
    fn premises(&self, goal: &OpenGoal, checker: &mut Checker) -> Result<Vec<OpenGoal>, Rejection> {
        let OpenGoal::NotTerminating(Rewriting { rules, is_innermost, .. }) = goal else {
            return Err(Rejection::InferenceMisapplied);
        };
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
        ensure(!is_innermost || is_innermost_loop(self, rules), Rejection::NotInnermost)?;
        let reached = end(term, steps).at(position).ok_or(Rejection::NoReturn)?;
        let returns = formula::sameness(reached, &instance.apply(term), &logical).ok_or(Rejection::NoReturn)?;
        let holds_again = instance.formula(&constraint.formula);
        checker.require(&constraint.formula, formula::and([guards, returns, holds_again]), Fact::LoopRepeats)?;
        Ok(Vec::new())
    }
}

/// Whether each step is innermost in every round. In later rounds, the variables stand for their images.
pub fn is_innermost_loop(found: &Loop, rules: &RuleSet) -> bool {
    let may_be_redex = |term: &Term| {
        let unifies = |rule: &Rule| Unifier::of(&rule.lhs.variant(1), &term.variant(2)).is_some();
        term.is_application() && rules.at_root_of(term).iter().any(unifies)
    };
    // A computed value may be any value, which unification does not see.
    let is_doubtful = |term: &Term| term.has_computed() && term.as_fun().is_none_or(|fun| rules.defines(fun));
    let is_normal =
        |term: &Term| term.applications().into_iter().all(|(_, part)| !may_be_redex(part) && !is_doubtful(part));
    let starts = [&found.term].into_iter().chain(found.steps.iter().map(|step| &step.result));
    let mut redexes = starts.zip(&found.steps).map(|(start, step)| start.at(&step.redex.position));
    redexes.all(|redex| redex.is_some_and(|redex| redex.args().iter().all(is_normal)))
        && found.instance.iter().all(|(_, image)| is_normal(image))
}
