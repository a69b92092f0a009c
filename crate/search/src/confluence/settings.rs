//! What a user can ask of the search for confluence.

use crate::closing::Bounds;
use crate::effort::Effort;
use koblenz_proof::Criterion;

#[derive(Clone, Copy)]
pub struct Settings {
    /// The one criterion to try. By default all are.
    pub criterion: Option<Criterion>,
    /// The bound on →* in the closedness criteria.
    pub steps: usize,
    /// No rule is added or dropped, and no pair is split into cases.
    pub plain: bool,
}

impl Settings {
    pub(crate) fn allows(&self, criterion: Criterion) -> bool {
        self.criterion.is_none_or(|only| only == criterion)
    }

    pub(crate) fn bounds(&self, effort: Effort) -> Bounds {
        let bounds = Bounds::new(effort, self.steps);
        if self.plain { Bounds { cases: 0, ..bounds } } else { bounds }
    }
}
