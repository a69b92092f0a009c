//! Equations as terms.

use crate::{Fun, Head, Name, Sort, Term};

/// `s ≈ t` as one term, so that both sides are rewritten under one constraint.
pub fn equation(left: Term, right: Term) -> Term {
    let fun = Fun { name: Name::new(EQUATION), sort: Sort::Term(Name::new(EQUATION)) };
    Term::new(Head::Fun(fun), vec![left, right])
}

/// No user's symbol has this name, since no reader lets a bar into one.
const EQUATION: &str = "|≈|";

pub fn as_equation(term: &Term) -> Option<(&Term, &Term)> {
    let [left, right] = term.args() else { return None };
    term.as_fun().filter(|fun| fun.name.as_str() == EQUATION).map(|_| (left, right))
}
