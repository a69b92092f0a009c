//! Pairs that can take the place of a pair in every infinite chain.
//!
//! Narrowing and instantiation are by Arts and Giesl, and narrowing at one position by Thiemann. Under any strategy, the
//! steps inside the variables of a linear call may as well be taken before the pair. Innermost, there are none.

use super::cap::{Cap, EARLIER, LATER, is_calculable};
use super::succession::{Earlier, Succession, both};
use super::{calls::Call, graph::DependencyGraph, rewriting::Rewriting};
use crate::rejection::{Rejection, ensure};
use koblenz_proof::PairTransformation;
use koblenz_terms::{Constraint, Rule, Set, Subst, Term, Unifier, Var, formula, match_values};

pub struct Transformed {
    pub pairs: Vec<Call>,
    /// What the old pair's constraint must imply.
    pub proviso: Term,
}

/// What replaces the pair of this index within a component.
pub fn transformed(
    graph: &DependencyGraph,
    component: &[usize],
    by: PairTransformation,
    (index, position): (usize, &[u32]),
) -> Result<Transformed, Rejection> {
    let (rewriting, pair) = (&graph.rewriting, &*graph.calls[index]);
    let after = component.iter().filter(|other| graph.edges[index].contains(other));
    let followers: Vec<Call> = after.map(|&other| graph.calls[other].variant(LATER)).collect();
    let mut proviso = formula::truth(true);
    let pairs = match by {
        PairTransformation::Instantiation => {
            let before = component.iter().filter(|&&other| graph.edges[other].contains(&index));
            instances(rewriting, before.map(|&other| &*graph.calls[other]), pair)?
        }
        _ if !rewriting.is_innermost && !has_linear_call(pair) => return Err(Rejection::CallNotLinear),
        PairTransformation::ForwardInstantiation => forward_instances(rewriting, pair, &followers)?,
        PairTransformation::Chaining => chained(rewriting, pair, &followers)?,
        PairTransformation::Narrowing => {
            // Under any strategy, a step elsewhere may come first and make this one needless.
            ensure(rewriting.is_innermost || position.is_empty(), Rejection::StepNotNeeded)?;
            let part = pair.call.at(position).ok_or(Rejection::NoSuchPosition)?;
            if may_stay(rewriting, pair, position, &followers) {
                ensure(!position.is_empty(), Rejection::StepNotNeeded)?;
                proviso = when_reducible(rewriting, part, &pair.constraint);
            }
            narrowings(rewriting, &pair.variant(EARLIER), position)?
        }
    };
    let fits = |new: &Call| [&new.lhs, &new.call, &new.constraint.formula].into_iter().all(Term::is_within_limits);
    ensure(pairs.iter().all(fits), Rejection::PastLimits)?;
    let mut seen = Set::default();
    let is_new = |new: &Call| seen.insert([new.lhs.clone(), new.call.clone(), new.constraint.with_dummies()]);
    Ok(Transformed {
        pairs: pairs.iter().map(|new| new.tidied(rewriting.is_innermost)).filter(is_new).collect(),
        proviso,
    })
}

fn has_linear_call(pair: &Call) -> bool {
    pair.as_rule(0).repeated_variable(&pair.call).is_none()
}

fn instances<'a>(
    rewriting: &Rewriting,
    before: impl Iterator<Item = &'a Call>,
    pair: &Call,
) -> Result<Vec<Call>, Rejection> {
    let later = pair.variant(LATER);
    let mut found = Vec::new();
    for earlier in before.map(|earlier| Earlier::new(rewriting, earlier, rewriting.is_innermost)) {
        if let Some(Succession { mgu, constraint }) = earlier.succession(&later, rewriting)? {
            found.push(Call { lhs: mgu.apply(&later.lhs), call: mgu.apply(&later.call), constraint, ..later.clone() });
        }
    }
    Ok(found)
}

fn forward_instances(rewriting: &Rewriting, pair: &Call, followers: &[Call]) -> Result<Vec<Call>, Rejection> {
    let earlier = Earlier::new(rewriting, pair, true);
    let mut found = Vec::new();
    for later in followers {
        if let Some(succession) = earlier.succession(later, rewriting)? {
            let Succession { mgu, constraint } = with_values(&earlier, succession);
            let Call { pair, lhs, call, .. } = &earlier.pair;
            found.push(Call { pair: pair.clone(), lhs: mgu.apply(lhs), call: mgu.apply(call), constraint });
        }
    }
    Ok(found)
}

fn chained(rewriting: &Rewriting, pair: &Call, followers: &[Call]) -> Result<Vec<Call>, Rejection> {
    let earlier = Earlier::new(rewriting, pair, true);
    let mut found = Vec::new();
    for later in followers {
        if let Some(succession) = earlier.succession(later, rewriting)? {
            let succession = with_values(&earlier, succession);
            found.push(joined(rewriting, &earlier, later, succession).ok_or(Rejection::ArgumentMayChange)?);
        }
    }
    Ok(found)
}

/// A theory term becomes a value only if its variables do. They may be taken to be values already.
fn with_values(earlier: &Earlier, Succession { mgu, mut constraint }: Succession) -> Succession {
    for (var, term) in earlier.hidden.iter().filter(|(_, term)| !is_calculable(term, &earlier.pair.constraint)) {
        let (image, instance) = (mgu.image(var), mgu.apply(term));
        if instance.is_theory() && image.is_value_under(&|var| constraint.has(var)) {
            constraint = constraint.and(formula::equal(&image, &instance));
        }
    }
    Succession { mgu, constraint }
}

/// One pair for two. Each part of the call that can be rewritten must become a value by calculation; or, innermost, be
/// handed on as it is, to be rewritten after the second pair.
fn joined(rewriting: &Rewriting, earlier: &Earlier, later: &Call, succession: Succession) -> Option<Call> {
    let Succession { mgu, constraint } = succession;
    let lhs = mgu.apply(&earlier.pair.lhs);
    let known = lhs.vars();
    let mut handed_on = Subst::default();
    for (image, term) in earlier.hidden.iter().map(|(var, term)| (mgu.image(var), mgu.apply(term))) {
        if image.is_value_under(&|var| constraint.has(var)) && is_calculable(&term, &constraint) {
            continue;
        }
        let is_free = |var: &&Var| !known.contains(*var) && !constraint.has(var) && handed_on.get(var).is_none();
        let var = image.as_var().filter(is_free).filter(|_| rewriting.is_innermost)?;
        handed_on.insert(var.clone(), term);
    }
    let call = handed_on.apply(&mgu.apply(&later.call));
    Some(Call { pair: earlier.pair.pair.clone(), lhs, call, constraint })
}

/// Whether a next pair may follow with no step at or below the position.
fn may_stay(rewriting: &Rewriting, pair: &Call, position: &[u32], followers: &[Call]) -> bool {
    let pair = pair.variant(EARLIER);
    let target = match position {
        [] => pair.call.clone(),
        [argument] => {
            let capped = Cap::new(&rewriting.rules, &pair.constraint, true).below_root(&pair.call);
            capped.replace(position, pair.call.args()[*argument as usize - 1].clone())
        }
        _ => return true,
    };
    let earlier = Earlier { pair, target, hidden: Vec::new() };
    followers.iter().any(|later| !matches!(earlier.succession(later, rewriting), Ok(None)))
}

/// When every instance of a term is no normal form.
fn when_reducible(rewriting: &Rewriting, term: &Term, constraint: &Constraint) -> Term {
    let logical = |var: &Var| constraint.has(var);
    let applies = |rule: &Rule| {
        let (matcher, equations) = match_values(&rule.lhs, term, &logical)?;
        let is_value = |var: &Var| matcher.get(var).is_some_and(|image| image.is_value_under(&logical));
        rule.guard.vars().iter().all(is_value).then(|| formula::and([equations, matcher.formula(&rule.guard)]))
    };
    let calculates = term.is_application() && is_calculable(term, constraint);
    if calculates {
        formula::truth(true)
    } else {
        formula::or(rewriting.rules.candidates(term).into_iter().filter_map(applies))
    }
}

/// The pair after each step that its call can take first, at or below the position.
fn narrowings(rewriting: &Rewriting, pair: &Call, position: &[u32]) -> Result<Vec<Call>, Rejection> {
    let part = pair.call.at(position).ok_or(Rejection::NoSuchPosition)?;
    let value_of = |term: &Term| Term::var(&Var::new("z", term.sort()).variant(LATER));
    if part.is_application() && is_calculable(part, &pair.constraint) {
        let constraint = pair.constraint.and(formula::equal(&value_of(part), part));
        return Ok(vec![Call { call: pair.call.replace(position, value_of(part)), constraint, ..pair.clone() }]);
    }
    let mut found = Vec::new();
    for (below, redex) in part.applications() {
        let site = [position, &below].concat();
        for rule in if site.is_empty() { Vec::new() } else { rewriting.rules.at_root_of(redex) } {
            let mut rule = rule.variant(LATER);
            if rule.number == Rule::CALCULATION {
                rule.rhs = value_of(redex);
                rule.guard = formula::equal(&rule.rhs, &rule.lhs);
            }
            let Some(unifier) = Unifier::of(&rule.lhs, redex) else { continue };
            let mgu = unifier.solve().ok_or(Rejection::PastLimits)?;
            let Some(constraint) = both(&pair.constraint, &rule.constraint()).under(&mgu) else { continue };
            let (lhs, call) = (mgu.apply(&pair.lhs), mgu.apply(&pair.call.replace(&site, rule.rhs)));
            if !rewriting.forbids(&lhs) && !rewriting.forbids(&mgu.apply(redex)) {
                found.push(Call { pair: pair.pair.clone(), lhs, call, constraint });
            }
        }
    }
    Ok(found)
}
