//! Decreasing diagrams (van Oostrom), where a step has the label of its rule.
//!
//! Single steps do for linear systems, and where copying terminates (Zankl, Felgenhauer and Middeldorp). Parallel steps
//! do for all left-linear ones, and may leave the rules labelled 0 to another criterion (Shintani and Hirokawa).

use crate::checker::{Check, Checker};
use crate::goal::OpenGoal;
use crate::obligation::Item;
use crate::overlaps::InnerSteps;
use crate::pairs::{all_join, all_listed};
use crate::rejection::{Rejection, ensure};
use crate::steps::{fits, variables_below};
use koblenz_proof::{Case, CriticalPair, Labelling, Overlap, Reach, Redex, RuleLabelling, Step, numbers_of};
use koblenz_terms::{Map, Rule, RuleSet, Var};
use std::ops::Range;

impl Check for RuleLabelling {
    fn premises(&self, goal: &OpenGoal, checker: &mut Checker) -> Result<Vec<OpenGoal>, Rejection> {
        let rules = goal.confluence_of()?;
        ensure(rules.all().iter().all(Rule::is_left_linear), Rejection::NotLeftLinear)?;
        ensure(self.labels.len() == rules.all().len(), Rejection::LabelMissing)?;
        let labels: Map<usize, usize> = numbers_of(rules.all()).into_iter().zip(self.labels.iter().copied()).collect();
        let label = |redex: &Redex| labels.get(&redex.rule).copied().unwrap_or(0);
        let is_exempt =
            |overlap: &Overlap| self.by == Labelling::Compositional && overlap.redexes().all(|redex| label(redex) == 0);
        let pairs = || self.pairs.iter().chain(&self.parallel);
        all_listed(rules, inner_steps(self.by), pairs(), &is_exempt, checker)?;
        all_join(rules, pairs(), checker)?;
        for (index, CriticalPair { overlap, closings }) in pairs().enumerate() {
            checker.place.item = Some(Item::CriticalPair(index));
            let mut arms = closings.iter().flatten().flat_map(|case| Arm::both(overlap, case));
            ensure(arms.all(|arm| arm.is_decreasing(self.by, rules, &label)), Rejection::NotDecreasing)?;
        }
        Ok(match self.by {
            Labelling::SingleSteps => {
                let (linear, copying) = rules.all().iter().cloned().partition(Rule::is_linear);
                OpenGoal::relative_termination(copying, linear)
            }
            Labelling::ParallelSteps => Vec::new(),
            Labelling::Compositional => {
                let lowest = rules.all().iter().filter(|rule| labels[&rule.number] == 0);
                OpenGoal::confluence(lowest.cloned().collect())
            }
        })
    }
}

pub fn inner_steps(by: Labelling) -> InnerSteps {
    if by == Labelling::SingleSteps { InnerSteps::One } else { InnerSteps::Parallel }
}

/// One side of a diagram. Its steps are first below its own label, then in the middle at most the other, then below either.
pub struct Arm<'a> {
    overlap: &'a Overlap,
    case: &'a Case,
    is_right: bool,
    /// The diverging steps that lead to this side.
    pub own: &'a [Redex],
    pub other: &'a [Redex],
    pub steps: &'a [Step],
}

impl<'a> Arm<'a> {
    pub fn both(overlap: &'a Overlap, case: &'a Case) -> [Self; 2] {
        let (inner, outer) = (&overlap.inner[..], std::slice::from_ref(&overlap.outer));
        [
            Self { overlap, case, is_right: false, own: inner, other: outer, steps: &case.left },
            Self { overlap, case, is_right: true, own: outer, other: inner, steps: &case.right },
        ]
    }

    /// Whether these steps may be the middle. On the right, a parallel one keeps to the variables of the inner steps.
    pub fn allows_middle(&self, middle: Range<usize>, by: Labelling, rules: &RuleSet) -> bool {
        let steps = &self.steps[middle];
        let Some(last) = steps.last().filter(|_| by != Labelling::SingleSteps) else { return steps.len() <= 1 };
        let logical = |var: &Var| self.overlap.constraint.has(var) || self.case.chosen.contains(var);
        let used = variables_below(&last.result, steps.iter().map(|step| &step.redex), &logical);
        let allowed = variables_below(&self.overlap.peak, &self.overlap.inner, &logical);
        fits(rules, steps, Reach::Parallel) && (!self.is_right || used.is_subset(&allowed))
    }

    /// The shortest middle is the best.
    fn is_decreasing(&self, by: Labelling, rules: &RuleSet, label: &dyn Fn(&Redex) -> usize) -> bool {
        let [own, other] = [self.own, self.other].map(|redexes| redexes.iter().map(label).max().unwrap_or(0));
        let labels: Vec<usize> = self.steps.iter().map(|step| label(&step.redex)).collect();
        let start = labels.iter().take_while(|&&label| label < own).count();
        let end = labels.iter().rposition(|&label| label >= own.max(other)).map_or(start, |last| last + 1);
        labels[start..end].iter().all(|&label| label <= other) && self.allows_middle(start..end, by, rules)
    }
}
