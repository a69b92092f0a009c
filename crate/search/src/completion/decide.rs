//! Deciding an equation by the normal forms of a complete system.

use super::assemble::joined;
use super::fact::Fact;
use super::normalise::Normaliser;
use super::rules::Rules;
use crate::closing::{Bounds, Equation, close};
use crate::effort::Effort;
use koblenz_proof::{Decision, Derivation, Goal, Identity, Inference, JOINABLE, Obstacle, Redex, Unclosed, end};
use koblenz_smt::Smt;
use koblenz_terms::{Constraint, Rule, Subst, Term, limits};

/// Turns the proof of a completion into one about the equation. That has not passed the kernel.
pub fn decide_equation(completed: &Derivation, identity: &Identity, smt: &mut Smt) -> Result<Derivation, Obstacle> {
    let mut nodes = completed.nodes().to_vec();
    let Inference::Completion(completion) = &mut nodes[0].inference else { return Err(Obstacle::EquationUndecided) };
    let decision = decision(&completion.rules, identity, smt).ok_or(Obstacle::EquationUndecided)?;
    let goal = if matches!(decision, Decision::Joined(_)) { Goal::Follows } else { Goal::DoesNotFollow };
    completion.decision = Some(decision);
    nodes[0].goal = goal(identity.clone());
    nodes.try_into().map_err(|_| Obstacle::EquationUndecided)
}

fn decision(complete: &[Rule], identity: &Identity, smt: &mut Smt) -> Option<Decision> {
    let mut rules = Rules::default();
    complete.iter().zip(Fact::inputs(complete)).for_each(|(rule, fact)| rules.insert(rule.number, fact));
    if identity.constraint == Constraint::none() {
        return apart(&rules, identity, Subst::default(), smt)
            .or_else(|| joined(&rules, identity, smt).map(Decision::Joined));
    }
    let equation = Equation::new(&identity.left, &identity.right, &identity.constraint, JOINABLE);
    match close(rules.rewriter(), smt, &equation, Bounds::new(Effort::Medium, limits::DEFAULT_STEPS)) {
        Ok(closing) => Some(Decision::Joined(closing)),
        Err(Unclosed::Open { instance, .. }) => apart(&rules, identity, instance, smt),
        Err(_) => None,
    }
}

/// If the normal forms of this instance differ.
fn apart(rules: &Rules, identity: &Identity, values: Subst, smt: &mut Smt) -> Option<Decision> {
    let mut steps_from = |start: &Term| {
        let (_, trace) = Normaliser::new(rules, &Constraint::none(), smt).traced(start)?;
        let redexes: Vec<Redex> = trace.into_iter().map(|(redex, _)| redex).collect();
        rules.rewriter().record(start, &redexes, &|_| false)
    };
    let [s, t] = [&identity.left, &identity.right].map(|side| values.apply(side));
    let (left, right) = (steps_from(&s)?, steps_from(&t)?);
    (end(&s, &left) != end(&t, &right)).then_some(Decision::Apart { values, left, right })
}
