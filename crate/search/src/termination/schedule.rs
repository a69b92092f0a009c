//! Which search runs when, and for which share of the time that is left.

use super::loops::Unfolding::{self, EveryWay, FarForwards, Forwards};
use super::orders::Family::{self, Arctic, Matrices, Path, PlainPath, WeightedPath, Weights};
use super::orders::Shape::{Maxima, Mixed, Negative, Sums};
use crate::effort::Effort::{self, Heavy, Light, Medium};
use crate::effort::PerEffort;
use Processor::{BitVectors, Order, Ranking, Sizes, Subterm, Transformations};
use Refuter::{Languages, Loops, States};

pub struct Round {
    pub effort: Effort,
    pub share_of_orders: f64,
    /// Each with its share.
    pub refuters: &'static [(Refuter, f64)],
}

/// A way to show that some run never ends.
#[derive(Clone, Copy)]
pub enum Refuter {
    Loops(Unfolding),
    States,
    Languages,
}

#[rustfmt::skip]
pub const ROUNDS: &[Round] = &[
    Round { effort: Light,  share_of_orders: 0.35, refuters: &[(Loops(Forwards), 0.06)] },
    Round { effort: Medium, share_of_orders: 0.55, refuters: &[(Loops(EveryWay), 0.15), (States, 0.3), (Languages, 0.1), (Loops(FarForwards), 0.1)] },
    Round { effort: Heavy,  share_of_orders: 0.60, refuters: &[(States, 0.4), (Languages, 0.4), (Loops(FarForwards), 0.4), (Loops(EveryWay), 1.0)] },
];

/// A way to take dependency pairs out of a component.
#[derive(Clone, Copy)]
pub enum Processor {
    Subterm,
    Ranking {
        phases: usize,
    },
    BitVectors,
    Order(Family),
    /// Other pairs, and then the processors of the round before.
    Transformations,
    /// The same, after each argument has given way to its size.
    Sizes,
}

/// A processor, and the first round in which it is tried on a component.
pub struct Slot {
    pub from: Effort,
    pub share: f64,
    pub processor: Processor,
}

#[rustfmt::skip]
pub const PROCESSORS: &[Slot] = &[
    Slot { from: Light,  share: 1.0, processor: Subterm },
    Slot { from: Light,  share: 0.8, processor: Ranking { phases: 1 } },
    Slot { from: Light,  share: 0.5, processor: BitVectors },
    Slot { from: Light,  share: 0.5, processor: Order(Matrices { dimension: 1, largest: [1, 2] }) },
    Slot { from: Light,  share: 0.4, processor: Order(Path) },
    Slot { from: Light,  share: 0.4, processor: Order(Weights(Negative)) },

    Slot { from: Medium, share: 0.3, processor: Ranking { phases: 2 } },
    Slot { from: Medium, share: 0.3, processor: Order(Weights(Maxima)) },
    Slot { from: Medium, share: 0.2, processor: Order(Matrices { dimension: 1, largest: [2, 4] }) },
    Slot { from: Medium, share: 0.3, processor: Transformations },
    Slot { from: Medium, share: 0.6, processor: Sizes },
    Slot { from: Medium, share: 0.4, processor: Order(Matrices { dimension: 2, largest: [1, 1] }) },
    Slot { from: Medium, share: 0.4, processor: Order(Arctic { dimension: 2, largest: [1, 1] }) },
    Slot { from: Medium, share: 0.5, processor: Order(WeightedPath(Mixed)) },

    Slot { from: Heavy,  share: 0.3, processor: Ranking { phases: 3 } },
    Slot { from: Heavy,  share: 0.3, processor: Order(WeightedPath(Maxima)) },
    Slot { from: Heavy,  share: 0.3, processor: Order(WeightedPath(Sums)) },
    Slot { from: Heavy,  share: 0.4, processor: Order(Matrices { dimension: 2, largest: [2, 2] }) },
    Slot { from: Heavy,  share: 0.6, processor: Order(Matrices { dimension: 3, largest: [1, 1] }) },
    Slot { from: Heavy,  share: 0.6, processor: Order(Arctic { dimension: 3, largest: [1, 1] }) },
    Slot { from: Heavy,  share: 0.8, processor: Order(Matrices { dimension: 4, largest: [1, 1] }) },
];

/// The orders that a course would try on the rules as they are.
pub const ORIENTATIONS: &[Family] = &[PlainPath, Matrices { dimension: 1, largest: [2, 3] }];

/// The orders that remove rules before any pair is formed.
pub const RULE_REMOVALS: &[Family] = &[Matrices { dimension: 1, largest: [2, 3] }, Path, WeightedPath(Sums)];

/// The orders for relative termination, where no polynomial from a short list does.
pub const RELATIVE_REMOVALS: PerEffort<&[Family]> = PerEffort([
    &[],
    &[Matrices { dimension: 1, largest: [3, 4] }, Matrices { dimension: 2, largest: [1, 2] }],
    &[
        Matrices { dimension: 1, largest: [3, 4] },
        Matrices { dimension: 2, largest: [1, 2] },
        Matrices { dimension: 3, largest: [1, 1] },
    ],
]);
