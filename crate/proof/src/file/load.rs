//! From a file to a proof. Nothing in the file is believed: the kernel comes next.

use super::fields::{ProofFile, SCHEMA};
use super::migrate::derivation_of_schema_1;
use crate::{Proof, Verdict};
use koblenz_terms::limits;

/// Why a text gives no proof to check.
#[derive(Debug, thiserror::Error)]
pub enum LoadError {
    #[error("the proof is larger than {} MiB", limits::PROOF_BYTES >> 20)]
    TooLarge,
    #[error("this is no proof file: {0}")]
    Unreadable(#[from] serde_json::Error),
    #[error("the proof has schema {0}, and this release reads schemas 1 to {SCHEMA}")]
    UnknownSchema(u32),
    #[error("the proof's parts do not fit its verdict, or each other")]
    Inconsistent,
}

impl ProofFile {
    pub fn parse(json: &str) -> Result<Self, LoadError> {
        #[derive(serde::Deserialize)]
        struct Versioned {
            schema: u32,
        }
        if json.len() > limits::PROOF_BYTES {
            return Err(LoadError::TooLarge);
        }
        let Versioned { schema } = serde_json::from_str(json)?;
        if !(1..=SCHEMA).contains(&schema) {
            return Err(LoadError::UnknownSchema(schema));
        }
        Ok(serde_json::from_str(json)?)
    }

    /// What the file claims, without its sentences for people.
    pub fn into_proof(mut self) -> Result<Proof, LoadError> {
        let mut proof = Proof::new(self.property, &self.rules, None);
        if self.verdict == Verdict::Maybe {
            return Ok(proof);
        } else if self.verdict == Verdict::No {
            proof.open_pairs = self.critical_pairs.iter().map(|pair| pair.overlap.clone()).collect();
        }
        if self.schema == 1 {
            proof.derivation = Some(derivation_of_schema_1(self).ok_or(LoadError::Inconsistent)?);
            return Ok(proof);
        }
        proof.derivation = self.derivation.take();
        // A program may read the older fields of a checked file, so they must say what the derivation says.
        let (attempts, notes, doubts) = Default::default();
        let claims =
            Self { checked: false, attempts, notes, doubts, internal_error: None, complete_system: None, ..self };
        if claims == Self::summary(&proof) { Ok(proof) } else { Err(LoadError::Inconsistent) }
    }
}
