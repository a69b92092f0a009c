//! All that an analysis found.

use crate::{
    Attempt, Completion, Criterion, Derivation, Goal, Inference, Node, Obstacle, Overlap, Property, Redundancy,
    Verdict, Warning,
};
use koblenz_terms::{Doubt, Rule};
use serde::{Deserialize, Serialize};

/// Its serialisation is for passing it between threads. What users keep is a [`ProofFile`](crate::ProofFile).
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct Proof {
    pub property: Property,
    pub rules: Vec<Rule>,
    /// `None` for MAYBE.
    pub derivation: Option<Derivation>,
    /// Whether the kernel accepted this. The kernel itself pays it no heed.
    pub checked: bool,
    /// The system's critical pairs, for a verdict that does not close them.
    pub open_pairs: Vec<Overlap>,
    /// Why each method gave up, for MAYBE.
    pub attempts: Vec<Attempt>,
    /// On how the system was read.
    pub notes: Vec<String>,
    pub doubts: Vec<Doubt>,
    pub warnings: Vec<Warning>,
    /// Why the kernel rejected what the search found.
    pub internal_error: Option<String>,
    /// The rules of a completion, as a text that can be read again.
    pub complete_system: Option<String>,
}

impl Proof {
    pub fn new(property: Property, rules: &[Rule], derivation: Option<Derivation>) -> Self {
        Self {
            property,
            rules: rules.to_vec(),
            derivation,
            checked: false,
            open_pairs: Vec::new(),
            attempts: Vec::new(),
            notes: Vec::new(),
            doubts: Vec::new(),
            warnings: Vec::new(),
            internal_error: None,
            complete_system: None,
        }
    }

    /// MAYBE, for a reason that holds for every method.
    pub fn given_up(property: Property, rules: &[Rule], obstacle: Obstacle) -> Self {
        Self { attempts: vec![Attempt { criterion: None, obstacle }], ..Self::new(property, rules, None) }
    }

    pub fn verdict(&self) -> Verdict {
        match self.derivation.as_ref().map(|derivation| &derivation.root().goal) {
            None => Verdict::Maybe,
            Some(
                Goal::NotConfluent(_)
                | Goal::NotTerminating(_)
                | Goal::NotInnermostTerminating(_)
                | Goal::DoesNotFollow(_),
            ) => Verdict::No,
            Some(_) => Verdict::Yes,
        }
    }

    pub fn nodes(&self) -> &[Node] {
        self.derivation.as_ref().map_or(&[], Derivation::nodes)
    }

    /// The steps that are about the whole system, and not about a part of it.
    pub fn trunk(&self) -> &[Node] {
        self.derivation.as_ref().map_or(&[], |derivation| derivation.trunk(0))
    }

    /// What decided confluence.
    pub fn criterion(&self) -> Option<Criterion> {
        self.trunk().iter().filter(|_| self.completion().is_none()).find_map(|node| node.inference.criterion())
    }

    pub fn completion(&self) -> Option<&Completion> {
        if let Inference::Completion(completion) = &self.nodes().first()?.inference { Some(completion) } else { None }
    }

    /// Whether the criterion was applied to a changed system, and so need not hold of the rules as written.
    pub fn is_about_changed_system(&self) -> bool {
        self.trunk().iter().any(|node| !node.inference.changes().is_empty())
    }

    /// The rules that are added and dropped anywhere.
    pub fn changes(&self) -> impl Iterator<Item = &Redundancy> {
        self.nodes().iter().flat_map(|node| node.inference.changes())
    }

    /// The system's rule with this number, or an added one.
    pub fn rule(&self, number: usize) -> Option<&Rule> {
        let own = self.rules.get(number.checked_sub(1)?);
        own.or_else(|| {
            self.nodes().iter().flat_map(|node| node.inference.new_rules()).find(|rule| rule.number == number)
        })
    }
}
