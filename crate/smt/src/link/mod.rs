//! The dialogue with a solver, against a deadline. Only an exact `unsat` proves anything.

mod quantifiers;
mod reply;

use crate::{Dialect, Query, Solver, SolverError};
use koblenz_terms::Model;
use reply::read_model;
use serde::{Deserialize, Serialize};
use std::time::Duration;

#[derive(Clone, Debug, PartialEq)]
pub enum Answer {
    Sat(Model),
    Unsat,
    /// Also `sat` with a model that is irrational.
    Unknown,
}

impl Answer {
    pub fn model(self) -> Option<Model> {
        if let Self::Sat(model) = self { Some(model) } else { None }
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
pub struct Stats {
    pub queries: usize,
    pub solver_ms: f64,
    pub total_ms: f64,
}

const CHECK_SAT: &str = "(check-sat)";
/// A solver that keeps dying is not started again and again.
const MOST_FAILURES: usize = 8;
/// The time for a command that does no search.
const GRACE: Duration = Duration::from_millis(100);
/// Z3's wasm build spends about this many of its resource units in a millisecond, on easy theories and on hard ones.
const WORK_PER_MS_EASY: u128 = 600;
const WORK_PER_MS_HARD: u128 = 100;
const LEAST_WORK: u128 = 5_000;
const MOST_WORK: u128 = 1 << 30;

/// What one procedure of the solver said.
enum Reply {
    /// Without a model if none was asked for, or if it is irrational or wrong.
    Sat(Option<Model>),
    Unsat,
    Unknown,
    /// The solver failed, or the time ran out.
    Lost,
}

/// How much one procedure may spend.
#[derive(Clone, Copy)]
struct Bound {
    time: Duration,
    /// In Z3's resource units.
    work: Option<u32>,
}

pub struct Link<'a> {
    solver: &'a mut dyn Solver,
    clock: &'a dyn Fn() -> Duration,
    pub deadline: Duration,
    /// The most that one query may take.
    pub patience: Duration,
    pub stats: Stats,
    /// The latest failure, other than running out of time.
    pub fault: Option<SolverError>,
    failures: usize,
}

impl<'a> Link<'a> {
    pub fn new(solver: &'a mut dyn Solver, clock: &'a dyn Fn() -> Duration, timeout: Duration) -> Self {
        let deadline = clock().saturating_add(timeout);
        Self { solver, clock, deadline, patience: timeout, stats: Stats::default(), fault: None, failures: 0 }
    }

    pub fn now(&self) -> Duration {
        (self.clock)()
    }

    pub fn remaining(&self) -> Duration {
        match self.fault {
            Some(SolverError::Unavailable(_)) => Duration::ZERO,
            _ => self.deadline.saturating_sub(self.now()),
        }
    }

    pub fn expired(&self) -> bool {
        self.remaining().is_zero()
    }

    /// Tells whether the present deadline has passed, also while the link is lent out.
    pub fn alarm(&self) -> impl Fn() -> bool + use<'a> {
        let (clock, deadline) = (self.clock, self.deadline);
        move || clock() >= deadline
    }

    fn run(&mut self, script: &str, limit: Duration) -> Option<String> {
        let start = self.now();
        let reply = self.solver.run(script, limit);
        self.stats.solver_ms += self.now().saturating_sub(start).as_secs_f64() * 1e3;
        if let Err(fault @ (SolverError::Unavailable(_) | SolverError::Failed(_))) = &reply {
            self.failures += 1;
            self.fault = Some(fault.clone());
        }
        reply.ok()
    }

    /// The time that the next query gets.
    pub fn allowance(&self) -> Duration {
        self.remaining().min(self.patience)
    }

    /// Without `wants_model`, a satisfiable query may be `Unknown`.
    pub fn check(&mut self, query: &Query, wants_model: bool) -> Answer {
        if self.solver.dialect() != Dialect::Standard && query.is_quantified_linear_arithmetic() {
            return self.check_by_agreement(query);
        }
        match self.ask(query, CHECK_SAT, Bound { time: self.allowance(), work: None }, wants_model) {
            Reply::Sat(Some(model)) => Answer::Sat(model),
            Reply::Unsat => Answer::Unsat,
            _ => Answer::Unknown,
        }
    }

    fn ask(&mut self, query: &Query, procedure: &str, bound: Bound, wants_model: bool) -> Reply {
        if bound.time.is_zero() || self.expired() || self.failures >= MOST_FAILURES {
            return Reply::Lost;
        }
        self.stats.queries += 1;
        let command = match self.resource_limit(query, bound) {
            Some(work) => format!("(set-option :rlimit {work})\n{procedure}\n(set-option :rlimit 0)"),
            None => procedure.to_owned(),
        };
        // Outside `push`, Z3 would start threads that its wasm build cannot have.
        let script = format!("(push 1)\n{}{command}\n{}", query.text, if wants_model { "" } else { "(pop 1)\n" });
        let Some(printed) = self.run(&script, bound.time) else { return Reply::Lost };
        let is_sat = printed.trim() == "sat";
        let model = if wants_model { self.take_model(query, is_sat, bound.time) } else { None };
        match printed.trim() {
            "sat" => Reply::Sat(model),
            "unsat" => Reply::Unsat,
            _ => Reply::Unknown,
        }
    }

    /// Where Z3 cannot be interrupted, work stands in for time.
    fn resource_limit(&self, query: &Query, bound: Bound) -> Option<u128> {
        let asked = bound.work.map(u128::from);
        if self.solver.dialect() != Dialect::Z3Uninterruptible {
            return asked;
        }
        let rate = if query.nonlinear || query.quantified { WORK_PER_MS_HARD } else { WORK_PER_MS_EASY };
        let in_time = (bound.time.as_millis() * rate).clamp(LEAST_WORK, MOST_WORK);
        Some(asked.map_or(in_time, |asked| asked.min(in_time)))
    }

    /// Ends a query that was left open for its model.
    fn take_model(&mut self, query: &Query, is_sat: bool, time: Duration) -> Option<Model> {
        let names: String = (0..query.vars.len()).map(|i| format!(" v{i}")).collect();
        let request = if is_sat && !names.is_empty() { format!("(get-value ({names}))\n") } else { String::new() };
        let values = self.run(&format!("{request}(pop 1)\n"), self.remaining().min(time).max(GRACE))?;
        let model = if is_sat { read_model(query, &values)? } else { return None };
        (model.satisfies(&query.formula) != Some(false)).then_some(model)
    }
}
