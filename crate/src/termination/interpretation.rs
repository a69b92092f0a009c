//! Linear interpretations over vectors of natural numbers. A coefficient is a sum of bits, so products stay linear.

use super::Decrease;
use super::encoding::{Encoding, Solution, Template, orient, sum};
use crate::kernel::dependency::Call;
use crate::kernel::orders::{VALUE, skeleton_key};
use crate::proof::{Interpretation, Order};
use koblenz_smt::Smt;
use koblenz_terms::{Map, Op, RuleSet, Sort, Term, Var, formula};

/// The bits of a coefficient, lowest first.
type Coefficient = Vec<Term>;
/// A matrix for each variable, and under `None` the constant vector.
type Affine = Map<Option<Var>, Vec<Term>>;

#[derive(Clone)]
struct Unknowns {
    matrices: Vec<Vec<Coefficient>>,
    constant: Vec<Term>,
}

struct Matrices {
    encoding: Encoding,
    size: usize,
    bits: usize,
    symbols: Map<String, Unknowns>,
    known: Map<Term, Affine>,
}

pub fn find(rules: &RuleSet, smt: &mut Smt, pairs: &[&Call], size: usize, bits: usize) -> Decrease {
    let mut template =
        Matrices { encoding: Encoding::default(), size, bits, symbols: Map::default(), known: Map::default() };
    let strict = orient(&mut template, rules, pairs)?;
    let solution = template.encoding.solve(smt)?;
    let symbols = template.symbols.iter().map(|(key, unknowns)| (key.clone(), unknowns.read(&solution))).collect();
    Some((
        Order::Linear { dimension: size, symbols },
        strict.iter().map(|decreases| solution.holds(decreases)).collect(),
    ))
}

impl Unknowns {
    fn read(&self, solution: &Solution) -> Interpretation {
        let number =
            |bits: &Coefficient| bits.iter().rev().fold(0, |high, bit| 2 * high + u32::from(solution.holds(bit)));
        let matrices = self.matrices.iter().map(|matrix| matrix.iter().map(number).collect()).collect();
        Interpretation { matrices, constant: self.constant.iter().map(|entry| solution.number(entry) as u32).collect() }
    }
}

impl Matrices {
    fn unknowns(&mut self, term: &Term) -> Unknowns {
        let (size, bits, encoding) = (self.size, self.bits, &mut self.encoding);
        let create = || {
            let mut matrix =
                |_| (0..size * size).map(|_| (0..bits).map(|_| encoding.unknown(Sort::Bool)).collect()).collect();
            let matrices = term.args().iter().map(&mut matrix).collect();
            let constant: Vec<Term> = (0..size).map(|_| encoding.unknown(Sort::Int)).collect();
            let largest = Term::value(if size == 1 { 64 } else { 3 });
            for entry in &constant {
                encoding.assertions.push(Term::op(Op::Ge, [entry.clone(), Term::value(0)]));
                encoding.assertions.push(Term::op(Op::Le, [entry.clone(), largest.clone()]));
            }
            Unknowns { matrices, constant }
        };
        self.symbols.entry(skeleton_key(term).unwrap_or("").to_owned()).or_insert_with(create).clone()
    }

    fn interpret(&mut self, term: &Term) -> Affine {
        let size = self.size;
        if let Some(var) = term.as_var() {
            let identity = (0..size * size).map(|i| Term::value(i32::from(i % (size + 1) == 0))).collect();
            return Affine::from_iter([(Some(var.clone()), identity)]);
        } else if let Some(known) = self.known.get(term) {
            return known.clone();
        } else if skeleton_key(term) == Some(VALUE) {
            return Affine::default();
        }
        let Unknowns { matrices, constant } = self.unknowns(term);
        let mut summands = Map::from_iter([(None, constant.into_iter().map(|entry| vec![entry]).collect::<Vec<_>>())]);
        for (matrix, arg) in matrices.iter().zip(term.args()) {
            for (var, factor) in self.interpret(arg) {
                let columns = factor.len() / size;
                for (at, entry) in
                    summands.entry(var).or_insert_with(|| vec![Vec::new(); factor.len()]).iter_mut().enumerate()
                {
                    (0..size).for_each(|k| {
                        entry.extend(product(&matrix[at / columns * size + k], &factor[k * columns + at % columns]))
                    });
                }
            }
        }
        let mut named = |parts: &Vec<Term>| match sum(parts).unwrap_or_else(|| Term::value(0)) {
            small if small.size() <= 4 => small,
            large => {
                let name = self.encoding.unknown(Sort::Int);
                self.encoding.assertions.push(formula::equal(&name, &large));
                self.encoding.assertions.push(Term::op(Op::Ge, [name.clone(), Term::value(0)]));
                name
            }
        };
        let affine: Affine =
            summands.into_iter().map(|(var, entries)| (var, entries.iter().map(&mut named).collect())).collect();
        self.known.insert(term.clone(), affine.clone());
        affine
    }
}

fn product(coefficient: &Coefficient, factor: &Term) -> Vec<Term> {
    let bits = coefficient.iter().enumerate().filter(|_| *factor != Term::value(0));
    let scaled = |place: usize| {
        if place == 0 { factor.clone() } else { Term::op(Op::Mul, [Term::value(1 << place), factor.clone()]) }
    };
    bits.map(|(place, bit)| Term::op(Op::Ite, [bit.clone(), scaled(place), Term::value(0)])).collect()
}

impl Template for Matrices {
    fn encoding(&mut self) -> &mut Encoding {
        &mut self.encoding
    }

    fn regards(&mut self, term: &Term, argument: usize) -> Term {
        formula::or(self.unknowns(term).matrices[argument].concat())
    }

    fn compare(&mut self, s: &Term, t: &Term) -> [Term; 2] {
        let (s, t) = (self.interpret(s), self.interpret(t));
        let entry = |of: &Affine, var: &Option<Var>, at: usize| {
            of.get(var).map_or(Term::value(0), |entries| entries[at].clone())
        };
        let entries = t.iter().flat_map(|(var, entries)| (0..entries.len()).map(move |at| (var, at)));
        let weak = formula::and(entries.map(|(var, at)| Term::op(Op::Ge, [entry(&s, var, at), entry(&t, var, at)])));
        [weak, Term::op(Op::Gt, [entry(&s, &None, 0), entry(&t, &None, 0)])]
    }
}
