//! Linear interpretations over vectors of natural or arctic numbers.

use super::template::Template;
use crate::sat::{Bit, Circuit, Number, Solution, TRUE};
use koblenz_kernel::orders::symbol_key;
use koblenz_proof::{Interpretation, Order};
use koblenz_terms::{Map, Term, Var};
use std::rc::Rc;

/// A matrix for each variable, and under `None` the constant vector. Entries go row by row.
type Affine = Map<Option<Var>, Vec<Number>>;

#[derive(Clone, Copy, PartialEq)]
pub enum Semiring {
    Natural,
    /// With the maximum for the sum, the sum for the product, and −1 for −∞.
    Arctic,
}

impl Semiring {
    /// One is the next number.
    fn zero(self) -> i32 {
        if self == Self::Arctic { -1 } else { 0 }
    }

    fn is_not_zero(self, number: &Number) -> Bit {
        number.at_least(self.zero() + 1)
    }

    /// `sum + factor · number`.
    fn add_product(self, sum: &Number, [factor, number]: [&Number; 2], ceiling: i32, circuit: &mut Circuit) -> Number {
        match self {
            Self::Natural => sum.plus(&number.times(factor, ceiling, circuit), ceiling, circuit),
            Self::Arctic => sum.max(&number.arctic_times(factor, ceiling, circuit), circuit),
        }
    }
}

struct Unknowns {
    matrices: Vec<Vec<Number>>,
    constant: Vec<Number>,
}

pub struct Matrices {
    semiring: Semiring,
    size: usize,
    largest_entry: i32,
    largest_constant: i32,
    symbols: Map<String, Rc<Unknowns>>,
    known: Map<Term, Rc<Affine>>,
}

impl Matrices {
    pub fn new(semiring: Semiring, size: usize, [largest_entry, largest_constant]: [i32; 2]) -> Self {
        Self { semiring, size, largest_entry, largest_constant, symbols: Map::default(), known: Map::default() }
    }

    fn read_with<Entry>(&self, entry: impl Fn(&Number) -> Entry) -> Map<String, Interpretation<Entry>> {
        let entries = |numbers: &Vec<Number>| numbers.iter().map(&entry).collect();
        let read = |Unknowns { matrices, constant }: &Unknowns| Interpretation {
            matrices: matrices.iter().map(entries).collect(),
            constant: entries(constant),
        };
        self.symbols.iter().map(|(key, unknowns)| (key.clone(), read(unknowns))).collect()
    }

    /// Room for a few of the largest unknowns.
    fn ceiling(&self, var: &Option<Var>) -> i32 {
        if var.is_some() && self.semiring == Semiring::Natural {
            1 + 3 * self.largest_entry
        } else {
            2 + 2 * (self.largest_entry + self.largest_constant)
        }
    }

    fn unknowns(&mut self, term: &Term, circuit: &mut Circuit) -> Option<Rc<Unknowns>> {
        let key = symbol_key(term)?;
        if !self.symbols.contains_key(key) {
            let mut numbers = |count: usize, largest: i32| {
                (0..count).map(|_| Number::unknown(self.semiring.zero()..=largest, circuit)).collect()
            };
            let matrices: Vec<Vec<Number>> =
                term.args().iter().map(|_| numbers(self.size * self.size, self.largest_entry)).collect();
            let constant: Vec<Number> = numbers(self.size, self.largest_constant);
            // An arctic vector's first entry stays finite.
            circuit
                .demand(&matrices.iter().chain([&constant]).map(|entries| entries[0].at_least(0)).collect::<Vec<_>>());
            self.symbols.insert(key.to_owned(), Rc::new(Unknowns { matrices, constant }));
        }
        self.symbols.get(key).cloned()
    }

    fn interpret(&mut self, term: &Term, circuit: &mut Circuit) -> Rc<Affine> {
        let (size, zero) = (self.size, self.semiring.zero());
        let Some(unknowns) = self.unknowns(term, circuit) else {
            let identity = (0..size * size).map(|at| Number::from(zero + i32::from(at / size == at % size)));
            let least = (0..size).map(|at| Number::from(if at == 0 { 0 } else { zero }));
            let entries = if term.as_var().is_some() { identity.collect() } else { least.collect() };
            return Rc::new(Affine::from_iter([(term.as_var().cloned(), entries)]));
        };
        if let Some(known) = self.known.get(term) {
            return known.clone();
        }
        let mut sum = Affine::from_iter([(None, unknowns.constant.clone())]);
        for (matrix, arg) in unknowns.matrices.iter().zip(term.args()) {
            for (var, factor) in self.interpret(arg, circuit).iter() {
                let (columns, ceiling) = (factor.len() / size, self.ceiling(var));
                let entries = sum.entry(var.clone()).or_insert_with(|| vec![Number::from(zero); factor.len()]);
                for (at, entry) in entries.iter_mut().enumerate() {
                    let (row, column) = (at / columns, at % columns);
                    for k in 0..size {
                        let factors = [&matrix[row * size + k], &factor[k * columns + column]];
                        *entry = self.semiring.add_product(entry, factors, ceiling, circuit);
                    }
                }
            }
        }
        self.known.entry(term.clone()).or_insert(Rc::new(sum)).clone()
    }
}

impl Template for Matrices {
    fn regards(&mut self, term: &Term, argument: usize, circuit: &mut Circuit) -> Bit {
        let unknowns = self.unknowns(term, circuit);
        circuit.or(unknowns
            .iter()
            .flat_map(|unknowns| &unknowns.matrices[argument])
            .map(|entry| self.semiring.is_not_zero(entry)))
    }

    fn compare(&mut self, s: &Term, t: &Term, circuit: &mut Circuit) -> [Bit; 2] {
        let (s, t) = (self.interpret(s, circuit), self.interpret(t, circuit));
        let zero = Number::from(self.semiring.zero());
        let exceeds = |var: &Option<Var>, at: usize, gap: i32| {
            let [above, below] = [&s, &t].map(|side| side.get(var).map_or(&zero, |entries| &entries[at]));
            // The first clause is about the least that `below` can be, and anything exceeds −∞.
            let is_infinite = below.at_least(0) != TRUE;
            above.exceeds(below, gap, self.ceiling(var)).skip(is_infinite.into()).collect::<Vec<_>>()
        };
        let entries = t.iter().flat_map(|(var, entries)| (0..entries.len()).map(move |at| (var, at)));
        let all_exceed = |gap: i32| entries.clone().flat_map(|(var, at)| exceeds(var, at, gap)).collect::<Vec<_>>();
        let strict = if self.semiring == Semiring::Arctic { all_exceed(1) } else { exceeds(&None, 0, 1) };
        [circuit.only_if(all_exceed(0)), circuit.only_if(strict)]
    }

    fn demand_monotone(&mut self, term: &Term, circuit: &mut Circuit) {
        let unknowns = self.unknowns(term, circuit);
        unknowns
            .iter()
            .flat_map(|unknowns| &unknowns.matrices)
            .for_each(|matrix| circuit.demand(&[matrix[0].at_least(1)]));
    }

    fn read(&self, solution: &Solution) -> Order {
        let dimension = self.size;
        match self.semiring {
            Semiring::Natural => {
                Order::Linear { dimension, symbols: self.read_with(|number| number.value(solution).unsigned_abs()) }
            }
            Semiring::Arctic => {
                Order::Arctic { dimension, symbols: self.read_with(|number| number.value(solution).try_into().ok()) }
            }
        }
    }
}
