//! What the families of orders have in common.

use crate::sat::{Bit, Circuit, Solution};
use koblenz_proof::Order;
use koblenz_terms::Term;

/// Both sides together.
pub const LARGEST_COMPARISON: usize = 400;
pub const MOST_COMPARISONS: usize = 600;

/// A reduction pair on skeletons, with unknowns for each symbol that it has met.
pub trait Template {
    /// When the root of `term` pays heed to its argument of that index.
    fn regards(&mut self, term: &Term, argument: usize, circuit: &mut Circuit) -> Bit;

    /// Bits that imply `s ≥ t`, and with that `s > t`.
    fn compare(&mut self, s: &Term, t: &Term, circuit: &mut Circuit) -> [Bit; 2];

    /// Demands that a decrease in any argument of the root is a decrease of the term.
    fn demand_monotone(&mut self, term: &Term, circuit: &mut Circuit);

    fn read(&self, solution: &Solution) -> Order;
}
