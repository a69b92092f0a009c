//! Small integers in unary, which a SAT solver propagates well.
//!
//! Arithmetic stops at a *ceiling*, which stands for itself and for all that is larger.

use super::circuit::{Bit, Circuit, FALSE, Solution, TRUE};
use std::ops::RangeInclusive;
use std::rc::Rc;

#[derive(Clone)]
pub struct Number {
    least: i32,
    /// For each number above `least`, whether this is at least that.
    steps: Rc<[Bit]>,
}

impl From<i32> for Number {
    fn from(least: i32) -> Self {
        Self { least, steps: Rc::new([]) }
    }
}

impl From<Bit> for Number {
    fn from(bit: Bit) -> Self {
        Self::from_steps(0..=1, |_| bit)
    }
}

impl Number {
    pub fn unknown(range: RangeInclusive<i32>, circuit: &mut Circuit) -> Self {
        let number = Self::from_steps(range, |_| circuit.unknown());
        number.steps.windows(2).for_each(|steps| circuit.demand(&[steps[0], !steps[1]]));
        number
    }

    fn from_steps(range: RangeInclusive<i32>, at_least: impl FnMut(i32) -> Bit) -> Self {
        let steps: Vec<Bit> = (range.start() + 1..=*range.end()).map(at_least).collect();
        let certain = steps.iter().take_while(|&&step| step == TRUE).count();
        let open = steps[certain..].iter().copied().take_while(|&step| step != FALSE);
        Self { least: range.start() + certain as i32, steps: open.collect() }
    }

    fn most(&self) -> i32 {
        self.least + self.steps.len() as i32
    }

    fn values(&self) -> RangeInclusive<i32> {
        self.least..=self.most()
    }

    pub fn at_least(&self, value: i32) -> Bit {
        usize::try_from(value - self.least - 1).map_or(TRUE, |step| self.steps.get(step).copied().unwrap_or(FALSE))
    }

    pub fn value(&self, solution: &Solution) -> i32 {
        self.least + self.steps.iter().filter(|&&step| solution.holds(step)).count() as i32
    }

    pub fn plus(&self, other: &Self, ceiling: i32, circuit: &mut Circuit) -> Self {
        let range = ceiling.min(self.least + other.least)..=ceiling.min(self.most() + other.most());
        if other.steps.is_empty() {
            return Self::from_steps(range, |value| self.at_least(value - other.least));
        } else if self.steps.is_empty() {
            return other.plus(self, ceiling, circuit);
        }
        let sum = Self::from_steps(range, |_| circuit.unknown());
        for a in self.values() {
            for b in other.values().take_while(|b| a + b <= ceiling) {
                circuit.demand(&[!self.at_least(a), !other.at_least(b), sum.at_least(a + b)]);
                circuit.demand(&[self.at_least(a + 1), other.at_least(b + 1), !sum.at_least(a + b + 1)]);
            }
        }
        sum
    }

    /// The factor is a natural number, and at most 1 if this may be negative.
    pub fn times(&self, factor: &Self, ceiling: i32, circuit: &mut Circuit) -> Self {
        Self::from_steps(self.least.min(0)..=ceiling.min(self.most() * factor.most()).max(0), |value| {
            if value <= 0 {
                return circuit.or([!factor.at_least(1), self.at_least(value)]);
            }
            let way = |times: i32| circuit.and([factor.at_least(times), self.at_least((value + times - 1) / times)]);
            let ways: Vec<Bit> = (1..=factor.most()).map(way).collect();
            circuit.or(ways)
        })
    }

    /// The sum, where −1 stands for −∞.
    pub fn arctic_times(&self, factor: &Self, ceiling: i32, circuit: &mut Circuit) -> Self {
        Self::from_steps(-1..=ceiling.min(self.most() + factor.most()).max(-1), |value| {
            let way = |part: i32| circuit.and([factor.at_least(part), self.at_least(value - part)]);
            let ways: Vec<Bit> = (0..=factor.most().min(value)).map(way).collect();
            circuit.or(ways)
        })
    }

    pub fn max(&self, other: &Self, circuit: &mut Circuit) -> Self {
        let range = self.least.max(other.least)..=self.most().max(other.most());
        Self::from_steps(range, |value| circuit.or([self.at_least(value), other.at_least(value)]))
    }

    /// Clauses for `self ≥ other + gap`. Nothing is known to be as large as the ceiling.
    pub fn exceeds(&self, other: &Self, gap: i32, ceiling: i32) -> impl Iterator<Item = Vec<Bit>> {
        let suffices = move |value: i32| if value < ceiling { self.at_least(value + gap) } else { FALSE };
        other.values().map(move |value| vec![!other.at_least(value), suffices(value)])
    }
}
