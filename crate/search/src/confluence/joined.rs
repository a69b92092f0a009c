//! The pairs of a left-linear system, each with several joins to choose from.

use super::problem::Problem;
use crate::closing::{Bounds, Equation, joins};
use crate::effort::{Effort, PerEffort};
use crate::overlaps::overlaps;
use koblenz_kernel::overlaps::InnerSteps;
use koblenz_proof::{Closing, CriticalPair, JOINABLE, Linearity, Obstacle, Overlap, Unclosed};
use koblenz_smt::Smt;
use koblenz_terms::Map;
use std::rc::Rc;

const MOST_PAIRS: PerEffort<usize> = PerEffort([120, 500, 2_000]);

/// It is not empty, and the first join is the shortest.
#[derive(Clone)]
pub struct Joined {
    pub overlap: Overlap,
    pub joins: Vec<Closing>,
}

type Found = Result<Rc<[Joined]>, Obstacle>;

/// What has been found, for each effort and kind of pair.
#[derive(Default)]
pub struct Joins(Map<(Effort, InnerSteps), Found>);

impl Joins {
    pub fn of(
        &mut self,
        problem: &Problem,
        smt: &mut Smt,
        steps: InnerSteps,
        bounds: Bounds,
    ) -> Result<Rc<[Joined]>, Obstacle> {
        if let Some(known) = self.0.get(&(bounds.effort, steps)) {
            return known.clone();
        }
        let found = match steps {
            InnerSteps::One => ordinary(problem, smt, bounds),
            InnerSteps::Parallel => {
                let ordinary = self.of(problem, smt, InnerSteps::One, bounds)?;
                with_several_steps(problem, smt, bounds).map(|more| [&ordinary[..], &more].concat())
            }
        };
        let found = found.map(Rc::from);
        self.0.extend((!smt.expired()).then(|| ((bounds.effort, steps), found.clone())));
        found
    }
}

fn joined(problem: &Problem, smt: &mut Smt, overlap: &Overlap, bounds: Bounds) -> Result<Joined, Unclosed> {
    let joins = joins(&problem.rewriter, smt, &Equation::of_pair(overlap, JOINABLE), bounds)?;
    Ok(Joined { overlap: overlap.clone(), joins })
}

fn ordinary(problem: &Problem, smt: &mut Smt, bounds: Bounds) -> Result<Vec<Joined>, Obstacle> {
    let most = MOST_PAIRS[bounds.effort];
    if let Some(repetition) = Linearity::Left.violation(problem.rules()) {
        return Err(Obstacle::NotLinear(repetition));
    } else if problem.overlaps.len() > most {
        return Err(Obstacle::TooManyPairs { most });
    }
    let mut found = Map::default();
    for index in problem.likeliest_to_fail_first() {
        let joins = joined(problem, smt, &problem.overlaps[index], bounds);
        found.insert(index, joins.map_err(|why| Obstacle::OpenPair { index, why })?);
    }
    found.sort_keys();
    Ok(found.into_values().collect())
}

fn with_several_steps(problem: &Problem, smt: &mut Smt, bounds: Bounds) -> Result<Vec<Joined>, Obstacle> {
    let all = overlaps(&problem.rewriter.rules, smt, InnerSteps::Parallel, MOST_PAIRS[bounds.effort])?;
    let join = |overlap: Overlap| {
        joined(problem, smt, &overlap, bounds)
            .map_err(|why| Obstacle::OpenParallelPair { overlap: overlap.into(), why })
    };
    all.into_iter().filter(|overlap| overlap.inner.len() > 1).map(join).collect()
}

/// The pairs with one inner step and those with several, each closed by its join.
pub fn as_pairs<'a>(
    chosen: impl Iterator<Item = (&'a Overlap, &'a Closing)>,
) -> (Vec<CriticalPair>, Vec<CriticalPair>) {
    let pairs =
        chosen.map(|(overlap, closing)| CriticalPair { overlap: overlap.clone(), closings: vec![closing.clone()] });
    pairs.partition(|pair| pair.overlap.inner.len() == 1)
}
