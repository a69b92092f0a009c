//! Several ways to join one equation, for the criteria that care which rules a join uses.

use super::cases::{candidate, close};
use super::equation::{Bounds, Equation};
use super::meeting::Meeting;
use super::reach::{Guide, Path, Usable};
use crate::effort::{Effort, PerEffort};
use crate::rewrite::Rewriter;
use koblenz_proof::{Closing, Unclosed};
use koblenz_smt::Smt;
use koblenz_terms::{Sorting, Term, formula};

const LONGEST_SIDE: PerEffort<usize> = PerEffort([3, 5, 6]);
const MOST_PATHS: PerEffort<usize> = PerEffort([40, 250, 1_000]);
const MOST_JOINS: PerEffort<usize> = PerEffort([6, 20, 50]);
/// Meetings that are put to the solver.
const MOST_TRIED: PerEffort<usize> = PerEffort([12, 60, 150]);

/// The rules of a path, in order.
type Trace = Vec<usize>;

/// Shortest first. Where no one join serves all instances, there is just one closing, with cases.
pub fn joins(
    rewriter: &Rewriter,
    smt: &mut Smt,
    equation: &Equation,
    bounds: Bounds,
) -> Result<Vec<Closing>, Unclosed> {
    let (constraint, effort) = (equation.constraint, bounds.effort);
    let first = close(rewriter, smt, equation, bounds)?;
    let model = smt.satisfy(&constraint.formula).model().map(|model| model.completed(&constraint.logical));
    let Some(model) = model.filter(|_| first.iter().any(|case| case.steps().next().is_some())) else {
        return Ok(vec![first]);
    };
    let mut guide = Guide { rewriter, smt, constraint, models: &[model], truncated: false, usable: Usable::All };
    let [lefts, rights] = [equation.left, equation.right].map(|side| paths(&mut guide, side, effort));
    let mut meetings = Vec::new();
    for left in &lefts {
        meetings.extend(
            rights.iter().filter(|right| right.1.term.shape() == left.1.term.shape()).map(|right| (left, right)),
        );
    }
    meetings.order_by(|(left, right)| left.0.len() + right.0.len());

    let mut found = vec![first];
    let mut traces: Vec<[&Trace; 2]> = Vec::new();
    let mut tried = 0;
    for ((left_trace, left), (right_trace, right)) in meetings {
        if traces.iter().any(|[l, r]| is_subsequence(l, left_trace) && is_subsequence(r, right_trace)) {
            continue;
        }
        let same = formula::sameness(&left.term, &right.term, &|var| var.is_variant() || constraint.has(var));
        let pending = formula::and([left.pending.clone(), right.pending.clone()]);
        let Some(same) = same.filter(|same| guide.admits(&pending, same)) else { continue };
        tried += 1;
        if tried > MOST_TRIED[effort] || found.len() >= MOST_JOINS[effort] || guide.smt.expired() {
            break;
        }
        let join = candidate(rewriter, equation, Meeting { left: left.clone(), right: right.clone(), same });
        if let Some(join) = join.filter(|join| guide.smt.implies(&constraint.formula, &join.closes_if)) {
            traces.push([left_trace, right_trace]);
            found.extend(Some(vec![join.case]).filter(|closing| *closing != found[0]));
        }
    }
    Ok(found)
}

/// Breadth first. A term comes again only by a trace that holds none of its earlier ones.
fn paths(guide: &mut Guide, start: &Term, effort: Effort) -> Vec<(Trace, Path)> {
    let mut found = vec![(Trace::new(), Path::start(start))];
    let mut next = 0;
    while let Some((trace, path)) = found.get(next).cloned() {
        if trace.len() >= LONGEST_SIDE[effort] || found.len() >= MOST_PATHS[effort] || guide.smt.expired() {
            break;
        }
        for successor in guide.successors(&path) {
            let trace: Trace = successor.moves().iter().map(|next| next.redex.rule).collect();
            if !found.iter().any(|(known, path)| path.term == successor.term && is_subsequence(known, &trace)) {
                found.push((trace, successor));
            }
        }
        next += 1;
    }
    found
}

fn is_subsequence(short: &[usize], long: &[usize]) -> bool {
    let mut rest = long.iter();
    short.iter().all(|rule| rest.any(|other| other == rule))
}
