//! Arts and Giesl: a system terminates if no component of its dependency graph has an infinite chain.

use super::rule_removal::orients;
use crate::checker::{Check, Checker};
use crate::dependency::{DependencyGraph, calls, each_edge};
use crate::goal::OpenGoal;
use crate::obligation::Fact;
use crate::rejection::{Rejection, ensure};
use koblenz_proof::DependencyPairs;
use koblenz_terms::Set;
use std::rc::Rc;

impl Check for DependencyPairs {
    fn premises(&self, goal: &OpenGoal, checker: &mut Checker) -> Result<Vec<OpenGoal>, Rejection> {
        let OpenGoal::Terminating(rewriting) = goal else { return Err(Rejection::InferenceMisapplied) };
        if let Some(order) = &self.orientation {
            rewriting.rules.all().iter().try_for_each(|rule| orients(order, rule, true, checker))?;
        }
        let calls = calls(&rewriting.rules);
        let count = calls.len();
        ensure(calls.iter().map(|call| &call.pair).eq(&self.pairs), Rejection::OtherDependencyPairs)?;
        let is_over_pairs = self.graph.len() == count && self.graph.iter().flatten().all(|&pair| pair < count);
        ensure(is_over_pairs, Rejection::NoSuchDependencyPair)?;
        let graph =
            DependencyGraph { edges: self.graph.clone(), ..DependencyGraph::without_edges(rewriting.clone(), calls) };
        goals_of_new_pairs(graph, &(0..count).collect(), &[], 0, checker)
    }
}

/// With these edges added, one of a new pair may be missing only if its condition never holds.
pub fn goals_of_new_pairs(
    mut graph: DependencyGraph,
    pairs: &Set<usize>,
    edges: &[[usize; 2]],
    first_new: usize,
    checker: &mut Checker,
) -> Result<Vec<OpenGoal>, Rejection> {
    for &[from, to] in edges {
        ensure(pairs.contains(&from) && pairs.contains(&to), Rejection::NoSuchDependencyPair)?;
        graph.edges[from].push(to);
    }
    let is_omitted =
        |earlier: usize, later: usize| earlier.max(later) >= first_new && !graph.edges[earlier].contains(&later);
    each_edge(&graph, pairs, &is_omitted, &checker.timer(), &mut |earlier, later, condition| {
        checker.exclude(&condition, Fact::NoSuccession { earlier, later })
    })?;
    Ok(OpenGoal::for_components(&Rc::new(graph), pairs))
}
