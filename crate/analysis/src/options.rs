//! What users can set.

use koblenz_proof::Criterion;
use koblenz_search::Settings;
use koblenz_terms::limits;
use std::time::Duration;

/// How to analyse. Start from the default, and set fields.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Options {
    /// After this long the answer is MAYBE. The default is 10 seconds.
    pub timeout: Duration,
    /// The one criterion to try. By default all are.
    pub criterion: Option<Criterion>,
    /// The bound on →* in the closedness criteria. The default is 5.
    pub steps: usize,
    /// Applies the criteria as the paper states them: to the rules as written, and without case splits.
    pub plain: bool,
    /// For completion: a precedence such as `i > f > e`, for the lexicographic path order. By default an order is sought.
    pub order: Option<String>,
    /// For completion: an equation such as `s = t [x > 0]`. The verdict then says whether it follows.
    pub equation: Option<String>,
}

impl Default for Options {
    fn default() -> Self {
        Self {
            timeout: Duration::from_secs(limits::DEFAULT_SECONDS),
            criterion: None,
            steps: limits::DEFAULT_STEPS,
            plain: false,
            order: None,
            equation: None,
        }
    }
}

impl From<&Options> for Settings {
    fn from(options: &Options) -> Self {
        Self { criterion: options.criterion, steps: options.steps, plain: options.plain }
    }
}
