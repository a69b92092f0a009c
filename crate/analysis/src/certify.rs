//! Calling the kernel.

use crate::error::Error;
use koblenz_kernel::{Obligation, Rejected, Rejection, Undischarged, discharge};
use koblenz_proof::{Obstacle, Proof, Verdict};
use koblenz_smt::{Link, standalone};
use koblenz_terms::System;

/// The rest of the time is the kernel's.
pub const SHARE_OF_SEARCH: f64 = 0.88;

/// Why a proof is not accepted.
enum Failure {
    OutOfTime,
    Rejected(Rejected),
    Undischarged(Undischarged),
}

fn run_kernel(system: &System, proof: &Proof, link: &mut Link) -> Result<(), Failure> {
    match koblenz_kernel::obligations(system, proof, &|| link.expired()) {
        Ok(obligations) => discharge(&obligations, link).map_err(Failure::Undischarged),
        Err(Rejected { rejection: Rejection::OutOfTime, .. }) => Err(Failure::OutOfTime),
        Err(rejected) => Err(Failure::Rejected(rejected)),
    }
}

/// A proof of our own if the kernel accepts it, and MAYBE otherwise.
pub fn certified(system: &System, proof: Proof, link: &mut Link) -> Proof {
    if proof.verdict() == Verdict::Maybe {
        return proof;
    }
    let (obstacle, internal_error) = match run_kernel(system, &proof, link) {
        Ok(()) => return Proof { checked: true, ..proof },
        Err(Failure::OutOfTime) => (Obstacle::KernelOutOfTime, None),
        Err(Failure::Undischarged(Undischarged::Undecided(claim))) => (Obstacle::Unconfirmed(claim.to_string()), None),
        Err(Failure::Undischarged(Undischarged::Refuted(claim))) => (Obstacle::KernelRejected, Some(claim.to_string())),
        Err(Failure::Rejected(rejected)) => (Obstacle::KernelRejected, Some(rejected.to_string())),
    };
    Proof { internal_error, ..Proof::given_up(proof.property, &system.rules, obstacle) }
}

/// A proof from a file, if the kernel accepts it.
pub fn checked(system: &System, proof: Proof, link: &mut Link) -> Result<Proof, Error> {
    let Err(failure) = run_kernel(system, &proof, link) else {
        let checked = proof.verdict() != Verdict::Maybe;
        return Ok(Proof { checked, notes: system.notes.clone(), doubts: system.doubts.clone(), ..proof });
    };
    let unchecked = |why: String| Error::Solver(format!("the proof was not checked: {why}"));
    Err(match (failure, &link.fault) {
        (Failure::Rejected(rejected), _) => Error::Rejected(rejected.to_string()),
        (Failure::Undischarged(Undischarged::Refuted(claim)), _) => {
            Error::Rejected(format!("{claim}, but the solver refutes this"))
        }
        (_, Some(fault)) => Error::Solver(fault.to_string()),
        (Failure::OutOfTime, None) => unchecked(Rejection::OutOfTime.to_string()),
        (Failure::Undischarged(Undischarged::Undecided(claim)), None) => {
            unchecked(format!("the solver could not decide that in {claim}"))
        }
    })
}

/// The kernel's obligations as one SMT-LIB script.
pub fn obligations_script(system: &System, proof: &Proof) -> Result<String, Error> {
    let obligations = koblenz_kernel::obligations(system, proof, &|| false);
    let obligations = obligations.map_err(|rejected| Error::Rejected(rejected.to_string()))?;
    let titles: Vec<String> = obligations.values().map(Obligation::to_string).collect();
    Ok(standalone(titles.iter().map(String::as_str).zip(obligations.keys())))
}
