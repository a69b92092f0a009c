//! Boolean circuits as clauses.

use batsat::{Callbacks, Lit, Solver, SolverInterface, SolverOpts, Var, lbool};
use koblenz_smt::{Smt, scramble};
use rustc_hash::FxHashMap;
use std::cell::Cell;

/// A larger problem is given up.
const MOST_CLAUSES: usize = 1_500_000;
/// The clock is read once for so many of the solver's decisions, and for so many clauses that it is given.
const DECISIONS_PER_LOOK: u64 = 512;
const CLAUSES_PER_LOOK: usize = 20_000;
const DECISIONS_FOR_A_WISH: u64 = 4_000;

/// With a seed, one unknown in so many is tried as true first.
const ODDS_OF_TRUE: usize = 3;

/// Twice the number of a variable, and one more if it is negated.
#[derive(Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Bit(u32);

pub const TRUE: Bit = Bit(0);
pub const FALSE: Bit = Bit(1);

impl std::ops::Not for Bit {
    type Output = Self;

    fn not(self) -> Self {
        Self(self.0 ^ 1)
    }
}

impl From<bool> for Bit {
    fn from(truth: bool) -> Self {
        if truth { TRUE } else { FALSE }
    }
}

impl Bit {
    fn variable(self) -> usize {
        self.0 as usize / 2
    }

    fn is_positive(self) -> bool {
        self.0.is_multiple_of(2)
    }
}

#[derive(Default)]
pub struct Circuit {
    /// Each clause is followed by `FALSE`.
    bits: Vec<Bit>,
    clauses: usize,
    /// Variable 0 is `TRUE`.
    last_variable: u32,
    gates: FxHashMap<Vec<Bit>, Bit>,
}

impl Circuit {
    pub fn unknown(&mut self) -> Bit {
        self.last_variable += 1;
        Bit(2 * self.last_variable)
    }

    /// Demands that one of the bits holds.
    pub fn demand(&mut self, clause: &[Bit]) {
        if !clause.contains(&TRUE) && !self.is_too_large() {
            self.bits.extend(clause.iter().filter(|&&bit| bit != FALSE).chain([&FALSE]));
            self.clauses += 1;
        }
    }

    pub fn and(&mut self, bits: impl IntoIterator<Item = Bit>) -> Bit {
        let mut bits: Vec<Bit> = bits.into_iter().filter(|&bit| bit != TRUE).collect();
        bits.sort_unstable();
        bits.dedup();
        match bits[..] {
            [] => return TRUE,
            [FALSE, ..] => return FALSE,
            [only] => return only,
            _ => {}
        }
        if let Some(&gate) = self.gates.get(&bits) {
            return gate;
        }
        let gate = self.unknown();
        bits.iter().for_each(|&bit| self.demand(&[!gate, bit]));
        self.demand(&bits.iter().map(|&bit| !bit).chain([gate]).collect::<Vec<_>>());
        self.gates.insert(bits, gate);
        gate
    }

    pub fn or(&mut self, bits: impl IntoIterator<Item = Bit>) -> Bit {
        !self.and(bits.into_iter().map(|bit| !bit))
    }

    /// A bit that implies all the clauses. It may be false although they hold, so it must never be negated.
    pub fn only_if(&mut self, clauses: impl IntoIterator<Item = Vec<Bit>>) -> Bit {
        let clauses: Vec<Vec<Bit>> = clauses.into_iter().filter(|clause| !clause.contains(&TRUE)).collect();
        if clauses.is_empty() || clauses.iter().any(|clause| clause.iter().all(|&bit| bit == FALSE)) {
            return clauses.is_empty().into();
        }
        let condition = self.unknown();
        for mut clause in clauses {
            clause.push(!condition);
            self.demand(&clause);
        }
        condition
    }

    pub fn is_too_large(&self) -> bool {
        self.clauses > MOST_CLAUSES
    }

    /// With more of the wishes, as long as they come easily. `smt` only tells the time.
    pub fn solve(&self, wishes: &[Bit], smt: &Smt) -> Option<Solution> {
        let mut session = Session::new(self, 0, smt)?;
        let mut best = None;
        while let Some(solution) = session.solve(&[]) {
            let (granted, open): (Vec<Bit>, Vec<Bit>) = wishes.iter().partition(|&&wish| solution.holds(wish));
            best = Some(solution);
            granted.into_iter().for_each(|wish| _ = session.demand(&[wish]));
            session.demand(&open);
            session.hurry();
        }
        best
    }

    /// With each wish that comes easily once the earlier ones are granted. Any seed but 0 makes other choices.
    pub fn solve_in_turn(&self, wishes: &[Bit], seed: u64, smt: &Smt) -> Option<Solution> {
        let mut session = Session::new(self, seed, smt)?;
        let mut best = session.solve(&[])?;
        for &wish in wishes {
            session.hurry();
            if !best.holds(wish) {
                best = session.solve(&[wish]).unwrap_or(best);
            }
            if best.holds(wish) {
                session.demand(&[wish]);
            }
        }
        Some(best)
    }
}

/// A solver that holds the clauses of a circuit.
struct Session<'a, 'b> {
    solver: Solver<Deadline<'a, 'b>>,
    variables: Vec<Var>,
    literals: Vec<Lit>,
}

impl<'a, 'b> Session<'a, 'b> {
    fn new(circuit: &Circuit, mut seed: u64, smt: &'a Smt<'b>) -> Option<Self> {
        if circuit.is_too_large() {
            return None;
        }
        let deadline = Deadline { smt, asked: Cell::new(0), most: u64::MAX, has_passed: Cell::new(false) };
        let mut solver = Solver::new(SolverOpts::default(), deadline);
        let is_seeded = seed != 0;
        let mut phase =
            || if is_seeded { lbool::new(scramble(&mut seed).is_multiple_of(ODDS_OF_TRUE)) } else { lbool::UNDEF };
        let variables = (0..=circuit.last_variable).map(|_| solver.new_var(phase(), true)).collect();
        let mut session = Self { solver, variables, literals: Vec::new() };
        session.demand(&[TRUE]);
        for (index, clause) in circuit.bits.split(|&bit| bit == FALSE).take(circuit.clauses).enumerate() {
            if !session.demand(clause) || (index.is_multiple_of(CLAUSES_PER_LOOK) && smt.expired()) {
                return None;
            }
        }
        Some(session)
    }

    fn translate(&mut self, bits: &[Bit]) {
        self.literals.clear();
        self.literals.extend(bits.iter().map(|bit| Lit::new(self.variables[bit.variable()], bit.is_positive())));
    }

    /// False if no solution is left.
    fn demand(&mut self, clause: &[Bit]) -> bool {
        self.translate(clause);
        self.solver.add_clause_reuse(&mut self.literals)
    }

    /// The next search gets only so many decisions.
    fn hurry(&mut self) {
        self.solver.cb_mut().most = self.solver.cb().asked.get() + DECISIONS_FOR_A_WISH;
    }

    fn solve(&mut self, assumed: &[Bit]) -> Option<Solution> {
        self.translate(assumed);
        let is_solved = self.solver.solve_limited(&self.literals) == lbool::TRUE;
        is_solved.then(|| Solution(self.solver.get_model().iter().map(|&value| value == lbool::TRUE).collect()))
    }
}

struct Deadline<'a, 'b> {
    smt: &'a Smt<'b>,
    /// How often it has been asked, which is once for each decision, and how often it may be.
    asked: Cell<u64>,
    most: u64,
    has_passed: Cell<bool>,
}

impl Callbacks for Deadline<'_, '_> {
    fn stop(&self) -> bool {
        self.asked.set(self.asked.get() + 1);
        if self.asked.get().is_multiple_of(DECISIONS_PER_LOOK) {
            self.has_passed.set(self.smt.expired());
        }
        self.has_passed.get() || self.asked.get() > self.most
    }
}

pub struct Solution(Vec<bool>);

impl Solution {
    pub fn holds(&self, bit: Bit) -> bool {
        self.0[bit.variable()] == bit.is_positive()
    }
}
