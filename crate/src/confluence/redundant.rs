//! Redundant rules (Nagele, Felgenhauer and Middeldorp): the same question about other rules, with easier pairs.

use super::closing::{Bounds, Goal, close};
use super::criteria::{Problem, overlaps};
use crate::proof::{Closing, Overlap, Reach, Redundancy, end};
use crate::rewrite::{Rewriter, match_values};
use koblenz_smt::Smt;
use koblenz_terms::{Constraint, Head, Rule, Term, equation, formula};

#[derive(Clone, Copy)]
pub enum Change {
    /// Drop the rules whose sides the others join, in a few steps or in many.
    Drop { few: bool },
    /// Add the sequences that join critical pairs, so that one step does.
    AddJoins,
    /// Add `ℓ → t` for each `ℓ → r → t`.
    AddTwoSteps,
    /// Add `r → ℓ` where `r →* ℓ`, and each pair that one side of it reaches.
    AddReversals,
}

/// Each is a sequence of changes, cheapest first.
pub const RECIPES: &[&[Change]] = {
    use Change::*;
    &[
        &[Drop { few: true }],
        &[Drop { few: false }],
        &[AddJoins],
        &[AddReversals],
        &[AddTwoSteps],
        &[Drop { few: false }, AddJoins],
        &[AddJoins, Drop { few: true }],
        &[AddReversals, Drop { few: false }],
        &[AddTwoSteps, Drop { few: false }],
        &[Drop { few: false }, AddReversals, AddJoins],
        &[AddJoins, AddJoins],
    ]
};

const MAX_ADDED: usize = 40;

pub struct Transformation<'a, 's> {
    pub smt: &'a mut Smt<'s>,
    pub rules: Vec<Rule>,
    highest: usize,
    pub last_allowed: usize,
    pub log: Vec<Redundancy>,
    pub bounds: Bounds,
}

/// The changed system and its justification, if anything changed.
pub fn transform(
    rules: &[Rule],
    smt: &mut Smt,
    recipe: &[Change],
    bounds: Bounds,
) -> Option<(Problem, Vec<Redundancy>)> {
    if smt.expired() {
        return None;
    }
    let mut work = Transformation::new(rules, smt, bounds);
    work.follow(recipe)?;
    let rewriter = Rewriter::new(work.rules);
    let pairs = overlaps(&rewriter, work.smt, false, 3_000).ok()?;
    Some((Problem::new(rewriter, pairs), work.log))
}

/// Spells out the computed values of a term that is to be a side of a rule.
fn without_computed(term: &Term) -> Option<Term> {
    (!term.any(&|subterm| matches!(subterm.head(), Head::Computed(_)))).then(|| term.clone())
}

impl<'a, 's> Transformation<'a, 's> {
    pub fn new(rules: &[Rule], smt: &'a mut Smt<'s>, bounds: Bounds) -> Self {
        Self {
            smt,
            rules: rules.to_vec(),
            highest: rules.len(),
            last_allowed: rules.len() + MAX_ADDED,
            log: Vec::new(),
            bounds,
        }
    }

    /// `None` if a change does nothing, since a shorter recipe then gives the same.
    pub fn follow(&mut self, recipe: &[Change]) -> Option<()> {
        for change in recipe {
            let before = self.log.len();
            match change {
                Change::Drop { few } => self.drop_joinable(*few),
                Change::AddJoins => self.add_joins()?,
                Change::AddTwoSteps => self.add_two_steps(),
                Change::AddReversals => self.add_reversals()?,
            }
            (self.log.len() > before).then_some(())?;
        }
        Some(())
    }

    fn derive(&mut self, rules: Vec<Rule>, rule: &Rule, right: Reach, bounds: Bounds) -> Option<Closing> {
        let constraint = rule.constraint();
        let goal = Goal::new(&rule.lhs, &rule.rhs, &constraint, (Reach::Many, right));
        close(&Rewriter::new(rules), self.smt, &goal, bounds).ok()
    }

    fn drop_joinable(&mut self, few: bool) {
        let bounds = if few { Bounds { steps: 2, run: 2, ..self.bounds } } else { self.bounds };
        let mut candidates = self.rules.clone();
        // What keeps a criterion from applying goes first, and then what is most specific.
        candidates.sort_by_key(|rule| (rule.is_left_linear(), std::cmp::Reverse(rule.lhs.size() + rule.rhs.size())));
        for rule in candidates {
            if self.smt.expired() {
                break;
            }
            let others: Vec<Rule> = self.rules.iter().filter(|other| other.number != rule.number).cloned().collect();
            if let Some(closing) = self.derive(others.clone(), &rule, Reach::Many, bounds) {
                self.rules = others;
                self.log.push(Redundancy { added: false, rule, closing });
            }
        }
    }

    /// Adds the rule if it is new and left-linear, and the others take its left side to its right.
    pub fn add(&mut self, lhs: &Term, rhs: &Term, constraint: &Constraint) -> Option<()> {
        if self.smt.expired() || self.highest == self.last_allowed {
            return None;
        }
        let (lhs, rhs) = (without_computed(lhs)?, without_computed(rhs)?);
        let mut rule = Rule { number: self.highest + 1, lhs, rhs, guard: formula::truth(true) };
        let (left, vars) = (rule.lhs.vars(), rule.vars());
        let kept = constraint.logical.iter().filter(|var| vars.contains(*var)).cloned();
        rule.guard = Constraint::new(constraint.formula.clone(), kept).with_dummies();
        let is_instance = |old: &Rule| {
            let sides = |rule: &Rule| equation(rule.lhs.clone(), rule.rhs.clone());
            let matched = match_values(&sides(old), &sides(&rule), &|_| false);
            matched.is_some_and(|(subst, _)| formula::is_true(&old.guard) || subst.apply(&old.guard) == rule.guard)
        };
        let proper =
            rule.lhs.as_fun().is_some() && rule.rhs.vars().iter().all(|var| left.contains(var) || constraint.has(var));
        if !proper || rule.lhs == rule.rhs || !rule.is_left_linear() || self.rules.iter().any(is_instance) {
            return None;
        }
        let closing = self.derive(
            self.rules.clone(),
            &rule,
            Reach::Stay,
            Bounds { steps: self.bounds.steps.max(6), ..self.bounds },
        )?;
        self.highest += 1;
        self.rules.push(rule.clone());
        self.log.push(Redundancy { added: true, rule, closing });
        Some(())
    }

    fn pairs(&mut self) -> Option<(Rewriter, Vec<Overlap>)> {
        let rewriter = Rewriter::new(self.rules.clone());
        let pairs = overlaps(&rewriter, self.smt, false, 300).ok()?;
        Some((rewriter, pairs))
    }

    fn add_joins(&mut self) -> Option<()> {
        let (rewriter, pairs) = self.pairs()?;
        for Overlap { left, right, constraint, .. } in &pairs {
            let goal = |shape| Goal::new(left, right, constraint, shape);
            if close(&rewriter, self.smt, &goal((Reach::Multi, Reach::Stay)), self.bounds).is_ok() {
                continue;
            }
            for case in close(&rewriter, self.smt, &goal((Reach::Many, Reach::Many)), self.bounds).ok()? {
                for (start, steps) in
                    [(left, &case.left), (right, &case.right)].into_iter().filter(|(_, steps)| steps.len() > 1)
                {
                    self.add(start, end(start, steps), &constraint.and(case.condition.clone()));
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
            for next in
                rewriter.moves(&rule.rhs, &|var| constraint.has(var)).into_iter().filter(|next| next.chosen.is_empty())
            {
                self.add(
                    &rule.lhs,
                    &rule.rhs.replace(&next.redex.position, next.contractum),
                    &constraint.and(next.condition),
                );
            }
        }
    }

    fn add_reversals(&mut self) -> Option<()> {
        for rule in self.rules.clone() {
            self.add(&rule.rhs, &rule.lhs, &rule.constraint());
        }
        let (rewriter, pairs) = self.pairs()?;
        for Overlap { left, right, constraint, .. } in &pairs {
            let goal = Goal::new(left, right, constraint, (Reach::Multi, Reach::Stay));
            if close(&rewriter, self.smt, &goal, self.bounds).is_err() {
                self.add(left, right, constraint);
            }
        }
        Some(())
    }
}
