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

mod analyzer;

pub use analyzer::{Analysis, Analyzer};
#[doc(inline)]
pub use koblenz_analysis::{Error, Options};
#[doc(inline)]
pub use koblenz_notation::{Diagnostic, Diagnostics, Notation, convert, decode, decode_file};
#[doc(inline)]
pub use koblenz_proof::{Criterion, Verdict};
#[doc(inline)]
pub use koblenz_smt::{Dialect, Solver, SolverError};
