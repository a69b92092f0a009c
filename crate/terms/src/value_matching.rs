//! Matching up to equal values: the paper's tf transformation, made while matching.
//!
//! tf turns `g(3) → a` into `g(z) → a [z = 3]`, so that it applies to `g(x) [x = 3]`. Here the value in the pattern
//! yields that equation directly, and so does a variable that the pattern repeats. Proofs then cite the user's rules.

use crate::{Comparison, Subst, Term, Var, formula, side_by_side};

/// The matcher, and the equations between values that it needs.
pub fn match_values(pattern: &Term, term: &Term, logical: &dyn Fn(&Var) -> bool) -> Option<(Subst, Term)> {
    let mut matcher = Subst::default();
    let mut equations = Vec::new();
    let matches = side_by_side(pattern, term, |pattern, term| {
        let expected = match pattern.as_var() {
            Some(var) if matcher.get(var).is_none() => {
                matcher.insert(var.clone(), term.clone());
                return Comparison::from(var.sort == term.sort());
            }
            Some(var) => matcher.image(var),
            None if pattern.as_value().is_some() => pattern.clone(),
            None => return Comparison::ByArguments,
        };
        let equation = formula::sameness(term, &expected, logical);
        Comparison::from(equation.map(|equation| equations.push(equation)).is_some())
    });
    matches.then(|| (matcher, formula::and(equations)))
}
