//! Choosing a polynomial for each symbol from short lists, by backtracking. It needs no solver.

use koblenz_kernel::orders::{Algebra, Relation, symbol_key};
use koblenz_proof::{Monomial, Polynomial};
use koblenz_smt::Smt;
use koblenz_terms::{Map, Sorting, Term};

/// The clock is read once for so many comparisons.
const COMPARISONS_PER_LOOK: usize = 256;

/// Two skeletons, and what must hold of their meanings.
pub type Demand = ([Term; 2], Relation);

/// `Σ coefficient · argument + constant`.
pub fn linear(coefficients: &[u32], constant: u32) -> Polynomial {
    let summands = coefficients.iter().zip(1..).map(|(&coefficient, i)| Monomial { coefficient, factors: vec![i] });
    let constant = Monomial { coefficient: constant, factors: Vec::new() };
    summands.chain([constant]).filter(|monomial| monomial.coefficient > 0).collect()
}

pub struct Backtracking<'a> {
    pub least: u32,
    /// For each arity, simplest first.
    pub candidates: &'a dyn Fn(usize) -> Vec<Polynomial>,
    /// How many more comparisons may be made.
    pub fuel: usize,
}

/// A symbol, with the demands that can be tested once it has its polynomial.
struct Level<'a> {
    candidates: Vec<Polynomial>,
    chosen: usize,
    due: Vec<&'a Demand>,
}

fn symbols_of((sides, _): &Demand) -> Map<&str, usize> {
    let subterms = sides.iter().flat_map(Term::applications);
    subterms.filter_map(|(_, term)| Some((symbol_key(term)?, term.args().len()))).collect()
}

impl Backtracking<'_> {
    /// The first demand should be the hardest to meet.
    pub fn solve(&mut self, demands: &[Demand], smt: &Smt) -> Option<Map<String, Polynomial>> {
        let mut levels = self.levels(demands);
        let mut depth = 0;
        while depth < levels.len() {
            if levels[depth].chosen == levels[depth].candidates.len() {
                levels[depth].chosen = 0;
                depth = depth.checked_sub(1)?;
                levels[depth].chosen += 1;
            } else if self.meets_demands(&levels, depth, smt)? {
                depth += 1;
            } else {
                levels[depth].chosen += 1;
            }
        }
        Some(levels.iter().map(|(key, level)| ((*key).to_owned(), level.candidates[level.chosen].clone())).collect())
    }

    /// After the first demand, that with the fewest new symbols comes next, so that a bad choice shows early.
    fn levels<'a>(&self, demands: &'a [Demand]) -> Map<&'a str, Level<'a>> {
        let mut levels = Map::<&str, Level>::default();
        let mut waiting: Vec<_> = demands.iter().map(|demand| (demand, symbols_of(demand))).collect();
        while !waiting.is_empty() {
            let (demand, symbols) = waiting.remove(0);
            for (key, arity) in symbols {
                let level = || Level { candidates: (self.candidates)(arity), chosen: 0, due: Vec::new() };
                levels.entry(key).or_insert_with(level);
            }
            if let Some((_, last)) = levels.last_mut() {
                last.due.push(demand);
            }
            waiting.order_by(|(_, symbols)| symbols.keys().filter(|key| !levels.contains_key(*key)).count());
        }
        levels
    }

    /// `None` once the fuel or the time is used up.
    fn meets_demands(&mut self, levels: &Map<&str, Level>, depth: usize, smt: &Smt) -> Option<bool> {
        let polynomial = |key: &str| levels.get(key).map(|level| &level.candidates[level.chosen]);
        let algebra = Algebra { least: self.least, polynomial: &polynomial };
        for (sides, relation) in &levels[depth].due {
            self.fuel = self.fuel.checked_sub(1)?;
            if self.fuel.is_multiple_of(COMPARISONS_PER_LOOK) && smt.expired() {
                return None;
            } else if !algebra.relates(sides, *relation) {
                return Some(false);
            }
        }
        Some(true)
    }
}
