//! Orders on terms, as a SAT solver finds them.

mod family;
mod matrices;
mod pairs;
mod paths;
mod rules;
mod template;
mod weights;

pub use family::Family;
pub use pairs::for_pairs;
pub use rules::{Demand, for_most, for_rules};
pub use weights::Shape;
