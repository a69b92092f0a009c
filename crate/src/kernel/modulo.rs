//! Confluence modulo reversible rules (Aoto and Toyama).
//!
//! The rules split into a symmetric part P and a terminating part S. If every peak and every `↔P · →S` closes by
//! `→S* · ↔P= · ←S*`, then S is Church-Rosser modulo P, and so the whole is confluent.

use super::steps::fits;
use super::{Checked, Kernel, ensure};
use crate::proof::{Overlap, Proof, Reach, Step};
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
    overlap.inner.iter().chain([&overlap.outer]).all(|redex| reversible.contains(&redex.rule))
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

impl Kernel<'_> {
    /// The pairs are known to be complete, and to close. This leaves S as the rules, whose termination is to be shown.
    pub(super) fn modulo(&mut self, proof: &Proof, reversible: &Set<usize>) -> Checked {
        self.place = "the reversible rules".into();
        let (p, s): (Vec<Rule>, Vec<Rule>) =
            self.rules.all().iter().cloned().partition(|rule| reversible.contains(&rule.number));
        ensure(p.len() == reversible.len(), "one is not a rule of the system")?;
        ensure(p.iter().all(is_plain_and_linear), "one has a guard or an extra variable, or is not linear")?;
        for rule in &p {
            ensure(!(self.expired)(), super::OUT_OF_TIME)?;
            ensure(p.iter().any(|other| undoes(other, rule)), "one lacks its reverse")?;
        }
        let last = last_step(proof.critical_pairs.iter().map(|pair| &pair.overlap), reversible);
        ensure(
            last == Reach::Parallel || s.iter().all(Rule::is_linear),
            "one overlaps inside a system that is not linear",
        )?;
        let in_p = |step: &Step| reversible.contains(&step.redex.rule);
        for case in proof.critical_pairs.iter().flat_map(|pair| pair.closings.iter().flatten()) {
            let tail = &case.left[case.left.iter().position(in_p).unwrap_or(case.left.len())..];
            let shaped = tail.iter().all(in_p) && fits(&self.rules, tail, last) && !case.right.iter().any(in_p);
            ensure(shaped, "they may only take the last step on the left")?;
        }
        self.rules = RuleSet::new(s);
        Ok(())
    }
}
