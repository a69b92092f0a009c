//! Unknowns for the solver, and what it makes of them.

use koblenz_smt::Smt;
use koblenz_terms::{Model, Op, Sort, Term, Value, Var, formula};

const MOST_UNKNOWNS: u32 = 40_000;

#[derive(Default)]
pub struct Encoding {
    pub assertions: Vec<Term>,
    unknowns: u32,
}

impl Encoding {
    pub fn unknown(&mut self, sort: Sort) -> Term {
        self.unknowns += 1;
        Term::var(&Var::hole(sort).variant(self.unknowns))
    }

    pub fn is_too_large(&self) -> bool {
        self.unknowns > MOST_UNKNOWNS
    }

    pub fn solve(self, smt: &mut Smt) -> Option<Solution> {
        if self.is_too_large() {
            return None;
        }
        smt.solve(&formula::and(self.assertions)).model().map(Solution)
    }
}

pub struct Solution(Model);

impl Solution {
    pub fn value(&self, term: &Term) -> Option<Value> {
        term.evaluate(&|var| self.0.0.get(var).cloned().or_else(|| Some(Value::numbered(&var.sort, &0.into()))))
    }

    pub fn holds(&self, formula: &Term) -> bool {
        self.value(formula) == Some(Value::Bool(true))
    }
}

/// As a balanced tree, to keep a long sum shallow.
pub fn sum(terms: &[Term]) -> Option<Term> {
    let (left, right) = terms.split_at(terms.len() / 2);
    if left.is_empty() { right.first().cloned() } else { Some(Term::op(Op::Add, [sum(left)?, sum(right)?])) }
}
