//! Terms, sorts, values and operators; substitution and unification; rules and systems.
//!
//! Terms are immutable and share their subterms. No walk over a term recurses on the machine's stack.
//!
//! This crate is a part of `koblenz`, and its API may change in any release.
#![forbid(unsafe_code)]

mod collections;
mod constraint;
mod definitions;
mod equation;
pub mod formula;
mod index;
mod laws;
pub mod limits;
mod linear;
mod model;
mod op;
mod rule;
mod semantics;
pub mod sexpr;
mod sorting;
mod subst;
mod symbol;
mod system;
mod term;
mod unify;
mod value;
mod value_matching;

pub use collections::{Map, Set};
pub use constraint::Constraint;
pub use definitions::definitions;
pub use equation::{as_equation, equation};
pub use index::RuleSet;
pub use linear::Linear;
pub use model::Model;
pub use op::Op;
pub use rule::Rule;
pub use sorting::Sorting;
pub use subst::{Namer, Subst};
pub use symbol::{Fun, Name, Sort, Var};
pub use system::{Doubt, Signature, System};
pub use term::{Comparison, Descent, Head, Position, Term, Turn, are_parallel, recurse, side_by_side};
pub use unify::{Unifier, matching};
pub use value::Value;

pub use laws::{Classes, Law, Laws, sum, summands};

pub use value_matching::match_values;
