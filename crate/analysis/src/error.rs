//! What users get in place of a verdict.

use koblenz_notation::Diagnostics;

/// Why there is no verdict.
#[derive(Clone, Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The text is no system that Koblenz reads.
    #[error("{0}")]
    Input(#[from] Diagnostics),
    /// The solver cannot be started or, for a check, gives no answer.
    #[error("{0}")]
    Solver(String),
    /// The proof does not hold.
    #[error("{0}")]
    Rejected(String),
    /// An option does not fit the system.
    #[error("{0}")]
    Usage(String),
}
