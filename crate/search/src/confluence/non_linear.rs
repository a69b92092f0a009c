//! Criteria for systems that are neither left-linear nor terminating.

use super::parts::Parts;
use super::problem::Problem;
use crate::closing::Bounds;
use crate::effort::Effort;
use crate::overlaps::overlaps;
use crate::termination::{self, prove_relative};
use koblenz_kernel::Rejection;
use koblenz_kernel::decomposition::subsystem;
use koblenz_kernel::ground::{is_confluent, is_ground};
use koblenz_kernel::klein_hirokawa::is_only_infinite;
use koblenz_kernel::non_overlapping::{has_form, overlapping_rules, when_harmless};
use koblenz_kernel::overlaps::{InnerSteps, linearised};
use koblenz_kernel::typing::within_repeated_variables;
use koblenz_proof::{
    Criterion, CriticalPair, Derivation, Goal, Ground, Inference, KleinHirokawa, NonOverlapping, Obstacle, Overlap,
    numbers_of,
};
use koblenz_smt::Smt;
use koblenz_terms::{Rule, RuleSet, Set};

/// Of linearised rules.
const MOST_OVERLAPS: usize = 2_000;

pub fn klein_hirokawa(
    problem: &mut Problem,
    smt: &mut Smt,
    bounds: Bounds,
    parts: &mut Parts,
) -> Result<Derivation, Obstacle> {
    let numbers = tied_to_repeated_variables(&problem.rewriter.rules, smt)?;
    let mut pairs = Vec::new();
    for index in 0..problem.overlaps.len() {
        if numbers.contains(&problem.overlaps[index].outer.rule) {
            let closings = problem.close_for(Criterion::KleinHirokawa, smt, index, bounds);
            let closings = closings.map_err(|why| Obstacle::OpenPair { index, why })?;
            pairs.push(CriticalPair { overlap: problem.overlaps[index].clone(), closings });
        }
    }
    let (tied, others): (Vec<Rule>, Vec<Rule>) =
        problem.rules().iter().cloned().partition(|rule| numbers.contains(&rule.number));
    let terminating = numbers_of(&tied);
    let terminates = prove_relative(&tied, &others, smt, bounds.effort);
    let terminates = terminates.ok_or_else(|| Obstacle::RelativeTerminationMissing { rules: terminating.clone() })?;
    let confluent = parts.prove(problem, &numbers_of(&others), problem.last_rule, smt)?;
    Ok(problem
        .proved_by(Inference::KleinHirokawa(KleinHirokawa { terminating, pairs }), [confluent, terminates].concat()))
}

/// The rules that are not left-linear, and all that a chain of overlaps ties to them.
fn tied_to_repeated_variables(rules: &RuleSet, smt: &mut Smt) -> Result<Set<usize>, Obstacle> {
    let mut tied: Set<usize> =
        rules.all().iter().filter(|rule| !rule.is_left_linear()).map(|rule| rule.number).collect();
    if tied.is_empty() {
        return Err(Obstacle::LeftLinear);
    }
    let overlaps = overlaps(&linearised(rules), smt, InnerSteps::One, MOST_OVERLAPS)?;
    let mut next = 0;
    while let Some(&rule) = tied.get_index(next) {
        for overlap in overlaps.iter().filter(|overlap| overlap.redexes().any(|redex| redex.rule == rule)) {
            if overlap.inner[0].rule == Rule::CALCULATION || is_only_infinite(overlap, rules) {
                return Err(hidden(overlap));
            }
            tied.extend(overlap.redexes().map(|redex| redex.rule));
        }
        next += 1;
    }
    Ok(tied)
}

fn hidden(overlap: &Overlap) -> Obstacle {
    Obstacle::MayOverlap { inner: overlap.inner[0].rule, outer: overlap.outer.rule }
}

pub fn non_overlapping(problem: &Problem, smt: &mut Smt, effort: Effort) -> Result<Derivation, Obstacle> {
    let rules = &problem.rewriter.rules;
    if rules.all().iter().all(Rule::is_left_linear) {
        return Err(Obstacle::LeftLinear);
    }
    let mut obstacle = Obstacle::HasCriticalPairs;
    for form in
        NonOverlapping::ALL.into_iter().filter(|&form| rules.all().iter().all(|rule| has_form(form, rule, rules)))
    {
        let is_harmless =
            |overlap: &Overlap, smt: &mut Smt| smt.implies(&overlap.constraint.formula, &when_harmless(form, overlap));
        if !problem.overlaps.iter().all(|overlap| is_harmless(overlap, smt)) {
            continue;
        }
        let all = overlaps(&overlapping_rules(form, rules), smt, InnerSteps::One, MOST_OVERLAPS)?;
        if let Some(overlap) = all.iter().find(|overlap| !is_harmless(overlap, smt)) {
            obstacle = hidden(overlap);
            continue;
        }
        let within =
            if form == NonOverlapping::TerminatingSorts { within_repeated_variables(rules) } else { Vec::new() };
        let mut premises = Vec::new();
        if !within.is_empty() {
            let proof = subsystem(rules, &within).ok().and_then(|part| termination::prove(&part.into(), smt, effort));
            premises.push(proof.ok_or(Obstacle::RepeatedVariableMayNotTerminate)?);
        }
        return Ok(problem.proved_by(Inference::NonOverlapping(form), premises));
    }
    Err(obstacle)
}

pub fn ground(problem: &Problem, smt: &Smt) -> Result<Derivation, Obstacle> {
    if let Some(rule) = problem.rules().iter().find(|rule| !is_ground(rule)) {
        return Err(Obstacle::NotGround { rule: rule.number });
    }
    let goal = match is_confluent(problem.rules(), &|| smt.expired()) {
        Ok(true) => Goal::Confluent,
        Ok(false) => Goal::NotConfluent,
        Err(Rejection::OutOfTime) => return Err(Obstacle::OutOfTime),
        Err(_) => return Err(Obstacle::TooManySubterms { most: koblenz_kernel::ground::MOST_SUBTERMS }),
    };
    Ok(Derivation::new(goal(numbers_of(problem.rules())), Inference::Ground(Ground {}), Vec::new()))
}
