//! The proof checker. It does no search, and uses nothing of the search or of the layers in front of the solver.
//!
//! Checking has two phases: [`obligations`] replays the proof and collects formulas that must be unsatisfiable, and
//! [`discharge`] has the solver confirm them. The search borrows the definitions here; the reverse never happens.

mod confluence;
mod counterexample;
pub mod dependency;
pub mod modulo;
pub mod orders;
pub mod overlaps;
pub mod patterns;
pub mod steps;
mod termination;

use crate::proof::{Criterion, Proof, Property, SCHEMA, Verdict};
use koblenz_smt::{Answer, Link, Query};
use koblenz_terms::{Map, Model, RuleSet, Set, Signature, System, Term, formula};

/// Why a proof is rejected.
pub type Checked<T = ()> = Result<T, String>;

/// Each formula that must be unsatisfiable, with what it stands for.
pub type Obligations = Map<Term, String>;

fn ensure(holds: bool, otherwise: &str) -> Checked {
    if holds { Ok(()) } else { Err(otherwise.to_owned()) }
}

struct Kernel<'a> {
    signature: &'a Signature,
    rules: RuleSet,
    obligations: Obligations,
    /// The part of the proof at hand.
    place: String,
    expired: &'a dyn Fn() -> bool,
}

pub const OUT_OF_TIME: &str = "the time ran out";

impl Kernel<'_> {
    fn require(&mut self, premise: &Term, conclusion: Term, claim: &str) -> Checked {
        let known = formula::conjuncts(premise);
        let holds = |part: &Term| known.contains(part) || Model::default().satisfies(part) == Some(true);
        let open = formula::and(formula::conjuncts(&conclusion).iter().filter(|part| !holds(part)).cloned());
        let violation = formula::and([premise.clone(), formula::not(&open)]);
        match Model::default().satisfies(&violation) {
            Some(holds) => ensure(!holds, &format!("it is false that {claim}"))?,
            None => drop(self.obligations.entry(violation).or_insert_with(|| format!("{}: {claim}", self.place))),
        }
        ensure(!(self.expired)(), OUT_OF_TIME)
    }
}

/// Checks all that needs no solver. A proof of MAYBE claims nothing.
pub fn obligations(system: &System, proof: &Proof, expired: &dyn Fn() -> bool) -> Checked<Obligations> {
    ensure(proof.schema == SCHEMA, "the proof has a schema that this release does not know")?;
    ensure(proof.rules == system.rules, "the proof is about another system")?;
    let rules = RuleSet::new(system.rules.clone());
    let mut kernel =
        Kernel { signature: &system.signature, rules, obligations: Map::default(), place: "the proof".into(), expired };
    if proof.verdict != Verdict::Maybe {
        ensure(system.restriction.is_none(), "the system restricts rewriting, which no proof covers")?;
        kernel.proof(proof).map_err(|reason| format!("{}: {reason}", kernel.place))?;
    }
    Ok(kernel.obligations)
}

impl Kernel<'_> {
    fn proof(&mut self, proof: &Proof) -> Checked {
        let refutes_termination = (proof.property, proof.verdict) == (Property::Termination, Verdict::No);
        let proper = || self.rules.all().iter().all(|rule| rule.unbound_variable().is_none());
        ensure(refutes_termination || proper(), "a rule has a variable on its right only")?;
        let bare =
            proof.redundant_rules.is_empty() && proof.parallel_pairs.is_empty() && proof.reversible_rules.is_empty();
        let unpaired = bare && proof.critical_pairs.is_empty();
        let parts = (&proof.termination, &proof.counterexample, &proof.looping);
        match (proof.property, proof.verdict, proof.criterion, parts) {
            (Property::Confluence, Verdict::No, Some(Criterion::Counterexample), (None, Some(found), None)) if bare => {
                self.listed_pairs(&proof.critical_pairs)?;
                self.counterexample(found)
            }
            (Property::Confluence, Verdict::Yes, Some(criterion), (_, None, None)) => self.confluence(criterion, proof),
            (Property::Termination, Verdict::Yes, None, (Some(found), None, None)) if unpaired => {
                self.termination(found)
            }
            (Property::Termination, Verdict::No, None, (None, None, Some(found))) if unpaired => self.looping(found),
            _ => Err("its parts do not fit its verdict".into()),
        }
    }
}

/// Why an obligation stands.
pub enum Undischarged {
    Refuted(String),
    Undecided(String),
}

/// A disjunction is unsatisfiable exactly when all its parts are, so easy obligations go to the solver together.
pub fn discharge(obligations: &Obligations, link: &mut Link) -> Result<(), Undischarged> {
    const BATCH: usize = 24;
    let (mut easy, mut alone, mut seen) = (Vec::new(), Vec::new(), Set::default());
    for (formula, claim) in obligations {
        let query = Query::new(formula).ok_or_else(|| Undischarged::Undecided(claim.clone()))?;
        // Equal texts differ only in the names of their variables.
        if seen.insert(query.text.clone()) {
            if query.quantified || query.nonlinear { &mut alone } else { &mut easy }.push((formula, query, claim));
        }
    }
    let mut unsettled: Vec<_> = alone.iter().collect();
    for batch in easy.chunks(BATCH) {
        let together = Query::new(&formula::or(batch.iter().map(|(formula, ..)| (*formula).clone())));
        if batch.len() == 1 || together.is_none_or(|query| link.check(&query, false) != Answer::Unsat) {
            unsettled.extend(batch);
        }
    }
    for (_, query, claim) in unsettled {
        // Only an obligation that is likely to stand is worth the time that a model takes.
        let is_easy = !query.quantified && !query.nonlinear;
        if is_easy && link.check(query, false) == Answer::Unsat {
            continue;
        }
        match link.check(query, true) {
            Answer::Unsat => {}
            Answer::Sat(_) => return Err(Undischarged::Refuted((*claim).clone())),
            Answer::Unknown => return Err(Undischarged::Undecided((*claim).clone())),
        }
    }
    Ok(())
}
