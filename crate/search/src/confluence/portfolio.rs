//! Running the schedule.

use super::problem::Problem;
use super::schedule::SCHEDULE;
use super::settings::Settings;
use super::{counterexample, criteria, decomposition, modulo_ac, redundant_rules, reversible_rules};
use crate::effort::Effort;
use crate::event::{Event, Method, Observer, observed};
use koblenz_proof::{Attempt, Criterion, Derivation, Obstacle, Proof, Property, Verdict};
use koblenz_smt::Smt;
use koblenz_terms::{Map, Rule, limits};

/// The proof has not passed the kernel.
pub fn decide_confluence(rules: &[Rule], smt: &mut Smt, settings: Settings, observer: Observer) -> Proof {
    let problem = match Problem::new(rules.to_vec(), rules.len(), smt, limits::CRITICAL_PAIRS) {
        Ok(problem) => problem,
        Err(obstacle) => return Proof::given_up(Property::Confluence, rules, obstacle),
    };
    observer(Event::PairsFound(&problem.overlaps));
    let mut portfolio = Portfolio { problem, settings, observer, obstacles: Map::default() };
    let mut proof = Proof::new(Property::Confluence, rules, portfolio.run(smt, Effort::Heavy));
    if proof.verdict() == Verdict::Maybe {
        proof.attempts = portfolio.attempts();
    }
    if proof.verdict() != Verdict::Yes {
        proof.open_pairs = portfolio.problem.overlaps;
    }
    proof
}

struct Portfolio<'a> {
    problem: Problem,
    settings: Settings,
    observer: Observer<'a>,
    /// What stopped each criterion in its last turn.
    obstacles: Map<Criterion, Obstacle>,
}

impl Portfolio<'_> {
    /// Goes through the schedule up to the end of a round.
    fn run(&mut self, smt: &mut Smt, last_round: Effort) -> Option<Derivation> {
        for slot in SCHEDULE.iter().filter(|slot| slot.effort <= last_round) {
            let share = if self.settings.criterion.is_some() { slot.share_alone } else { slot.share };
            for &method in slot.methods {
                if !self.is_wanted(method) || smt.expired() {
                    continue;
                }
                if let Some(derivation) = smt.within(share, |smt| self.turn(smt, method, slot.effort)) {
                    return Some(derivation);
                }
            }
        }
        None
    }

    fn is_wanted(&self, method: Method) -> bool {
        let Method::Criterion(criterion) = method else {
            return !self.settings.plain
                && Criterion::CLOSING.iter().copied().any(|criterion| self.settings.allows(criterion));
        };
        let is_ruled_out = self.obstacles.get(&criterion).is_some_and(Obstacle::is_final);
        self.settings.allows(criterion) && !is_ruled_out
    }

    fn turn(&mut self, smt: &mut Smt, method: Method, effort: Effort) -> Option<Derivation> {
        let obstacle = match observed(self.observer, method, effort, || self.apply(smt, method, effort)) {
            Ok(derivation) => return Some(derivation),
            Err(obstacle) => obstacle,
        };
        if let Method::Criterion(criterion) = method {
            // What an earlier round found says more than that this one ran out of time.
            let is_news = !smt.expired() || !self.obstacles.contains_key(&criterion);
            self.obstacles.extend(is_news.then_some((criterion, obstacle)));
        }
        None
    }

    fn apply(&mut self, smt: &mut Smt, method: Method, effort: Effort) -> Result<Derivation, Obstacle> {
        let Self { problem, settings, observer, .. } = self;
        match method {
            Method::Criterion(
                way @ (Criterion::Counterexample
                | Criterion::Invariants
                | Criterion::TreeAutomata
                | Criterion::Interpretation),
            ) => counterexample::find(problem, smt, way, effort),
            Method::Criterion(Criterion::ReversibleRules) => reversible_rules::prove(problem, smt, settings, effort),
            Method::Criterion(Criterion::ModuloAc) => modulo_ac::prove(problem, smt, settings, effort),
            Method::Criterion(Criterion::Decomposition) => {
                decomposition::prove(problem, smt, settings.bounds(effort), &|problem, smt| {
                    let settings = Settings { criterion: None, ..*settings };
                    Portfolio { problem, settings, observer: &|_| {}, obstacles: Map::default() }.run(smt, effort)
                })
            }
            Method::Criterion(criterion) => {
                criteria::prove(problem, smt, criterion, settings.bounds(effort), *observer)
            }
            _ => redundant_rules::prove(problem, smt, settings, effort),
        }
    }

    fn attempts(&self) -> Vec<Attempt> {
        let attempt = |&criterion: &Criterion| {
            let obstacle = self.obstacles.get(&criterion).cloned().unwrap_or(Obstacle::NotReached);
            Attempt { criterion: Some(criterion), obstacle }
        };
        Criterion::ALL.iter().filter(|&&criterion| self.settings.allows(criterion)).map(attempt).collect()
    }
}
