//! What is done to the rules before their dependency pairs are formed.

use super::orders::{Demand, for_rules};
use super::prover::Prover;
use super::schedule::RULE_REMOVALS;
use crate::closing::{Bounds, Equation, close};
use crate::effort::Effort;
use crate::overlaps::overlaps;
use crate::rewrite::Rewriter;
use koblenz_kernel::dependency::Rewriting;
use koblenz_kernel::disjoint_rules::{has_one_sort, is_harmless, symbols};
use koblenz_kernel::orders::rule_skeleton;
use koblenz_kernel::overlaps::InnerSteps;
use koblenz_kernel::replaced_rules::replaced;
use koblenz_kernel::rule_removal::compares;
use koblenz_proof::{
    CriticalPair, Derivation, DisjointRules, Goal, Inference, InnermostSwitch, JOINABLE, Overlap, ReplacedRules,
    RuleRemoval, RuleTransformation, numbers_of,
};
use koblenz_smt::Smt;
use koblenz_terms::{Fun, Map, Rule, RuleSet, Set, Term, limits};

/// Of the time that is left.
const SHARE_OF_RULE_REMOVAL: f64 = 0.2;
const SHARE_OF_SWITCH: f64 = 0.2;
const MOST_OVERLAYS: usize = 200;

/// An inference, with the proofs of all its premises but the last.
type Step = (Goal, Inference, Vec<Derivation>);

/// Steps that each prove the last premise of the one before, and the prover for what they leave, if anything.
pub struct Approach {
    steps: Vec<Step>,
    pub prover: Option<Prover>,
}

impl Approach {
    pub fn direct(prover: Prover) -> Self {
        Self { steps: Vec::new(), prover: Some(prover) }
    }

    /// `None` if the transformation does not apply, or if there is none and nothing else changes.
    pub fn prepared(rewriting: &Rewriting, by: Option<RuleTransformation>, smt: &mut Smt) -> Option<Self> {
        let mut path =
            Path { rules: rewriting.rules.all().to_vec(), is_innermost: rewriting.is_innermost, steps: Vec::new() };
        // The kernel replays steps only with the system's own symbols.
        let most_overlays = if by.is_some() { 0 } else { MOST_OVERLAYS };
        if let Some(by) = by {
            let rules = replaced(&path.rules, &by)?;
            path.push(Inference::ReplacedRules(ReplacedRules { by, rules: rules.clone() }));
            (path.rules, path.is_innermost) = (rules, false);
        }
        smt.within(SHARE_OF_RULE_REMOVAL, |smt| while path.remove_rules(smt).is_some() {});
        if path.rules.is_empty() {
            return Some(Self { steps: path.steps, prover: None });
        }
        smt.within(SHARE_OF_SWITCH, |smt| path.set_aside(smt));
        smt.within(SHARE_OF_SWITCH, |smt| path.switch_to_innermost(most_overlays, smt));
        if path.steps.is_empty() {
            return None;
        }
        let prover = Prover::new(Rewriting::new(RuleSet::new(path.rules).into(), path.is_innermost), smt).ok()?;
        Some(Self { steps: path.steps, prover: Some(prover) })
    }

    pub fn advance(&mut self, smt: &mut Smt, effort: Effort) -> Option<Derivation> {
        let last = match &mut self.prover {
            Some(prover) => Some(prover.advance(smt, effort)?),
            None => None,
        };
        let steps = self.steps.iter().cloned();
        steps.rfold(last, |last, (goal, inference, earlier)| {
            Some(Derivation::new(goal, inference, earlier.into_iter().chain(last).collect()))
        })
    }
}

/// Reversal, and uncurrying by the binary symbol that most left sides have at their root, if half of them do.
pub fn transformations(rules: &[Rule]) -> Vec<RuleTransformation> {
    let mut roots = Map::<&Fun, usize>::default();
    for root in rules.iter().filter(|rule| rule.lhs.args().len() == 2).filter_map(|rule| rule.lhs.as_fun()) {
        *roots.entry(root).or_default() += 1;
    }
    let application = roots.into_iter().max_by_key(|(_, count)| *count).filter(|(_, count)| 2 * count >= rules.len());
    let uncurrying = application.map(|(fun, _)| RuleTransformation::Uncurrying(fun.name.as_str().to_owned()));
    uncurrying.into_iter().chain([RuleTransformation::Reversal]).collect()
}

/// The steps so far, and the goal that they leave.
struct Path {
    steps: Vec<Step>,
    rules: Vec<Rule>,
    is_innermost: bool,
}

impl Path {
    fn push(&mut self, inference: Inference) {
        self.steps.push((Goal::terminating(numbers_of(&self.rules), self.is_innermost), inference, Vec::new()));
    }

    /// Rules that have nothing to do with the others may still stand in the way of the switch to innermost rewriting.
    fn set_aside(&mut self, smt: &mut Smt) -> Option<()> {
        if self.is_innermost || !has_one_sort(&self.rules) {
            return None;
        }
        let (mut others, mut apart): (Vec<Rule>, Vec<Rule>) =
            self.rules.iter().cloned().partition(|rule| !is_harmless(rule));
        loop {
            let used: Set<Fun> = others.iter().flat_map(symbols).cloned().collect();
            let count = others.len();
            others.extend(apart.extract_if(.., |rule| symbols(rule).any(|symbol| used.contains(symbol))));
            if others.len() == count {
                break;
            }
        }
        if apart.is_empty() || others.is_empty() {
            return None;
        }
        let rules = numbers_of(&apart);
        let proof =
            Prover::new(Rewriting::new(RuleSet::new(apart).into(), false), smt).ok()?.advance(smt, Effort::Light)?;
        self.steps.push((
            Goal::Terminating(numbers_of(&self.rules)),
            Inference::DisjointRules(DisjointRules { rules: rules.clone() }),
            vec![proof],
        ));
        self.rules.retain(|rule| !rules.contains(&rule.number));
        Some(())
    }

    fn remove_rules(&mut self, smt: &Smt) -> Option<()> {
        let sides: Vec<[Term; 2]> = self.rules.iter().map(rule_skeleton).collect();
        let order = RULE_REMOVALS.iter().find_map(|&family| for_rules(family, &sides, Demand::Some, smt))?;
        let decreasing = self.rules.iter().zip(&sides).filter(|(_, sides)| compares(&order, sides, true));
        let removed: Vec<usize> = decreasing.map(|(rule, _)| rule.number).collect();
        self.push(Inference::RuleRemoval(RuleRemoval { removed: removed.clone(), order }));
        self.rules.retain(|rule| !removed.contains(&rule.number));
        Some(())
    }

    fn switch_to_innermost(&mut self, most_overlays: usize, smt: &mut Smt) -> Option<()> {
        if self.is_innermost {
            return None;
        }
        let rewriter = Rewriter::new(self.rules.clone());
        let found = overlaps(&rewriter.rules, smt, InnerSteps::One, most_overlays + 1).ok()?;
        if found.len() > most_overlays || !found.iter().all(Overlap::is_overlay) {
            return None;
        }
        let bounds = Bounds::new(Effort::Light, limits::DEFAULT_STEPS);
        let joined = |overlap: Overlap| {
            let closing = close(&rewriter, smt, &Equation::of_pair(&overlap, JOINABLE), bounds).ok()?;
            Some(CriticalPair { overlap, closings: vec![closing] })
        };
        let pairs = found.into_iter().map(joined).collect::<Option<_>>()?;
        self.push(Inference::InnermostSwitch(InnermostSwitch { pairs }));
        self.is_innermost = true;
        Some(())
    }
}
