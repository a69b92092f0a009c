//! What Koblenz needs of an SMT solver.

use std::time::Duration;

/// An SMT solver that keeps its state from one script to the next.
pub trait Solver {
    /// Runs SMT-LIB commands and returns what they print, within `limit` if the solver can be interrupted.
    ///
    /// After an error the solver must be as new.
    fn run(&mut self, script: &str, limit: Duration) -> Result<String, SolverError>;

    /// Which commands beyond SMT-LIB the solver takes.
    fn dialect(&self) -> Dialect {
        Dialect::Standard
    }
}

/// What a [`Solver`] understands.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Dialect {
    /// SMT-LIB 2.6, with the logic `ALL` and models switched on.
    Standard,
    /// Also Z3's tactics.
    Z3,
    /// Z3 that cannot be interrupted, so that each query bounds its work with `:rlimit`.
    Z3Uninterruptible,
}

/// Why a [`Solver`] gave no answer.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum SolverError {
    /// It cannot be started. The analysis ends with this error.
    #[error("{0}")]
    Unavailable(String),
    /// It died. The query counts as unknown.
    #[error("{0}")]
    Failed(String),
    /// It ran out of time. The query counts as unknown.
    #[error("the solver did not answer in time")]
    Timeout,
}
