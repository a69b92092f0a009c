//! The core's tests, as one binary. All that ask a solver ask the real Z3.

mod cli;
mod completion;
mod damage;
mod decomposition;
mod evaluator;
mod exercises;
mod faults;
mod formats;
mod laws;
mod layers;
mod limits;
mod methods;
mod paper;
mod peers;
mod problems;
mod quantifiers;
mod random;
mod reuse;
mod side_conditions;
mod support;
mod team;
mod termination;
mod textbook;
mod trees;
