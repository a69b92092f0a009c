//! If each infinite chain gives one of the new pairs, it is enough that these have none.

use super::dependency_pairs::goals_of_new_pairs;
use crate::checker::{Check, Checker};
use crate::dependency::{DependencyGraph, transformed};
use crate::goal::OpenGoal;
use crate::obligation::Fact;
use crate::rejection::{Rejection, ensure};
use koblenz_proof::{ReplacedPairs, Replacement};
use koblenz_terms::Set;

impl Check for ReplacedPairs {
    fn premises(&self, goal: &OpenGoal, checker: &mut Checker) -> Result<Vec<OpenGoal>, Rejection> {
        let OpenGoal::NoInfiniteChain(old, component) = goal else { return Err(Rejection::InferenceMisapplied) };
        let mut graph = DependencyGraph::clone(old);
        let mut members: Set<usize> = component.iter().copied().collect();
        for Replacement { pair, position, pairs } in &self.replacements {
            ensure(component.contains(pair) && members.shift_remove(pair), Rejection::NoSuchDependencyPair)?;
            let new = transformed(old, component, self.by, (*pair, position))?;
            checker.require(&old.calls[*pair].constraint.formula, new.proviso, Fact::PartReducible)?;
            // A pair without an instance need not be listed.
            let mut listed = pairs.iter().peekable();
            for call in new.pairs {
                if listed.next_if(|&rule| *rule == call.as_rule(graph.calls.len())).is_some() {
                    members.insert(graph.add(call));
                } else {
                    checker.exclude(&call.constraint.formula, Fact::UnlistedPairImpossible)?;
                }
            }
            ensure(listed.next().is_none(), Rejection::OtherDependencyPairs)?;
        }
        goals_of_new_pairs(graph, &members, &self.edges, old.calls.len(), checker)
    }
}
