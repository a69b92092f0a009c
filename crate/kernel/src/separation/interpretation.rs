//! Aoto: two terms never meet if a weakly monotone algebra keeps their reducts apart.

use super::abstraction::Abstraction;
use crate::checker::Checker;
use crate::orders::{Algebra, Relation};
use crate::rejection::{Rejection, ensure};
use koblenz_proof::Meaning;
use koblenz_terms::Term;

/// First what tells the ends apart, and then what keeps them so.
pub fn demands([left, right]: &[Abstraction; 2], modulus: Option<u32>) -> Vec<([Term; 2], Relation)> {
    let [of_ends, on_left, on_right] = match modulus {
        Some(modulus) => [Relation::Incongruent(modulus), Relation::Congruent(modulus), Relation::Congruent(modulus)],
        None => [Relation::Greater, Relation::AtMost, Relation::AtLeast],
    };
    let mut demands = vec![([left.start.clone(), right.start.clone()], of_ends)];
    demands.extend(left.rules.iter().map(|rule| (rule.clone(), on_left)));
    demands.extend(right.rules.iter().map(|rule| (rule.clone(), on_right)));
    demands
}

/// Polynomials with natural coefficients are weakly monotone, and respect congruences.
pub fn check(meaning: &Meaning, ends: &[Abstraction; 2], checker: &Checker) -> Result<(), Rejection> {
    let algebra = Algebra { least: 0, polynomial: &|key| meaning.symbols.get(key) };
    for (index, (sides, relation)) in demands(ends, meaning.modulus).iter().enumerate() {
        checker.in_time()?;
        let holds = algebra.relates(sides, *relation);
        ensure(holds, if index == 0 { Rejection::EndsMayMeet } else { Rejection::NotClosed })?;
    }
    Ok(())
}
