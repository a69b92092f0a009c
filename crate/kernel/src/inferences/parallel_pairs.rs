//! Toyama: a left-linear system is confluent if its critical pairs and its parallel critical pairs close.

use crate::checker::{Check, Checker};
use crate::closing::Equation;
use crate::goal::OpenGoal;
use crate::obligation::Item;
use crate::overlaps::InnerSteps;
use crate::pairs::{all_listed, meet_criterion};
use crate::rejection::Rejection;
use crate::steps::variables_below;
use koblenz_proof::{Criterion, CriticalPair, PARALLEL_PAIR_SHAPE, ParallelPairs};

impl Check for ParallelPairs {
    fn premises(&self, goal: &OpenGoal, checker: &mut Checker) -> Result<Vec<OpenGoal>, Rejection> {
        let rules = goal.confluence_of()?;
        meet_criterion(rules, Criterion::ParallelCriticalPairs, &self.pairs, &|_| false, checker)?;
        all_listed(rules, InnerSteps::Parallel, &self.parallel, &|_| false, checker)?;
        for (index, CriticalPair { overlap, closings }) in self.parallel.iter().enumerate() {
            checker.place.item = Some(Item::ParallelPair(index));
            let [closing] = &closings[..] else { return Err(Rejection::ClosingMissing) };
            // The closing parallel step may only touch variables that the peak's inner steps had below them.
            let allowed = variables_below(&overlap.peak, &overlap.inner, &|var| overlap.constraint.has(var));
            let equation = Equation { allowed: Some(allowed), ..Equation::of_pair(overlap, PARALLEL_PAIR_SHAPE) };
            equation.is_closed_by(closing, rules, checker)?;
        }
        Ok(Vec::new())
    }
}
