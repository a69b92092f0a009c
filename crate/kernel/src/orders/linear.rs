//! Linear interpretations over vectors of natural numbers (Endrullis, Waldmann and Zantema).

use super::skeleton::{ReductionPair, symbol_key};
use koblenz_proof::Interpretation;
use koblenz_terms::{Map, Term, Var};
use num_bigint::BigUint;

const LARGEST_DIMENSION: usize = 8;

pub struct LinearOrder<'a> {
    pub dimension: usize,
    pub symbols: &'a Map<String, Interpretation>,
}

/// A matrix for each variable, and under `None` the constant vector. Entries go row by row; a missing matrix is zero.
type Affine = Map<Option<Var>, Vec<BigUint>>;

impl ReductionPair for LinearOrder<'_> {
    fn regards(&self, key: &str, argument: u32) -> bool {
        let matrix = self.symbols.get(key).and_then(|symbol| symbol.matrices.get(argument as usize - 1));
        matrix.is_none_or(|matrix| !is_zero(matrix))
    }

    /// `s ≥ t` in every component, for all values of the variables; if strict, `s > t` in the first.
    fn compares(&mut self, s: &Term, t: &Term, strict: bool) -> bool {
        if !(1..=LARGEST_DIMENSION).contains(&self.dimension) {
            return false;
        }
        let (Some(s), Some(t)) = (self.interpret(s), self.interpret(t)) else { return false };
        let entry =
            |of: &Affine, var: &Option<Var>, at: usize| of.get(var).map_or(BigUint::ZERO, |all| all[at].clone());
        let is_at_least = t.iter().all(|(var, entries)| (0..entries.len()).all(|at| entry(&s, var, at) >= entries[at]));
        is_at_least && (!strict || entry(&s, &None, 0) > entry(&t, &None, 0))
    }
}

fn is_zero(matrix: &[u32]) -> bool {
    matrix.iter().all(|&entry| entry == 0)
}

impl LinearOrder<'_> {
    /// `None` if an interpretation is missing or has the wrong size.
    fn interpret(&self, skeleton: &Term) -> Option<Affine> {
        let size = self.dimension;
        if let Some(var) = skeleton.as_var() {
            let identity = (0..size * size).map(|at| u8::from(at / size == at % size).into()).collect();
            return Some(Affine::from_iter([(Some(var.clone()), identity)]));
        }
        let Some(key) = symbol_key(skeleton) else { return Some(Affine::default()) };
        let Interpretation { matrices, constant } = self.symbols.get(key)?;
        let are_square = matrices.iter().all(|matrix| matrix.len() == size * size);
        if constant.len() != size || matrices.len() != skeleton.args().len() || !are_square {
            return None;
        }
        let mut sum = Affine::from_iter([(None, constant.iter().map(|&entry| entry.into()).collect())]);
        for (matrix, arg) in matrices.iter().zip(skeleton.args()).filter(|(matrix, _)| !is_zero(matrix)) {
            for (var, factor) in self.interpret(arg)? {
                let entries = sum.entry(var).or_insert_with(|| vec![BigUint::ZERO; factor.len()]);
                self.add_product(entries, matrix, &factor);
            }
        }
        Some(sum)
    }

    /// `sum += matrix · factor`, where the factor is a matrix or a vector.
    fn add_product(&self, sum: &mut [BigUint], matrix: &[u32], factor: &[BigUint]) {
        let size = self.dimension;
        let columns = factor.len() / size;
        for (at, entry) in sum.iter_mut().enumerate() {
            let (row, column) = (at / columns, at % columns);
            for k in 0..size {
                *entry += &factor[k * columns + column] * matrix[row * size + k];
            }
        }
    }
}
