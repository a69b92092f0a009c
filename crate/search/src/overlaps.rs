//! The overlaps of some rules that may have an instance.

use koblenz_kernel::overlaps::{InnerSteps, TooLarge, each_overlap};
use koblenz_proof::{Obstacle, Overlap};
use koblenz_smt::{Answer, Smt};
use koblenz_terms::{Rule, RuleSet, limits};

/// A side of a rule, with another in it.
const LARGEST_PAIR_TERM: usize = 2 * limits::INPUT_TERM_SIZE;
/// Of the time that is left, for asking whether an overlap has an instance.
const SHARE_OF_OVERLAP: f64 = 0.3;

/// An obstacle, as the enumeration of overlaps can give it.
pub struct Stop(pub Obstacle);

impl From<TooLarge> for Stop {
    fn from(_: TooLarge) -> Self {
        Self(Obstacle::PairTooLarge)
    }
}

/// The overlaps whose constraints are not shown to be unsatisfiable.
pub fn overlaps(rules: &RuleSet, smt: &mut Smt, steps: InnerSteps, most: usize) -> Result<Vec<Overlap>, Obstacle> {
    let (found, outcome) = first_overlaps(rules, smt, steps, most);
    outcome.map(|()| found)
}

/// Those that were found, and what kept it from finding all.
pub fn first_overlaps(
    rules: &RuleSet,
    smt: &mut Smt,
    steps: InnerSteps,
    most: usize,
) -> (Vec<Overlap>, Result<(), Obstacle>) {
    let most = most.min(limits::CRITICAL_PAIRS);
    let mut found = Vec::new();
    let is_expired = smt.link.alarm();
    let in_time = || if is_expired() { Err(Stop(Obstacle::PairsOutOfTime)) } else { Ok(()) };
    let outcome = each_overlap(rules, steps, &in_time, &mut |overlap| {
        if smt.expired() {
            return Err(Stop(Obstacle::PairsOutOfTime));
        } else if found.len() >= most {
            return Err(Stop(Obstacle::TooManyPairs { most }));
        } else if [&overlap.peak, &overlap.left, &overlap.right].iter().any(|term| term.size() > LARGEST_PAIR_TERM) {
            return Err(Stop(Obstacle::PairTooLarge));
        }
        let is_possible = smt.within(SHARE_OF_OVERLAP, |smt| smt.satisfy(&overlap.constraint.formula)) != Answer::Unsat;
        found.extend(is_possible.then_some(overlap));
        Ok(is_possible)
    });
    (found, outcome.map_err(|Stop(obstacle)| obstacle))
}

pub fn critical_pairs(rules: Vec<Rule>, smt: &mut Smt) -> Result<Vec<Overlap>, Obstacle> {
    overlaps(&RuleSet::new(rules), smt, InnerSteps::One, limits::CRITICAL_PAIRS)
}
