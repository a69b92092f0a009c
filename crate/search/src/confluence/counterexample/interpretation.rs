//! Aoto's interpretations: a residue that no step changes, or a number that steps move only one way.

use super::doubtful::Apart;
use crate::effort::{Effort, PerEffort};
use crate::polynomials::{Backtracking, linear};
use koblenz_kernel::separation::Abstraction;
use koblenz_kernel::separation::interpretation::demands;
use koblenz_proof::{Evidence, Meaning, Polynomial};
use koblenz_smt::Smt;
use koblenz_terms::{RuleSet, Term};

const MODULI: PerEffort<&[u32]> = PerEffort([&[2], &[2, 3], &[2, 3, 4, 5]]);
/// Coefficients and constants lie below it, where there is no modulus.
const BOUND: u32 = 3;
/// For one symbol.
const MOST_CANDIDATES: usize = 128;
const FUEL: PerEffort<usize> = PerEffort([300, 2_000, 10_000]);

pub fn separate(rules: &RuleSet, [s, t]: [&Term; 2], smt: &Smt, effort: Effort) -> Option<Apart> {
    let mut ends = [Abstraction::of(rules, s)?, Abstraction::of(rules, t)?];
    let mut moduli = MODULI[effort].iter().copied().map(Some).chain([None]);
    if let Some(evidence) = moduli.find_map(|modulus| find(&ends, modulus, smt, effort)) {
        return Some(Apart::AsGiven(evidence));
    }
    ends.reverse();
    find(&ends, None, smt, effort).map(Apart::Swapped)
}

fn find(ends: &[Abstraction; 2], modulus: Option<u32>, smt: &Smt, effort: Effort) -> Option<Evidence> {
    let candidates = |arity| linear_maps(arity, modulus.unwrap_or(BOUND));
    let symbols =
        Backtracking { least: 0, candidates: &candidates, fuel: FUEL[effort] }.solve(&demands(ends, modulus), smt)?;
    Some(Evidence::Interpretation(Meaning { modulus, symbols }))
}

/// Counting in base `bound`, with the constant as the lowest digit. Coefficients start at 1.
fn linear_maps(arity: usize, bound: u32) -> Vec<Polynomial> {
    let count = bound.checked_pow(arity as u32 + 1).unwrap_or(u32::MAX);
    let map = |number: u32| {
        let digits = std::iter::successors(Some(number / bound), |rest| Some(rest / bound));
        linear(&digits.map(|rest| (rest + 1) % bound).take(arity).collect::<Vec<u32>>(), number % bound)
    };
    (0..count).take(MOST_CANDIDATES).map(map).collect()
}
