//! The inferences that make an equation or a rule simpler: simplify, delete, compose and collapse.

use super::fact::{Draft, Fact, undone};
use super::normalise::Normaliser;
use super::rules::Rules;
use super::tidy::{as_rule, tidied};
use crate::closing::{Bounds, Equation, close};
use crate::effort::Effort;
use koblenz_proof::{Identity, JOINABLE};
use koblenz_smt::{Answer, Smt};
use koblenz_terms::{Op, Sort, Term, formula, limits};
use std::rc::Rc;

/// Of the time that is left.
const SHARE_OF_CASES: f64 = 0.2;

/// The condition under which the sides are the same.
pub fn when_trivial(Identity { left, right, constraint }: &Identity) -> Option<Term> {
    formula::sameness(left, right, &|var| constraint.has(var))
}

/// Whether its sides are the same in each instance, if it has any.
pub fn is_trivial(identity: &Identity, smt: &mut Smt) -> bool {
    let premise = &identity.constraint.formula;
    when_trivial(identity).is_some_and(|same| smt.implies(premise, &same)) || smt.satisfy(premise) == Answer::Unsat
}

impl Rules {
    /// Without a proof, and with computed values. `None` past the limits.
    pub fn normal_forms(&self, identity: &Identity, smt: &mut Smt) -> Option<Identity> {
        let mut normaliser = Normaliser::new(self, &identity.constraint, smt);
        let (left, right) = (normaliser.normal_form(&identity.left)?, normaliser.normal_form(&identity.right)?);
        Some(Identity { left, right, constraint: identity.constraint.clone() })
    }

    /// Whether the rules join it, if need be in a different way in each of several cases.
    pub fn join(&self, identity: &Identity, smt: &mut Smt) -> bool {
        let Some(normal) = self.normal_forms(identity, smt) else { return false };
        let by_cases = |smt: &mut Smt| {
            let equation = Equation::new(&identity.left, &identity.right, &identity.constraint, JOINABLE);
            close(self.rewriter(), smt, &equation, Bounds::new(Effort::Light, limits::DEFAULT_STEPS)).is_ok()
        };
        is_trivial(&normal, smt) || (!identity.constraint.logical.is_empty() && smt.within(SHARE_OF_CASES, by_cases))
    }

    /// With both sides in normal form.
    pub fn simplified(&self, mut draft: Draft, smt: &mut Smt) -> Option<Draft> {
        let Identity { left, right, constraint } = draft.identity.clone();
        let mut normaliser = Normaliser::new(self, &constraint, smt);
        let ((left, to_left), (right, to_right)) = (normaliser.hops(&left)?, normaliser.hops(&right)?);
        draft.prepend(left, undone(&to_left));
        draft.append(right, to_right);
        tidied(draft, smt)
    }

    /// The rule with its right side in normal form, if some rule applies there.
    pub fn composed(&self, number: usize, smt: &mut Smt) -> Option<Rc<Fact>> {
        let fact = &self.get(number)?.fact;
        let (right, hops) = Normaliser::new(self, &fact.identity.constraint, smt).hops(&fact.identity.right)?;
        hops.iter().find(|hop| hop.by.is_some())?;
        let mut draft = Draft::citing(fact);
        draft.append(right, hops);
        as_rule(draft, smt).map(Draft::into_fact)
    }

    /// The equation that is left of a rule once another, of those allowed, has rewritten its left side.
    pub fn collapsed(&self, number: usize, is_allowed: &dyn Fn(usize) -> bool, smt: &mut Smt) -> Option<Draft> {
        let fact = &self.get(number)?.fact;
        let mut normaliser = Normaliser::new(self, &fact.identity.constraint, smt);
        let hop = normaliser.step(&fact.identity.left, &|other| other != number && is_allowed(other))?;
        let mut draft = Draft::citing(fact);
        draft.prepend(hop.to.clone(), undone(&[hop]));
        Some(draft)
    }

    /// A condition on which a split lets a rule apply to one half, makes it trivial, or orders two numbers that it swaps.
    pub fn telling_case(&self, identity: &Identity, smt: &mut Smt) -> Option<Term> {
        let premise = &identity.constraint.formula;
        let mut normaliser = Normaliser::new(self, &identity.constraint, smt);
        let normal = normaliser.normal_form(&identity.as_term())?;
        let applies = normaliser.case;
        let same = formula::sameness(&normal.args()[0], &normal.args()[1], &|var| identity.constraint.has(var));
        let numbers = same
            .iter()
            .flat_map(formula::conjuncts)
            .map(Term::args)
            .find(|sides| matches!(sides, [number, _] if matches!(number.sort(), Sort::Int | Sort::Real)));
        let greater = numbers.map(|sides| Term::op(Op::Gt, sides));
        let is_open = |case: &Term| {
            [case.clone(), formula::not(case)]
                .into_iter()
                .all(|half| smt.satisfy(&formula::and([premise.clone(), half])).model().is_some())
        };
        [applies, greater, same].into_iter().flatten().find(is_open)
    }
}
