//! If no pair increases in a well-founded order, an infinite chain uses those that decrease only finitely often.

use super::ranking;
use crate::checker::{Check, Checker};
use crate::dependency::{Call, Rewriting, usable_rules};
use crate::goal::OpenGoal;
use crate::orders::{ReductionPair, reduction_pair, rule_skeleton, skeleton};
use crate::rejection::{Rejection, ensure};
use koblenz_proof::{Order, Removal};
use koblenz_terms::{Map, Set, Term, limits};

impl Check for Removal {
    fn premises(&self, goal: &OpenGoal, checker: &mut Checker) -> Result<Vec<OpenGoal>, Rejection> {
        let OpenGoal::NoInfiniteChain(graph, component) = goal else { return Err(Rejection::InferenceMisapplied) };
        let removed: Set<usize> = self.removed.iter().copied().collect();
        let rest: Set<usize> = component.iter().copied().filter(|pair| !removed.contains(pair)).collect();
        ensure(rest.len() + removed.len() == component.len(), Rejection::NoSuchDependencyPair)?;
        let pairs: Vec<(&Call, bool)> =
            component.iter().map(|pair| (&*graph.calls[*pair], removed.contains(pair))).collect();
        let mut usable = None;
        match &self.order {
            Order::Subterm(projection) => subterm_criterion(projection, &pairs)?,
            Order::Ranking(ranks) => ranking::check(std::slice::from_ref(ranks), &pairs, &graph.rewriting, checker)?,
            Order::Multiphase(phases) => ranking::check(phases, &pairs, &graph.rewriting, checker)?,
            other => {
                let mut order = reduction_pair(other).ok_or(Rejection::NoDecrease)?;
                usable = Some(by_terms(&mut *order, &pairs, &graph.rewriting)?);
            }
        }
        ensure(self.usable.is_none() || self.usable == usable, Rejection::OtherRules)?;
        Ok(OpenGoal::for_components(graph, &rest))
    }
}

/// Hirokawa and Middeldorp: one argument of each symbol is compared by the subterm relation.
fn subterm_criterion(projection: &Map<String, u32>, pairs: &[(&Call, bool)]) -> Result<(), Rejection> {
    let project = |call: &Term| {
        let argument = projection.get(call.as_fun()?.name.as_str())?;
        call.at(&[*argument]).cloned()
    };
    for &(pair, strict) in pairs {
        let (before, after) = project(&pair.lhs).zip(project(&pair.call)).ok_or(Rejection::NoDecrease)?;
        ensure(before.contains(&after) && !(strict && before == after), Rejection::NoDecrease)?;
    }
    Ok(())
}

/// No usable rule increases either. Gives their numbers.
fn by_terms(
    order: &mut dyn ReductionPair,
    pairs: &[(&Call, bool)],
    rewriting: &Rewriting,
) -> Result<Vec<usize>, Rejection> {
    let calls: Vec<&Call> = pairs.iter().map(|(pair, _)| *pair).collect();
    let usable = usable_rules(rewriting, &calls, &|key, argument| order.regards(key, argument));
    let mut orient = |[s, t]: [Term; 2], strict: bool| {
        ensure(s.depth().max(t.depth()) <= limits::RECURSION, Rejection::PastLimits)?;
        ensure(order.compares(&s, &t, strict), Rejection::NoDecrease)
    };
    for &(pair, strict) in pairs {
        orient([&pair.lhs, &pair.call].map(|side| skeleton(side, &pair.constraint, true)), strict)?;
    }
    usable.iter().map(|rule| orient(rule_skeleton(rule), false).map(|()| rule.number)).collect()
}
