//! A left-linear system is confluent if some of its rules join its pairs, and enough is known of these rules.
//!
//! `Confluent` is by Shintani and Hirokawa; `Terminating` and `CopyingTerminates` by Hirokawa, Nagele, van Oostrom and
//! Oyamaguchi; and `Empty` by Hirokawa and Middeldorp. Calculations belong to every subsystem but the empty one.

use super::decomposition::subsystem;
use crate::checker::{Check, Checker};
use crate::goal::OpenGoal;
use crate::overlaps::InnerSteps;
use crate::pairs::{all_join, all_listed};
use crate::rejection::{Rejection, ensure};
use crate::steps::fits;
use koblenz_proof::{Case, Closing, CriticalPair, Overlap, Reduction, Step, Subsystem};
use koblenz_terms::{Rule, RuleSet, Set, Term};

impl Check for Subsystem {
    fn premises(&self, goal: &OpenGoal, checker: &mut Checker) -> Result<Vec<OpenGoal>, Rejection> {
        let rules = goal.confluence_of()?;
        let part = subsystem(rules, &self.rules)?.all().to_vec();
        ensure(rules.all().iter().all(Rule::is_left_linear), Rejection::NotLeftLinear)?;
        let pairs = || self.pairs.iter().chain(&self.parallel);
        all_listed(rules, inner_steps(self.by), pairs(), &|_| false, checker)?;
        all_join(rules, pairs(), checker)?;
        for CriticalPair { overlap, closings } in pairs() {
            ensure(closings.iter().all(|closing| has_shape(self.by, overlap, closing, rules)), Rejection::WrongShape)?;
        }
        let steps = peak_steps(self, checker.last_rule);
        ensure(steps == self.peak_steps, Rejection::OtherPeakSteps)?;
        let may_leave_peaks = matches!(self.by, Reduction::Confluent | Reduction::Empty);
        ensure(steps.is_empty() || may_leave_peaks, Rejection::JoinLeavesSubsystem)?;
        checker.last_rule += steps.len();

        let must_stop = match self.by {
            Reduction::CopyingTerminates => part.iter().filter(|rule| !rule.is_linear()).cloned().collect(),
            _ => steps,
        };
        let others = rules.all().iter().filter(|rule| !must_stop.contains(rule)).cloned().collect();
        let mut premises = match self.by {
            Reduction::Terminating => vec![OpenGoal::termination(RuleSet::new(part))],
            _ => OpenGoal::confluence(part),
        };
        premises.extend(OpenGoal::relative_termination(must_stop, others));
        Ok(premises)
    }
}

pub fn inner_steps(by: Reduction) -> InnerSteps {
    if by == Reduction::Confluent { InnerSteps::Parallel } else { InnerSteps::One }
}

pub fn has_shape(by: Reduction, overlap: &Overlap, closing: &Closing, rules: &RuleSet) -> bool {
    closing.iter().all(|case| fits(rules, &case.left, by.shape(overlap.is_overlay()).0))
}

/// The steps of the peaks whose joins leave the subsystem, numbered on from `last_rule`.
pub fn peak_steps(split: &Subsystem, last_rule: usize) -> Vec<Rule> {
    let is_inside = |step: &Step| {
        split.by != Reduction::Empty && (step.redex.rule == Rule::CALCULATION || split.rules.contains(&step.redex.rule))
    };
    let mut found = Set::default();
    for CriticalPair { overlap, closings } in split.pairs.iter().chain(&split.parallel) {
        if !closings.iter().flatten().flat_map(Case::steps).all(is_inside) {
            found.extend(
                [&overlap.left, &overlap.right].map(|side| (&overlap.peak, side, overlap.constraint.with_dummies())),
            );
        }
    }
    let rule = |((lhs, rhs, guard), number): ((&Term, &Term, Term), usize)| Rule {
        number,
        lhs: lhs.clone(),
        rhs: rhs.clone(),
        guard,
    };
    found.into_iter().zip(last_rule + 1..).map(rule).collect()
}
