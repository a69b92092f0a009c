//! Knuth and Bendix's criterion modulo associativity and commutativity.

use super::problem::Problem;
use super::settings::Settings;
use super::transformation::{Transformation, justified};
use crate::closing::{Bounds, Equation, close};
use crate::effort::{Effort, PerEffort};
use crate::overlaps::Stop;
use crate::rewrite::Rewriter;
use crate::termination::prove_relative;
use koblenz_kernel::ac::{each_overlap_modulo, split_off_laws};
use koblenz_kernel::modulo_ac::identity;
use koblenz_proof::{
    CriticalPair, Derivation, Goal, Inference, JOINABLE, ModuloAc, Obstacle, Overlap, Unclosed, numbers_of,
};
use koblenz_smt::{Answer, Smt};
use koblenz_terms::{Classes, Laws, Map, Rule, RuleSet};

const MOST_RULES: usize = 200;
const MOST_PAIRS: PerEffort<usize> = PerEffort([1_000, 5_000, 5_000]);

pub fn prove(
    problem: &mut Problem,
    smt: &mut Smt,
    settings: &Settings,
    effort: Effort,
) -> Result<Derivation, Obstacle> {
    if Laws::of(problem.rules()).is_empty() {
        return Err(Obstacle::NoLaws);
    } else if problem.rules().len() > MOST_RULES {
        return Err(Obstacle::TooManyRules { most: MOST_RULES });
    }
    let bounds = settings.bounds(effort);
    let mut work = Transformation::new(problem.rules(), problem.last_rule, smt, bounds);
    if !settings.plain {
        work.drop_joinable_modulo();
    }
    let (rules, changes) = work.finish();
    match by_pairs(&rules, smt, bounds) {
        Ok(rest) => Ok(justified(problem.rules(), changes, rest)),
        Err(obstacle) => {
            if let Obstacle::OpenPairModulo { overlap, why: Unclosed::Open { instance, .. } } = &obstacle {
                problem.suspect_terms.insert(instance.apply(&overlap.peak));
            }
            Err(obstacle)
        }
    }
}

fn by_pairs(all: &[Rule], smt: &mut Smt, bounds: Bounds) -> Result<Derivation, Obstacle> {
    let (rules, laws) = split_off_laws(all);
    let rewriter = Rewriter::from(rules);
    let mut pairs = Vec::new();
    for overlap in overlaps_modulo(&rewriter.rules, smt, MOST_PAIRS[bounds.effort])? {
        match close(&rewriter, smt, &Equation::of_pair(&overlap, JOINABLE), bounds) {
            Ok(closing) => pairs.push(CriticalPair { overlap, closings: vec![closing] }),
            Err(why) => return Err(Obstacle::OpenPairModulo { overlap: overlap.into(), why }),
        }
    }
    let terminates = prove_relative(rewriter.rules.all(), &laws, smt, bounds.effort.max(Effort::Medium));
    let inference = Inference::ModuloAc(ModuloAc { laws: numbers_of(&laws), pairs });
    Ok(Derivation::new(
        Goal::Confluent(numbers_of(all)),
        inference,
        terminates.ok_or(Obstacle::TerminationModuloMissing)?,
    ))
}

/// One of each identity, unless its constraint is unsatisfiable. The smallest come first, since they say most.
fn overlaps_modulo(rules: &RuleSet, smt: &mut Smt, most: usize) -> Result<Vec<Overlap>, Obstacle> {
    let mut classes = Classes::new(rules.laws());
    let mut found = Map::default();
    let in_time = || if smt.expired() { Err(Stop(Obstacle::PairsOutOfTime)) } else { Ok(()) };
    let outcome = each_overlap_modulo(rules, &in_time, &mut |overlap| {
        found.entry(identity(&overlap, &mut classes)).or_insert(overlap);
        if found.len() > most { Err(Stop(Obstacle::TooManyPairs { most })) } else { Ok(()) }
    });
    outcome.map_err(|Stop(obstacle)| obstacle)?;
    found.retain(|_, overlap| smt.satisfy(&overlap.constraint.formula) != Answer::Unsat);
    found.sort_by_key(|_, overlap| overlap.peak.size());
    Ok(found.into_values().collect())
}
