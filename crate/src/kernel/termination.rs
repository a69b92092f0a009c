//! Checking proofs of termination and of non-termination.

use super::dependency::{Call, calls, components, each_edge};
use super::orders::{PathOrder, filtered, linear_compares, skeleton, usable_rules};
use super::{Checked, Kernel, ensure};
use crate::proof::{Filter, Loop, Order, Removal, Termination, end};
use koblenz_terms::{Map, Op, Set, Sort, Subst, Term, Var, formula, limits};

const NO_DECREASE: &str = "a pair or a usable rule does not decrease as claimed";

/// The rank of a call, and the arguments that it depends on.
fn rank<'a>(functions: &Map<String, Term>, call: &'a Term) -> Checked<(Term, Vec<&'a Term>)> {
    let function = call.as_fun().and_then(|fun| functions.get(fun.name.as_str())).ok_or("a symbol has no rank")?;
    let vars = function.vars();
    let parameters = call.args().iter().zip(1..).map(|(arg, i)| (Var::new(&format!("x{i}"), arg.sort()), arg));
    let used: Vec<(Var, &Term)> = parameters.filter(|(var, _)| vars.contains(var)).collect();
    ensure(
        formula::sort_of(function) == Some(Sort::Int) && used.len() == vars.len(),
        "a rank is no integer function of the arguments",
    )?;
    ensure(used.iter().all(|(_, arg)| arg.is_theory()), "a ranked argument is no theory term")?;
    let subst: Subst = used.iter().map(|(var, arg)| (var.clone(), (*arg).clone())).collect();
    Ok((subst.apply(function), used.into_iter().map(|(_, arg)| arg).collect()))
}

impl Kernel<'_> {
    pub(super) fn termination(&mut self, proof: &Termination) -> Checked {
        self.place = "the dependency graph".into();
        let (rules, graph) = (self.rules.clone(), &proof.graph);
        let calls = calls(&rules);
        ensure(calls.iter().map(|call| &call.pair).eq(&proof.pairs), "its pairs are not those of the system")?;
        ensure(
            graph.len() == calls.len() && graph.iter().flatten().all(|&j| j < calls.len()),
            "it is not over its pairs",
        )?;
        each_edge(&rules, &calls, &mut |i, j, condition| match graph[i].contains(&j) {
            true => Ok(()),
            false => {
                self.require(&condition, formula::truth(false), &format!("pair {} cannot follow pair {}", j + 1, i + 1))
            }
        })?;
        let mut open = components(graph, &(0..calls.len()).collect());
        for (removal, number) in proof.removals.iter().zip(1..) {
            self.place = format!("step {number} of the termination proof");
            let at = open
                .iter()
                .rposition(|component| *component == removal.component)
                .ok_or("it is not about a component")?;
            ensure(removal.removed.iter().all(|i| removal.component.contains(i)), "it removes a pair from elsewhere")?;
            self.removal(removal, &calls)?;
            let rest: Set<usize> = open.remove(at).into_iter().filter(|i| !removal.removed.contains(i)).collect();
            open.extend(components(graph, &rest));
        }
        ensure(open.is_empty(), "a cycle of dependency pairs is left")
    }

    fn removal(&mut self, removal: &Removal, calls: &[Call]) -> Checked {
        ensure(!(self.expired)(), super::OUT_OF_TIME)?;
        let pairs: Vec<(&Call, bool)> =
            removal.component.iter().map(|i| (&calls[*i], removal.removed.contains(i))).collect();
        match &removal.order {
            Order::Subterm(projection) => pairs.iter().try_for_each(|(pair, strict)| {
                let project = |term: &Term| term.at(&[*projection.get(term.as_fun()?.name.as_str())?]).cloned();
                let compared = project(&pair.lhs).zip(project(&pair.call));
                ensure(compared.is_some_and(|(s, t)| s.contains(&t) && !(*strict && s == t)), NO_DECREASE)
            }),
            Order::Ranking(functions) => {
                pairs.iter().try_for_each(|(pair, strict)| self.ranking(functions, pair, *strict))
            }
            Order::Path(filters) => {
                let regards = |key: &str, i: u32| match filters.get(key) {
                    Some(Filter::Collapse(only)) => *only == i,
                    Some(Filter::Keep { arguments, .. }) => arguments.contains(&i),
                    None => true,
                };
                let mut order = PathOrder { filters, known: Map::default() };
                self.reduction_pair(&pairs, &regards, &mut |s, t, strict| {
                    filtered(s, filters).zip(filtered(t, filters)).is_some_and(|(s, t)| order.compares(&s, &t, strict))
                })
            }
            Order::Linear { dimension, symbols } => {
                let matrix = |key: &str, i: u32| symbols.get(key)?.matrices.get(i as usize - 1);
                let regards = |key: &str, i: u32| matrix(key, i).is_none_or(|entries| entries.iter().any(|&n| n > 0));
                self.reduction_pair(&pairs, &regards, &mut |s, t, strict| {
                    linear_compares(s, t, strict, *dimension, symbols)
                })
            }
        }
    }

    /// After a strict pair, every ranked argument is a ground theory term, and each later pair keeps it so.
    /// Such a term only calculates, which does not change its value.
    fn ranking(&mut self, functions: &Map<String, Term>, pair: &Call, strict: bool) -> Checked {
        let ((before, given), (after, passed)) = (rank(functions, &pair.lhs)?, rank(functions, &pair.call)?);
        let is_ground =
            |var: &Var| pair.constraint.has(var) || (!strict && given.iter().any(|arg| arg.vars().contains(var)));
        ensure(passed.iter().all(|arg| arg.vars().iter().all(is_ground)), "a ranked argument may be no number")?;
        let claim = match strict {
            true => {
                formula::and([Term::op(Op::Gt, [before.clone(), after]), Term::op(Op::Ge, [before, Term::value(0)])])
            }
            false if before == after => formula::truth(true),
            false => Term::op(Op::Ge, [before, after]),
        };
        self.require(&pair.constraint.formula, claim, "the rank decreases as claimed")
    }

    fn reduction_pair(
        &self,
        pairs: &[(&Call, bool)],
        regards: &dyn Fn(&str, u32) -> bool,
        compares: &mut dyn FnMut(&Term, &Term, bool) -> bool,
    ) -> Checked {
        let mut compares =
            |s: &Term, t: &Term, strict: bool| s.depth().max(t.depth()) <= limits::RECURSION && compares(s, t, strict);
        for (pair, strict) in pairs {
            let [s, t] = [&pair.lhs, &pair.call].map(|term| skeleton(term, &pair.constraint, true));
            ensure(compares(&s, &t, *strict), NO_DECREASE)?;
        }
        let calls: Vec<&Term> = pairs.iter().map(|(pair, _)| &pair.call).collect();
        usable_rules(&self.rules, &calls, regards).into_iter().try_for_each(|rule| {
            let [s, t] = [&rule.lhs, &rule.rhs].map(|term| skeleton(term, &rule.constraint(), false));
            ensure(compares(&s, &t, false), NO_DECREASE)
        })
    }

    pub(super) fn looping(&mut self, found: &Loop) -> Checked {
        self.place = "the loop".into();
        let Loop { term, constraint, witness, steps, position, instance } = found;
        let logical = |var: &Var| constraint.has(var);
        let is_formula = formula::sort_of(&constraint.formula) == Some(Sort::Bool);
        ensure(is_formula && !constraint.formula.has_var(&|var| !logical(var)), "its constraint is no formula")?;
        self.term(term, &logical)?;
        self.substitution(witness, &|_| false)?;
        self.substitution(instance, &logical)?;
        let values =
            |var: &Var| witness.image(var).as_value().is_some() && instance.image(var).is_value_under(&logical);
        ensure(constraint.logical.iter().all(values), "a logical variable is given what is no value")?;
        self.require(
            &formula::truth(true),
            witness.formula(&constraint.formula),
            "the witness satisfies the constraint",
        )?;
        ensure(!steps.is_empty(), "it has no step")?;
        let guards = self.replay(term, steps, &logical)?;
        let reached = end(term, steps).at(position);
        let again = reached.and_then(|reached| formula::sameness(reached, &instance.apply(term), &logical));
        let claim =
            formula::and([guards, again.ok_or("its term does not come back")?, instance.formula(&constraint.formula)]);
        self.require(&constraint.formula, claim, "the steps apply, and the constraint holds again")
    }
}
