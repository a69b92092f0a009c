//! Maximal completion, after Klein and Hirokawa.
//!
//! A SAT solver picks an order that orients as many of the known equations as it can. A short run with that order
//! either completes, or yields small new equations for the next pick. The runs with the fewest rules are taken further.

use super::assemble::{Unfinished, assemble};
use super::fact::{Fact, canonical, weight};
use super::family::growing_family;
use super::names::Names;
use super::orienter::Orienter;
use super::run::Run;
use super::wishes::{Experience, Wishes};
use crate::effort::Effort;
use crate::termination::{Family, Shape, for_most};
use koblenz_kernel::orders::rule_skeleton;
use koblenz_proof::{Derivation, Filter, Identity, MonotoneOrder, Obstacle, Sum};
use koblenz_smt::{Smt, scramble};
use koblenz_terms::{Rule, Sorting, System, Term};
use std::rc::Rc;

/// Where a new run gets its directions from.
#[derive(Clone, Copy)]
enum Source {
    Sat(Family),
    /// The Knuth–Bendix order in which each symbol weighs 1, with the precedence of a path order.
    Sizes,
    Prover(Effort),
}

const PATH: Source = Source::Sat(Family::PlainPath);
const WEIGHTED: Source = Source::Sat(Family::WeightedPath(Shape::Sums));
const LINEAR: Source = Source::Sat(Family::Matrices { dimension: 1, largest: [2, 3] });

/// The rounds go through these again and again. Orders on terms cannot see a guard.
const FOR_PLAIN: &[Source] = &[
    PATH,
    Source::Sizes,
    WEIGHTED,
    PATH,
    WEIGHTED,
    PATH,
    Source::Sizes,
    WEIGHTED,
    LINEAR,
    Source::Prover(Effort::Light),
];
const FOR_GUARDED: &[Source] = &[Source::Prover(Effort::Light), PATH, WEIGHTED, Source::Prover(Effort::Medium)];

/// For so many rounds, the input keeps its direction if it can. After that, it does in every other pass.
const ROUNDS_AS_WRITTEN: usize = 20;

/// After the first pass, one run in so many is no variation of an earlier one.
const ODDS_OF_FRESH_START: usize = 3;

/// In the units of `Run::work`.
const WORK_OF_NEW_RUN: usize = 600;
const WORK_OF_OLD_RUN: usize = 1_000;
const WORK_OF_STEADY_RUN: usize = 1_200;

/// Of the time that is left.
const SHARE_OF_ORDER: f64 = 0.05;
const SHARE_OF_TURN: f64 = 0.1;
const SHARE_OF_GUARDED_TURN: f64 = 0.35;

const MOST_RUNS: usize = 12;

/// It gives up once so many rounds have left no run that can go on.
const MOST_STUCK_ROUNDS: usize = 30;

/// With an order, it is the classical procedure. The proof has not passed the kernel.
pub fn complete(system: &System, order: Option<MonotoneOrder>, smt: &mut Smt) -> Result<Derivation, Obstacle> {
    let input = Fact::inputs(&system.rules);
    let mut search = Search::new(system, &input, &input);
    let Some(order) = order else { return search.run(smt) };
    let proof = search.turn(Run::new(Orienter::Order(order), &input, &[]), usize::MAX, smt);
    proof.ok_or_else(|| search.obstacle())
}

pub struct Search<'a> {
    names: Names,
    input: &'a [Rc<Fact>],
    /// Equations that convert what the input does, each in the direction that the user would like.
    start: &'a [Rc<Fact>],
    experience: Experience<'a>,
    /// Those that can go on.
    runs: Vec<Run>,
    /// The first that goes by size. It is never dropped, since a finite group may need hundreds of rules before most collapse.
    steady: Option<Run>,
    /// An equation at which a run ended.
    unorientable: Option<Identity>,
    /// What stopped the first run that had no equation left.
    unproved: Option<Obstacle>,
    /// The rules of the run that last met a limit.
    overgrown: Vec<Rule>,
}

impl<'a> Search<'a> {
    pub fn new(system: &System, input: &'a [Rc<Fact>], start: &'a [Rc<Fact>]) -> Self {
        let (runs, overgrown) = Default::default();
        Self {
            names: Names::of(system),
            input,
            start,
            experience: Experience::new(start),
            runs,
            steady: None,
            unorientable: None,
            unproved: None,
            overgrown,
        }
    }

    pub fn run(&mut self, smt: &mut Smt) -> Result<Derivation, Obstacle> {
        let sources = if self.is_guarded() { FOR_GUARDED } else { FOR_PLAIN };
        let mut stuck_rounds = 0;
        for (round, &source) in sources.iter().cycle().enumerate() {
            stuck_rounds = if self.runs.is_empty() && self.steady.is_none() { stuck_rounds + 1 } else { 0 };
            if smt.expired() || stuck_rounds > MOST_STUCK_ROUNDS {
                break;
            }
            let pass = round / sources.len();
            let keeps_direction = round < ROUNDS_AS_WRITTEN || pass.is_multiple_of(2);
            let new = self.new_run(source, pass, keeps_direction, smt);
            let proof = new
                .and_then(|run| self.turn(run, WORK_OF_NEW_RUN, smt))
                .or_else(|| self.continue_best(smt))
                .or_else(|| self.continue_steady(smt));
            if let Some(proof) = proof {
                return Ok(proof);
            }
        }
        Err(self.obstacle())
    }

    fn is_guarded(&self) -> bool {
        self.start.iter().any(|fact| !fact.identity.constraint.logical.is_empty())
    }

    fn continue_best(&mut self, smt: &mut Smt) -> Option<Derivation> {
        let run = self.runs.pop()?;
        self.turn(run, WORK_OF_OLD_RUN, smt)
    }

    fn continue_steady(&mut self, smt: &mut Smt) -> Option<Derivation> {
        let run = self.steady.take()?;
        self.turn(run, WORK_OF_STEADY_RUN, smt)
    }

    fn new_run(&mut self, source: Source, pass: usize, keeps_direction: bool, smt: &mut Smt) -> Option<Run> {
        let family = match source {
            Source::Prover(effort) => {
                return Some(Run::new(Orienter::Prover { turned: pass as u64, effort }, self.start, &[]));
            }
            Source::Sat(family) => family,
            Source::Sizes => Family::PlainPath,
        };
        let varies = pass > 0 && !scramble(&mut self.experience.seed).is_multiple_of(ODDS_OF_FRESH_START);
        let varied = varies.then(|| self.experience.varied(keeps_direction)).flatten();
        let Wishes { directions, lemmas } = varied.unwrap_or_else(|| self.experience.afresh(keeps_direction));
        let rules = directions.iter().filter(|way| way.flaw().is_none());
        let wishes: Vec<[Term; 2]> = rules.map(|way| rule_skeleton(&way.directed(1))).collect();
        let seed = if lemmas.is_empty() { 0 } else { self.experience.seed };
        let order = smt.within(SHARE_OF_ORDER, |smt| for_most(family, &wishes, seed, smt))?;
        let order = if matches!(source, Source::Sizes) { by_size_first(order) } else { order };
        let mut run = Run::new(Orienter::Order(order), self.start, &lemmas);
        // An order that is blind to a guard would split until it had unrolled the loop.
        run.splits_left = 0;
        run.is_steady = matches!(source, Source::Sizes) && self.steady.is_none();
        Some(run)
    }

    /// Lets a run do so much more work. If it does not end, it joins the others.
    fn turn(&mut self, mut run: Run, work: usize, smt: &mut Smt) -> Option<Derivation> {
        run.turns += 1;
        let limit = run.work().saturating_add(work);
        let share = match work {
            usize::MAX => 1.0,
            _ if self.is_guarded() => SHARE_OF_GUARDED_TURN,
            _ => SHARE_OF_TURN,
        };
        loop {
            let has_ended = smt.within(share, |smt| {
                while run.work() < limit && !run.is_spoilt && !smt.expired() {
                    if !run.step(&self.names, smt) {
                        return true;
                    }
                }
                false
            });
            if !has_ended || run.postponed().len() > 0 {
                self.shelve(run, has_ended);
                return None;
            }
            let order = if let Orienter::Order(order) = &run.orienter { Some(order) } else { None };
            match assemble(self.input, &run.rules, order, smt) {
                Ok(proof) => return Some(proof),
                Err(Unfinished::Open(equations)) => equations.into_iter().for_each(|equation| run.add(equation)),
                Err(Unfinished::Stopped(obstacle)) => {
                    self.unproved.get_or_insert(obstacle);
                    return None;
                }
            }
        }
    }

    fn shelve(&mut self, run: Run, has_ended: bool) {
        let is_repetition = run.turns == 1 && !self.experience.learn_from(&run);
        if has_ended || (run.is_spoilt && run.postponed().len() > 0) {
            self.unorientable = most_telling(self.unorientable.take().into_iter().chain(postponed(&run)));
        } else if run.is_spoilt {
            self.overgrown = run.rules.to_vec();
        } else if run.is_steady {
            self.steady = Some(run);
        } else if !is_repetition {
            self.runs.push(run);
            self.runs.order_by(|run| std::cmp::Reverse(run.burden()));
            self.runs.drain(..self.runs.len().saturating_sub(MOST_RUNS));
        }
    }

    /// That of the most promising run, if any could go on.
    fn obstacle(&mut self) -> Obstacle {
        let best = self.runs.last().or(self.steady.as_ref());
        let rules = best.map_or(self.overgrown.clone(), |run| run.rules.to_vec());
        let is_held_up = best.map_or(rules.is_empty(), |run| run.postponed().len() > 0);
        let unorientable =
            most_telling(self.unorientable.take().into_iter().chain(best.into_iter().flat_map(postponed)));
        let out_of_time = Obstacle::CompletionOutOfTime { rules: rules.len() };
        let family = growing_family(rules).map(Obstacle::GrowingFamily);
        let unorientable = unorientable.filter(|identity| is_held_up || (family.is_none() && !has_direction(identity)));
        self.unproved
            .take()
            .or(unorientable.map(|identity| Obstacle::Unorientable(identity.into())))
            .or(family)
            .unwrap_or(out_of_time)
    }
}

fn by_size_first(order: MonotoneOrder) -> MonotoneOrder {
    let MonotoneOrder::Path { symbols, .. } = order else { return order };
    let size = |(key, filter): (&String, &Filter)| {
        let arity = if let Filter::Keep { arguments, .. } = filter { arguments.len() } else { 1 };
        (key.clone(), vec![Sum { coefficients: vec![1; arity], constant: 1 }])
    };
    MonotoneOrder::Path { weights: Some(symbols.iter().map(size).collect()), symbols }
}

fn postponed(run: &Run) -> impl Iterator<Item = Identity> {
    run.postponed().map(|fact| fact.identity.clone())
}

/// One that no order at all can orient, if there is such, and of those the smallest.
fn most_telling(equations: impl Iterator<Item = Identity>) -> Option<Identity> {
    equations.min_by_key(|identity| (has_direction(identity), weight(identity)))
}

fn has_direction(identity: &Identity) -> bool {
    let reversed = identity.reversed();
    (identity.flaw().is_none() || reversed.flaw().is_none()) && canonical(identity) != canonical(&reversed)
}
