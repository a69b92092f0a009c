//! Pairs of reducts that a short search does not join, for the costlier ways to tell two terms apart.

use super::peaks::{self, Peak};
use super::reducts::is_normal;
use super::tree::{End, Tree};
use crate::confluence::problem::Problem;
use crate::effort::{Effort, PerEffort};
use crate::rewrite::Rewriter;
use koblenz_proof::{Counterexample, Evidence, Separation};
use koblenz_smt::Smt;
use koblenz_terms::{Rule, Set, Sorting, Term};

const MOST_PEAKS: PerEffort<usize> = PerEffort([8, 60, 300]);
/// Of one peak, smallest first.
const MOST_EXPANDED: PerEffort<usize> = PerEffort([12, 60, 300]);
/// Beside the results of the first steps, so many of the smallest reducts are compared.
const MOST_COMPARED: PerEffort<usize> = PerEffort([0, 5, 10]);
const MOST_TRIED: PerEffort<usize> = PerEffort([2, 6, 20]);
/// Terms expanded in the search for a join.
const JOIN_SEARCH: PerEffort<usize> = PerEffort([12, 25, 50]);
const LARGEST_TERM: usize = 60;
const CHOICES: u64 = 2;

/// Why two terms never meet. It holds of them in the order given, or else the other way round.
pub enum Apart {
    AsGiven(Evidence),
    Swapped(Evidence),
}

pub type Separator<'a> = &'a mut dyn FnMut([&Term; 2], &mut Smt) -> Option<Apart>;

pub fn find(problem: &Problem, smt: &mut Smt, effort: Effort, separate: Separator) -> Option<Counterexample> {
    let rewriter = &problem.rewriter;
    let mut tried = Set::default();
    for peak in promising_peaks(problem, smt, effort) {
        let mut tree = Tree::new(peak.term.clone());
        let Some(mut nodes) = tree.follow(rewriter, &peak.sequences) else { continue };
        expand_smallest(&mut tree, rewriter, smt, MOST_EXPANDED[effort]);
        let mut by_size: Vec<usize> = (0..tree.size()).collect();
        by_size.order_by(|&node| tree.term(node).size());
        nodes.extend(by_size.into_iter().take(MOST_COMPARED[effort]));
        for ends in unjoined(&tree, &nodes.into_iter().collect(), rewriter, smt, effort) {
            let terms = ends.map(|node| tree.term(node));
            if smt.expired() || !tried.insert(terms.map(Term::clone)) {
                continue;
            }
            if let Some(found) = kept_apart(&tree, ends, rewriter, smt, separate) {
                return Some(found);
            }
        }
        if smt.expired() {
            break;
        }
    }
    None
}

/// The counterexample with these two nodes for its ends, if they are normal forms or can be separated.
pub fn kept_apart(
    tree: &Tree,
    ends: [usize; 2],
    rewriter: &Rewriter,
    smt: &mut Smt,
    separate: Separator,
) -> Option<Counterexample> {
    let terms = ends.map(|node| tree.term(node));
    if terms.iter().all(|term| is_normal(&rewriter.rules, smt, term)) {
        let ends = ends.map(|node| End { node, reducts: vec![tree.term(node).clone()] });
        return tree.counterexample(rewriter, ends, Separation::NormalForms);
    }
    let (ends, evidence) = match separate(terms, smt)? {
        Apart::AsGiven(evidence) => (ends, evidence),
        Apart::Swapped(evidence) => ([ends[1], ends[0]], evidence),
    };
    let found = tree.counterexample(rewriter, ends.map(|node| End { node, reducts: Vec::new() }), evidence.reason())?;
    Some(Counterexample { evidence: Some(evidence), ..found })
}

/// Instances of the pairs. Where a left side repeats a variable, the trouble can start at any redex.
fn promising_peaks(problem: &Problem, smt: &mut Smt, effort: Effort) -> Vec<Peak> {
    let most = MOST_PEAKS[effort];
    let pairs: Set<usize> = problem.suspects.keys().copied().chain(0..problem.overlaps.len()).take(most).collect();
    let mut found: Vec<Peak> = pairs.iter().flat_map(|&index| peaks::instances(problem, smt, index, 0)).collect();
    if !problem.rules().iter().all(Rule::is_left_linear) {
        found.extend(problem.rules().iter().take(most).filter_map(|rule| peaks::redex(&problem.rewriter, smt, rule)));
        found.extend(peaks::variable_overlaps(&problem.rewriter, smt, most));
    }
    found.extend(pairs.iter().flat_map(|&index| peaks::instances(problem, smt, index, 1)));
    found.truncate(most);
    found
}

pub fn expand_smallest(tree: &mut Tree, rewriter: &Rewriter, smt: &mut Smt, most: usize) {
    let mut expanded = Set::default();
    while expanded.len() < most && !smt.expired() {
        let waiting = (0..tree.size()).filter(|node| !expanded.contains(node));
        let smallest = waiting.min_by_key(|&node| tree.term(node).size());
        let Some(node) = smallest.filter(|&node| tree.term(node).size() <= LARGEST_TERM) else { return };
        expanded.insert(node);
        for (redex, reduct) in rewriter.reducts(smt, &tree.term(node).clone(), CHOICES) {
            tree.grow(node, redex, reduct);
        }
    }
}

fn unjoined(tree: &Tree, nodes: &Set<usize>, rewriter: &Rewriter, smt: &mut Smt, effort: Effort) -> Vec<[usize; 2]> {
    let mut explored: Vec<(usize, Tree)> = Vec::new();
    let mut found = Vec::new();
    for &node in nodes.iter().filter(|&&node| tree.term(node).size() <= LARGEST_TERM) {
        let mut reducts = Tree::new(tree.term(node).clone());
        expand_smallest(&mut reducts, rewriter, smt, JOIN_SEARCH[effort]);
        found.extend(
            explored.iter().filter(|(_, other)| reducts.common_term(other).is_none()).map(|(other, _)| [*other, node]),
        );
        explored.push((node, reducts));
    }
    found.truncate(MOST_TRIED[effort]);
    found
}
