//! Klein and Hirokawa: let S be confluent, and let R terminate relative to S and never overlap with it, not even once
//! the left sides are made linear. Then the union is confluent if the pairs of R modulo S join.
//!
//! No step of S changes the root of a subterm of a left side of R. So two such terms unify modulo S only if they unify
//! as infinite terms. If they unify as finite terms too, the ordinary pair stands for all. Calculations belong to S.

use super::decomposition::subsystem;
use crate::checker::{Check, Checker};
use crate::goal::OpenGoal;
use crate::obligation::{Fact, Item};
use crate::overlaps::{InnerSteps, each_overlap, linearised};
use crate::pairs::{all_join, all_listed};
use crate::rejection::Rejection;
use koblenz_proof::{KleinHirokawa, Overlap};
use koblenz_terms::{Rule, RuleSet, Unifier};

impl Check for KleinHirokawa {
    fn premises(&self, goal: &OpenGoal, checker: &mut Checker) -> Result<Vec<OpenGoal>, Rejection> {
        let rules = goal.confluence_of()?;
        let terminating = subsystem(rules, &self.terminating)?;
        each_overlap(&linearised(rules), InnerSteps::One, &checker.timer(), &mut |overlap| {
            let (inner, outer) = (overlap.inner[0].rule, overlap.outer.rule);
            checker.place.item = Some(Item::Overlap { inner, outer });
            match [inner, outer].map(|rule| terminating.get(rule).is_some()) {
                [false, false] => {}
                [true, true] if !is_only_infinite(&overlap, rules) => {}
                [true, true] => checker.exclude(&overlap.constraint.formula, Fact::NoInfiniteOverlap)?,
                _ => checker.exclude(&overlap.constraint.formula, Fact::PartsDoNotOverlap)?,
            }
            checker.in_time().map(|()| true)
        })?;
        all_listed(&terminating, InnerSteps::One, &self.pairs, &|_| false, checker)?;
        all_join(rules, self.pairs.iter(), checker)?;
        let others: Vec<Rule> =
            rules.all().iter().filter(|rule| terminating.get(rule.number).is_none()).cloned().collect();
        let mut premises = OpenGoal::confluence(others.clone());
        premises.extend(OpenGoal::relative_termination(terminating.all().to_vec(), others));
        Ok(premises)
    }
}

/// Whether the rules of an overlap of linearised rules, as they are written, unify there as infinite terms only.
pub fn is_only_infinite(overlap: &Overlap, rules: &RuleSet) -> bool {
    let inner = &overlap.inner[0];
    let [Some(above), Some(below)] = [&overlap.outer, inner].map(|redex| rules.get(redex.rule)) else { return false };
    let Some(subterm) = above.lhs.at(&inner.position) else { return false };
    let (s, t) = (subterm.variant(1), below.lhs.variant(2));
    Unifier::of(&s, &t).is_none() && Unifier::exists_over_infinite_terms(&s, &t)
}
