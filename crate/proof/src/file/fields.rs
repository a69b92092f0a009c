//! What a proof file holds.

use crate::{
    Counterexample, Criterion, CriticalPair, Derivation, Inference, Loop, Proof, Property, Redundancy, Removals,
    Verdict,
};
use koblenz_terms::Rule;
use serde::{Deserialize, Serialize};

/// The version of the proof format that is written.
pub const SCHEMA: u32 = 2;

/// Schema 2 is schema 1 with a `derivation`. The older fields then repeat what the derivation says.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct ProofFile {
    pub schema: u32,
    pub property: Property,
    pub verdict: Verdict,
    pub criterion: Option<Criterion>,
    #[serde(default)]
    pub checked: bool,
    pub rules: Vec<Rule>,
    /// Applied in order, before the pairs are formed.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub redundant_rules: Vec<Redundancy>,
    /// By number. The other rules are those that `termination` is about.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub reversible_rules: Vec<usize>,
    pub critical_pairs: Vec<CriticalPair>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub parallel_pairs: Vec<CriticalPair>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub termination: Option<Removals>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub counterexample: Option<Counterexample>,
    #[serde(rename = "loop", skip_serializing_if = "Option::is_none")]
    pub looping: Option<Loop>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub complete_rules: Option<Vec<Rule>>,
    /// The same as a text. Like the notes, it is not checked.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub complete_system: Option<String>,
    #[serde(default)]
    pub attempts: Vec<WordedAttempt>,
    #[serde(default)]
    pub notes: Vec<String>,
    #[serde(default)]
    pub doubts: Vec<FiledDoubt>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub internal_error: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub derivation: Option<Derivation>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct WordedAttempt {
    /// `None` for what stopped all methods.
    pub criterion: Option<Criterion>,
    pub obstacle: String,
    /// The index of the critical pair at fault.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub pair: Option<usize>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct FiledDoubt {
    pub message: String,
    /// The whole text, amended to say the other reading.
    pub fix: Option<String>,
}

impl ProofFile {
    /// The fields of schema 1 that claim something. The derivation and the sentences for people are left out.
    pub fn summary(proof: &Proof) -> Self {
        let mut file = Self {
            schema: SCHEMA,
            property: proof.property,
            verdict: proof.verdict(),
            criterion: proof.criterion(),
            checked: false,
            rules: proof.rules.clone(),
            redundant_rules: proof.changes().cloned().collect(),
            reversible_rules: Vec::new(),
            critical_pairs: proof.open_pairs.iter().map(CriticalPair::unclosed).collect(),
            parallel_pairs: Vec::new(),
            termination: None,
            counterexample: None,
            looping: None,
            complete_rules: proof.completion().map(|completion| completion.rules.clone()),
            complete_system: None,
            attempts: Vec::new(),
            notes: Vec::new(),
            doubts: Vec::new(),
            internal_error: None,
            derivation: None,
        };
        for node in proof.nodes().iter().filter(|_| proof.completion().is_none()) {
            file.critical_pairs.extend_from_slice(node.inference.critical_pairs().unwrap_or_default());
            file.parallel_pairs.extend_from_slice(node.inference.parallel_pairs());
        }
        // These fields speak of the whole system, so what holds of one part stays out of them.
        for (index, node) in proof.trunk().iter().enumerate() {
            match &node.inference {
                Inference::ReversibleRules(modulo) => file.reversible_rules = modulo.reversible.clone(),
                // What follows is about fewer rules, other rules, or one strategy.
                Inference::RuleRemoval(_)
                | Inference::ReplacedRules(_)
                | Inference::InnermostSwitch(_)
                | Inference::Completion(_) => break,
                Inference::DependencyPairs(_) => file.termination = Removals::of(&proof.nodes()[index..]),
                Inference::Counterexample(found) => file.counterexample = Some(found.clone()),
                Inference::Loop(found) => file.looping = Some(found.clone()),
                _ => {}
            }
        }
        file
    }
}
