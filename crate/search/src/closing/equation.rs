//! What is to be closed, and within which bounds.

use crate::effort::{Effort, PerEffort};
use koblenz_proof::{Overlap, Reach, Shape};
use koblenz_terms::{Constraint, Set, Term, Var};

const MOST_TERMS: PerEffort<usize> = PerEffort([60, 600, 5_000]);
const MOST_CASES: PerEffort<usize> = PerEffort([6, 24, 80]);
const LEAST_RUN: usize = 100;

#[derive(Clone, Copy)]
pub struct Bounds {
    pub effort: Effort,
    /// The length of →* in a breadth-first search.
    pub steps: usize,
    /// The length of a run towards a normal form, where both sides may take any steps.
    pub run: usize,
    /// Terms seen on one side.
    pub terms: usize,
    /// Splits of one equation.
    pub cases: usize,
}

impl Bounds {
    pub fn new(effort: Effort, steps: usize) -> Self {
        Self { effort, steps, run: steps.max(LEAST_RUN), terms: MOST_TERMS[effort], cases: MOST_CASES[effort] }
    }
}

/// `left ≈ right [constraint]`, with the steps that may close it.
pub struct Equation<'a> {
    pub left: &'a Term,
    pub right: &'a Term,
    pub constraint: &'a Constraint,
    pub shape: Shape,
    /// The non-logical variables that the right side's contracta may have, if they are restricted.
    pub allowed: Option<Set<Var>>,
    pub modulo: Option<Modulo<'a>>,
}

/// Rules that may only take a last step on the left.
#[derive(Clone, Copy)]
pub struct Modulo<'a> {
    pub reversible: &'a Set<usize>,
    pub last: Reach,
}

impl<'a> Equation<'a> {
    pub fn new(left: &'a Term, right: &'a Term, constraint: &'a Constraint, shape: Shape) -> Self {
        Self { left, right, constraint, shape, allowed: None, modulo: None }
    }

    pub fn of_pair(overlap: &'a Overlap, shape: Shape) -> Self {
        Self::new(&overlap.left, &overlap.right, &overlap.constraint, shape)
    }
}
