//! What the search for an order finds.

use koblenz_proof::Order;

/// An order in which no pair of a component increases.
pub struct Decrease {
    pub order: Order,
    /// For each pair, whether it decreases.
    pub strict: Vec<bool>,
    /// For an order on terms, the numbers of the rules that do not increase either.
    pub usable: Option<Vec<usize>>,
}
