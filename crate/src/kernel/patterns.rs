//! Sets of terms, written as patterns: each hole stands for any term, and other variables are frozen.

use crate::term::Constraint;
use crate::term::{RuleSet, Term, Unifier, Var};
use crate::theory::formula;

/// What some instances of a pattern rewrite to. Its variants are values if logical, and any terms otherwise.
pub struct Successor {
    pub constraint: Constraint,
    pub term: Term,
}

/// Covers every step of every instance, except those inside a hole, which stay within the pattern.
/// `None` if a unifier is past the limits.
pub fn successors(rules: &RuleSet, pattern: &Term) -> Option<Vec<Successor>> {
    let mut variant = 1;
    let opened = pattern.map_vars(&mut |var| {
        variant += 1;
        var.is_hole().then(|| Term::var(&var.variant(variant)))
    });
    let mut found = Vec::new();
    for (position, subterm) in opened.applications() {
        for rule in rules.at_root_of(subterm) {
            let Some(unifier) = Unifier::of(&rule.lhs.variant(1), subterm) else { continue };
            let (mgu, rule) = (unifier.solve()?, rule.variant(1));
            // A frozen variable is no value.
            if let Some(constraint) =
                rule.constraint_under(&mgu).filter(|found| found.logical.iter().all(Var::is_variant))
            {
                found.push(Successor { constraint, term: mgu.apply(&opened.replace(&position, rule.rhs)) });
            }
        }
    }
    Some(found)
}

/// When `term` is an instance of `pattern`, as a formula over its logical variables. `None` stands for never.
pub fn covers(pattern: &Term, term: &Term, logical: &dyn Fn(&Var) -> bool) -> Option<Term> {
    if pattern.is_hole() {
        Some(formula::truth(true))
    } else if pattern.args().is_empty() {
        formula::sameness(pattern, term, logical)
    } else {
        let args = pattern.args().iter().zip(term.args());
        let parts =
            pattern.same_root(term).then(|| args.map(|(p, t)| covers(p, t, logical)).collect::<Option<Vec<_>>>());
        parts?.map(formula::and)
    }
}

/// Whether every instance of `specific` is one of `general`.
pub fn subsumes(general: &Term, specific: &Term) -> bool {
    general.is_hole()
        || (general.same_root(specific) && general.args().iter().zip(specific.args()).all(|(g, s)| subsumes(g, s)))
}

pub fn have_common_instance(p: &Term, q: &Term) -> bool {
    p.is_hole()
        || q.is_hole()
        || (p.same_root(q) && p.args().iter().zip(q.args()).all(|(a, b)| have_common_instance(a, b)))
}
