//! Arctic interpretations (Koprowski and Waldmann): matrices over ℕ and −∞, with the maximum and the sum.
//!
//! The first entry of each vector is finite. A value means the least vector, whose other entries are −∞.

use super::skeleton::{ReductionPair, symbol_key};
use koblenz_proof::Interpretation;
use koblenz_terms::{Map, Term, Var};

const LARGEST_DIMENSION: usize = 8;

pub struct ArcticOrder<'a> {
    pub dimension: usize,
    pub symbols: &'a Map<String, Interpretation<Option<u32>>>,
}

/// `None` is −∞, and compares as such.
type Entry = Option<u64>;

/// A matrix for each variable, and under `None` the constant vector. Entries go row by row.
type Affine = Map<Option<Var>, Vec<Entry>>;

impl ReductionPair for ArcticOrder<'_> {
    fn regards(&self, key: &str, argument: u32) -> bool {
        let matrix = self.symbols.get(key).and_then(|symbol| symbol.matrices.get(argument as usize - 1));
        matrix.is_none_or(|matrix| matrix.iter().any(Option::is_some))
    }

    /// If strict, every finite entry on the right is smaller.
    fn compares(&mut self, s: &Term, t: &Term, strict: bool) -> bool {
        if !(1..=LARGEST_DIMENSION).contains(&self.dimension) {
            return false;
        }
        let (Some(s), Some(t)) = (self.interpret(s), self.interpret(t)) else { return false };
        let is_below = |var: &Option<Var>, at: usize, entry: &Entry| {
            s.get(var).and_then(|entries| entries[at]) >= entry.map(|entry| entry + u64::from(strict))
        };
        t.iter().all(|(var, entries)| entries.iter().enumerate().all(|(at, entry)| is_below(var, at, entry)))
    }
}

impl ArcticOrder<'_> {
    /// `None` if an interpretation is missing, has the wrong size, or may leave the first entry infinite.
    fn interpret(&self, skeleton: &Term) -> Option<Affine> {
        let size = self.dimension;
        let Some(key) = symbol_key(skeleton) else {
            let count = if skeleton.as_var().is_some() { size * size } else { size };
            let unit = (0..count).map(|at| (at / size == at % size).then_some(0)).collect();
            return Some(Affine::from_iter([(skeleton.as_var().cloned(), unit)]));
        };
        let Interpretation { matrices, constant } = self.symbols.get(key)?;
        let are_square = matrices.iter().all(|matrix| matrix.len() == size * size);
        if constant.len() != size || matrices.len() != skeleton.args().len() || !are_square {
            return None;
        }
        matrices.iter().chain([constant]).find_map(|entries| entries[0])?;
        let mut result = Affine::from_iter([(None, constant.iter().map(|entry| entry.map(u64::from)).collect())]);
        for (matrix, arg) in
            matrices.iter().zip(skeleton.args()).filter(|(matrix, _)| matrix.iter().any(Option::is_some))
        {
            for (var, factor) in self.interpret(arg)? {
                let columns = factor.len() / size;
                for (at, entry) in result.entry(var).or_insert_with(|| vec![None; factor.len()]).iter_mut().enumerate()
                {
                    let (row, column) = (at / columns, at % columns);
                    let product = |k: usize| Some(u64::from(matrix[row * size + k]?) + factor[k * columns + column]?);
                    *entry = (0..size).map(product).fold(*entry, Entry::max);
                }
            }
        }
        Some(result)
    }
}
