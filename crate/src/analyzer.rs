//! The way through: read, search, check.

use crate::kernel::{self, Undischarged};
use crate::proof::{Attempt, Criterion, Proof, Property, SCHEMA, Verdict};
use crate::{confluence, report, termination};
use koblenz_notation::{Diagnostics, Purpose};
use koblenz_smt::{Answer, Cache, Link, Smt, Solver, SolverError, Stats};
use koblenz_terms::{Rule, System, limits};
use std::{fmt, time::Duration};

/// How to analyse. Start from the default, and set fields.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Options {
    /// After this long the answer is MAYBE. The default is 10 seconds.
    pub timeout: Duration,
    /// The one criterion to try. By default all are.
    pub criterion: Option<Criterion>,
    /// The bound on →* in the closedness criteria. The default is 5.
    pub steps: usize,
    /// Applies the criteria as the paper states them: to the rules as written, and without case splits.
    pub plain: bool,
}

impl Default for Options {
    fn default() -> Self {
        Self { timeout: Duration::from_secs(10), criterion: None, steps: 5, plain: false }
    }
}

/// Why there is no verdict.
#[derive(Clone, Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The text is no system that Koblenz reads.
    #[error("{0}")]
    Input(#[from] Diagnostics),
    /// The solver cannot be started or, for a check, gives no answer.
    #[error("{0}")]
    Solver(String),
    /// The proof does not hold.
    #[error("{0}")]
    Rejected(String),
}

/// A verdict with its proof. It prints as the command line does.
#[derive(Clone, Debug)]
pub struct Analysis {
    #[doc(hidden)]
    pub proof: Proof,
    #[doc(hidden)]
    pub stats: Stats,
}

impl Analysis {
    /// YES and NO have passed the kernel.
    pub fn verdict(&self) -> Verdict {
        self.proof.verdict
    }

    /// The criterion that decided confluence.
    pub fn criterion(&self) -> Option<Criterion> {
        self.proof.criterion
    }

    /// Whether the criterion was applied to a changed system, and so need not hold of the rules as written.
    pub fn is_about_changed_system(&self) -> bool {
        !self.proof.redundant_rules.is_empty()
    }

    /// The proof file, which [`Analyzer::check`] reads.
    pub fn to_json(&self) -> String {
        serde_json::to_string_pretty(&self.proof).unwrap_or_default()
    }
}

impl fmt::Display for Analysis {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "{}\n{}", self.verdict(), report::text(&report::document(&self.proof)))
    }
}

/// Analyses systems with one solver, whose answers it remembers from one analysis to the next.
pub struct Analyzer {
    solver: Box<dyn Solver>,
    clock: Box<dyn Fn() -> Duration>,
    cache: Cache,
    #[doc(hidden)]
    pub layered: bool,
}

impl Analyzer {
    /// `clock` gives the time since any fixed moment.
    pub fn new(solver: impl Solver + 'static, clock: impl Fn() -> Duration + 'static) -> Self {
        Self { solver: Box::new(solver), clock: Box::new(clock), cache: Cache::default(), layered: true }
    }

    /// With `z3`, `cvc5` or the path of either, as a child process that starts at the first query.
    #[cfg(feature = "cli")]
    pub fn native(solver: impl Into<std::path::PathBuf>) -> Self {
        let start = std::time::Instant::now();
        Self::new(koblenz_smt::ProcessSolver::new(solver), move || start.elapsed())
    }

    /// Whether the system, in any format that Koblenz reads, is confluent.
    pub fn confluence(&mut self, system: &str, options: &Options) -> Result<Analysis, Error> {
        self.analyse(system, Property::Confluence, options)
    }

    /// Whether every term terminates, under any strategy.
    pub fn termination(&mut self, system: &str, options: &Options) -> Result<Analysis, Error> {
        self.analyse(system, Property::Termination, options)
    }

    /// Checks a proof file against a system, trusting nothing in it.
    pub fn check(&mut self, system: &str, proof: &str, options: &Options) -> Result<Analysis, Error> {
        let (system, claimed) = read_proof(system, proof)?;
        let mut link = Link::new(&mut *self.solver, &*self.clock, options.timeout);
        let undecided = |what: &str| Error::Solver(format!("the proof was not checked: {what}"));
        let obligations =
            kernel::obligations(&system, &claimed, &|| link.expired()).map_err(|reason| match link.expired() {
                true => undecided(&reason),
                false => Error::Rejected(reason),
            })?;
        match (kernel::discharge(&obligations, &mut link), &link.fault) {
            (Ok(()), _) => {}
            (Err(Undischarged::Refuted(claim)), _) => {
                return Err(Error::Rejected(format!("{claim}, but the solver refutes this")));
            }
            (Err(_), Some(fault)) => return Err(Error::Solver(fault.to_string())),
            (Err(Undischarged::Undecided(claim)), _) => {
                return Err(undecided(&format!("the solver could not decide that in {claim}")));
            }
        }
        // Only what was checked is passed on.
        let proof = match claimed.verdict {
            Verdict::Maybe => Proof::maybe(claimed.property, &system.rules),
            _ => Proof { checked: true, attempts: Vec::new(), notes: system.notes, internal_error: None, ..claimed },
        };
        Ok(Analysis { proof, stats: link.stats })
    }

    /// Runs `work` with the solver, for at most `timeout`.
    #[doc(hidden)]
    pub fn with_smt<T>(&mut self, timeout: Duration, work: impl FnOnce(&mut Smt) -> T) -> Result<T, Error> {
        let mut smt = Smt::new(Link::new(&mut *self.solver, &*self.clock, timeout), &mut self.cache);
        smt.layered = self.layered;
        let result = work(&mut smt);
        match smt.link.fault {
            Some(SolverError::Unavailable(message)) => Err(Error::Solver(message)),
            _ => Ok(result),
        }
    }

    #[doc(hidden)]
    pub fn analyse(&mut self, text: &str, property: Property, options: &Options) -> Result<Analysis, Error> {
        let start = (self.clock)();
        let system = koblenz_notation::read(text, purpose(property))?;
        self.with_smt(options.timeout.saturating_sub((self.clock)().saturating_sub(start)), |smt| {
            // The rest of the time is the kernel's.
            let (found, warnings) = smt.within(0.88, |smt| {
                (search(&system, property, options, smt), smt.within(0.5, |smt| dead_guards(&system, smt)))
            });
            let mut proof = certified(&system, found, &mut smt.link);
            proof.notes = system.notes.iter().cloned().chain(warnings).collect();
            if proof.verdict == Verdict::Maybe {
                let unanswered = smt.has_undecided().then(|| "The solver left some queries unanswered.".to_owned());
                let fault = smt.link.fault.as_ref().map(|fault| format!("The solver failed: {fault}."));
                proof.notes.extend(fault.or(unanswered));
            }
            let total_ms = smt.link.now().saturating_sub(start).as_secs_f64() * 1e3;
            Analysis { proof, stats: Stats { total_ms, ..smt.link.stats } }
        })
    }
}

pub fn purpose(property: Property) -> Purpose {
    if property == Property::Confluence { Purpose::Confluence } else { Purpose::Termination }
}

/// MAYBE, for a reason that holds for every method.
pub fn given_up(property: Property, rules: &[Rule], obstacle: String) -> Proof {
    Proof { attempts: vec![Attempt { criterion: None, obstacle, pair: None }], ..Proof::maybe(property, rules) }
}

fn search(system: &System, property: Property, options: &Options, smt: &mut Smt) -> Proof {
    match (&system.restriction, property) {
        (Some(restriction), _) => given_up(property, &system.rules, restriction.clone()),
        (None, Property::Confluence) => {
            confluence::decide(&system.rules, smt, options.criterion, options.steps, options.plain)
        }
        (None, Property::Termination) => termination::decide(&system.rules, smt),
    }
}

fn dead_guards(system: &System, smt: &mut Smt) -> Vec<String> {
    let patience = std::mem::replace(&mut smt.link.patience, Duration::from_millis(200));
    let dead = system.rules.iter().filter(|rule| !smt.expired() && smt.satisfy(&rule.guard) == Answer::Unsat);
    let warnings =
        dead.take(20).map(|rule| format!("Warning: the guard of rule {} can never hold.", rule.number)).collect();
    smt.link.patience = patience;
    warnings
}

/// The proof if the kernel accepts it, and MAYBE otherwise.
pub fn certified(system: &System, proof: Proof, link: &mut Link) -> Proof {
    if proof.verdict == Verdict::Maybe {
        return proof;
    }
    let maybe = |obstacle: String| given_up(proof.property, &system.rules, obstacle);
    let rejected =
        |reason: String| Proof { internal_error: Some(reason), ..maybe("the kernel rejected the proof".into()) };
    match kernel::obligations(system, &proof, &|| link.expired()) {
        Err(_) if link.expired() => maybe("the time ran out while the kernel checked a proof".into()),
        Err(reason) => rejected(reason),
        Ok(obligations) => match kernel::discharge(&obligations, link) {
            Ok(()) => Proof { checked: true, ..proof },
            Err(Undischarged::Refuted(claim)) => rejected(claim),
            Err(Undischarged::Undecided(claim)) => {
                maybe(format!("a proof was found, but the solver did not confirm that in {claim}"))
            }
        },
    }
}

pub fn read_proof(system: &str, json: &str) -> Result<(System, Proof), Error> {
    #[derive(serde::Deserialize)]
    struct Versioned {
        schema: u32,
    }
    let unreadable = |error: serde_json::Error| Error::Rejected(format!("this is no proof file: {error}"));
    if json.len() > limits::PROOF_BYTES {
        return Err(Error::Rejected(format!("the proof is larger than {} MiB", limits::PROOF_BYTES >> 20)));
    }
    let Versioned { schema } = serde_json::from_str(json).map_err(unreadable)?;
    if schema != SCHEMA {
        return Err(Error::Rejected(format!("the proof has schema {schema}, and this release reads schema {SCHEMA}")));
    }
    let proof: Proof = serde_json::from_str(json).map_err(unreadable)?;
    Ok((koblenz_notation::read(system, purpose(proof.property))?, proof))
}

/// The kernel's obligations as one SMT-LIB script.
pub fn obligations_script(system: &System, proof: &Proof) -> Result<String, Error> {
    let obligations = kernel::obligations(system, proof, &|| false).map_err(Error::Rejected)?;
    Ok(koblenz_smt::standalone(obligations.iter().map(|(formula, claim)| (claim.as_str(), formula))))
}
