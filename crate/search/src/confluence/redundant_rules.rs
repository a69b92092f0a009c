//! Redundant rules (Nagele, Felgenhauer and Middeldorp): the same question about other rules, with easier pairs.

use super::criteria;
use super::problem::Problem;
use super::settings::Settings;
use super::transformation::{Change, Transformation, justified};
use crate::closing::Bounds;
use crate::effort::{Effort, PerEffort};
use koblenz_proof::{Criterion, Derivation, Obstacle, Redundancy};
use koblenz_smt::Smt;
use koblenz_terms::Rule;

/// Each is a sequence of changes, cheapest first.
const RECIPES: &[&[Change]] = {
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

const RECIPES_TRIED: PerEffort<usize> = PerEffort([2, RECIPES.len(), RECIPES.len()]);
const MOST_PAIRS: usize = 3_000;
/// Of the time that is left.
const SHARE_OF_RECIPE: f64 = 0.35;
const SHARE_OF_CRITERION: f64 = 0.5;

/// Tries the criteria on the changed systems.
pub fn prove(problem: &Problem, smt: &mut Smt, settings: &Settings, effort: Effort) -> Result<Derivation, Obstacle> {
    let bounds = Bounds::new(effort.lowered(), settings.steps);
    let mut tried = Vec::new();
    for recipe in &RECIPES[..RECIPES_TRIED[effort]] {
        let found = smt.within(SHARE_OF_RECIPE, |smt| {
            let (rules, changes) =
                follow(recipe, problem, smt, bounds).filter(|(_, changes)| !tried.contains(changes))?;
            tried.push(changes.clone());
            let mut changed = Problem::new(rules, problem.last_rule, smt, MOST_PAIRS).ok()?;
            let mut allowed = Criterion::CLOSING.iter().copied().filter(|&criterion| settings.allows(criterion));
            let rest = allowed.find_map(|criterion| {
                smt.within(SHARE_OF_CRITERION, |smt| criteria::prove(&mut changed, smt, criterion, bounds, &|_| {}))
                    .ok()
            })?;
            Some(justified(problem.rules(), changes, rest))
        });
        if let Some(derivation) = found {
            return Ok(derivation);
        }
    }
    Err(Obstacle::NothingFound)
}

fn follow(recipe: &[Change], problem: &Problem, smt: &mut Smt, bounds: Bounds) -> Option<(Vec<Rule>, Vec<Redundancy>)> {
    if smt.expired() {
        return None;
    }
    let mut work = Transformation::new(problem.rules(), problem.last_rule, smt, bounds);
    work.follow(recipe)?;
    Some(work.finish())
}
