//! Stickel's unification modulo associativity and commutativity.

use super::diophantine::{Column, Solution, basis, covers};
use crate::overlaps::TooLarge;
use koblenz_terms::{Classes, Law, Laws, Map, Set, Subst, Term, Var, sum};

/// Equations that are looked at, for one pair of terms.
const MOST_WORK: usize = 50_000;
const LARGEST_TERM: usize = 1_000;
/// Of a sum, once what both sides share is cancelled.
const MOST_COLUMNS: usize = 24;
/// The two terms have the variants below it.
const FIRST_FRESH: u32 = 3;

/// Equations that are still to be solved, under a substitution that is idempotent.
#[derive(Clone, Default)]
struct Problem {
    equations: Vec<(Term, Term)>,
    solved: Subst,
}

struct Unification<'a> {
    laws: &'a Laws,
    logical: &'a [Var],
    next_variant: u32,
}

/// A complete set of the unifiers under which each logical variable can be a value.
pub fn unifiers(laws: &Laws, s: &Term, t: &Term, logical: &[Var]) -> Result<Vec<Subst>, TooLarge> {
    let mut unification = Unification { laws, logical, next_variant: FIRST_FRESH };
    let mut todo = vec![Problem { equations: vec![(s.clone(), t.clone())], ..Problem::default() }];
    let mut found = Vec::new();
    for _ in 0..MOST_WORK {
        let Some(mut problem) = todo.pop() else { return Ok(found) };
        if logical.iter().any(|var| problem.solved.image(var).is_application()) {
            continue;
        }
        match problem.equations.pop() {
            Some((s, t)) => todo.extend(unification.step(problem, &s, &t)?.into_iter().rev()),
            None => found.push(problem.solved),
        }
    }
    Err(TooLarge)
}

impl Problem {
    fn with(&self, equations: impl IntoIterator<Item = (Term, Term)>) -> Self {
        let mut problem = self.clone();
        problem.equations.extend(equations);
        problem
    }

    /// The laws keep the size of a term, so none equals a term that holds it.
    fn bind(mut self, var: &Var, term: &Term) -> Option<Self> {
        if var.sort != term.sort() || term.has_var(&|other| other == var) {
            return None;
        }
        let binding = Subst::from_iter([(var.clone(), term.clone())]);
        self.solved = self.solved.map(|image| binding.apply(image));
        self.solved.insert(var.clone(), term.clone());
        Some(self)
    }
}

impl Unification<'_> {
    /// The problems that together have the solutions of `problem` with `s = t`.
    fn step(&mut self, problem: Problem, s: &Term, t: &Term) -> Result<Vec<Problem>, TooLarge> {
        let (s, t) = (problem.solved.apply(s), problem.solved.apply(t));
        if s.size() + t.size() > LARGEST_TERM {
            return Err(TooLarge);
        } else if self.laws.equate(&s, &t) {
            return Ok(vec![problem]);
        } else if let Some((var, term)) = s.as_var().map(|var| (var, &t)).or(t.as_var().map(|var| (var, &s))) {
            return Ok(Vec::from_iter(problem.bind(var, term)));
        } else if !s.same_root(&t) {
            return Ok(Vec::new());
        }
        let (left, right) = (s.args().iter().cloned(), t.args().iter().cloned());
        match self.laws.at_root_of(&s) {
            None => Ok(vec![problem.with(left.zip(right))]),
            Some(Law::Commutative) => {
                Ok(vec![problem.with(left.clone().zip(right.clone())), problem.with(left.zip(right.rev()))])
            }
            Some(Law::AssociativeAndCommutative) => self.sums(&problem, &s, &t),
        }
    }

    /// Each summand is made of fresh variables, which both sides have equally often.
    fn sums(&mut self, problem: &Problem, s: &Term, t: &Term) -> Result<Vec<Problem>, TooLarge> {
        let mut classes = Classes::new(self.laws);
        let mut counted = Map::<usize, (Term, i64)>::default();
        for (side, sign) in [(s, 1), (t, -1)] {
            for summand in self.laws.flat_args(side) {
                counted.entry(classes.of(&summand)).or_insert((summand, 0)).1 += sign;
            }
        }
        let (atoms, coefficients): (Vec<Term>, Vec<i64>) =
            counted.into_values().filter(|(_, count)| *count != 0).unzip();
        if atoms.len() > MOST_COLUMNS {
            return Err(TooLarge);
        }
        let is_logical = |atom: &Term| self.logical.iter().any(|var| problem.solved.image(var) == *atom);
        let column = |(atom, coefficient): (&Term, i64)| Column {
            coefficient,
            is_rigid: atom.as_var().is_none() || is_logical(atom),
        };
        let columns: Vec<Column> = atoms.iter().zip(coefficients).map(column).collect();
        let mut basis = basis(&columns)?;
        basis.retain(|solution| !joins_different_roots(solution, &atoms));
        let covers = covers(&basis, &columns)?;
        Ok(covers.iter().map(|cover| problem.with(self.equations(s, &atoms, cover))).collect())
    }

    fn equations(&mut self, like: &Term, atoms: &[Term], cover: &[&Solution]) -> Vec<(Term, Term)> {
        let mut parts = vec![Vec::new(); atoms.len()];
        for solution in cover {
            let fresh = Term::var(&Var::new("w", like.sort()).variant(self.next_variant));
            self.next_variant += 1;
            for (parts, &count) in parts.iter_mut().zip(*solution) {
                parts.extend(vec![fresh.clone(); count]);
            }
        }
        let equation = |(parts, atom): (Vec<Term>, &Term)| Some((sum(like.head(), parts)?, atom.clone()));
        // The last are solved first, and of two variables the left one is bound. So the names of `t` last.
        parts.into_iter().zip(atoms).filter_map(equation).collect()
    }
}

fn joins_different_roots(solution: &Solution, atoms: &[Term]) -> bool {
    let joined = atoms.iter().zip(solution).filter(|(atom, count)| **count > 0 && atom.as_var().is_none());
    joined.map(|(atom, _)| atom.head()).collect::<Set<_>>().len() > 1
}
