//! Confluence modulo reversible rules (Aoto and Toyama).
//!
//! The rules split into a part P, each instance of which another undoes, and a terminating part S. If every peak and every `↔P · →S` closes by
//! `→S* · ↔P= · ←S*`, then S is Church-Rosser modulo P, and so the whole is confluent.

use crate::checker::{Check, Checker};
use crate::goal::OpenGoal;
use crate::obligation::Fact;
use crate::pairs::meet_criterion;
use crate::rejection::{Rejection, ensure};
use crate::steps::{fits, when_step};
use koblenz_proof::{Case, Criterion, Overlap, Reach, ReversibleRules, Step};
use koblenz_terms::{Rule, RuleSet, Set, Term, formula};

/// When some of the `others` undoes a step of `rule` at once.
pub fn when_undone<'a>(rule: &Rule, others: impl IntoIterator<Item = &'a Rule>) -> Term {
    let logical = rule.logical();
    formula::or(
        others.into_iter().filter_map(|other| when_step(other, [&rule.rhs, &rule.lhs], &|var| logical.contains(var))),
    )
}

/// Two steps of P need not be joined.
pub fn is_within(overlap: &Overlap, reversible: &Set<usize>) -> bool {
    overlap.redexes().all(|redex| reversible.contains(&redex.rule))
}

/// What `↔P` may be. A parallel step survives being copied by S, but several inside one redex of S are no critical pair.
pub fn last_step<'a>(mut overlaps: impl Iterator<Item = &'a Overlap>, reversible: &Set<usize>) -> Reach {
    let is_inside = |overlap: &Overlap| {
        !overlap.is_overlay()
            && reversible.contains(&overlap.inner[0].rule)
            && !reversible.contains(&overlap.outer.rule)
    };
    if overlaps.any(is_inside) { Reach::One } else { Reach::Parallel }
}

impl Check for ReversibleRules {
    fn premises(&self, goal: &OpenGoal, checker: &mut Checker) -> Result<Vec<OpenGoal>, Rejection> {
        let rules = goal.confluence_of()?;
        let reversible: Set<usize> = self.reversible.iter().copied().collect();
        let is_exempt = |overlap: &Overlap| is_within(overlap, &reversible);
        meet_criterion(rules, Criterion::ReversibleRules, &self.pairs, &is_exempt, checker)?;

        let (symmetric, oriented): (Vec<Rule>, Vec<Rule>) =
            rules.all().iter().cloned().partition(|rule| reversible.contains(&rule.number));
        ensure(symmetric.len() == reversible.len(), Rejection::NoSuchRule)?;
        for rule in &symmetric {
            checker.in_time()?;
            // Steps inside its variables then commute with it one for one.
            ensure(rule.is_linear(), Rejection::ReversibleNotLinear)?;
            checker.require(&rule.guard, when_undone(rule, &symmetric), Fact::StepUndone)?;
        }

        let last = last_step(self.pairs.iter().map(|pair| &pair.overlap), &reversible);
        ensure(last == Reach::Parallel || oriented.iter().all(Rule::is_linear), Rejection::ReversibleInsideNonLinear)?;
        for case in self.pairs.iter().flat_map(|pair| pair.closings.iter().flatten()) {
            ensure(reverses_only_last(case, rules, &reversible, last), Rejection::ReversibleStepMisplaced)?;
        }
        Ok(vec![OpenGoal::termination(RuleSet::new(oriented))])
    }
}

/// Whether the only use of P is one step of the kind `last`, at the end of the left side.
fn reverses_only_last(case: &Case, rules: &RuleSet, reversible: &Set<usize>, last: Reach) -> bool {
    let is_reversible = |step: &Step| reversible.contains(&step.redex.rule);
    let first_reversible = case.left.iter().position(is_reversible).unwrap_or(case.left.len());
    let tail = &case.left[first_reversible..];
    tail.iter().all(is_reversible) && fits(rules, tail, last) && !case.right.iter().any(is_reversible)
}
