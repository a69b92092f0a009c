//! Rosen, Huet, Toyama and van Oostrom: a system that is linear enough is confluent if its pairs close in few steps.

use crate::checker::{Check, Checker};
use crate::goal::OpenGoal;
use crate::pairs::meet_criterion;
use crate::rejection::{Rejection, ensure};
use koblenz_proof::{ClosedPairs, Criterion};

/// The criteria that need nothing more.
const SUFFICIENT: [Criterion; 7] = [
    Criterion::Orthogonal,
    Criterion::WeaklyOrthogonal,
    Criterion::StronglyClosed,
    Criterion::ParallelClosed,
    Criterion::AlmostParallelClosed,
    Criterion::DevelopmentClosed,
    Criterion::AlmostDevelopmentClosed,
];

impl Check for ClosedPairs {
    fn premises(&self, goal: &OpenGoal, checker: &mut Checker) -> Result<Vec<OpenGoal>, Rejection> {
        let rules = goal.confluence_of()?;
        ensure(SUFFICIENT.contains(&self.criterion), Rejection::InferenceMisapplied)?;
        meet_criterion(rules, self.criterion, &self.pairs, &|_| false, checker)?;
        Ok(Vec::new())
    }
}
