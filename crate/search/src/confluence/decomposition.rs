//! Splitting a system into parts that cannot interfere, so that each can have a criterion of its own.

use super::parts::Parts;
use super::problem::Problem;
use crate::closing::Bounds;
use koblenz_kernel::typing::{MOST_PARTS, parts_by_sorts};
use koblenz_proof::{Criterion, Decomposition, Derivation, Independence, Inference, Obstacle, numbers_of};
use koblenz_smt::Smt;
use koblenz_terms::{Map, Rule, Set};
use petgraph::unionfind::UnionFind;

pub fn prove(problem: &mut Problem, smt: &mut Smt, bounds: Bounds, parts: &mut Parts) -> Result<Derivation, Obstacle> {
    let decomposition = by_sorts(problem).map_or_else(|| by_overlaps(problem, smt, bounds), Ok)?;
    let mut last_rule = problem.last_rule;
    let mut premises = Vec::new();
    for numbers in &decomposition.parts {
        for proof in parts.prove(problem, numbers, last_rule, smt)? {
            last_rule += proof.nodes().iter().flat_map(|node| node.inference.new_rules()).count();
            premises.push(proof);
        }
    }
    Ok(problem.proved_by(Inference::Decomposition(decomposition), premises))
}

fn by_sorts(problem: &Problem) -> Option<Decomposition> {
    let parts = parts_by_sorts(&problem.rewriter.rules)?;
    let are_smaller = parts.iter().all(|part| part.len() < problem.rules().len());
    (parts.len() > 1 && are_smaller).then_some(Decomposition { by: Independence::Sorts, parts })
}

/// Rules that overlap stay together, with those that join their pairs. The rest make one part, which is orthogonal.
fn by_overlaps(problem: &mut Problem, smt: &mut Smt, bounds: Bounds) -> Result<Decomposition, Obstacle> {
    let overlaps_calculation = problem.overlaps.iter().any(|overlap| overlap.inner[0].rule == Rule::CALCULATION);
    if overlaps_calculation || !problem.rules().iter().all(Rule::is_left_linear) {
        return Err(Obstacle::NoParts);
    }
    let mut links: Vec<(usize, usize)> =
        problem.overlaps.iter().map(|overlap| (overlap.outer.rule, overlap.inner[0].rule)).collect();
    // The joins are sought only if the overlaps alone leave parts.
    connected_parts(problem, &links)?;
    for index in 0..problem.overlaps.len() {
        let joins = problem.close_for(Criterion::KnuthBendix, smt, index, bounds);
        for case in joins.map_err(|why| Obstacle::OpenPair { index, why })?.iter().flatten() {
            let used = case.left.iter().chain(&case.right).map(|step| step.redex.rule);
            let outer = problem.overlaps[index].outer.rule;
            links.extend(used.filter(|&rule| rule != Rule::CALCULATION).map(|rule| (outer, rule)));
        }
    }
    Ok(Decomposition { by: Independence::NoOverlaps, parts: connected_parts(problem, &links)? })
}

fn connected_parts(problem: &Problem, links: &[(usize, usize)]) -> Result<Vec<Vec<usize>>, Obstacle> {
    let mut groups = UnionFind::new(problem.last_rule + 1);
    let mut linked = Set::default();
    for &(one, other) in links {
        groups.union(one, other);
        linked.extend([one, other]);
    }
    let mut parts = Map::<Option<usize>, Vec<usize>>::default();
    for number in numbers_of(problem.rules()) {
        let group = linked.contains(&number).then(|| groups.find(number));
        parts.entry(group).or_default().push(number);
    }
    if (2..=MOST_PARTS).contains(&parts.len()) { Ok(parts.into_values().collect()) } else { Err(Obstacle::NoParts) }
}
