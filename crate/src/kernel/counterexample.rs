//! Checking a counterexample to confluence.

use super::patterns::{covers, have_common_instance, subsumes, successors};
use super::{Checked, Kernel, ensure};
use crate::proof::{Branch, Counterexample, Separation, end};
use koblenz_terms::{Head, Term, formula};

impl Kernel<'_> {
    pub(super) fn counterexample(&mut self, found: &Counterexample) -> Checked {
        self.place = "the counterexample".into();
        self.term(&found.peak, &|_| false)?;
        for branch in [&found.left, &found.right] {
            let guards = self.replay(&found.peak, &branch.steps, &|_| false)?;
            self.require(&formula::truth(true), guards, "the guards of its steps hold")?;
            self.reducts(end(&found.peak, &branch.steps), branch, found.reason)?;
        }
        for p in &found.left.reducts {
            ensure(!(self.expired)(), super::OUT_OF_TIME)?;
            ensure(
                !found.right.reducts.iter().any(|q| have_common_instance(p, q)),
                "its ends may have a common reduct",
            )?;
        }
        Ok(())
    }

    /// Every reduct of `last` is an instance of one of the branch's patterns.
    fn reducts(&mut self, last: &Term, branch: &Branch, reason: Separation) -> Checked {
        let patterns = &branch.reducts;
        ensure(patterns.iter().any(|pattern| subsumes(pattern, last)), "its end is not among the listed reducts")?;
        ensure(reason != Separation::NormalForms || patterns.len() == 1, "a normal form has no other reducts")?;
        for pattern in patterns {
            // A computed value could equal another one that is written differently.
            let computes = pattern.any(&|term| matches!(term.head(), Head::Computed(_)));
            ensure(!computes && self.signature.sort_of(pattern).is_some(), "a reduct is not a well-sorted term")?;
            ensure(reason == Separation::Patterns || !pattern.any(&Term::is_hole), "a reduct has a hole")?;
            for next in successors(&self.rules, pattern).ok_or("a reduct is past the limits")? {
                let targets = if reason == Separation::NormalForms { &[][..] } else { patterns };
                let covered =
                    targets.iter().filter_map(|target| covers(target, &next.term, &|var| next.constraint.has(var)));
                self.require(
                    &next.constraint.formula,
                    formula::or(covered),
                    "the listed reducts are all that there are",
                )?;
            }
        }
        Ok(())
    }
}
