//! Knuth and Bendix: a terminating system is confluent if its critical pairs join.

use crate::checker::{Check, Checker};
use crate::goal::OpenGoal;
use crate::pairs::meet_criterion;
use crate::rejection::Rejection;
use koblenz_proof::{Criterion, KnuthBendix};

impl Check for KnuthBendix {
    fn premises(&self, goal: &OpenGoal, checker: &mut Checker) -> Result<Vec<OpenGoal>, Rejection> {
        let (OpenGoal::Confluent(rules) | OpenGoal::Complete(rules)) = goal else {
            return Err(Rejection::InferenceMisapplied);
        };
        meet_criterion(rules, Criterion::KnuthBendix, &self.pairs, &|_| false, checker)?;
        Ok(vec![OpenGoal::termination(rules.clone())])
    }
}
