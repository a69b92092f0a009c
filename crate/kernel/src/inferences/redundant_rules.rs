//! Redundant rules (Nagele, Felgenhauer and Middeldorp).
//!
//! Adding keeps →*. Dropping keeps ↔*, so that confluence of the rest implies confluence of the whole.

use crate::checker::{Check, Checker};
use crate::closing::Equation;
use crate::goal::OpenGoal;
use crate::obligation::{Fact, Item};
use crate::rejection::{Rejection, ensure};
use koblenz_proof::{JOINABLE, Reach, Redundancy, RedundantRules};
use koblenz_terms::{Laws, Op, RuleSet, Sort, Term, formula};

impl Check for RedundantRules {
    fn premises(&self, goal: &OpenGoal, checker: &mut Checker) -> Result<Vec<OpenGoal>, Rejection> {
        let mut rules = RuleSet::clone(goal.confluence_of()?);
        for change in &self.changes {
            checker.place.item = Some(Item::RedundantRule(change.rule.number));
            rules = if change.added { add(&rules, change, checker)? } else { remove(&rules, change, checker)? };
        }
        Ok(vec![OpenGoal::Confluent(rules.into())])
    }
}

/// The rules take the new rule's left side to its right side, by induction on the measure if it has one.
fn add(rules: &RuleSet, change: &Redundancy, checker: &mut Checker) -> Result<RuleSet, Rejection> {
    let rule = &change.rule;
    checker.last_rule += 1;
    ensure(rule.number == checker.last_rule, Rejection::NumberOutOfTurn)?;
    checker.formula(&rule.guard, &|_| true)?;
    for side in [&rule.lhs, &rule.rhs] {
        checker.term(side, &|_| false)?;
        ensure(!side.has_computed(), Rejection::NoRule)?;
    }
    ensure(rule.lhs.as_fun().is_some() && rule.unbound_variable().is_none(), Rejection::NoRule)?;
    let extended = RuleSet::new(rules.all().iter().chain([rule]).cloned().collect());
    let constraint = rule.constraint();
    let mut sides = Equation::new(&rule.lhs, &rule.rhs, &constraint, (Reach::Many, Reach::Stay));
    if let Some(measure) = &change.measure {
        let is_integer = formula::sort_of(measure) == Some(Sort::Int);
        ensure(is_integer && !measure.has_var(&|var| !constraint.has(var)), Rejection::NoMeasure)?;
        checker.require(&rule.guard, Term::op(Op::Ge, [measure.clone(), Term::value(0)]), Fact::MeasureBounded)?;
        sides.hypothesis = Some((rule.number, measure));
    }
    let usable = if change.measure.is_some() { &extended } else { rules };
    // The new rule is no law yet.
    sides.is_closed_by(&change.closing, &usable.clone().modulo(Laws::of(rules.all())), checker)?;
    Ok(extended)
}

/// The other rules join the sides of the dropped one.
fn remove(rules: &RuleSet, change: &Redundancy, checker: &mut Checker) -> Result<RuleSet, Rejection> {
    let rule = &change.rule;
    ensure(rules.get(rule.number) == Some(rule), Rejection::NoSuchRule)?;
    let others = RuleSet::new(rules.all().iter().filter(|other| other.number != rule.number).cloned().collect());
    ensure(change.measure.is_none(), Rejection::NoMeasure)?;
    let modulo = others.clone().modulo(Laws::of(others.all()));
    Equation::new(&rule.lhs, &rule.rhs, &rule.constraint(), JOINABLE).is_closed_by(
        &change.closing,
        &modulo,
        checker,
    )?;
    Ok(others)
}
