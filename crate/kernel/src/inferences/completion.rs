//! A complete system converts the same terms as some equations if each of its rules follows from them, and it joins
//! each of them. Two terms then convert exactly if they have the same normal form.

use super::counterexample::is_normal_form;
use crate::checker::{Check, Checker};
use crate::closing::Equation;
use crate::goal::OpenGoal;
use crate::obligation::{Fact, Item};
use crate::rejection::{Rejection, ensure};
use crate::steps::contract_with;
use koblenz_proof::{Closing, Completion, Decision, Identity, JOINABLE, Lemma, Link, Redex, end};
use koblenz_terms::{Rule, RuleSet, Set, Term, Var, formula};

impl Check for Completion {
    fn premises(&self, goal: &OpenGoal, checker: &mut Checker) -> Result<Vec<OpenGoal>, Rejection> {
        let OpenGoal::Equations(input, question) = goal else { return Err(Rejection::InferenceMisapplied) };
        let mut known: Vec<Identity> = input.all().iter().map(Identity::of).collect();
        for lemma in &self.lemmas {
            checker.place.item = Some(Item::Equation(known.len() + 1));
            follows(lemma, &known, checker)?;
            known.push(lemma.identity.clone());
        }
        checker.place.item = None;

        ensure(self.sources.len() == self.rules.len(), Rejection::RuleNotDerived)?;
        for ((rule, source), number) in self.rules.iter().zip(&self.sources).zip(1..) {
            let identity = numbered(&known, *source)?;
            ensure(identity.directed(number) == *rule, Rejection::RuleNotDerived)?;
            ensure(identity.flaw().is_none(), Rejection::NoRule)?;
        }
        let rules = RuleSet::new(self.rules.clone());

        ensure(self.joins.len() == input.all().len(), Rejection::EquationNotJoined)?;
        for ((identity, closing), number) in known.iter().zip(&self.joins).zip(1..) {
            checker.place.item = Some(Item::Equation(number));
            joins(identity, closing, &rules, checker)?;
        }
        checker.place.item = None;

        match (question, &self.decision) {
            (None, None) => {}
            (Some((identity, holds)), Some(decision)) => decides(decision, identity, *holds, &rules, checker)?,
            _ => return Err(Rejection::InferenceMisapplied),
        }
        Ok(vec![OpenGoal::Complete(rules.into())])
    }
}

fn numbered(known: &[Identity], number: usize) -> Result<&Identity, Rejection> {
    number.checked_sub(1).and_then(|index| known.get(index)).ok_or(Rejection::NoSuchEquation)
}

fn is_proper(Identity { left, right, constraint }: &Identity, checker: &Checker) -> Result<(), Rejection> {
    checker.formula(&constraint.formula, &|var| constraint.has(var))?;
    ensure(constraint.logical.iter().all(|var| var.sort.is_theory()), Rejection::NoFormula)?;
    for side in [left, right] {
        checker.term(side, &|_| false)?;
        ensure(!side.has_computed(), Rejection::NoProperTerm)?;
    }
    ensure(left.sort() == right.sort(), Rejection::IllSorted)
}

fn follows(Lemma { identity, links }: &Lemma, known: &[Identity], checker: &mut Checker) -> Result<(), Rejection> {
    is_proper(identity, checker)?;
    let logical = |var: &Var| identity.constraint.has(var);
    let mut claims = Vec::new();
    let mut term = &identity.left;
    for link in links {
        checker.in_time()?;
        checker.term(&link.result, &logical)?;
        checker.substitution(&link.substitution, &logical)?;
        claims.push(when_linked(term, link, known, &logical)?);
        term = &link.result;
    }
    claims.push(formula::sameness(term, &identity.right, &logical).ok_or(Rejection::NoConversion)?);
    checker.require(&identity.constraint.formula, formula::and(claims), Fact::LinksHold)
}

/// The formula under which the link is a step between `term` and its result.
fn when_linked(
    term: &Term,
    link: &Link,
    known: &[Identity],
    logical: &dyn Fn(&Var) -> bool,
) -> Result<Term, Rejection> {
    let (from, to) = if link.backwards { (&link.result, term) } else { (term, &link.result) };
    let (rule, values): (Rule, Set<Var>) = if link.equation == Rule::CALCULATION {
        let rule = from.at(&link.position).and_then(Rule::calculation).ok_or(Rejection::NoSuchRule)?;
        (rule.clone(), rule.logical())
    } else {
        let identity = numbered(known, link.equation)?;
        (identity.directed(link.equation), identity.constraint.logical.iter().cloned().collect())
    };
    let redex = Redex { rule: link.equation, position: link.position.clone(), substitution: link.substitution.clone() };
    let step = contract_with(&rule, &values, from, &redex, logical)?;
    let arrives = formula::sameness(&step.result, to, logical).ok_or(Rejection::NoConversion)?;
    Ok(formula::and([step.obligation, arrives]))
}

fn joins(identity: &Identity, closing: &Closing, rules: &RuleSet, checker: &mut Checker) -> Result<(), Rejection> {
    Equation::new(&identity.left, &identity.right, &identity.constraint, JOINABLE).is_closed_by(closing, rules, checker)
}

fn decides(
    decision: &Decision,
    identity: &Identity,
    holds: bool,
    rules: &RuleSet,
    checker: &mut Checker,
) -> Result<(), Rejection> {
    is_proper(identity, checker)?;
    let (values, left, right) = match (decision, holds) {
        (Decision::Joined(closing), true) => return joins(identity, closing, rules, checker),
        (Decision::Apart { values, left, right }, false) => (values, left, right),
        _ => return Err(Rejection::InferenceMisapplied),
    };
    let constraint = &identity.constraint;
    checker.substitution(values, &|_| false)?;
    ensure(constraint.logical.iter().all(|var| values.image(var).as_value().is_some()), Rejection::NoValue)?;
    checker.require(&formula::truth(true), values.formula(&constraint.formula), Fact::InstanceFits)?;
    let mut normal_forms = Vec::new();
    for (side, steps) in [(&identity.left, left), (&identity.right, right)] {
        let start = values.apply(side);
        let guards = checker.replay(rules, &start, steps, &|_| false)?;
        checker.require(&formula::truth(true), guards, Fact::GuardsHold)?;
        is_normal_form(rules, end(&start, steps), checker)?;
        normal_forms.push(end(&start, steps).clone());
    }
    ensure(normal_forms[0] != normal_forms[1], Rejection::EndsMayMeet)
}
