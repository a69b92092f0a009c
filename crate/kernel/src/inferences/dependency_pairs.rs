//! Arts and Giesl: a system terminates if no component of its dependency graph has an infinite chain.

use crate::checker::{Check, Checker};
use crate::dependency::{calls, each_edge};
use crate::goal::DependencyGraph;
use crate::goal::OpenGoal;
use crate::obligation::Fact;
use crate::rejection::{Rejection, ensure};
use koblenz_proof::DependencyPairs;
use std::rc::Rc;

impl Check for DependencyPairs {
    fn premises(&self, goal: &OpenGoal, checker: &mut Checker) -> Result<Vec<OpenGoal>, Rejection> {
        let OpenGoal::Terminating(rules) = goal else { return Err(Rejection::InferenceMisapplied) };
        let calls = calls(rules);
        let count = calls.len();
        ensure(calls.iter().map(|call| &call.pair).eq(&self.pairs), Rejection::OtherDependencyPairs)?;
        let is_over_pairs = self.graph.len() == count && self.graph.iter().flatten().all(|&pair| pair < count);
        ensure(is_over_pairs, Rejection::NoSuchDependencyPair)?;
        each_edge(rules, &calls, &mut |earlier, later, condition| {
            if self.graph[earlier].contains(&later) {
                return Ok(());
            }
            checker.exclude(&condition, Fact::NoSuccession { earlier, later })
        })?;
        let graph = Rc::new(DependencyGraph { rules: rules.clone(), calls, edges: self.graph.clone() });
        Ok(graph.goals_for(&(0..count).collect()))
    }
}
