//! Linear interpretations over vectors of natural numbers. A coefficient is a sum of bits, so products stay linear.

use super::decrease::Decrease;
use super::encoding::{Encoding, Solution, Template, orient, sum};
use koblenz_kernel::dependency::Call;
use koblenz_kernel::orders::{VALUE, skeleton_key};
use koblenz_proof::{Interpretation, MonotoneOrder, Order};
use koblenz_smt::Smt;
use koblenz_terms::{Map, Op, RuleSet, Sort, Term, Var, formula};

/// The largest entry of a constant, in dimension 1 and above it.
const LARGEST_NUMBER: i32 = 64;
const LARGEST_VECTOR_ENTRY: i32 = 3;
/// A larger sum gets an unknown of its own.
const LARGEST_INLINE: usize = 4;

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

pub fn find(rules: &RuleSet, smt: &mut Smt, pairs: &[&Call], size: usize, bits: usize) -> Option<Decrease> {
    let mut template = Matrices::new(size, bits);
    let strict = orient(&mut template, rules, pairs)?;
    let solution = template.encoding.solve(smt)?;
    let symbols = read_all(&template.symbols, &solution);
    Some(solution.decrease(Order::Linear { dimension: size, symbols }, &strict))
}

/// An order on whole rules, given as skeletons, in which some decrease and none increases.
pub fn find_monotone(rules: &[[Term; 2]], smt: &mut Smt, size: usize, bits: usize) -> Option<MonotoneOrder> {
    let mut template = Matrices::new(size, bits);
    let (weak, strict): (Vec<Term>, Vec<Term>) = rules.iter().map(|[s, t]| template.compare(s, t).into()).unzip();
    let matrices = template.symbols.values().flat_map(|symbol| &symbol.matrices);
    let are_monotone = matrices.map(|matrix| formula::or(matrix[0].clone()));
    template.encoding.assertions.extend(are_monotone.chain(weak).chain([formula::or(strict)]));
    let solution = template.encoding.solve(smt)?;
    Some(MonotoneOrder::Linear { dimension: size, symbols: read_all(&template.symbols, &solution) })
}

fn read_all(symbols: &Map<String, Unknowns>, solution: &Solution) -> Map<String, Interpretation> {
    symbols.iter().map(|(key, unknowns)| (key.clone(), unknowns.read(solution))).collect()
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
    fn new(size: usize, bits: usize) -> Self {
        Self { encoding: Encoding::default(), size, bits, symbols: Map::default(), known: Map::default() }
    }

    fn unknowns(&mut self, term: &Term) -> Unknowns {
        let key = skeleton_key(term).unwrap_or("");
        if !self.symbols.contains_key(key) {
            let matrices = term.args().iter().map(|_| self.unknown_matrix()).collect();
            let constant = self.unknown_vector();
            self.symbols.insert(key.to_owned(), Unknowns { matrices, constant });
        }
        self.symbols[key].clone()
    }

    fn unknown_matrix(&mut self) -> Vec<Coefficient> {
        let coefficient = |_| (0..self.bits).map(|_| self.encoding.unknown(Sort::Bool)).collect();
        (0..self.size * self.size).map(coefficient).collect()
    }

    fn unknown_vector(&mut self) -> Vec<Term> {
        let vector: Vec<Term> = (0..self.size).map(|_| self.encoding.unknown(Sort::Int)).collect();
        let largest = Term::value(if self.size == 1 { LARGEST_NUMBER } else { LARGEST_VECTOR_ENTRY });
        for entry in &vector {
            self.encoding.assertions.push(Term::op(Op::Ge, [entry.clone(), Term::value(0)]));
            self.encoding.assertions.push(Term::op(Op::Le, [entry.clone(), largest.clone()]));
        }
        vector
    }

    fn interpret(&mut self, term: &Term) -> Affine {
        let size = self.size;
        if let Some(var) = term.as_var() {
            let identity = (0..size * size).map(|at| Term::value(i32::from(at / size == at % size))).collect();
            return Affine::from_iter([(Some(var.clone()), identity)]);
        } else if let Some(known) = self.known.get(term) {
            return known.clone();
        } else if skeleton_key(term) == Some(VALUE) {
            return Affine::default();
        }
        let Unknowns { matrices, constant } = self.unknowns(term);
        // As an `Affine`, but with the summands of each entry.
        let mut summands = Map::from_iter([(None, constant.into_iter().map(|entry| vec![entry]).collect::<Vec<_>>())]);
        for (matrix, arg) in matrices.iter().zip(term.args()) {
            for (var, factor) in self.interpret(arg) {
                let columns = factor.len() / size;
                let entries = summands.entry(var).or_insert_with(|| vec![Vec::new(); factor.len()]);
                for (at, entry) in entries.iter_mut().enumerate() {
                    let (row, column) = (at / columns, at % columns);
                    entry.extend(
                        (0..size).flat_map(|k| product(&matrix[row * size + k], &factor[k * columns + column])),
                    );
                }
            }
        }
        let mut affine = Affine::default();
        for (var, entries) in summands {
            affine.insert(var, entries.iter().map(|parts| self.named_sum(parts)).collect());
        }
        self.known.insert(term.clone(), affine.clone());
        affine
    }

    fn named_sum(&mut self, parts: &[Term]) -> Term {
        let total = sum(parts).unwrap_or_else(|| Term::value(0));
        if total.size() <= LARGEST_INLINE {
            return total;
        }
        let name = self.encoding.unknown(Sort::Int);
        self.encoding.assertions.push(formula::equal(&name, &total));
        self.encoding.assertions.push(Term::op(Op::Ge, [name.clone(), Term::value(0)]));
        name
    }
}

/// As summands, one for each bit.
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
