//! Ranking functions.

pub mod bit_vectors;
mod encoding;
pub mod linear;
mod polyhedra;
