//! Conjuncts that define a variable, such as `z = x + y`.

use crate::formula::{self, conjuncts, truth};
use crate::{Linear, Op, Set, Sort, Subst, Term, Var};
use num_traits::{One, Signed};

/// A larger term defines nothing, since it may be copied many times.
const LARGEST_DEFINITION: usize = 200;
/// The same, once later definitions are substituted into it.
const LARGEST_SUBSTITUTED: usize = 1_000;

/// Splits a formula into an idempotent substitution for variables that it defines, and the rest under that.
///
/// The formula is equivalent to the equations of the substitution together with the rest.
pub fn definitions(formula: &Term, solvable: &dyn Fn(&Var) -> bool) -> (Subst, Term) {
    let mut solved = Subst::default();
    let mut used = Set::default();
    let mut rest = Vec::new();
    for conjunct in conjuncts(formula) {
        let conjunct = solved.apply(conjunct);
        let Some((var, term)) = definition(&conjunct, solvable) else {
            rest.push(conjunct);
            continue;
        };
        if used.contains(&var) {
            let single = Subst::from_iter([(var.clone(), term.clone())]);
            let updated = solved.map(|earlier| single.apply(earlier));
            if updated.iter().any(|(_, term)| term.size() > LARGEST_SUBSTITUTED) {
                rest.push(conjunct);
                continue;
            }
            solved = updated;
        }
        used.extend(term.vars());
        solved.insert(var, term);
    }
    let rest = formula::and(rest.iter().map(|conjunct| solved.apply(conjunct)));
    (solved, rest)
}

/// `conjunct` as `var = term`.
fn definition(conjunct: &Term, solvable: &dyn Fn(&Var) -> bool) -> Option<(Var, Term)> {
    let defines = |side: &Term, term: Term| {
        let var = side.as_var().filter(|var| solvable(var))?;
        let is_circular = term.has_var(&|other| other == var);
        (!is_circular && term.size() <= LARGEST_DEFINITION).then(|| (var.clone(), term))
    };
    let by_rearranging = |left: &Term, right: &Term| {
        if left.sort() != Sort::Int {
            return None;
        }
        let zero = Linear::of(left).minus(&Linear::of(right));
        let mut units = zero.atoms.iter().rev().filter(|(_, coefficient)| coefficient.abs().is_one());
        units.find_map(|(atom, coefficient)| defines(atom, Linear::of(atom).plus(&zero, &-coefficient).to_term()))
    };
    match (conjunct.as_op(), conjunct.args()) {
        (Some(Op::Eq), [left, right]) => defines(left, right.clone())
            .or_else(|| defines(right, left.clone()))
            .or_else(|| by_rearranging(left, right)),
        (Some(Op::Not), [inner]) => defines(inner, truth(false)),
        _ => defines(conjunct, truth(true)),
    }
}
