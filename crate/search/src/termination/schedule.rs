//! Which search runs when, and for which share of the time that is left.

use crate::effort::Effort::{self, Heavy, Light, Medium};

pub struct Round {
    pub effort: Effort,
    pub share_of_orders: f64,
    pub share_of_loops: f64,
}

#[rustfmt::skip]
pub const ROUNDS: &[Round] = &[
    Round { effort: Light,  share_of_orders: 0.3, share_of_loops: 0.10 },
    Round { effort: Medium, share_of_orders: 0.5, share_of_loops: 0.35 },
    Round { effort: Heavy,  share_of_orders: 0.7, share_of_loops: 1.00 },
];

#[derive(Clone, Copy)]
pub enum Family {
    Subterm,
    Ranking,
    Path,
    /// With so many bits for each entry of a matrix.
    Linear {
        dimension: usize,
        bits: usize,
    },
}

/// A family of orders, and the first round in which it is tried on a component.
pub struct Slot {
    pub from: Effort,
    pub share: f64,
    pub family: Family,
}

#[rustfmt::skip]
pub const ORDERS: &[Slot] = &[
    Slot { from: Light,  share: 1.0, family: Family::Subterm },
    Slot { from: Light,  share: 0.7, family: Family::Ranking },
    Slot { from: Light,  share: 0.5, family: Family::Linear { dimension: 1, bits: 1 } },
    Slot { from: Medium, share: 0.5, family: Family::Path },
    Slot { from: Medium, share: 0.5, family: Family::Linear { dimension: 1, bits: 2 } },
    Slot { from: Medium, share: 0.5, family: Family::Linear { dimension: 2, bits: 1 } },
    Slot { from: Heavy,  share: 0.5, family: Family::Linear { dimension: 3, bits: 1 } },
];
