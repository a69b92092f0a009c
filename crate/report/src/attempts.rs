//! A MAYBE that is quick to read: the obstacle that says most, and then the others, each once.

use crate::criteria::wording;
use crate::obstacles::obstacle_in_words;
use koblenz_proof::{Attempt, Criterion, Obstacle};
use koblenz_terms::Map;

/// Lower says more. What is nearly a proof comes first, and then a pair that nothing joins.
fn rank(Attempt { criterion, obstacle }: &Attempt) -> u8 {
    match (criterion, obstacle) {
        (None, _) => 0,
        (_, Obstacle::TerminationModuloMissing) => 1,
        (_, Obstacle::OtherRulesMayNotTerminate | Obstacle::RelativeTerminationMissing { .. }) => 2,
        (_, Obstacle::OpenPairModulo { .. }) => 3,
        (_, Obstacle::TerminationMissing) => 4,
        (Some(Criterion::KnuthBendix), Obstacle::OpenPair { .. }) => 5,
        (_, Obstacle::OpenPair { .. } | Obstacle::OpenParallelPair { .. }) => 6,
        _ => 7,
    }
}

pub fn main_attempt(attempts: &[Attempt]) -> Option<&Attempt> {
    attempts.iter().min_by_key(|attempt| rank(attempt))
}

/// One sentence.
pub fn main_obstacle(attempts: &[Attempt]) -> Option<String> {
    let Attempt { criterion, obstacle } = main_attempt(attempts)?;
    let method = criterion.map(|criterion| format!(" ({})", wording(criterion).title));
    Some(format!("Main obstacle{}: {}.", method.unwrap_or_default(), obstacle_in_words(obstacle)))
}

/// A line for each obstacle, with the methods that it stopped. None, if the main obstacle says it all.
pub fn attempts_in_words(attempts: &[Attempt]) -> Vec<String> {
    let mut stopped = Map::<String, Vec<&str>>::default();
    for Attempt { criterion, obstacle } in attempts.iter().filter(|_| attempts.len() > 1) {
        stopped
            .entry(obstacle_in_words(obstacle))
            .or_default()
            .extend(criterion.map(|criterion| wording(criterion).title));
    }
    stopped.iter().map(|(why, methods)| format!("{}: {why}", methods.join(", "))).collect()
}
