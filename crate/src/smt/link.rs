//! The dialogue with a solver, against a deadline. Only an exact `unsat` proves anything.

use super::sexpr::{self, Sexpr};
use super::{Dialect, Query, Solver, SolverError};
use crate::term::{Map, Sort, Subst, Term, Var};
use crate::theory::Value;
use serde::{Deserialize, Serialize};
use std::time::Duration;

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Model(pub Map<Var, Value>);

impl Model {
    /// `None` if evaluation cannot tell.
    pub fn satisfies(&self, formula: &Term) -> Option<bool> {
        formula.evaluate(&|var| self.0.get(var).cloned()).map(|value| value == Value::Bool(true))
    }

    /// Gives zero to those of `vars` that have no value.
    pub fn completed<'a>(mut self, vars: impl IntoIterator<Item = &'a Var>) -> Self {
        for var in vars {
            self.0.entry(var.clone()).or_insert_with(|| Value::numbered(&var.sort, &0.into()));
        }
        self
    }

    pub fn to_subst(&self) -> Subst {
        self.0.iter().map(|(var, value)| (var.clone(), Term::value(value.clone()))).collect()
    }
}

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
#[serde(rename_all = "camelCase")]
pub struct Stats {
    pub queries: usize,
    pub solver_ms: f64,
    pub total_ms: f64,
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

    pub fn check(&mut self, query: &Query, wants_model: bool) -> Answer {
        // Z3's incremental core seldom decides quantified arithmetic; its tactics do.
        let tactical = query.quantified && !query.nonlinear && self.solver.dialect() != Dialect::Standard;
        if tactical && !query.text.contains("BitVec") {
            let answer = self.ask(query, "(check-sat-using (then simplify qe-light qe smt))", wants_model);
            if answer != Answer::Unknown {
                return answer;
            }
        }
        self.ask(query, "(check-sat)", wants_model)
    }

    fn ask(&mut self, query: &Query, command: &str, wants_model: bool) -> Answer {
        /// A solver that keeps dying is not started again and again.
        const MAX_FAILURES: usize = 8;
        /// The reply to a command that does no search.
        const GRACE: Duration = Duration::from_millis(100);
        let limit = self.remaining().min(self.patience);
        if limit.is_zero() || self.failures >= MAX_FAILURES {
            return Answer::Unknown;
        }
        self.stats.queries += 1;
        let command = if self.solver.dialect() == Dialect::Z3Uninterruptible {
            // Z3's wasm build spends about this many of its resource units in a millisecond.
            let rate = if query.nonlinear || query.quantified { 100 } else { 600 };
            let work = (limit.as_millis() * rate).clamp(5_000, 1 << 30);
            format!("(set-option :rlimit {work})\n{command}\n(set-option :rlimit 0)")
        } else {
            command.to_owned()
        };
        // Outside `push`, Z3 would start threads that its wasm build cannot have.
        let script = format!("(push 1)\n{}{command}\n{}", query.text, if wants_model { "" } else { "(pop 1)\n" });
        let Some(reply) = self.run(&script, limit) else { return Answer::Unknown };
        let mut answer = if reply.trim() == "unsat" { Answer::Unsat } else { Answer::Unknown };
        if wants_model {
            let sat = reply.trim() == "sat";
            let names: String = (0..query.vars.len()).map(|i| format!(" v{i}")).collect();
            let request = if sat && !names.is_empty() { format!("(get-value ({names}))\n") } else { String::new() };
            let values = self.run(&format!("{request}(pop 1)\n"), self.remaining().min(limit).max(GRACE));
            if let Some(model) = values.filter(|_| sat).and_then(|values| read_model(query, &values)) {
                answer = Answer::Sat(model);
            }
        }
        answer
    }
}

fn read_model(query: &Query, reply: &str) -> Option<Model> {
    let parsed = sexpr::parse(reply).ok()?;
    let bindings = parsed.first().map_or(Some(&[][..]), Sexpr::list).filter(|list| list.len() == query.vars.len())?;
    let read = |(var, binding): (&Var, &Sexpr)| {
        let value = read_value(binding.list()?.get(1)?)?;
        let value = if var.sort == Sort::Real { Value::real(value.as_rational()?) } else { value };
        (value.sort() == var.sort).then(|| (var.clone(), value))
    };
    query.vars.iter().zip(bindings).map(read).collect::<Option<_>>().map(Model)
}

fn read_value(value: &Sexpr) -> Option<Value> {
    let Some(items) = value.list() else { return Value::parse(value.atom()?) };
    match (items.first()?.atom()?, &items[1..]) {
        ("-", [inner]) => match read_value(inner)? {
            Value::Int(number) => Some(Value::Int(-number)),
            other => Some(Value::real(-other.as_rational()?)),
        },
        ("/", [above, below]) => {
            let below = read_value(below).filter(|below| !below.is_zero())?;
            Some(Value::real(read_value(above)?.as_rational()? / below.as_rational()?))
        }
        _ => None,
    }
}
