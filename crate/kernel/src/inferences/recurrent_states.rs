//! Gupta and others: a system does not terminate if each state of a non-empty set has a step that stays in the set.
//!
//! A state is a symbol on values, so each of these steps is innermost.

use crate::checker::{Check, Checker};
use crate::goal::OpenGoal;
use crate::obligation::Fact;
use crate::rejection::{Rejection, ensure};
use koblenz_proof::{Invariant, RecurrentStates};
use koblenz_terms::{Rule, RuleSet, Subst, Term, Var, formula, match_values};

impl Check for RecurrentStates {
    fn premises(&self, goal: &OpenGoal, checker: &mut Checker) -> Result<Vec<OpenGoal>, Rejection> {
        let OpenGoal::NotTerminating(rewriting) = goal else { return Err(Rejection::InferenceMisapplied) };
        for Invariant { pattern, constraint } in &self.members {
            let vars = pattern.vars();
            let is_flat = pattern.args().iter().all(|arg| arg.as_var().is_some_and(|var| var.sort.is_theory()));
            ensure(pattern.as_fun().is_some() && is_flat && vars.len() == pattern.args().len(), Rejection::OtherForm)?;
            checker.term(pattern, &|_| false)?;
            checker.formula(&constraint.formula, &|var| vars.contains(var))?;
        }
        checker.term(&self.start, &|_| false)?;
        ensure(self.start.args().iter().all(|arg| arg.as_value().is_some()), Rejection::NoValue)?;
        checker.require(&formula::truth(true), when_member(&self.members, &self.start), Fact::WitnessFits)?;
        for member in &self.members {
            let recurs = when_recurring(&rewriting.rules, &self.members, &member.pattern);
            checker.require(&member.constraint.formula, recurs, Fact::StatesRecur)?;
        }
        Ok(Vec::new())
    }
}

/// When a symbol on theory terms calculates to a member.
fn when_member(members: &[Invariant], call: &Term) -> Term {
    let holds = |Invariant { pattern, constraint }: &Invariant| {
        let arguments: Subst = pattern.vars().into_iter().zip(call.args().iter().cloned()).collect();
        arguments.formula(&constraint.formula)
    };
    let is_state = call.args().iter().all(Term::is_theory);
    formula::or(members.iter().filter(|member| is_state && member.pattern.same_root(call)).map(holds))
}

/// When some step from an instance of the pattern leads to a term that holds a member.
pub fn when_recurring(rules: &RuleSet, members: &[Invariant], pattern: &Term) -> Term {
    let by_rule = |rule: &Rule| {
        let rule = rule.variant(1);
        let (matcher, equations) = match_values(&rule.lhs, pattern, &|_| true)?;
        let calls = rule.rhs.applications().into_iter().map(|(_, call)| when_member(members, call));
        let leads_on = formula::or(calls.filter(|holds| formula::as_truth(holds) != Some(false)));
        let chosen: Vec<Var> = rule.logical().into_iter().filter(|var| matcher.get(var).is_none()).collect();
        let step = matcher.formula(&formula::and([rule.guard.clone(), leads_on.clone()]));
        (formula::as_truth(&leads_on) != Some(false))
            .then(|| formula::and([equations, formula::exists(&chosen, &step)]))
    };
    formula::or(rules.defining(pattern).filter_map(by_rule))
}
