//! Confluence and termination of logically constrained term rewrite systems (LCTRSs).
//!
//! Every YES and NO has been re-checked by a small kernel. Constraints go to an SMT solver: here, a `z3` process.
//!
//! ```
//! use koblenz::{Analyzer, Criterion, Options, Verdict};
//!
//! let max = "max(x, y) -> x [x >= y]
//!            max(x, y) -> y [y >= x]
//!            max(x, y) -> max(y, x)";
//! let mut analyzer = Analyzer::native("z3");
//! let analysis = analyzer.confluence(max, &Options::default())?;
//! assert_eq!(analysis.verdict(), Verdict::Yes);
//! assert_eq!(analysis.criterion(), Some(Criterion::StronglyClosed));
//!
//! // The proof is a file that can be checked again, by anyone.
//! analyzer.check(max, &analysis.to_json(), &Options::default())?;
//! # Ok::<(), koblenz::Error>(())
//! ```
//!
//! Without the default feature `cli`, the library has no process or clock: pass your own to [`Analyzer::new`].
//! Some walks over terms are recursive, so give the analysing thread 8 MiB of stack or more.
#![forbid(unsafe_code)]
#![warn(missing_docs)]

#[doc(hidden)]
mod analyzer;
#[cfg(feature = "cli")]
#[doc(hidden)]
mod cli;
#[doc(hidden)]
mod confluence;
#[doc(hidden)]
mod kernel;
#[doc(hidden)]
mod proof;
#[doc(hidden)]
mod report;
#[doc(hidden)]
mod rewrite;
mod termination;

#[doc(inline)]
pub use analyzer::{Analysis, Analyzer, Error, Options};
#[doc(inline)]
pub use koblenz_notation::{Diagnostic, Diagnostics, Notation, decode, decode_file};
#[doc(inline)]
pub use koblenz_smt::{Dialect, Solver, SolverError};
#[doc(inline)]
pub use proof::{Criterion, Verdict};

/// The same system in another notation, with symbols and variables renamed where that notation needs it.
pub fn convert(system: &str, to: Notation) -> Result<String, Diagnostics> {
    let read = koblenz_notation::read(system, koblenz_notation::Purpose::Rewriting).or_else(|errors| {
        // Only ARI can say that a plain TRS has a variable on the right only.
        let plain = koblenz_notation::read(system, koblenz_notation::Purpose::Termination).ok();
        plain.filter(|plain| to == Notation::Ari && plain.restriction.is_none()).ok_or(errors)
    });
    read.map(|system| koblenz_notation::write(&system, to))
}

/// For this repository's page, binary and tests. Like all else that the docs hide, it may change in any release.
#[doc(hidden)]
#[allow(missing_docs)]
pub mod internal {
    macro_rules! expose {
        ($($name:ident)*) => { $(pub mod $name { pub use crate::$name::*; })* };
    }
    expose!(analyzer confluence kernel proof report rewrite);
    #[cfg(feature = "cli")]
    expose!(cli);
}
