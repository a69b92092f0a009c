//! Boolean circuits as clauses.

use batsat::{Callbacks, Lit, Solver, SolverInterface, SolverOpts, lbool};
use koblenz_smt::Smt;
use rustc_hash::FxHashMap;
use std::cell::Cell;

/// A larger problem is given up.
const MOST_CLAUSES: usize = 1_500_000;
/// The clock is read once for so many of the solver's decisions, and for so many clauses that it is given.
const DECISIONS_PER_LOOK: u64 = 512;
const CLAUSES_PER_LOOK: usize = 20_000;
const DECISIONS_FOR_A_WISH: u64 = 4_000;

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
        if self.is_too_large() {
            return None;
        }
        let mut solver = Solver::new(
            SolverOpts::default(),
            Deadline { smt, asked: Cell::new(0), most: u64::MAX, has_passed: Cell::new(false) },
        );
        let variables: Vec<_> = (0..=self.last_variable).map(|_| solver.new_var_default()).collect();
        let literal = |bit: &Bit| Lit::new(variables[bit.variable()], bit.is_positive());
        solver.add_clause_reuse(&mut vec![literal(&TRUE)]);
        let mut literals = Vec::new();
        for (index, clause) in self.bits.split(|&bit| bit == FALSE).take(self.clauses).enumerate() {
            literals.clear();
            literals.extend(clause.iter().map(literal));
            if !solver.add_clause_reuse(&mut literals) || (index.is_multiple_of(CLAUSES_PER_LOOK) && smt.expired()) {
                return None;
            }
        }
        let mut best = None;
        while solver.solve_limited(&[]) == lbool::TRUE {
            let solution = Solution(solver.get_model().iter().map(|&value| value == lbool::TRUE).collect());
            let (granted, open): (Vec<&Bit>, Vec<&Bit>) = wishes.iter().partition(|&&wish| solution.holds(wish));
            best = Some(solution);
            granted.into_iter().for_each(|wish| _ = solver.add_clause_reuse(&mut vec![literal(wish)]));
            solver.add_clause_reuse(&mut open.into_iter().map(literal).collect());
            solver.cb_mut().most = solver.cb().asked.get() + DECISIONS_FOR_A_WISH;
        }
        best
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
