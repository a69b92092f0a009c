//! Decreasing diagrams, and criteria that hand a part of the work to some of the rules.

use crate::CriticalPair;
use crate::closedness::{JOINABLE, Reach, Shape};
use koblenz_terms::Rule;
use serde::{Deserialize, Serialize};

/// Each pair joins by steps whose labels are small enough.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct RuleLabelling {
    pub by: Labelling,
    /// One for each rule of the goal, in order. A calculation has the label 0.
    pub labels: Vec<usize>,
    pub pairs: Vec<CriticalPair>,
    /// Those with several inner steps.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub parallel: Vec<CriticalPair>,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Labelling {
    /// The premise, if some rules copy a variable, is that they terminate relative to the others.
    SingleSteps,
    ParallelSteps,
    /// Parallel steps, without the pairs among the rules labelled 0. The premise is that these rules are confluent.
    Compositional,
}

/// The pairs join by some of the rules, of which more is known.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct Subsystem {
    pub by: Reduction,
    /// By number.
    pub rules: Vec<usize>,
    pub pairs: Vec<CriticalPair>,
    /// Those with several inner steps.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub parallel: Vec<CriticalPair>,
    /// Both steps of each peak that the subsystem does not join, as rules. They are numbered like added rules.
    /// The last premise, if there are any, is that they terminate relative to all rules.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub peak_steps: Vec<Rule>,
}

/// What is asked of a subsystem.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Reduction {
    /// It is confluent. Parallel pairs count too.
    Confluent,
    /// It terminates and joins all pairs, with one parallel step after an inner step.
    Terminating,
    /// It is confluent and joins all pairs. Its rules that copy a variable terminate relative to all rules.
    CopyingTerminates,
    /// It is empty, and only a trivial pair counts as joined by it.
    Empty,
}

impl Reduction {
    pub fn shape(self, is_overlay: bool) -> Shape {
        if self == Self::Terminating && !is_overlay { (Reach::Parallel, Reach::Many) } else { JOINABLE }
    }
}
