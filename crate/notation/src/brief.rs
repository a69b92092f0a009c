//! What a reading is told besides its text.

use crate::ast::{Parsed, Problem};

/// What a system is read for. An analysis accepts a little more than rewriting does.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Purpose {
    Rewriting,
    /// A restricted system is read, and gets MAYBE.
    Confluence,
    /// Also, a plain TRS may have a variable on the right only, which refutes termination.
    Termination,
    /// As `Rewriting`, but ARI can say that a plain TRS has a variable on the right only.
    WritingAri,
    /// Equations are read too. Each rule that comes out stands for the equation whose logical variables are its guard's.
    Completion,
}

#[derive(Clone, Copy)]
pub struct Brief<'a> {
    pub purpose: Purpose,
    /// Once true, it stays true.
    pub is_stopped: &'a dyn Fn() -> bool,
}

impl Brief<'_> {
    pub fn unhurried(purpose: Purpose) -> Self {
        Self { purpose, is_stopped: &|| false }
    }

    /// Nobody sees this problem, since whatever a stopped reading gives is thrown away.
    pub fn in_time(&self) -> Parsed<()> {
        if (self.is_stopped)() { Problem::new(0..0, "the reading was stopped").of_limit().fail() } else { Ok(()) }
    }
}
