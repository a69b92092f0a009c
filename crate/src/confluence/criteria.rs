//! Trying a criterion on a set of rules.

use super::closing::{Bounds, Failure, Goal, close};
use crate::kernel::overlaps::each_overlap;
use crate::kernel::steps::{fits, variables_below};
use crate::proof::{Attempt, Closing, Criterion, CriticalPair, Linearity, Overlap, Reach, Shape, Termination};
use crate::report::show_model;
use crate::rewrite::Rewriter;
use koblenz_smt::{Answer, Smt};
use koblenz_terms::{Map, Model, Rule, limits};

/// The overlaps whose constraints are not shown to be unsatisfiable.
pub fn overlaps(rewriter: &Rewriter, smt: &mut Smt, parallel: bool, most: usize) -> Result<Vec<Overlap>, String> {
    let mut found = Vec::new();
    each_overlap(&rewriter.rules, parallel, &mut |overlap| {
        if smt.expired() {
            return Err("the time ran out while the critical pairs were computed".into());
        } else if found.len() >= most.min(limits::CRITICAL_PAIRS) {
            return Err(format!("there are more than {} critical pairs", found.len()));
        } else if ![&overlap.peak, &overlap.left, &overlap.right]
            .iter()
            .all(|term| term.size() <= 2 * limits::INPUT_TERM_SIZE)
        {
            return Err("a critical pair is larger than the limit on terms".into());
        }
        let possible = smt.within(0.3, |smt| smt.satisfy(&overlap.constraint.formula)) != Answer::Unsat;
        found.extend(possible.then_some(overlap));
        Ok(possible)
    })?;
    Ok(found)
}

/// Rules with their critical pairs, and what the criteria have learned of these.
pub struct Problem {
    pub rewriter: Rewriter,
    pub overlaps: Vec<Overlap>,
    closings: Vec<Vec<Closing>>,
    failures: Map<(usize, Shape), Failure>,
    /// The pairs that stopped some criterion, each with an instance that stayed open.
    pub suspects: Map<usize, Vec<Model>>,
}

#[derive(Default)]
pub struct Success {
    pub pairs: Vec<CriticalPair>,
    pub parallel_pairs: Vec<CriticalPair>,
    pub termination: Option<Termination>,
    pub reversible: Vec<usize>,
}

pub struct Stopped {
    pub attempt: Attempt,
    /// More effort would not help.
    pub is_final: bool,
}

/// The rule that keeps a criterion from applying, in words.
pub fn linearity_obstacle(criterion: Criterion, rules: &[Rule]) -> Option<String> {
    rules.iter().filter(|_| criterion.linearity() != Linearity::Any).find_map(|rule| {
        let on = |side, name| {
            rule.repeated_variable(side).map(|var| format!("rule {} repeats {var} on its {name}", rule.number))
        };
        let right = || on(&rule.rhs, "right, so it is not linear").filter(|_| criterion.linearity() == Linearity::Both);
        on(&rule.lhs, "left, so it is not left-linear").or_else(right)
    })
}

pub fn explain(failure: &Failure, shape: Shape, smt: &Smt) -> String {
    match failure {
        _ if smt.expired() => "was not closed in the time given".to_owned(),
        Failure::Open { instance, truncated } => {
            let values = instance.as_ref().filter(|model| (1..=8).contains(&model.0.len()));
            let what = if shape == (Reach::Stay, Reach::Stay) { "is not trivial" } else { "does not close" };
            let bounded = if *truncated || shape.0.max(shape.1) == Reach::Many { " within the bounds" } else { "" };
            format!("{what}{bounded}{}", values.map_or(String::new(), |model| format!(" when {}", show_model(model))))
        }
        Failure::NeedsCases => "does not close without a case split".to_owned(),
        Failure::TooManyCases => "needs too many cases".to_owned(),
        Failure::Undecided => "has a constraint that the solver could not decide".to_owned(),
    }
}

impl Problem {
    pub fn new(rewriter: Rewriter, overlaps: Vec<Overlap>) -> Self {
        Self {
            rewriter,
            closings: vec![Vec::new(); overlaps.len()],
            overlaps,
            failures: Map::default(),
            suspects: Map::default(),
        }
    }

    pub fn unclosed_pairs(&self) -> Vec<CriticalPair> {
        self.overlaps.iter().map(|overlap| CriticalPair { overlap: overlap.clone(), closings: Vec::new() }).collect()
    }

    /// Closes one pair. What another criterion found, or failed to find, is not searched for again.
    pub fn close(&mut self, smt: &mut Smt, index: usize, shape: Shape, bounds: Bounds) -> Result<Closing, Failure> {
        let rules = &self.rewriter.rules;
        let has_shape = |closing: &&Closing| {
            closing.iter().all(|case| fits(rules, &case.left, shape.0) && fits(rules, &case.right, shape.1))
        };
        if let Some(known) = self.closings[index].iter().find(has_shape) {
            return Ok(known.clone());
        } else if let Some(failure) = self.failures.get(&(index, shape)) {
            return Err(failure.clone());
        }
        let Overlap { left, right, constraint, .. } = &self.overlaps[index];
        let result = close(&self.rewriter, smt, &Goal::new(left, right, constraint, shape), bounds);
        match &result {
            Ok(closing) => self.closings[index].push(closing.clone()),
            Err(failure) => {
                let instances = self.suspects.entry(index).or_default();
                if let Failure::Open { instance: Some(model), .. } = failure {
                    instances.extend((!instances.contains(model)).then(|| model.clone()));
                }
                self.failures.extend(failure.is_final().then(|| ((index, shape), failure.clone())));
            }
        }
        result
    }

    pub fn attempt(
        &mut self,
        smt: &mut Smt,
        criterion: Criterion,
        effort: usize,
        bounds: Bounds,
    ) -> Result<Success, Stopped> {
        let stop = |obstacle: String, pair, is_final| Stopped {
            attempt: Attempt { criterion: Some(criterion), obstacle, pair },
            is_final,
        };
        if let Some(obstacle) = linearity_obstacle(criterion, self.rewriter.rules.all()) {
            return Err(stop(obstacle, None, true));
        } else if criterion == Criterion::Orthogonal && !self.overlaps.is_empty() {
            return Err(stop("the system has critical pairs".into(), Some(0), true));
        }
        let mut closings = Map::default();
        let likeliest_to_fail: Vec<usize> = self.suspects.keys().rev().copied().chain(0..self.overlaps.len()).collect();
        for index in likeliest_to_fail {
            let closed = criterion.shapes(self.overlaps[index].is_overlay()).iter().map(|&shape| {
                self.close(smt, index, shape, bounds).map_err(|failure| {
                    stop(
                        format!("critical pair {} {}", index + 1, explain(&failure, shape, smt)),
                        Some(index),
                        failure.is_final(),
                    )
                })
            });
            closings.insert(index, closed.collect::<Result<Vec<_>, _>>()?);
        }
        let mut success = Success { pairs: self.unclosed_pairs(), ..Success::default() };
        closings.into_iter().for_each(|(index, closings)| success.pairs[index].closings = closings);
        if criterion == Criterion::ParallelCriticalPairs {
            let most = self.overlaps.len() + [200, 2_000, 10_000][effort];
            for overlap in overlaps(&self.rewriter, smt, true, most).map_err(|why| stop(why, None, false))? {
                let Overlap { peak, left, right, constraint, inner, .. } = &overlap;
                let allowed = Some(variables_below(peak, inner, &|var| constraint.has(var)));
                let goal = Goal { allowed, ..Goal::new(left, right, constraint, (Reach::Many, Reach::Parallel)) };
                let closing = close(&self.rewriter, smt, &goal, bounds).map_err(|failure| {
                    let pair = crate::report::show_equation(left, right, constraint);
                    stop(
                        format!("the parallel critical pair {pair} {}", explain(&failure, goal.shape, smt)),
                        None,
                        failure.is_final(),
                    )
                })?;
                success.parallel_pairs.push(CriticalPair { overlap, closings: vec![closing] });
            }
        } else if criterion == Criterion::KnuthBendix {
            let proved = crate::termination::prove(&self.rewriter, smt, effort);
            let unproved =
                || stop("the critical pairs are joinable, but termination was not shown".into(), None, false);
            success.termination = Some(proved.ok_or_else(unproved)?);
        }
        Ok(success)
    }
}
