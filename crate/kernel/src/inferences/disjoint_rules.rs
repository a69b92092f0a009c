//! Middeldorp: two terminating systems with no symbol in common terminate together, if one neither collapses nor copies.

use crate::checker::{Check, Checker};
use crate::decomposition::subsystem;
use crate::goal::OpenGoal;
use crate::rejection::{Rejection, ensure};
use koblenz_proof::DisjointRules;
use koblenz_terms::{Fun, Rule, RuleSet, Set, Term, Var, formula};

impl Check for DisjointRules {
    fn premises(&self, goal: &OpenGoal, _: &mut Checker) -> Result<Vec<OpenGoal>, Rejection> {
        let OpenGoal::Terminating(rewriting) = goal else { return Err(Rejection::InferenceMisapplied) };
        let apart = subsystem(&rewriting.rules, &self.rules)?;
        let others: Vec<Rule> =
            rewriting.rules.all().iter().filter(|rule| apart.get(rule.number).is_none()).cloned().collect();
        ensure(apart.all().iter().all(is_harmless) && has_one_sort(rewriting.rules.all()), Rejection::OtherForm)?;
        let own: Set<&Fun> = apart.all().iter().flat_map(symbols).collect();
        ensure(others.iter().flat_map(symbols).all(|symbol| !own.contains(symbol)), Rejection::PartsInterfere)?;
        Ok(vec![OpenGoal::termination(apart), OpenGoal::termination(RuleSet::new(others))])
    }
}

/// And so nothing of a theory.
pub fn has_one_sort(rules: &[Rule]) -> bool {
    let Some(sort) = rules.first().map(|rule| rule.lhs.sort()) else { return false };
    let has_other_sort = |side: &Term| side.any(&|term| term.sort() != sort);
    let is_plain =
        |rule: &Rule| formula::is_true(&rule.guard) && !has_other_sort(&rule.lhs) && !has_other_sort(&rule.rhs);
    !sort.is_theory() && rules.iter().all(is_plain)
}

pub fn symbols(rule: &Rule) -> impl Iterator<Item = &Fun> {
    [&rule.lhs, &rule.rhs].into_iter().flat_map(Term::applications).filter_map(|(_, term)| term.as_fun())
}

pub fn is_harmless(rule: &Rule) -> bool {
    let occurrences = |side: &Term, var: &Var| {
        let mut count = 0;
        side.each_var(&mut |other| count += usize::from(other == var));
        count
    };
    rule.rhs.is_application()
        && rule.rhs.vars().iter().all(|var| occurrences(&rule.rhs, var) <= occurrences(&rule.lhs, var))
}
