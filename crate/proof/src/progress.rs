//! How far a search has got. None of it has passed the kernel.

use serde::{Deserialize, Serialize};

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct Progress {
    /// How many critical pairs there are, once that is known.
    pub pairs: Option<usize>,
    /// The indices of those that some criterion has closed.
    pub closed: Vec<usize>,
    /// The name of a method.
    pub running: Option<String>,
    /// The methods that have had a turn and found nothing. Each may get another.
    pub given_up: Vec<String>,
}
