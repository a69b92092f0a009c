//! Changing a system by redundant rules, with the justification of each change.

use super::lemmas::{evaluation_lemmas, loop_lemmas};
use crate::closing::{Bounds, Equation, close};
use crate::overlaps::overlaps;
use crate::rewrite::{Rewriter, Sequence};
use koblenz_kernel::ac::split_off_laws;
use koblenz_kernel::overlaps::InnerSteps;
use koblenz_kernel::steps::when_step;
use koblenz_proof::{
    Closing, Derivation, Goal, Inference, JOINABLE, Overlap, Reach, Redundancy, RedundantRules, end, numbers_of,
};
use koblenz_smt::{Answer, Smt};
use koblenz_terms::{Constraint, Namer, Rule, Sorting, Term, Var, formula};
use std::cmp::Reverse;

const MOST_ADDED: usize = 40;
/// A change looks at no more critical pairs.
const MOST_PAIRS: usize = 300;
const MOST_UNFOLDINGS: usize = 12;
const FEW_STEPS: usize = 2;
/// An added rule stands for at least so many steps, whatever the bound on →*.
const STEPS_OF_ADDED_RULE: usize = 6;

#[derive(Clone, Copy)]
pub enum Change {
    /// Drop the rules whose sides the others join, in a few steps or in many.
    Drop {
        few: bool,
    },
    /// Add the sequences that join critical pairs, so that one step does.
    AddJoins,
    /// Add `ℓ → t` for each `ℓ → r → t`.
    AddTwoSteps,
    /// Add `r → ℓ` where `r →* ℓ`, and each pair that one side of it reaches.
    AddReversals,
    /// Add `t → r` for each `t → ℓ → r` whose first step is the inner one of some pair.
    AddUnfoldings,
    AddLoopLemmas,
    AddEvaluationLemmas,
}

pub struct Transformation<'a, 's> {
    pub smt: &'a mut Smt<'s>,
    pub rules: Vec<Rule>,
    pub bounds: Bounds,
    /// How many more rules may be added.
    pub room: usize,
    /// The highest number that a rule has had.
    last_rule: usize,
    changes: Vec<Redundancy>,
}

/// The proof for the original rules, from that for the changed ones.
pub fn justified(original: &[Rule], changes: Vec<Redundancy>, rest: Derivation) -> Derivation {
    if changes.is_empty() {
        return rest;
    }
    let inference = Inference::RedundantRules(RedundantRules { changes });
    Derivation::new(Goal::Confluent(numbers_of(original)), inference, vec![rest])
}

impl<'a, 's> Transformation<'a, 's> {
    pub fn new(rules: &[Rule], last_rule: usize, smt: &'a mut Smt<'s>, bounds: Bounds) -> Self {
        Self { smt, rules: rules.to_vec(), bounds, room: MOST_ADDED, last_rule, changes: Vec::new() }
    }

    /// The rules as they now stand, and how they came about.
    pub fn finish(self) -> (Vec<Rule>, Vec<Redundancy>) {
        (self.rules, self.changes)
    }

    /// `None` if a change does nothing, since a shorter recipe then gives the same.
    pub fn follow(&mut self, recipe: &[Change]) -> Option<()> {
        for change in recipe {
            let before = self.changes.len();
            match change {
                Change::Drop { few } => self.drop_joinable(*few),
                Change::AddJoins => self.add_joins()?,
                Change::AddUnfoldings => self.add_unfoldings()?,
                Change::AddLoopLemmas => {
                    let lemmas = loop_lemmas(&self.rules, self.last_rule, self.smt);
                    self.add_proved(lemmas);
                }
                Change::AddEvaluationLemmas => {
                    let (_, pairs) = self.pairs()?;
                    let lemmas = evaluation_lemmas(&self.rules, self.last_rule, &pairs, self.smt);
                    self.add_proved(lemmas);
                }
                Change::AddTwoSteps => self.add_two_steps(),
                Change::AddReversals => self.add_reversals()?,
            }
            if self.changes.len() == before {
                return None;
            }
        }
        Some(())
    }

    fn derive(&mut self, rules: Vec<Rule>, rule: &Rule, right: Reach, bounds: Bounds) -> Option<Closing> {
        let constraint = rule.constraint();
        let equation = Equation::new(&rule.lhs, &rule.rhs, &constraint, (Reach::Many, right));
        close(&Rewriter::new(rules), self.smt, &equation, bounds).ok()
    }

    fn drop_joinable(&mut self, few: bool) {
        let bounds = if few { Bounds { steps: FEW_STEPS, run: FEW_STEPS, ..self.bounds } } else { self.bounds };
        let mut candidates = self.rules.clone();
        // What keeps a criterion from applying goes first, and then what is most specific.
        candidates.order_by(|rule| (rule.is_left_linear(), Reverse(rule.lhs.size() + rule.rhs.size())));
        for rule in candidates {
            if self.smt.expired() {
                break;
            }
            let others: Vec<Rule> = self.rules.iter().filter(|other| other.number != rule.number).cloned().collect();
            if let Some(closing) = self.derive(others.clone(), &rule, Reach::Many, bounds) {
                self.rules = others;
                self.changes.push(Redundancy { added: false, rule, closing, measure: None });
            }
        }
    }

    /// As `drop_joinable`, modulo associativity and commutativity. These laws stay.
    pub fn drop_joinable_modulo(&mut self) {
        let mut candidates = split_off_laws(&self.rules).0.all().to_vec();
        candidates.order_by(|rule| Reverse(rule.lhs.size() + rule.rhs.size()));
        for rule in candidates {
            let others: Vec<Rule> = self.rules.iter().filter(|other| other.number != rule.number).cloned().collect();
            let (modulo, _) = split_off_laws(&others);
            let constraint = rule.constraint();
            let sides = Equation::new(&rule.lhs, &rule.rhs, &constraint, JOINABLE);
            if let Ok(closing) = close(&modulo.into(), self.smt, &sides, self.bounds) {
                self.rules = others;
                self.changes.push(Redundancy { added: false, rule, closing, measure: None });
            }
        }
    }

    /// Adds the rule if it is new and left-linear, and the others take its left side to its right.
    pub fn add(&mut self, lhs: &Term, rhs: &Term, constraint: &Constraint) -> Option<&Rule> {
        if self.smt.expired() || self.room == 0 {
            return None;
        }
        let rule = proper_rule(self.last_rule + 1, lhs, rhs, constraint)?;
        let as_old_step = self.rules.iter().filter_map(|old| when_step(old, [lhs, rhs], &|var| constraint.has(var)));
        if !rule.is_left_linear() || self.smt.implies(&rule.guard, &formula::or(as_old_step)) {
            return None;
        }
        let bounds = Bounds { steps: self.bounds.steps.max(STEPS_OF_ADDED_RULE), ..self.bounds };
        let closing = self.derive(self.rules.clone(), &rule, Reach::Stay, bounds)?;
        self.room -= 1;
        self.add_proved([Redundancy { added: true, rule, closing, measure: None }]);
        self.rules.last()
    }

    fn add_proved(&mut self, additions: impl IntoIterator<Item = Redundancy>) {
        for addition in additions {
            self.last_rule = addition.rule.number;
            self.rules.push(addition.rule.clone());
            self.changes.push(addition);
        }
    }

    fn pairs(&mut self) -> Option<(Rewriter, Vec<Overlap>)> {
        let rewriter = Rewriter::new(self.rules.clone());
        let pairs = overlaps(&rewriter.rules, self.smt, InnerSteps::One, MOST_PAIRS).ok()?;
        Some((rewriter, pairs))
    }

    fn add_joins(&mut self) -> Option<()> {
        let (rewriter, pairs) = self.pairs()?;
        for Overlap { left, right, constraint, .. } in &pairs {
            let equation = |shape| Equation::new(left, right, constraint, shape);
            if close(&rewriter, self.smt, &equation((Reach::Multi, Reach::Stay)), self.bounds).is_ok() {
                continue;
            }
            for case in close(&rewriter, self.smt, &equation(JOINABLE), self.bounds).ok()? {
                for (start, steps) in [(left, &case.left), (right, &case.right)] {
                    if steps.len() > 1 {
                        self.add(start, end(start, steps), &constraint.and(case.condition.clone()));
                    }
                }
            }
        }
        Some(())
    }

    fn add_two_steps(&mut self) {
        let rewriter = Rewriter::new(self.rules.clone());
        for rule in rewriter.rules.all() {
            if self.smt.expired() {
                break;
            }
            let constraint = rule.constraint();
            let moves = rewriter.moves(&rule.rhs, &|var| constraint.has(var));
            for next in moves.into_iter().filter(|next| next.chosen.is_empty()) {
                let reduct = rule.rhs.replace(&next.redex.position, next.contractum);
                self.add(&rule.lhs, &reduct, &constraint.and(next.condition));
            }
        }
    }

    fn add_unfoldings(&mut self) -> Option<()> {
        let (rewriter, pairs) = self.pairs()?;
        let mut unfoldings = Vec::new();
        for Overlap { peak, inner, .. } in pairs.iter().filter(|overlap| !overlap.is_overlay()) {
            let Some(first) = rewriter.rules.get(inner[0].rule) else { continue };
            let steps = rewriter.rules.defining(peak).map(|rule| rewriter.sequence_of(rule));
            let fitting = steps.filter(|step| step.start.at(&inner[0].position).is_some_and(Term::is_application));
            unfoldings.extend(fitting.filter_map(|step| rewriter.narrow_back(&step, &inner[0].position, first)));
        }
        for Sequence { start, end, constraint, .. } in unfoldings.iter().take(MOST_UNFOLDINGS) {
            let mut namer = Namer::default();
            let [lhs, rhs, guard] = [start, end, &constraint.with_dummies()].map(|term| namer.rename(term));
            if self.smt.satisfy(&guard) != Answer::Unsat {
                self.add(&lhs, &rhs, &Constraint::new(guard, []));
            }
        }
        Some(())
    }

    fn add_reversals(&mut self) -> Option<()> {
        for rule in self.rules.clone() {
            self.add(&rule.rhs, &rule.lhs, &rule.constraint());
        }
        let (rewriter, pairs) = self.pairs()?;
        for Overlap { left, right, constraint, .. } in &pairs {
            let equation = Equation::new(left, right, constraint, (Reach::Multi, Reach::Stay));
            if close(&rewriter, self.smt, &equation, self.bounds).is_err() {
                self.add(left, right, constraint);
            }
        }
        Some(())
    }
}

/// `None` if the sides are the same, or make no rule.
fn proper_rule(number: usize, lhs: &Term, rhs: &Term, constraint: &Constraint) -> Option<Rule> {
    let left = lhs.vars();
    let is_bound = |var: &Var| left.contains(var) || constraint.has(var);
    let computes = lhs.has_computed() || rhs.has_computed();
    if lhs == rhs || lhs.as_fun().is_none() || computes || !rhs.vars().iter().all(is_bound) {
        return None;
    }
    let right = rhs.vars();
    let logical = constraint.logical.iter().filter(|var| left.contains(*var) || right.contains(*var)).cloned();
    let guard = Constraint::new(constraint.formula.clone(), logical).with_dummies();
    Some(Rule { number, lhs: lhs.clone(), rhs: rhs.clone(), guard })
}
