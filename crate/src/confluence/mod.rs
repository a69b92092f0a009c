//! The search for a proof or a counterexample: all criteria, simplest first, in rounds of growing effort.

pub mod closing;
mod counterexample;
pub mod criteria;
mod modulo;
mod peaks;
mod reach;
mod reducts;
mod redundant;

use crate::proof::{Attempt, Criterion, Proof, Property, Redundancy, Verdict};
use crate::rewrite::Rewriter;
use closing::Bounds;
use criteria::{Problem, Stopped, Success};
use koblenz_smt::Smt;
use koblenz_terms::{Map, Rule};

pub const EFFORTS: usize = 3;

pub fn decide(rules: &[Rule], smt: &mut Smt, only: Option<Criterion>, steps: usize, plain: bool) -> Proof {
    let mut proof = Proof::maybe(Property::Confluence, rules);
    let rewriter = Rewriter::new(rules.to_vec());
    let overlaps = match criteria::overlaps(&rewriter, smt, false, usize::MAX) {
        Ok(overlaps) => overlaps,
        Err(obstacle) => {
            proof.attempts.push(Attempt { criterion: None, obstacle, pair: None });
            return proof;
        }
    };
    let criteria =
        Criterion::ALL.iter().copied().filter(|criterion| only.is_none_or(|only| only == *criterion)).collect();
    let mut portfolio =
        Portfolio { problem: Problem::new(rewriter, overlaps), criteria, stopped: Map::default(), steps, plain, proof };
    if (0..EFFORTS).any(|effort| portfolio.round(smt, effort)) {
        return portfolio.proof;
    }
    let Portfolio { problem, criteria, mut stopped, proof, .. } = portfolio;
    let attempts = criteria.into_iter().map(|criterion| match stopped.swap_remove(&criterion) {
        Some(stopped) => stopped.attempt,
        None if criterion == Criterion::Counterexample => {
            Attempt { criterion: Some(criterion), obstacle: "none was found".into(), pair: None }
        }
        None => Attempt { criterion: Some(criterion), obstacle: "the time ran out first".into(), pair: None },
    });
    Proof { critical_pairs: problem.unclosed_pairs(), attempts: attempts.collect(), ..proof }
}

struct Portfolio {
    problem: Problem,
    criteria: Vec<Criterion>,
    stopped: Map<Criterion, Stopped>,
    steps: usize,
    plain: bool,
    proof: Proof,
}

impl Portfolio {
    /// Each method gets a share of the time that is left, so that none starves those after it.
    fn round(&mut self, smt: &mut Smt, effort: usize) -> bool {
        let share = if self.criteria.len() == 1 { [0.4, 0.6, 0.9] } else { [0.12, 0.2, 0.4] }[effort];
        let (plain, closing) = self
            .criteria
            .clone()
            .into_iter()
            .filter(|criterion| !matches!(criterion, Criterion::Counterexample | Criterion::ReversibleRules))
            .partition::<Vec<_>, _>(|criterion| {
                matches!(criterion, Criterion::Orthogonal | Criterion::WeaklyOrthogonal)
            });
        plain.iter().any(|&criterion| smt.within(0.5, |smt| self.prove(smt, criterion, effort)))
            || (effort == 0 && smt.within(share, |smt| self.refute(smt, effort)))
            || closing.iter().any(|&criterion| smt.within(share, |smt| self.prove(smt, criterion, effort)))
            || (effort == 1 && smt.within(1.5 * share, |smt| self.refute(smt, effort)))
            || smt.within(share.max(0.25), |smt| self.transform(smt, &[&plain[..], &closing].concat(), effort))
            || smt.within(2.0 * share.min(0.4), |smt| self.complete(smt, effort))
            || (effort == 2 && self.refute(smt, effort))
    }

    fn bounds(&self, effort: usize) -> Bounds {
        let bounds = Bounds::at(effort, self.steps);
        if self.plain { Bounds { cases: 0, ..bounds } } else { bounds }
    }

    fn prove(&mut self, smt: &mut Smt, criterion: Criterion, effort: usize) -> bool {
        if smt.expired() || self.stopped.get(&criterion).is_some_and(|stopped| stopped.is_final) {
            return false;
        }
        match self.problem.attempt(smt, criterion, effort, self.bounds(effort)) {
            Ok(success) => self.accept(criterion, success, Vec::new()),
            Err(stopped) => {
                // What an earlier round found says more than that this one ran out of time.
                if !(smt.expired() && self.stopped.contains_key(&criterion)) {
                    self.stopped.insert(criterion, stopped);
                }
                false
            }
        }
    }

    fn accept(&mut self, criterion: Criterion, success: Success, redundant: Vec<Redundancy>) -> bool {
        let proof = &mut self.proof;
        (proof.verdict, proof.criterion, proof.redundant_rules) = (Verdict::Yes, Some(criterion), redundant);
        (proof.critical_pairs, proof.parallel_pairs) = (success.pairs, success.parallel_pairs);
        (proof.termination, proof.reversible_rules) = (success.termination, success.reversible);
        true
    }

    fn refute(&mut self, smt: &mut Smt, effort: usize) -> bool {
        let wanted = self.criteria.contains(&Criterion::Counterexample);
        let Some(found) = wanted.then(|| counterexample::find(&self.problem, smt, effort)).flatten() else {
            return false;
        };
        let proof = &mut self.proof;
        (proof.verdict, proof.criterion, proof.counterexample) =
            (Verdict::No, Some(Criterion::Counterexample), Some(found));
        proof.critical_pairs = self.problem.unclosed_pairs();
        true
    }

    fn complete(&mut self, smt: &mut Smt, effort: usize) -> bool {
        let criterion = Criterion::ReversibleRules;
        if !self.criteria.contains(&criterion) || smt.expired() {
            return false;
        }
        match modulo::prove(&self.proof.rules, smt, effort, self.bounds(effort.min(1)), self.plain) {
            Ok((success, added)) => self.accept(criterion, success, added),
            Err(obstacle) => {
                let attempt = Attempt { criterion: Some(criterion), obstacle, pair: None };
                self.stopped.entry(criterion).or_insert(Stopped { attempt, is_final: false });
                false
            }
        }
    }

    fn transform(&mut self, smt: &mut Smt, criteria: &[Criterion], effort: usize) -> bool {
        let recipes = &redundant::RECIPES[..if criteria.is_empty() || self.plain {
            0
        } else {
            [2, usize::MAX, usize::MAX][effort].min(redundant::RECIPES.len())
        }];
        let (mut seen, effort) = (Vec::new(), effort.saturating_sub(1));
        recipes.iter().any(|recipe| {
            smt.within(0.35, |smt| {
                let bounds = Bounds::at(effort, self.steps);
                let Some((mut problem, log)) = redundant::transform(&self.proof.rules, smt, recipe, bounds) else {
                    return false;
                };
                if seen.contains(&log) {
                    return false;
                }
                seen.push(log.clone());
                criteria.iter().any(|&criterion| {
                    let result = smt.within(0.5, |smt| problem.attempt(smt, criterion, effort, bounds));
                    result.is_ok_and(|success| self.accept(criterion, success, log.clone()))
                })
            })
        })
    }
}
