//! The walk through a derivation.

use crate::checker::Checker;
use crate::dependency::Rewriting;
use crate::goal::OpenGoal;
use crate::obligation::{Obligations, Place};
use crate::rejection::{Rejection, ensure};
use crate::{inferences, pairs};
use koblenz_proof::{Goal, Proof, Property, Verdict};
use koblenz_terms::{RuleSet, System};
use std::rc::Rc;

/// Where a proof fails, and why.
#[derive(Clone, Copy, Debug, PartialEq, thiserror::Error)]
#[error("{place}: {rejection}")]
pub struct Rejected {
    pub place: Place,
    pub rejection: Rejection,
}

/// Checks all that needs no solver. A proof of MAYBE claims nothing.
pub fn obligations(system: &System, proof: &Proof, expired: &dyn Fn() -> bool) -> Result<Obligations, Rejected> {
    let mut checker = Checker {
        signature: &system.signature,
        obligations: Obligations::default(),
        place: Place::default(),
        last_rule: system.rules.len(),
        expired,
    };
    match check(system, proof, &mut checker) {
        Ok(()) => Ok(checker.obligations),
        Err(rejection) => Err(Rejected { place: checker.place, rejection }),
    }
}

fn check(system: &System, proof: &Proof, checker: &mut Checker) -> Result<(), Rejection> {
    ensure(proof.rules == system.rules, Rejection::OtherSystem)?;
    if proof.verdict() == Verdict::Maybe {
        return Ok(());
    }
    ensure(system.restriction.is_none(), Rejection::RestrictedSystem)?;
    let rules = Rc::new(RuleSet::new(system.rules.clone()));
    pairs::all_real(&rules, &proof.open_pairs, checker)?;

    let mut open = vec![root_goal(rules, proof)?];
    for (index, node) in proof.nodes().iter().enumerate() {
        checker.place = Place { node: Some(index), item: None };
        checker.in_time()?;
        let goal = open.pop().filter(|goal| goal.stated() == node.goal).ok_or(Rejection::OtherGoal)?;
        let premises = inferences::check_of(&node.inference).premises(&goal, checker)?;
        checker.place.item = None;
        ensure(
            premises.len() == node.premises,
            Rejection::PremiseCount { needed: premises.len(), given: node.premises },
        )?;
        open.extend(premises.into_iter().rev());
    }
    ensure(open.is_empty(), Rejection::PremiseCount { needed: open.len(), given: 0 })
}

/// What the verdict claims.
fn root_goal(rules: Rc<RuleSet>, proof: &Proof) -> Result<OpenGoal, Rejection> {
    let has_unbound_variable = rules.all().iter().any(|rule| rule.unbound_variable().is_some());
    let rewriting = || Rewriting::new(rules.clone(), proof.property == Property::InnermostTermination);
    match (proof.property, proof.verdict()) {
        (Property::Termination | Property::InnermostTermination, Verdict::No) => {
            Ok(OpenGoal::NotTerminating(rewriting()))
        }
        (Property::Completion, _) => Ok(OpenGoal::Equations(rules, None)),
        // The question is the proof's own, and whoever shows its verdict must show the question too.
        (Property::Equation, _) => match &proof.nodes()[0].goal {
            Goal::Follows(identity) => Ok(OpenGoal::Equations(rules, Some((identity.clone(), true)))),
            Goal::DoesNotFollow(identity) => Ok(OpenGoal::Equations(rules, Some((identity.clone(), false)))),
            _ => Err(Rejection::OtherGoal),
        },
        _ if has_unbound_variable => Err(Rejection::UnboundVariable),
        (Property::Termination | Property::InnermostTermination, _) => Ok(OpenGoal::Terminating(rewriting())),
        (Property::Confluence, Verdict::No) => Ok(OpenGoal::NotConfluent(rules)),
        (Property::Confluence, _) => Ok(OpenGoal::Confluent(rules)),
    }
}
