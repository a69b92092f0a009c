//! Gramlich: if all critical pairs are overlays and join, a system that terminates innermost terminates.
//!
//! A calculation in a left side is an overlap below the root.

use crate::checker::{Check, Checker};
use crate::dependency::Rewriting;
use crate::goal::OpenGoal;
use crate::overlaps::InnerSteps;
use crate::pairs::{all_join, all_listed};
use crate::rejection::{Rejection, ensure};
use koblenz_proof::InnermostSwitch;

impl Check for InnermostSwitch {
    fn premises(&self, goal: &OpenGoal, checker: &mut Checker) -> Result<Vec<OpenGoal>, Rejection> {
        let OpenGoal::Terminating(Rewriting { rules, .. }) = goal else { return Err(Rejection::InferenceMisapplied) };
        all_listed(rules, InnerSteps::One, &self.pairs, &|_| false, checker)?;
        ensure(self.pairs.iter().all(|pair| pair.overlap.is_overlay()), Rejection::OverlapBelowRoot)?;
        all_join(rules, self.pairs.iter(), checker)?;
        Ok(vec![OpenGoal::Terminating(Rewriting::new(rules.clone(), true))])
    }
}
