//! Reduction-preserving completion (Aoto and Toyama): rules are added until the criterion on reversible rules holds.

use super::problem::Problem;
use super::settings::Settings;
use super::transformation::{Change, Transformation, justified};
use crate::closing::{Equation, Modulo, close};
use crate::effort::Effort;
use crate::overlaps::overlaps;
use crate::rewrite::Rewriter;
use crate::termination;
use koblenz_kernel::overlaps::InnerSteps;
use koblenz_kernel::reversible_rules::{is_within, last_step, when_undone};
use koblenz_proof::{
    CriticalPair, Derivation, Goal, Inference, JOINABLE, Linearity, Obstacle, Overlap, Reach, ReversibleRules,
    Strategy, numbers_of,
};
use koblenz_smt::Smt;
use koblenz_terms::{Constraint, Rule, Set, Sorting, Term, definitions, formula};

const ROUNDS: usize = 8;
/// Each rule is compared with each other.
const MOST_RULES: usize = 1_000;
const MOST_PAIRS: usize = 10_000;
const LONGEST_NORMALISATION: usize = 100;
/// Of the time that is left, for one completion.
const SHARE_OF_COMPLETION: f64 = 0.6;

pub fn prove(problem: &Problem, smt: &mut Smt, settings: &Settings, effort: Effort) -> Result<Derivation, Obstacle> {
    if !problem.rules().iter().any(may_be_reversible) {
        return Err(Obstacle::NoReversibleRule);
    } else if problem.rules().len() > MOST_RULES {
        return Err(Obstacle::TooManyRules { most: MOST_RULES });
    }
    let mut attempt = |preparation: &[Change]| {
        smt.within(SHARE_OF_COMPLETION, |smt| {
            let bounds = settings.bounds(effort.min(Effort::Medium));
            let mut work = Transformation::new(problem.rules(), problem.last_rule, smt, bounds);
            if settings.plain {
                work.room = 0;
            }
            work.follow(preparation).ok_or(Obstacle::NothingFound)?;
            let rest = complete(&mut work, effort)?;
            let (_, changes) = work.finish();
            Ok(justified(problem.rules(), changes, rest))
        })
    };
    match attempt(&[]) {
        // Fewer rules have fewer pairs, but may lack those that completion would add. So they come second.
        Err(obstacle) if !settings.plain => attempt(&[Change::Drop { few: false }]).map_err(|_| obstacle),
        outcome => outcome,
    }
}

/// Whether it is worth asking if the rule can be reversed.
fn may_be_reversible(rule: &Rule) -> bool {
    let logical = rule.logical();
    let term_variables = |side: &Term| side.vars().difference(&logical).count();
    rule.is_linear() && rule.rhs.as_fun().is_some() && term_variables(&rule.lhs) == term_variables(&rule.rhs)
}

/// The most rules that undo each other.
fn reversible_among(rules: &[Rule], smt: &mut Smt) -> Set<usize> {
    let mut candidates: Vec<&Rule> = rules.iter().filter(|rule| may_be_reversible(rule)).collect();
    loop {
        let others = candidates.clone();
        candidates.retain(|rule| smt.implies(&rule.guard, &when_undone(rule, others.iter().copied())));
        if candidates.len() == others.len() {
            return candidates.iter().map(|rule| rule.number).collect();
        }
    }
}

/// With one variable for all that the constraint plainly makes equal, so that added rules stay simple.
fn tidied([s, t]: [&Term; 2], constraint: &Constraint) -> ([Term; 2], Constraint) {
    let is_alias = |part: &&Term| part.args().iter().all(|arg| arg.as_var().is_some());
    let aliases = formula::and(formula::conjuncts(&constraint.formula).iter().filter(is_alias).cloned());
    let (same, _) = definitions(&aliases, &|_| true);
    let merged = constraint.under(&same).unwrap_or_else(|| constraint.clone());
    let kept = formula::conjuncts(&merged.formula).iter().filter(|part| !formula::is_reflexive(part));
    ([same.apply(s), same.apply(t)], Constraint::new(formula::and(kept.cloned()), merged.logical))
}

fn complete(work: &mut Transformation, effort: Effort) -> Result<Derivation, Obstacle> {
    for rule in work.rules.clone().into_iter().filter(may_be_reversible) {
        let ([lhs, rhs], constraint) = tidied([&rule.lhs, &rule.rhs], &rule.constraint());
        work.add(&rhs, &lhs, &constraint);
    }
    for _ in 0..ROUNDS {
        let reversible = reversible_among(&work.rules, work.smt);
        let oriented =
            Rewriter::new(work.rules.iter().filter(|rule| !reversible.contains(&rule.number)).cloned().collect());
        let (closed, mut open) = close_pairs(work, &reversible)?;
        if open.is_empty() {
            let terminates = termination::prove(&oriented, work.smt, effort.max(Effort::Medium));
            let premises = vec![terminates.ok_or(Obstacle::OtherRulesMayNotTerminate)?];
            let modulo = ReversibleRules { reversible: reversible.into_iter().collect(), pairs: closed };
            let goal = Goal::Confluent(numbers_of(&work.rules));
            return Ok(Derivation::new(goal, Inference::ReversibleRules(modulo), premises));
        }
        open.order_by(|overlap| overlap.peak.size());
        let before = work.rules.len();
        add_oriented_rules(work, &oriented, &reversible, &open);
        if work.rules.len() == before {
            add_reversible_rules(work, &oriented, &open);
        }
        if work.rules.len() == before {
            break;
        }
    }
    Err(Obstacle::CompletionIncomplete)
}

/// The pairs that close up to the reversible rules, and those that do not.
fn close_pairs(
    work: &mut Transformation,
    reversible: &Set<usize>,
) -> Result<(Vec<CriticalPair>, Vec<Overlap>), Obstacle> {
    if reversible.is_empty() {
        return Err(Obstacle::NoReversibleRule);
    } else if let Some(repetition) = Linearity::Left.violation(&work.rules) {
        return Err(Obstacle::NotLinear(repetition));
    }
    let rewriter = Rewriter::new(work.rules.clone());
    let mut pairs = overlaps(&rewriter.rules, work.smt, InnerSteps::One, MOST_PAIRS)?;
    pairs.retain(|overlap| !is_within(overlap, reversible));
    let modulo = Modulo { reversible, last: last_step(pairs.iter(), reversible) };
    if modulo.last == Reach::One && !work.rules.iter().all(Rule::is_linear) {
        return Err(Obstacle::ReversibleRuleInside);
    }
    let mut closed = Vec::new();
    let mut open = Vec::new();
    for overlap in pairs {
        if work.smt.expired() {
            return Err(Obstacle::OutOfTime);
        }
        let equation = Equation { modulo: Some(modulo), ..Equation::of_pair(&overlap, JOINABLE) };
        match close(&rewriter, work.smt, &equation, work.bounds) {
            Ok(closing) => closed.push(CriticalPair { overlap, closings: vec![closing] }),
            Err(_) => open.push(overlap),
        }
    }
    Ok((closed, open))
}

/// By the steps that all instances have.
fn normal_form(oriented: &Rewriter, smt: &mut Smt, term: &Term, constraint: &Constraint) -> Option<Term> {
    let mut term = term.clone();
    for _ in 0..LONGEST_NORMALISATION {
        let next = Strategy::Innermost.find(&term, &mut |position, subterm| {
            let mut moves = oriented.moves_at(subterm, position, &|var| constraint.has(var)).into_iter();
            moves.find(|next| next.chosen.is_empty() && smt.implies(&constraint.formula, &next.condition))
        });
        let Some(next) = next else { return Some(term) };
        term = Some(term.replace(&next.redex.position, next.contractum)).filter(Term::is_within_limits)?;
    }
    None
}

/// Where a reversible step hides a redex, a rule takes the term that hides it to the normal form of the other side.
fn add_oriented_rules(work: &mut Transformation, oriented: &Rewriter, reversible: &Set<usize>, open: &[Overlap]) {
    let mut current = oriented.rules.all().to_vec();
    // Only the smallest are added in one round, since they often close the larger.
    let mut smallest = usize::MAX;
    for Overlap { left, right, constraint, inner, outer, .. } in open {
        let sides = if reversible.contains(&inner[0].rule) {
            [left, right]
        } else if reversible.contains(&outer.rule) {
            [right, left]
        } else {
            continue;
        };
        let ([hiding, other], constraint) = &tidied(sides, constraint);
        let rewriter = Rewriter::new(current.clone());
        if hiding.size() > smallest || normal_form(&rewriter, work.smt, hiding, constraint).as_ref() != Some(hiding) {
            continue;
        }
        let Some(target) = normal_form(&rewriter, work.smt, other, constraint) else { continue };
        if let Some(added) = work.add(hiding, &target, constraint) {
            current.push(added.clone());
            smallest = hiding.size();
        }
    }
}

/// The smallest differences between the normal forms of the pairs become rules in both directions.
fn add_reversible_rules(work: &mut Transformation, oriented: &Rewriter, open: &[Overlap]) {
    let mut equations = Vec::new();
    for overlap in open {
        let (sides, constraint) = tidied([&overlap.left, &overlap.right], &overlap.constraint);
        if let [Some(s), Some(t)] = sides.map(|side| normal_form(oriented, work.smt, &side, &constraint)) {
            let (s, t) = difference(&s, &t);
            equations.push((s.clone(), t.clone(), constraint));
        }
    }
    equations.order_by(|(s, ..)| s.size());
    let mut smallest = usize::MAX;
    for (s, t, constraint) in equations {
        if s.size() <= smallest && work.add(&s, &t, &constraint).is_some() {
            work.add(&t, &s, &constraint);
            smallest = s.size();
        }
    }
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
