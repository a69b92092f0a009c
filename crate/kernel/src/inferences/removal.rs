//! If no pair increases in a well-founded order, an infinite chain uses those that decrease only finitely often.

use crate::checker::{Check, Checker};
use crate::dependency::Call;
use crate::goal::OpenGoal;
use crate::obligation::Fact;
use crate::orders::{LinearOrder, PathOrder, ReductionPair, rule_skeleton, skeleton, usable_rules};
use crate::rejection::{Rejection, ensure};
use koblenz_proof::{Order, Removal};
use koblenz_terms::{Map, Op, RuleSet, Set, Sort, Subst, Term, Var, formula, limits};

/// A pair, and whether it is to decrease.
type Oriented<'a> = (&'a Call, bool);

impl Check for Removal {
    fn premises(&self, goal: &OpenGoal, checker: &mut Checker) -> Result<Vec<OpenGoal>, Rejection> {
        let OpenGoal::NoInfiniteChain(graph, component) = goal else { return Err(Rejection::InferenceMisapplied) };
        let removed: Set<usize> = self.removed.iter().copied().collect();
        let rest: Set<usize> = component.iter().copied().filter(|pair| !removed.contains(pair)).collect();
        ensure(rest.len() + removed.len() == component.len(), Rejection::NoSuchDependencyPair)?;
        let pairs: Vec<Oriented> = component.iter().map(|pair| (&graph.calls[*pair], removed.contains(pair))).collect();
        match &self.order {
            Order::Subterm(projection) => subterm_criterion(projection, &pairs)?,
            Order::Ranking(functions) => ranking_function(functions, &pairs, checker)?,
            Order::Path(filters) => reduction_pair(&mut PathOrder::new(filters), &pairs, &graph.rules)?,
            Order::Linear { dimension, symbols } => {
                reduction_pair(&mut LinearOrder { dimension: *dimension, symbols }, &pairs, &graph.rules)?;
            }
        }
        Ok(graph.goals_for(&rest))
    }
}

/// Hirokawa and Middeldorp: one argument of each symbol is compared by the subterm relation.
fn subterm_criterion(projection: &Map<String, u32>, pairs: &[Oriented]) -> Result<(), Rejection> {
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

/// After a strict pair, every ranked argument is a ground theory term, and each later pair keeps it so.
/// Such a term only calculates, which does not change its value.
fn ranking_function(functions: &Map<String, Term>, pairs: &[Oriented], checker: &mut Checker) -> Result<(), Rejection> {
    for &(pair, strict) in pairs {
        let before = Rank::of(&pair.lhs, functions)?;
        let after = Rank::of(&pair.call, functions)?;
        let is_number = |var: &Var| pair.constraint.has(var) || (!strict && before.vars.contains(var));
        ensure(after.vars.iter().all(is_number), Rejection::RankedArgumentNoNumber)?;
        let claim = if strict {
            let is_bounded = Term::op(Op::Ge, [before.value.clone(), Term::value(0)]);
            formula::and([Term::op(Op::Gt, [before.value, after.value]), is_bounded])
        } else if before.value == after.value {
            formula::truth(true)
        } else {
            Term::op(Op::Ge, [before.value, after.value])
        };
        checker.require(&pair.constraint.formula, claim, Fact::RankDecreases)?;
    }
    Ok(())
}

struct Rank {
    value: Term,
    /// Those of the arguments that it depends on.
    vars: Set<Var>,
}

impl Rank {
    fn of(call: &Term, functions: &Map<String, Term>) -> Result<Self, Rejection> {
        let function = call.as_fun().and_then(|fun| functions.get(fun.name.as_str())).ok_or(Rejection::NoRank)?;
        let parameters = function.vars();
        let numbered =
            call.args().iter().zip(1..).map(|(arg, i)| (Var::new(&format!("x{i}"), arg.sort()), arg.clone()));
        let arguments: Subst = numbered.filter(|(parameter, _)| parameters.contains(parameter)).collect();
        let is_closed = arguments.iter().count() == parameters.len();
        ensure(is_closed && formula::sort_of(function) == Some(Sort::Int), Rejection::NoRank)?;
        ensure(arguments.iter().all(|(_, arg)| arg.is_theory()), Rejection::RankedArgumentNoNumber)?;
        Ok(Self { value: arguments.apply(function), vars: arguments.iter().flat_map(|(_, arg)| arg.vars()).collect() })
    }
}

/// No usable rule increases either.
fn reduction_pair(order: &mut dyn ReductionPair, pairs: &[Oriented], rules: &RuleSet) -> Result<(), Rejection> {
    let calls: Vec<&Term> = pairs.iter().map(|(pair, _)| &pair.call).collect();
    let usable = usable_rules(rules, &calls, &|key, argument| order.regards(key, argument));
    let mut orient = |[s, t]: [Term; 2], strict: bool| {
        ensure(s.depth().max(t.depth()) <= limits::RECURSION, Rejection::PastLimits)?;
        ensure(order.compares(&s, &t, strict), Rejection::NoDecrease)
    };
    for &(pair, strict) in pairs {
        orient([&pair.lhs, &pair.call].map(|side| skeleton(side, &pair.constraint, true)), strict)?;
    }
    for rule in usable {
        orient(rule_skeleton(rule), false)?;
    }
    Ok(())
}
