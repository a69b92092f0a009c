//! Reduction-preserving completion (Aoto and Toyama): rules are added until the criterion on reversible rules holds.

use super::closing::{Bounds, Goal, Modulo, close};
use super::criteria::{Success, overlaps};
use super::redundant::{Change, Transformation};
use crate::kernel::modulo::{is_plain_and_linear, is_within, last_step, undoes};
use crate::proof::{CriticalPair, Overlap, Reach, Redundancy};
use crate::rewrite::{Rewriter, Strategy};
use koblenz_smt::Smt;
use koblenz_terms::{Constraint, Rule, Set, Term};

const ROUNDS: usize = 8;
/// Each rule is compared with each other.
const MOST_RULES: usize = 1_000;
/// What a recipe does before completion. Fewer rules have fewer pairs, but may lack those that completion would add.
const PREPARATIONS: [&[Change]; 2] = [&[], &[Change::Drop { few: false }]];

pub fn prove(
    rules: &[Rule],
    smt: &mut Smt,
    effort: usize,
    bounds: Bounds,
    plain: bool,
) -> Result<(Success, Vec<Redundancy>), String> {
    let mut obstacle = String::new();
    if !rules.iter().any(may_be_reversible) {
        return Err("no rule can be reversed".into());
    } else if rules.len() > MOST_RULES {
        return Err(format!("it is not tried on more than {MOST_RULES} rules"));
    }
    for preparation in PREPARATIONS.into_iter().filter(|changes| !plain || changes.is_empty()) {
        let attempt = smt.within(0.6, |smt| {
            let mut work = Transformation::new(rules, smt, bounds);
            if plain {
                work.last_allowed = rules.len();
            }
            work.follow(preparation)?;
            Some(complete(&mut work, effort).map(|success| (success, work.log)))
        });
        match attempt {
            Some(Ok(found)) => return Ok(found),
            Some(Err(why)) if obstacle.is_empty() => obstacle = why.to_owned(),
            _ => {}
        }
    }
    Err(obstacle)
}

/// Whether it is worth asking if the rule can be reversed.
fn may_be_reversible(rule: &Rule) -> bool {
    is_plain_and_linear(rule) && rule.rhs.as_fun().is_some() && rule.lhs.vars() == rule.rhs.vars()
}

fn reversible_among(rules: &[Rule]) -> Set<usize> {
    let candidates = || rules.iter().filter(|rule| may_be_reversible(rule));
    candidates()
        .filter(|rule| candidates().any(|other| undoes(other, rule) && undoes(rule, other)))
        .map(|rule| rule.number)
        .collect()
}

fn complete(work: &mut Transformation, effort: usize) -> Result<Success, &'static str> {
    for rule in work.rules.clone().into_iter().filter(may_be_reversible) {
        work.add(&rule.rhs, &rule.lhs, &Constraint::none());
    }
    for _ in 0..ROUNDS {
        let (reversible, rewriter) = (reversible_among(&work.rules), Rewriter::new(work.rules.clone()));
        let oriented =
            Rewriter::new(work.rules.iter().filter(|rule| !reversible.contains(&rule.number)).cloned().collect());
        if reversible.is_empty() {
            return Err("no rule can be reversed");
        } else if !work.rules.iter().all(Rule::is_left_linear) {
            return Err("the system is not left-linear");
        }
        let mut pairs =
            overlaps(&rewriter, work.smt, false, 10_000).map_err(|_| "there are too many critical pairs")?;
        pairs.retain(|overlap| !is_within(overlap, &reversible));
        let modulo = Modulo { last: last_step(pairs.iter(), &reversible), reversible: &reversible };
        if modulo.last == Reach::One && !work.rules.iter().all(Rule::is_linear) {
            return Err("a reversible rule overlaps inside another, and the system is not linear");
        }
        let (mut closed, mut open) = (Vec::new(), Vec::new());
        for overlap in pairs {
            if work.smt.expired() {
                return Err("the time ran out");
            }
            let Overlap { left, right, constraint, .. } = &overlap;
            let goal = Goal { modulo: Some(modulo), ..Goal::new(left, right, constraint, (Reach::Many, Reach::Many)) };
            match close(&rewriter, work.smt, &goal, work.bounds) {
                Ok(closing) => closed.push(CriticalPair { overlap, closings: vec![closing] }),
                Err(_) => open.push(overlap),
            }
        }
        if open.is_empty() {
            let termination = crate::termination::prove(&oriented, work.smt, effort.max(1));
            let termination = Some(termination.ok_or("the other rules were not shown to terminate")?);
            return Ok(Success {
                pairs: closed,
                termination,
                reversible: reversible.into_iter().collect(),
                ..Success::default()
            });
        }
        open.sort_by_key(|overlap| overlap.peak.size());
        if !extend(work, &oriented, &reversible, &open) {
            break;
        }
    }
    Err("completion did not close all critical pairs")
}

fn normal_form(oriented: &Rewriter, smt: &mut Smt, term: &Term) -> Option<Term> {
    let mut term = term.clone();
    for _ in 0..100 {
        let Some((_, next)) = oriented.step(smt, &term, Strategy::Innermost, &mut 0) else { return Some(term) };
        term = next;
    }
    None
}

/// The smallest subterms, at one position, outside which two terms are the same.
fn difference<'a>(mut s: &'a Term, mut t: &'a Term) -> (&'a Term, &'a Term) {
    loop {
        let differing: Vec<_> = s.args().iter().zip(t.args()).filter(|(a, b)| a != b).collect();
        match differing[..] {
            [only] if s.same_root(t) => (s, t) = only,
            _ => return (s, t),
        }
    }
}

/// Adds rules for the open pairs: oriented ones where a reversible step hides a redex, and else reversible ones.
fn extend(work: &mut Transformation, oriented: &Rewriter, reversible: &Set<usize>, open: &[Overlap]) -> bool {
    let (before, mut current) = (work.rules.len(), oriented.rules.all().to_vec());
    for Overlap { left, right, constraint, inner, outer, .. } in open {
        let (hidden, reduct) = match (reversible.contains(&inner[0].rule), reversible.contains(&outer.rule)) {
            (true, _) => (left, right),
            (_, true) => (right, left),
            _ => continue,
        };
        let rewriter = Rewriter::new(current.clone());
        let [same, target] = [hidden, reduct].map(|side| normal_form(&rewriter, work.smt, side));
        // Only the smallest are added in one round, since they often close the larger.
        let is_small = work.rules[before..].iter().all(|rule| rule.lhs.size() >= hidden.size());
        if let Some(target) = target.filter(|_| is_small && same.as_ref() == Some(hidden)) {
            current.extend(work.add(hidden, &target, constraint).and(work.rules.last().cloned()));
        }
    }
    let (is_stuck, mut smallest) = (work.rules.len() == before, usize::MAX);
    let mut equations: Vec<(Term, Term)> = Vec::new();
    for overlap in open.iter().filter(|_| is_stuck) {
        if let [Some(s), Some(t)] = [&overlap.left, &overlap.right].map(|side| normal_form(oriented, work.smt, side)) {
            let (s, t) = difference(&s, &t);
            equations.push((s.clone(), t.clone()));
        }
    }
    equations.sort_by_key(|(s, _)| s.size());
    for (s, t) in equations {
        if s.size() <= smallest && !work.smt.expired() && work.add(&s, &t, &Constraint::none()).is_some() {
            work.add(&t, &s, &Constraint::none());
            smallest = s.size();
        }
    }
    work.rules.len() > before
}
