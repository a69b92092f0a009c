//! What a reading is told besides its text.

use crate::ast::{Parsed, Problem};
use crate::elaborate::build::Purpose;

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
