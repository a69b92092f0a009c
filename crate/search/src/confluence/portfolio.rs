//! Running the schedule.

use super::joined::Joins;
use super::parts::Parts;
use super::problem::Problem;
use super::schedule::{SCHEDULE, SHARE_OF_CRITERION, SHARE_OF_LEMMAS, SHARE_OF_RECIPE, after_changes};
use super::settings::Settings;
use super::{
    counterexample, criteria, decomposition, modulo_ac, non_linear, redundant_rules, reversible_rules, rule_labelling,
    subsystem,
};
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
    let mut portfolio = Portfolio::new(problem, settings, observer);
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
    joins: Joins,
    settings: Settings,
    observer: Observer<'a>,
    /// What stopped each criterion in its last turn.
    obstacles: Map<Criterion, Obstacle>,
}

impl<'a> Portfolio<'a> {
    fn new(problem: Problem, settings: Settings, observer: Observer<'a>) -> Self {
        Self { problem, joins: Joins::default(), settings, observer, obstacles: Map::default() }
    }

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
                && after_changes(method).iter().any(|&criterion| self.settings.allows(criterion));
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
        let (recipes, share) = match method {
            Method::Criterion(Criterion::Lemmas) if self.settings.plain => return Err(Obstacle::NoRuleMayBeAdded),
            Method::Criterion(Criterion::Lemmas) => (redundant_rules::LEMMAS, SHARE_OF_LEMMAS),
            Method::Criterion(criterion) => return self.apply_criterion(smt, criterion, effort),
            Method::ChangedSystems => (redundant_rules::BEFORE_OTHER_CRITERIA, SHARE_OF_RECIPE),
            _ => (redundant_rules::BEFORE_CLOSEDNESS[effort], SHARE_OF_RECIPE),
        };
        let (settings, effort) = (self.settings, effort.lowered());
        // Lemmas are for any criterion, also where they are the one that the user has named.
        let is_allowed =
            |criterion: &&Criterion| settings.allows(**criterion) || settings.criterion == Some(Criterion::Lemmas);
        redundant_rules::prove(&self.problem, smt, (recipes, share), settings.bounds(effort), &|changed, smt| {
            let mut portfolio = Portfolio::new(changed, settings, &|_| {});
            after_changes(method).iter().filter(is_allowed).find_map(|&criterion| {
                smt.within(SHARE_OF_CRITERION, |smt| portfolio.apply_criterion(smt, criterion, effort)).ok()
            })
        })
    }

    fn apply_criterion(&mut self, smt: &mut Smt, criterion: Criterion, effort: Effort) -> Result<Derivation, Obstacle> {
        use Criterion::*;
        let Self { problem, joins, settings, observer, .. } = self;
        let bounds = settings.bounds(effort);
        // Subsystems are guesses, of which several are tried.
        let last_round = if matches!(criterion, Decomposition | KleinHirokawa) { effort } else { effort.lowered() };
        let any_method = |part: Problem, smt: &mut Smt| {
            Portfolio::new(part, Settings { criterion: None, ..*settings }, &|_| {}).run(smt, last_round)
        };
        let parts = &mut Parts::new(&any_method);
        match criterion {
            Counterexample | Invariants | TreeAutomata | Interpretation => {
                counterexample::find(problem, smt, criterion, effort)
            }
            ReversibleRules => reversible_rules::prove(problem, smt, settings, effort),
            ModuloAc => modulo_ac::prove(problem, smt, settings, effort),
            RuleLabelling => rule_labelling::by_single_steps(problem, joins, smt, bounds),
            ParallelLabelling => rule_labelling::by_parallel_steps(problem, joins, smt, bounds, parts),
            Subsystem => subsystem::prove(problem, joins, smt, bounds, parts),
            KleinHirokawa => non_linear::klein_hirokawa(problem, smt, bounds, parts),
            NonOverlapping => non_linear::non_overlapping(problem, smt, effort),
            Ground => non_linear::ground(problem, smt),
            Decomposition => decomposition::prove(problem, smt, bounds, parts),
            _ => criteria::prove(problem, smt, criterion, bounds, *observer),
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
