//! Redundant rules (Nagele, Felgenhauer and Middeldorp).
//!
//! Adding keeps →*. Dropping keeps ↔*, so that confluence of the rest implies confluence of the whole.

use crate::checker::{Check, Checker};
use crate::closing::Equation;
use crate::goal::OpenGoal;
use crate::obligation::Item;
use crate::rejection::{Rejection, ensure};
use koblenz_proof::{JOINABLE, Reach, Redundancy, RedundantRules, Shape};
use koblenz_terms::{Laws, RuleSet};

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

/// The rules take the new rule's left side to its right side.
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
    sides_meet(rules, change, (Reach::Many, Reach::Stay), checker)?;
    Ok(RuleSet::new(rules.all().iter().chain([rule]).cloned().collect()))
}

/// The other rules join the sides of the dropped one.
fn remove(rules: &RuleSet, change: &Redundancy, checker: &mut Checker) -> Result<RuleSet, Rejection> {
    let rule = &change.rule;
    ensure(rules.get(rule.number) == Some(rule), Rejection::NoSuchRule)?;
    let others = RuleSet::new(rules.all().iter().filter(|other| other.number != rule.number).cloned().collect());
    sides_meet(&others, change, JOINABLE, checker)?;
    Ok(others)
}

fn sides_meet(rules: &RuleSet, change: &Redundancy, shape: Shape, checker: &mut Checker) -> Result<(), Rejection> {
    let Redundancy { rule, closing, .. } = change;
    let sides = Equation { left: &rule.lhs, right: &rule.rhs, constraint: &rule.constraint(), shape, allowed: None };
    sides.is_closed_by(closing, &rules.clone().modulo(Laws::of(rules.all())), checker)
}
