//! One analysis on several threads, each with a solver process of its own. They share out the turns of the schedule.

use crate::analyzer::{Analysis, Analyzer};
use crate::error::Error;
use crate::options::Options;
use koblenz_proof::{Obstacle, Proof, Property, Verdict};
use koblenz_smt::ProcessSolver;
use std::path::PathBuf;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering::SeqCst};
use std::sync::mpsc::{Receiver, RecvTimeoutError, channel};
use std::thread;
use std::time::{Duration, Instant};

/// For so long the leader is alone, so that an easy system always gets the same proof.
const HEAD_START: Duration = Duration::from_millis(200);
/// Terms cannot pass between threads, so each helper reads the text again, and holds the system again.
const LONGEST_SHARED_TEXT: usize = 100_000;
/// Past any deadline.
const END_OF_TIME: Duration = Duration::from_secs(1 << 40);

pub struct Team {
    solver: PathBuf,
    helpers: usize,
    start: Instant,
    next_turn: Arc<AtomicUsize>,
    /// Set when some member has a checked proof.
    is_over: Arc<AtomicBool>,
}

impl Team {
    /// For one analysis, with so many threads in all.
    pub fn new(solver: PathBuf, size: usize) -> Self {
        Self {
            solver,
            helpers: size.saturating_sub(1),
            start: Instant::now(),
            next_turn: Arc::default(),
            is_over: Arc::default(),
        }
    }

    /// Its time is up as soon as the analysis is over.
    pub fn member(&self) -> Analyzer {
        let (start, is_over, next_turn) = (self.start, self.is_over.clone(), self.next_turn.clone());
        let solver = ProcessSolver::new(&self.solver).until(is_over.clone());
        let mut member =
            Analyzer::new(solver, move || if is_over.load(SeqCst) { END_OF_TIME } else { start.elapsed() });
        member.claim = Box::new(move |turn| next_turn.fetch_max(turn + 1, SeqCst) <= turn);
        member
    }

    /// The leader is a member, and runs on this thread. `builder` makes a thread with a stack that is large enough.
    pub fn analyse(
        &self,
        leader: &mut Analyzer,
        builder: fn() -> thread::Builder,
        (text, property, options): (&str, Property, &Options),
    ) -> Result<Analysis, Error> {
        let has_turns = !matches!(property, Property::Completion | Property::Equation);
        let helpers = if has_turns && text.len() <= LONGEST_SHARED_TEXT { self.helpers } else { 0 };
        thread::scope(|scope| {
            let (at_work, signals): (Vec<_>, Vec<_>) = (0..helpers).map(|_| channel()).unzip();
            let spawn =
                |signal| builder().spawn_scoped(scope, move || self.help(&signal, text, property, options)).ok();
            let threads: Vec<_> = signals.into_iter().filter_map(spawn).collect();
            let own = leader.analyse(text, property, options);
            drop(at_work);
            if own.as_ref().map_or(true, |own| own.proof.verdict() != Verdict::Maybe) {
                self.is_over.store(true, SeqCst);
                return own;
            }
            let others = threads.into_iter().filter_map(|thread| serde_json::from_str(&thread.join().ok()??).ok());
            let (own, others): (Analysis, Vec<Proof>) = (own?, others.collect());
            let total_ms = self.start.elapsed().as_secs_f64() * 1e3;
            let solver_ms = own.stats.solver_ms.min(total_ms);
            Ok(Analysis {
                proof: others.into_iter().fold(own.proof, better),
                stats: koblenz_smt::Stats { total_ms, solver_ms, ..own.stats },
            })
        })
    }

    /// Its proof, as JSON. `leader` is cut off once the leader is done.
    fn help(&self, leader: &Receiver<()>, text: &str, property: Property, options: &Options) -> Option<String> {
        if leader.recv_timeout(HEAD_START) != Err(RecvTimeoutError::Timeout) {
            return None;
        }
        let options = Options { timeout: options.timeout.saturating_sub(self.start.elapsed()), ..options.clone() };
        let proof = self.member().analyse(text, property, &options).ok()?.proof;
        self.is_over.fetch_or(proof.checked, SeqCst);
        serde_json::to_string(&proof).ok()
    }
}

/// The one that is checked, or else one MAYBE that says what stopped either.
fn better(mut own: Proof, other: Proof) -> Proof {
    if own.checked {
        return own;
    } else if other.checked || other.internal_error.is_some() {
        return other;
    }
    // An obstacle names a pair by its index.
    if own.open_pairs == other.open_pairs {
        let unreached = own
            .attempts
            .iter_mut()
            .zip(other.attempts)
            .filter(|(own, other)| own.obstacle == Obstacle::NotReached && own.criterion == other.criterion);
        unreached.for_each(|(own, other)| *own = other);
    }
    own
}
