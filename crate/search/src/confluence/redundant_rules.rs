//! Redundant rules (Nagele, Felgenhauer and Middeldorp): the same question about other rules, with easier pairs.

use super::parts::PartProver;
use super::problem::Problem;
use super::transformation::Change::{self, *};
use super::transformation::{Transformation, justified};
use crate::closing::Bounds;
use crate::effort::PerEffort;
use koblenz_proof::{Derivation, Goal, Obstacle, Redundancy};
use koblenz_smt::Smt;
use koblenz_terms::Rule;

/// A sequence of changes. Lists of them start with the cheapest.
type Recipe = &'static [Change];

const FOR_CLOSEDNESS: &[Recipe] = &[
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
];

pub const BEFORE_CLOSEDNESS: PerEffort<&[Recipe]> =
    PerEffort([FOR_CLOSEDNESS.split_at(2).0, FOR_CLOSEDNESS, FOR_CLOSEDNESS]);

/// Before labels, subsystems, decomposition, and the criteria for repeated variables.
pub const BEFORE_OTHER_CRITERIA: &[Recipe] =
    &[&[Drop { few: false }], &[AddUnfoldings], &[Drop { few: true }], &[AddJoins], &[AddTwoSteps]];

pub const LEMMAS: &[Recipe] = &[&[AddEvaluationLemmas], &[AddLoopLemmas], &[AddLoopLemmas, Drop { few: true }]];

const MOST_PAIRS: usize = 3_000;

/// Gives each changed system to the prover, with a share of the time that is left.
pub fn prove(
    problem: &Problem,
    smt: &mut Smt,
    (recipes, share): (&[Recipe], f64),
    bounds: Bounds,
    prover: PartProver,
) -> Result<Derivation, Obstacle> {
    let mut tried = Vec::new();
    for recipe in recipes {
        let found = smt.within(share, |smt| {
            let (rules, changes) =
                follow(recipe, problem, smt, bounds).filter(|(_, changes)| !tried.contains(changes))?;
            tried.push(changes.clone());
            let last_rule = problem.last_rule + changes.iter().filter(|change| change.added).count();
            let rest = prover(Problem::new(rules, last_rule, smt, MOST_PAIRS).ok()?, smt)?;
            matches!(rest.root().goal, Goal::Confluent(_)).then(|| justified(problem.rules(), changes, rest))
        });
        if let Some(derivation) = found {
            return Ok(derivation);
        }
    }
    Err(if tried.is_empty() { Obstacle::NoLemmas } else { Obstacle::LemmasDoNotHelp })
}

fn follow(recipe: Recipe, problem: &Problem, smt: &mut Smt, bounds: Bounds) -> Option<(Vec<Rule>, Vec<Redundancy>)> {
    if smt.expired() {
        return None;
    }
    let mut work = Transformation::new(problem.rules(), problem.last_rule, smt, bounds);
    work.follow(recipe)?;
    Some(work.finish())
}
