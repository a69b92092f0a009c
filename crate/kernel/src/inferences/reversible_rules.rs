//! Confluence modulo reversible rules (Aoto and Toyama).
//!
//! The rules split into a symmetric part P and a terminating part S. If every peak and every `↔P · →S` closes by
//! `→S* · ↔P= · ←S*`, then S is Church-Rosser modulo P, and so the whole is confluent.

use crate::checker::{Check, Checker};
use crate::goal::OpenGoal;
use crate::pairs::meet_criterion;
use crate::rejection::{Rejection, ensure};
use crate::steps::fits;
use koblenz_proof::{Case, Criterion, Overlap, Reach, ReversibleRules, Step};
use koblenz_terms::{Rule, RuleSet, Set, Subst, formula, matching};

/// Whether a rule may be in P, given its reverse. Steps inside its variables then commute with it one for one.
pub fn is_plain_and_linear(rule: &Rule) -> bool {
    formula::is_true(&rule.guard) && !rule.has_extra_variable() && rule.is_linear()
}

/// Whether `other` undoes every step of `rule`.
pub fn undoes(other: &Rule, rule: &Rule) -> bool {
    let mut subst = Subst::default();
    matching(&other.lhs, &rule.rhs, &mut subst) && matching(&other.rhs, &rule.lhs, &mut subst)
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
            ensure(is_plain_and_linear(rule), Rejection::NotPlainAndLinear)?;
            ensure(symmetric.iter().any(|other| undoes(other, rule)), Rejection::ReverseMissing)?;
        }

        let last = last_step(self.pairs.iter().map(|pair| &pair.overlap), &reversible);
        ensure(last == Reach::Parallel || oriented.iter().all(Rule::is_linear), Rejection::ReversibleInsideNonLinear)?;
        for case in self.pairs.iter().flat_map(|pair| pair.closings.iter().flatten()) {
            ensure(reverses_only_last(case, rules, &reversible, last), Rejection::ReversibleStepMisplaced)?;
        }
        Ok(vec![OpenGoal::Terminating(RuleSet::new(oriented).into())])
    }
}

/// Whether the only use of P is one step of the kind `last`, at the end of the left side.
fn reverses_only_last(case: &Case, rules: &RuleSet, reversible: &Set<usize>, last: Reach) -> bool {
    let is_reversible = |step: &Step| reversible.contains(&step.redex.rule);
    let first_reversible = case.left.iter().position(is_reversible).unwrap_or(case.left.len());
    let tail = &case.left[first_reversible..];
    tail.iter().all(is_reversible) && fits(rules, tail, last) && !case.right.iter().any(is_reversible)
}
