//! The stable face of an analysis. What it wraps may change.

use crate::{Criterion, Error, Options, Solver, Verdict};
use koblenz_proof::{Proof, Property};
use std::{fmt, time::Duration};

/// A verdict with its proof. It prints as the command line does.
#[derive(Clone, Debug)]
pub struct Analysis(Proof);

impl Analysis {
    /// YES and NO have passed the kernel.
    pub fn verdict(&self) -> Verdict {
        self.0.verdict()
    }

    /// The criterion that decided confluence.
    pub fn criterion(&self) -> Option<Criterion> {
        self.0.criterion()
    }

    /// Whether the criterion was applied to a changed system, and so need not hold of the rules as written.
    pub fn is_about_changed_system(&self) -> bool {
        self.0.is_about_changed_system()
    }

    /// The rules that a completion has found, as a text that Koblenz reads.
    pub fn complete_system(&self) -> Option<&str> {
        self.0.complete_system.as_deref()
    }

    /// The proof file, which [`Analyzer::check`] reads.
    pub fn to_json(&self) -> String {
        koblenz_report::to_json(&self.0)
    }
}

impl fmt::Display for Analysis {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(&koblenz_report::to_text(&self.0))
    }
}

/// Analyses systems with one solver, whose answers it remembers from one analysis to the next.
pub struct Analyzer(koblenz_analysis::Analyzer);

impl Analyzer {
    /// `clock` gives the time since any fixed moment.
    pub fn new(solver: impl Solver + 'static, clock: impl Fn() -> Duration + 'static) -> Self {
        Self(koblenz_analysis::Analyzer::new(solver, clock))
    }

    /// With `z3`, `cvc5` or the path of either, as a child process that starts at the first query.
    #[cfg(feature = "cli")]
    pub fn native(solver: impl Into<std::path::PathBuf>) -> Self {
        Self(koblenz_analysis::Analyzer::native(solver))
    }

    /// Whether the system, in any format that Koblenz reads, is confluent.
    pub fn confluence(&mut self, system: &str, options: &Options) -> Result<Analysis, Error> {
        Ok(Analysis(self.0.analyse(system, Property::Confluence, options)?.proof))
    }

    /// Whether every term terminates, under any strategy.
    pub fn termination(&mut self, system: &str, options: &Options) -> Result<Analysis, Error> {
        Ok(Analysis(self.0.analyse(system, Property::Termination, options)?.proof))
    }

    /// Whether every term terminates if only innermost redexes are rewritten.
    pub fn innermost_termination(&mut self, system: &str, options: &Options) -> Result<Analysis, Error> {
        Ok(Analysis(self.0.analyse(system, Property::InnermostTermination, options)?.proof))
    }

    /// Whether equations, or rules read as equations, can be turned into a complete system. The verdict is never NO.
    ///
    /// With [`Options::equation`], the verdict says whether that follows from them.
    pub fn complete(&mut self, equations: &str, options: &Options) -> Result<Analysis, Error> {
        Ok(Analysis(self.0.analyse(equations, Property::Completion, options)?.proof))
    }

    /// Checks a proof file against a system, trusting nothing in it.
    pub fn check(&mut self, system: &str, proof: &str, options: &Options) -> Result<Analysis, Error> {
        Ok(Analysis(self.0.check(system, proof, options)?.proof))
    }
}
