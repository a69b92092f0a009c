//! The edges of a dependency graph.

use koblenz_kernel::dependency::{DependencyGraph, components, each_edge};
use koblenz_proof::Obstacle;
use koblenz_smt::{Answer, Smt};
use koblenz_terms::{Map, Set};

const MOST_EDGES: usize = 2_000_000;
/// Of the time that is left, for asking whether one pair can follow another.
const SHARE_OF_EDGE: f64 = 0.1;

/// Adds the edges among `pairs` that have an end from `first_new` on.
pub fn connect(
    graph: &mut DependencyGraph,
    pairs: &Set<usize>,
    first_new: usize,
    smt: &mut Smt,
) -> Result<(), Obstacle> {
    let mut conditions = Vec::new();
    let in_time = || if smt.expired() { Err(Obstacle::GraphOutOfTime) } else { Ok(()) };
    each_edge(graph, pairs, &|from, to| from.max(to) >= first_new, &in_time, &mut |from, to, condition| {
        conditions.push((from, to, condition));
        if conditions.len() > MOST_EDGES { Err(Obstacle::GraphOutOfTime) } else { in_time() }
    })?;
    conditions.iter().for_each(|&(from, to, _)| graph.edges[from].push(to));
    // Only an edge on a cycle is worth a query.
    let mut component_of = Map::default();
    for (number, component) in components(&graph.edges, pairs).into_iter().enumerate() {
        component_of.extend(component.into_iter().map(|pair| (pair, number)));
    }
    for (from, to, condition) in conditions {
        let is_on_cycle = component_of.contains_key(&from) && component_of.get(&from) == component_of.get(&to);
        if is_on_cycle && !smt.expired() && smt.within(SHARE_OF_EDGE, |smt| smt.satisfy(&condition)) == Answer::Unsat {
            graph.edges[from].retain(|&other| other != to);
        }
    }
    Ok(())
}

/// As a proof lists them.
pub fn new_edges(graph: &DependencyGraph, pairs: &Set<usize>, first_new: usize) -> Vec<[usize; 2]> {
    let edges = pairs.iter().flat_map(|&from| graph.edges[from].iter().map(move |&to| [from, to]));
    edges.filter(|&[from, to]| from.max(to) >= first_new).collect()
}
