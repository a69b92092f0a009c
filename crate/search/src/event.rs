//! Progress. None of it has passed the kernel.

use crate::effort::Effort;
use koblenz_proof::{Criterion, Derivation, Obstacle, Overlap};

/// What gets a turn in a schedule.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Method {
    Criterion(Criterion),
    /// The criteria that close each pair on its own, again on changed systems.
    RedundantRules,
    /// The same for the other criteria.
    ChangedSystems,
    /// Dependency pairs, and orders for their cycles.
    Orders,
    Loops,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Event<'a> {
    /// The system's critical pairs.
    PairsFound(&'a [Overlap]),
    /// The pair with this index closes in each way that the criterion asks for.
    PairClosed {
        criterion: Criterion,
        index: usize,
    },
    MethodBegun {
        method: Method,
        effort: Effort,
    },
    /// Without an obstacle, the method has found a proof, and the search is over.
    MethodEnded {
        method: Method,
        obstacle: Option<&'a Obstacle>,
    },
}

pub type Observer<'a> = &'a dyn Fn(Event);

/// Asked before each turn of a schedule, by its number, whether this search is to take it. Another may have.
pub type Claim<'a> = &'a dyn Fn(usize) -> bool;

/// Runs a method between its two events.
pub fn observed(
    observer: Observer,
    method: Method,
    effort: Effort,
    run: impl FnOnce() -> Result<Derivation, Obstacle>,
) -> Result<Derivation, Obstacle> {
    observer(Event::MethodBegun { method, effort });
    let result = run();
    observer(Event::MethodEnded { method, obstacle: result.as_ref().err() });
    result
}
