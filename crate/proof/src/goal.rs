//! What a part of a proof claims.

use crate::Identity;
use koblenz_terms::Rule;
use serde::{Deserialize, Serialize};

/// Rules are named by their numbers. The calculation rules always belong to them.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Goal {
    Confluent(Vec<usize>),
    NotConfluent(Vec<usize>),
    Terminating(Vec<usize>),
    NotTerminating(Vec<usize>),
    InnermostTerminating(Vec<usize>),
    NotInnermostTerminating(Vec<usize>),
    /// No sequence of steps with both lists, and of calculations, uses `rules` infinitely often.
    #[serde(rename_all = "camelCase")]
    RelativelyTerminating {
        rules: Vec<usize>,
        relative_to: Vec<usize>,
    },
    /// No infinite chain keeps to these dependency pairs. They are indices into those of the inferences above,
    /// which also say whether chains are innermost.
    NoInfiniteChain(Vec<usize>),
    /// Some complete system converts the same terms as these rules, read as equations.
    Completable(Vec<usize>),
    /// The system's rules, read as equations, convert the sides of each instance of this one.
    Follows(Identity),
    DoesNotFollow(Identity),
    /// Terminating and confluent.
    Complete(Vec<usize>),
}

impl Goal {
    pub fn terminating(rules: Vec<usize>, is_innermost: bool) -> Self {
        if is_innermost { Self::InnermostTerminating(rules) } else { Self::Terminating(rules) }
    }

    /// The numbers of the rules that it is about, or the indices of the dependency pairs.
    pub fn members(&self) -> &[usize] {
        match self {
            Self::Confluent(members)
            | Self::NotConfluent(members)
            | Self::Terminating(members)
            | Self::NotTerminating(members)
            | Self::InnermostTerminating(members)
            | Self::NotInnermostTerminating(members)
            | Self::RelativelyTerminating { rules: members, .. }
            | Self::NoInfiniteChain(members)
            | Self::Completable(members)
            | Self::Complete(members) => members,
            Self::Follows(_) | Self::DoesNotFollow(_) => &[],
        }
    }
}

pub fn numbers_of(rules: &[Rule]) -> Vec<usize> {
    rules.iter().map(|rule| rule.number).collect()
}
