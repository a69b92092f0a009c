//! The criteria that close each critical pair on its own.

use super::problem::Problem;
use crate::closing::{Bounds, Equation, close};
use crate::effort::PerEffort;
use crate::event::{Event, Observer};
use crate::overlaps::overlaps;
use crate::termination;
use koblenz_kernel::overlaps::InnerSteps;
use koblenz_kernel::steps::variables_below;
use koblenz_proof::{
    ClosedPairs, Criterion, CriticalPair, Derivation, Inference, KnuthBendix, Linearity, Obstacle, PARALLEL_PAIR_SHAPE,
    ParallelPairs,
};
use koblenz_smt::Smt;

/// Beyond those with one inner step.
const MOST_PARALLEL_PAIRS: PerEffort<usize> = PerEffort([200, 2_000, 10_000]);

pub fn prove(
    problem: &mut Problem,
    smt: &mut Smt,
    criterion: Criterion,
    bounds: Bounds,
    observer: Observer,
) -> Result<Derivation, Obstacle> {
    if let Some(repetition) = Linearity::needed_for(criterion).violation(problem.rules()) {
        return Err(Obstacle::NotLinear(repetition));
    } else if criterion == Criterion::Orthogonal && !problem.overlaps.is_empty() {
        return Err(Obstacle::HasCriticalPairs);
    }
    let pairs = closed_pairs(problem, smt, criterion, bounds, observer)?;
    let mut premises = Vec::new();
    let inference = match criterion {
        Criterion::ParallelCriticalPairs => {
            Inference::ParallelPairs(ParallelPairs { pairs, parallel: closed_parallel_pairs(problem, smt, bounds)? })
        }
        Criterion::KnuthBendix => {
            premises
                .push(termination::prove(&problem.rewriter, smt, bounds.effort).ok_or(Obstacle::TerminationMissing)?);
            Inference::KnuthBendix(KnuthBendix { pairs })
        }
        _ => Inference::ClosedPairs(ClosedPairs { criterion, pairs }),
    };
    Ok(problem.proved_by(inference, premises))
}

fn closed_pairs(
    problem: &mut Problem,
    smt: &mut Smt,
    criterion: Criterion,
    bounds: Bounds,
    observer: Observer,
) -> Result<Vec<CriticalPair>, Obstacle> {
    let count = problem.overlaps.len();

    let mut closings = vec![Vec::new(); count];
    for index in problem.likeliest_to_fail_first() {
        closings[index] =
            problem.close_for(criterion, smt, index, bounds).map_err(|why| Obstacle::OpenPair { index, why })?;
        observer(Event::PairClosed { criterion, index });
    }
    let pairs = problem.overlaps.iter().cloned().zip(closings);
    Ok(pairs.map(|(overlap, closings)| CriticalPair { overlap, closings }).collect())
}

fn closed_parallel_pairs(problem: &Problem, smt: &mut Smt, bounds: Bounds) -> Result<Vec<CriticalPair>, Obstacle> {
    let most = problem.overlaps.len() + MOST_PARALLEL_PAIRS[bounds.effort];
    let mut pairs = Vec::new();
    for overlap in overlaps(&problem.rewriter.rules, smt, InnerSteps::Parallel, most)? {
        let allowed = variables_below(&overlap.peak, &overlap.inner, &|var| overlap.constraint.has(var));
        let equation = Equation { allowed: Some(allowed), ..Equation::of_pair(&overlap, PARALLEL_PAIR_SHAPE) };
        match close(&problem.rewriter, smt, &equation, bounds) {
            Ok(closing) => pairs.push(CriticalPair { overlap, closings: vec![closing] }),
            Err(why) => return Err(Obstacle::OpenParallelPair { overlap: overlap.into(), why }),
        }
    }
    Ok(pairs)
}
