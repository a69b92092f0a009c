//! A system is confluent if parts of it are that cannot interfere.
//!
//! By sorts (Aoto and Toyama): confluence does not depend on the typing, as long as the rules are well typed. So take
//! the most general one. It is enough that the rules that can act within a term of one sort lie in one part. Systems
//! with no symbol in common are a special case (Toyama).
//!
//! By overlaps (Raoult and Vuillemin): left-linear systems with no overlap between them commute, and a union of
//! confluent systems that commute is confluent (Hindley and Rosen).

use crate::checker::{Check, Checker};
use crate::goal::OpenGoal;
use crate::obligation::{Fact, Item};
use crate::overlaps::{InnerSteps, each_overlap};
use crate::rejection::{Rejection, ensure};
use crate::typing::parts_by_sorts;
use koblenz_proof::{Decomposition, Independence};
use koblenz_terms::{Map, Rule, RuleSet, Set};

impl Check for Decomposition {
    fn premises(&self, goal: &OpenGoal, checker: &mut Checker) -> Result<Vec<OpenGoal>, Rejection> {
        let rules = goal.confluence_of()?;
        match self.by {
            Independence::Sorts => keep_sorts_together(&self.parts, rules)?,
            Independence::NoOverlaps => do_not_overlap(&self.parts, rules, checker)?,
        }
        self.parts.iter().map(|part| Ok(OpenGoal::Confluent(subsystem(rules, part)?.into()))).collect()
    }
}

pub fn subsystem(rules: &RuleSet, numbers: &[usize]) -> Result<RuleSet, Rejection> {
    ensure(numbers.is_sorted_by(|earlier, later| earlier < later), Rejection::NoPartition)?;
    let members: Option<Vec<Rule>> = numbers.iter().map(|&number| rules.get(number).cloned()).collect();
    members.map(RuleSet::new).ok_or(Rejection::NoSuchRule)
}

fn keep_sorts_together(parts: &[Vec<usize>], rules: &RuleSet) -> Result<(), Rejection> {
    let parts: Vec<Set<usize>> = parts.iter().map(|part| part.iter().copied().collect()).collect();
    for together in parts_by_sorts(rules).ok_or(Rejection::PastLimits)? {
        let holds_all = |part: &Set<usize>| together.iter().all(|rule| part.contains(rule));
        ensure(parts.iter().any(holds_all), Rejection::PartsInterfere)?;
    }
    Ok(())
}

/// Every part has the calculation rules. So an overlap with one of these is an overlap between parts.
fn do_not_overlap(parts: &[Vec<usize>], rules: &RuleSet, checker: &mut Checker) -> Result<(), Rejection> {
    ensure(rules.all().iter().all(Rule::is_left_linear), Rejection::NotLeftLinear)?;
    let mut part_of = Map::default();
    for (index, part) in parts.iter().enumerate() {
        for &rule in part {
            ensure(part_of.insert(rule, index).is_none(), Rejection::NoPartition)?;
        }
    }
    ensure(rules.all().iter().all(|rule| part_of.contains_key(&rule.number)), Rejection::NoPartition)?;
    each_overlap(rules, InnerSteps::One, &checker.timer(), &mut |overlap| {
        let (inner, outer) = (overlap.inner[0].rule, overlap.outer.rule);
        if inner == Rule::CALCULATION || part_of.get(&inner) != part_of.get(&outer) {
            checker.place.item = Some(Item::Overlap { inner, outer });
            checker.exclude(&overlap.constraint.formula, Fact::PartsDoNotOverlap)?;
        }
        checker.in_time().map(|()| true)
    })
}
