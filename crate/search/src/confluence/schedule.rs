//! Which method runs when, and for how long. The bounds for each effort stand at the top of each method's file.

use crate::effort::Effort::{self, Heavy, Light, Medium};
use crate::event::Method;
use koblenz_proof::Criterion;

/// Each of the methods gets a share of the time that is left, so that none starves those after it.
pub struct Slot {
    pub effort: Effort,
    pub methods: &'static [Method],
    pub share: f64,
    /// The share when the user has named one criterion.
    pub share_alone: f64,
}

const ORTHOGONALITY: &[Method] =
    &[Method::Criterion(Criterion::Orthogonal), Method::Criterion(Criterion::WeaklyOrthogonal)];
/// Simplest first.
const CLOSEDNESS: &[Method] = &[
    Method::Criterion(Criterion::StronglyClosed),
    Method::Criterion(Criterion::ParallelClosed),
    Method::Criterion(Criterion::AlmostParallelClosed),
    Method::Criterion(Criterion::DevelopmentClosed),
    Method::Criterion(Criterion::AlmostDevelopmentClosed),
    Method::Criterion(Criterion::ParallelCriticalPairs),
    Method::Criterion(Criterion::KnuthBendix),
];
const COUNTEREXAMPLE: &[Method] = &[Method::Criterion(Criterion::Counterexample)];
const SEPARATION: &[Method] = &[
    Method::Criterion(Criterion::Invariants),
    Method::Criterion(Criterion::TreeAutomata),
    Method::Criterion(Criterion::Interpretation),
];
const NON_LINEAR: &[Method] =
    &[Method::Criterion(Criterion::NonOverlapping), Method::Criterion(Criterion::KleinHirokawa)];
const LABELLING: &[Method] = &[
    Method::Criterion(Criterion::RuleLabelling),
    Method::Criterion(Criterion::ParallelLabelling),
    Method::Criterion(Criterion::Subsystem),
];
const LEMMAS: &[Method] = &[Method::Criterion(Criterion::Lemmas)];
const GROUND: &[Method] = &[Method::Criterion(Criterion::Ground)];
const CHANGED_SYSTEMS: &[Method] = &[Method::ChangedSystems];
const DECOMPOSITION: &[Method] = &[Method::Criterion(Criterion::Decomposition)];
const REDUNDANT_RULES: &[Method] = &[Method::RedundantRules];
const REVERSIBLE_RULES: &[Method] = &[Method::Criterion(Criterion::ReversibleRules)];
const MODULO_AC: &[Method] = &[Method::Criterion(Criterion::ModuloAc)];

#[rustfmt::skip]
pub const SCHEDULE: &[Slot] = &[
    Slot { effort: Light,  methods: ORTHOGONALITY,    share: 0.50, share_alone: 0.5 },
    Slot { effort: Light,  methods: COUNTEREXAMPLE,   share: 0.12, share_alone: 0.4 },
    Slot { effort: Light,  methods: CLOSEDNESS,       share: 0.12, share_alone: 0.4 },
    Slot { effort: Light,  methods: REDUNDANT_RULES,  share: 0.25, share_alone: 0.4 },
    Slot { effort: Light,  methods: REVERSIBLE_RULES, share: 0.24, share_alone: 0.8 },
    Slot { effort: Light,  methods: MODULO_AC,        share: 0.30, share_alone: 0.8 },
    Slot { effort: Light,  methods: DECOMPOSITION,    share: 0.30, share_alone: 0.4 },
    Slot { effort: Light,  methods: NON_LINEAR,       share: 0.15, share_alone: 0.4 },
    Slot { effort: Light,  methods: LABELLING,        share: 0.10, share_alone: 0.3 },
    Slot { effort: Light,  methods: SEPARATION,       share: 0.05, share_alone: 0.4 },
    Slot { effort: Light,  methods: LEMMAS,           share: 0.25, share_alone: 0.6 },
    Slot { effort: Light,  methods: CHANGED_SYSTEMS,  share: 0.15, share_alone: 0.6 },

    Slot { effort: Medium, methods: MODULO_AC,        share: 0.50, share_alone: 0.9 },
    Slot { effort: Medium, methods: ORTHOGONALITY,    share: 0.50, share_alone: 0.5 },
    Slot { effort: Medium, methods: CLOSEDNESS,       share: 0.20, share_alone: 0.6 },
    Slot { effort: Medium, methods: COUNTEREXAMPLE,   share: 0.30, share_alone: 0.9 },
    Slot { effort: Medium, methods: GROUND,           share: 0.50, share_alone: 1.0 },
    Slot { effort: Medium, methods: LABELLING,        share: 0.20, share_alone: 0.5 },
    Slot { effort: Medium, methods: SEPARATION,       share: 0.10, share_alone: 0.6 },
    Slot { effort: Medium, methods: REDUNDANT_RULES,  share: 0.25, share_alone: 0.6 },
    Slot { effort: Medium, methods: REVERSIBLE_RULES, share: 0.40, share_alone: 0.8 },
    Slot { effort: Medium, methods: DECOMPOSITION,    share: 0.40, share_alone: 0.6 },
    Slot { effort: Medium, methods: NON_LINEAR,       share: 0.30, share_alone: 0.8 },

    Slot { effort: Heavy,  methods: ORTHOGONALITY,    share: 0.50, share_alone: 0.5 },
    Slot { effort: Heavy,  methods: CLOSEDNESS,       share: 0.40, share_alone: 0.9 },
    Slot { effort: Heavy,  methods: REDUNDANT_RULES,  share: 0.40, share_alone: 0.9 },
    Slot { effort: Heavy,  methods: REVERSIBLE_RULES, share: 0.80, share_alone: 0.8 },
    Slot { effort: Heavy,  methods: DECOMPOSITION,    share: 0.50, share_alone: 1.0 },
    Slot { effort: Heavy,  methods: CHANGED_SYSTEMS,  share: 0.25, share_alone: 0.6 },
    Slot { effort: Heavy,  methods: LEMMAS,           share: 0.30, share_alone: 1.0 },
    Slot { effort: Heavy,  methods: LABELLING,        share: 0.20, share_alone: 0.8 },
    Slot { effort: Heavy,  methods: NON_LINEAR,       share: 0.30, share_alone: 1.0 },
    Slot { effort: Heavy,  methods: SEPARATION,       share: 0.20, share_alone: 1.0 },
    Slot { effort: Heavy,  methods: COUNTEREXAMPLE,   share: 1.00, share_alone: 1.0 },
];

/// Of a method's time that is left: for one changed system, for one with lemmas, and for one criterion on either.
pub const SHARE_OF_RECIPE: f64 = 0.35;
pub const SHARE_OF_LEMMAS: f64 = 0.8;
pub const SHARE_OF_CRITERION: f64 = 0.5;

/// The criteria that a method tries on the systems that it has changed.
pub fn after_changes(method: Method) -> &'static [Criterion] {
    use Criterion::*;
    match method {
        Method::ChangedSystems => {
            &[NonOverlapping, KleinHirokawa, RuleLabelling, ParallelLabelling, Subsystem, Decomposition]
        }
        Method::Criterion(Lemmas) => {
            &[KnuthBendix, StronglyClosed, AlmostDevelopmentClosed, RuleLabelling, ParallelLabelling]
        }
        _ => Criterion::CLOSING,
    }
}
