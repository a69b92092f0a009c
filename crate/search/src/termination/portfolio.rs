//! Orders and loops in turn.

use super::prover::Prover;
use super::schedule::ROUNDS;
use super::{loops, ordered_values};
use crate::effort::Effort;
use crate::event::{Method, Observer, observed};
use crate::rewrite::Rewriter;
use koblenz_proof::{Derivation, Goal, Inference, Loop, Obstacle, Proof, Property, numbers_of};
use koblenz_smt::Smt;
use koblenz_terms::Rule;

/// Of the time that is left, for seeing whether a premise is hopeless.
const SHARE_OF_QUICK_LOOP: f64 = 0.2;

/// The proof has not passed the kernel.
pub fn decide_termination(rules: &[Rule], smt: &mut Smt, observer: Observer) -> Proof {
    match decide(&Rewriter::new(rules.to_vec()), smt, observer) {
        Ok(derivation) => Proof::new(Property::Termination, rules, Some(derivation)),
        Err(obstacle) => Proof::given_up(Property::Termination, rules, obstacle),
    }
}

fn decide(rewriter: &Rewriter, smt: &mut Smt, observer: Observer) -> Result<Derivation, Obstacle> {
    let refutation = |found: Loop| {
        Derivation::new(Goal::NotTerminating(numbers_of(rewriter.rules.all())), Inference::Loop(found), Vec::new())
    };
    if let Some(found) = loops::by_unbound_variable(rewriter) {
        return Ok(refutation(found));
    }
    let mut prover = Prover::new(&rewriter.rules, smt)?;
    for round in ROUNDS {
        let by_orders = observed(observer, Method::Orders, round.effort, || {
            smt.within(round.share_of_orders, |smt| by_orders(&mut prover, rewriter, smt, round.effort))
        });
        if by_orders.is_ok() {
            return by_orders;
        }
        let by_loop = observed(observer, Method::Loops, round.effort, || {
            let found =
                smt.within(round.share_of_loops, |smt| loops::find(rewriter, smt, &prover.open_rules(), round.effort));
            found.map(refutation).ok_or(Obstacle::NothingFound)
        });
        if by_loop.is_ok() {
            return by_loop;
        }
    }
    Err(prover.obstacle())
}

/// The order on values has nothing to gain from more effort, so it has one turn.
fn by_orders(prover: &mut Prover, rewriter: &Rewriter, smt: &mut Smt, effort: Effort) -> Result<Derivation, Obstacle> {
    match prover.advance(smt, effort) {
        Err(obstacle) if effort == Effort::Light => ordered_values::prove(&rewriter.rules, smt).ok_or(obstacle),
        outcome => outcome,
    }
}

/// Termination as the premise of another method, where a loop only saves the effort.
pub fn prove(rewriter: &Rewriter, smt: &mut Smt, most: Effort) -> Option<Derivation> {
    let mut prover = Prover::new(&rewriter.rules, smt).ok()?;
    for effort in Effort::ALL.into_iter().filter(|&effort| effort <= most) {
        if effort == Effort::Medium {
            let open = prover.open_rules();
            if smt.within(SHARE_OF_QUICK_LOOP, |smt| loops::find(rewriter, smt, &open, Effort::Light)).is_some() {
                return None;
            }
        }
        if let Ok(derivation) = by_orders(&mut prover, rewriter, smt, effort) {
            return Some(derivation);
        }
    }
    None
}
