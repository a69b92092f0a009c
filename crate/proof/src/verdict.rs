//! The questions, and their answers.

use serde::{Deserialize, Serialize};
use std::fmt;

/// The answer to whether a system has a property.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[serde(rename_all = "UPPERCASE")]
pub enum Verdict {
    /// It has, by a checked proof.
    Yes,
    /// It has not, by a checked counterexample.
    No,
    /// Neither was shown.
    Maybe,
}

impl fmt::Display for Verdict {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(match self {
            Self::Yes => "YES",
            Self::No => "NO",
            Self::Maybe => "MAYBE",
        })
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[serde(rename_all = "kebab-case")]
pub enum Property {
    Confluence,
    Termination,
    /// No sequence goes on for ever if each redex has normal forms for its arguments.
    InnermostTermination,
    /// The system, read as equations, has a complete one that converts the same terms. The answer is never NO.
    Completion,
    /// A further equation follows from the system, read as equations.
    Equation,
}
