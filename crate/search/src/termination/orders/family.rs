//! The families of orders.

use super::weights::{Shape, Weights};
use super::{
    matrices::{Matrices, Semiring},
    paths::Paths,
    template::Template,
};
use koblenz_terms::Term;

#[derive(Clone, Copy, PartialEq)]
pub enum Family {
    /// With entries and constants up to `largest`.
    Matrices {
        dimension: usize,
        largest: [i32; 2],
    },
    Arctic {
        dimension: usize,
        largest: [i32; 2],
    },
    Weights(Shape),
    /// The textbook's lexicographic path order, in which no two symbols are equivalent.
    PlainPath,
    Path,
    WeightedPath(Shape),
}

impl Family {
    /// For comparing these sides.
    pub(super) fn template(self, sides: &[[Term; 2]]) -> Box<dyn Template> {
        match self {
            Self::Matrices { dimension, largest } => Box::new(Matrices::new(Semiring::Natural, dimension, largest)),
            Self::Arctic { dimension, largest } => Box::new(Matrices::new(Semiring::Arctic, dimension, largest)),
            Self::Weights(shape) => Box::new(Weights::new(shape, sides)),
            Self::PlainPath => Box::new(Paths::plain()),
            Self::Path => Box::new(Paths::new(None)),
            Self::WeightedPath(shape) => Box::new(Paths::new(Some(Weights::new(shape, sides)))),
        }
    }
}
