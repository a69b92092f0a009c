//! Reduction pairs.

mod arctic;
mod linear;
mod path;
mod polynomial;
mod skeleton;
mod weights;

pub use linear::LinearOrder;
pub use path::PathOrder;
pub use polynomial::{Algebra, Relation, is_strictly_monotone};
pub use skeleton::{ReductionPair, VALUE, key, rule_skeleton, skeleton, skeleton_key, symbol_key};

use koblenz_proof::Order;

/// `None` for an order that compares arguments only.
pub fn reduction_pair(order: &Order) -> Option<Box<dyn ReductionPair + '_>> {
    match order {
        Order::Subterm(_) | Order::Ranking(_) | Order::Multiphase(_) => None,
        Order::Path(symbols) => Some(Box::new(PathOrder::new(symbols, None))),
        Order::WeightedPath { weights, symbols } => Some(Box::new(PathOrder::new(symbols, Some(weights)))),
        Order::Linear { dimension, symbols } => Some(Box::new(LinearOrder { dimension: *dimension, symbols })),
        Order::Arctic { dimension, symbols } => Some(Box::new(arctic::ArcticOrder { dimension: *dimension, symbols })),
        Order::Weights(weights) => Some(Box::new(weights::WeightOrder::new(weights))),
    }
}
