//! Proving some of the rules confluent, as the premise of a criterion.

use super::problem::Problem;
use koblenz_kernel::decomposition::subsystem;
use koblenz_proof::{Derivation, Goal, Obstacle};
use koblenz_smt::Smt;
use koblenz_terms::{Set, limits};

/// Tries any method.
pub type PartProver<'a> = &'a dyn Fn(Problem, &mut Smt) -> Option<Derivation>;

pub struct Parts<'a> {
    prover: PartProver<'a>,
    failed: Set<Vec<usize>>,
}

impl<'a> Parts<'a> {
    pub fn new(prover: PartProver<'a>) -> Self {
        Self { prover, failed: Set::default() }
    }

    /// The proof for the rules with these numbers, or none if there is no rule. Its added rules follow `last_rule`.
    pub fn prove(
        &mut self,
        whole: &Problem,
        numbers: &[usize],
        last_rule: usize,
        smt: &mut Smt,
    ) -> Result<Vec<Derivation>, Obstacle> {
        let open = || Obstacle::OpenPart { rules: numbers.to_vec() };
        if numbers.is_empty() {
            return Ok(Vec::new());
        } else if numbers.len() == whole.rules().len() || self.failed.contains(numbers) {
            return Err(open());
        }
        let rules = subsystem(&whole.rewriter.rules, numbers).map_err(|_| open())?;
        let part = Problem::new(rules.all().to_vec(), last_rule, smt, limits::CRITICAL_PAIRS)?;
        let proof = (self.prover)(part, smt).filter(|proof| matches!(proof.root().goal, Goal::Confluent(_)));
        self.failed.extend(proof.is_none().then(|| numbers.to_vec()));
        Ok(vec![proof.ok_or_else(open)?])
    }
}
