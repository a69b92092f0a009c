//! Matching up to equal values: the paper's tf transformation, made while matching.
//!
//! tf turns `g(3) → a` into `g(z) → a [z = 3]`, so that it applies to `g(x) [x = 3]`. Here the value in the pattern
//! yields that equation directly, and so does a variable that the pattern repeats. Proofs then cite the user's rules.

use crate::term::{Subst, Term, Var};
use crate::theory::formula;

/// The matcher, and the equations between values that it needs.
pub fn match_values(pattern: &Term, term: &Term, logical: &dyn Fn(&Var) -> bool) -> Option<(Subst, Term)> {
    fn go(pattern: &Term, term: &Term, logical: &dyn Fn(&Var) -> bool, found: &mut (Subst, Vec<Term>)) -> Option<()> {
        match pattern.as_var().map(|var| (var, found.0.get(var))) {
            Some((_, Some(earlier))) => found.1.push(formula::sameness(term, earlier, logical)?),
            Some((var, None)) if var.sort == term.sort() => found.0.insert(var.clone(), term.clone()),
            None if pattern.as_value().is_some() => found.1.push(formula::sameness(term, pattern, logical)?),
            None if pattern.same_root(term) => {
                pattern.args().iter().zip(term.args()).try_for_each(|(p, t)| go(p, t, logical, found))?;
            }
            _ => return None,
        }
        Some(())
    }
    let mut found = Default::default();
    go(pattern, term, logical, &mut found).map(|()| (found.0, formula::and(found.1)))
}
