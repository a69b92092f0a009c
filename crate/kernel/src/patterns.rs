//! Sets of terms, written as patterns: each hole stands for any term, and other variables are frozen.

use koblenz_terms::{Comparison, Constraint, RuleSet, Term, Unifier, Var, formula, side_by_side};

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
            let mgu = unifier.solve()?;
            let rule = rule.variant(1);
            let Some(constraint) = rule.constraint_under(&mgu) else { continue };
            // A frozen variable is no value.
            if constraint.logical.iter().all(Var::is_variant) {
                found.push(Successor { constraint, term: mgu.apply(&opened.replace(&position, rule.rhs)) });
            }
        }
    }
    Some(found)
}

/// When `term` is an instance of `pattern`, as a formula over its logical variables. `None` stands for never.
pub fn covers(pattern: &Term, term: &Term, logical: &dyn Fn(&Var) -> bool) -> Option<Term> {
    let mut conditions = Vec::new();
    let fits = side_by_side(pattern, term, |pattern, term| {
        if pattern.is_hole() {
            Comparison::Holds
        } else if pattern.args().is_empty() {
            let condition = formula::sameness(pattern, term, logical);
            Comparison::from(condition.map(|condition| conditions.push(condition)).is_some())
        } else {
            Comparison::ByArguments
        }
    });
    fits.then(|| formula::and(conditions))
}

/// Whether every instance of `specific` is one of `general`.
pub fn subsumes(general: &Term, specific: &Term) -> bool {
    side_by_side(
        general,
        specific,
        |general, _| if general.is_hole() { Comparison::Holds } else { Comparison::ByArguments },
    )
}

pub fn have_common_instance(p: &Term, q: &Term) -> bool {
    side_by_side(p, q, |p, q| if p.is_hole() || q.is_hole() { Comparison::Holds } else { Comparison::ByArguments })
}
