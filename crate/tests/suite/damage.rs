//! The kernel rejects a valid proof once it is damaged. These are in schema 1, so they pass the migration first.

use crate::support::*;
use koblenz::{Analyzer, Criterion, Error, Verdict};
use koblenz_analysis::certified;
use koblenz_kernel::steps::contract;
use koblenz_notation::{Purpose, read};
use koblenz_proof::{Case, CriticalPair, Order, ProofFile, Redex, SCHEMA, Separation};
use koblenz_report::to_text;
use koblenz_terms::formula::truth;
use koblenz_terms::{RuleSet, Term};
use std::time::Duration;

pub const QUOTIENT: &str = "minus(x, zero) -> x\nminus(s(x), s(y)) -> minus(x, y)
    quot(zero, s(y)) -> zero\nquot(s(x), s(y)) -> s(quot(minus(x, y), s(y)))";

fn check(system: &str, proof: &ProofFile) -> Result<Verdict, Error> {
    let json = serde_json::to_string(proof).unwrap();
    Analyzer::native("z3").check(system, &json, &options(None, 30.0)).map(|analysis| analysis.verdict())
}

#[track_caller]
fn rejects(system: &str, valid: &ProofFile, because: &str, damage: impl FnOnce(&mut ProofFile)) {
    let mut proof = ProofFile { schema: 1, derivation: None, ..valid.clone() };
    damage(&mut proof);
    match check(system, &proof) {
        Err(Error::Rejected(reason)) => assert!(reason.contains(because), "{reason}"),
        other => panic!("expected a rejection, got {other:?}"),
    }
}

fn proved(name: &str) -> (String, ProofFile) {
    let system = example(name);
    let proof = file(&confluence(&system));
    assert_eq!(check(&system, &proof).unwrap(), proof.verdict);
    (system, proof)
}

fn stepping(proof: &mut ProofFile) -> &mut Case {
    let mut cases = proof.critical_pairs.iter_mut().flat_map(|pair| pair.closings.iter_mut().flatten());
    cases.find(|case| !case.left.is_empty()).unwrap()
}

/// The proof about one system, put forward for another with the same left sides.
fn moved_to(system: &str, proof: &mut ProofFile) {
    proof.rules = read(system, Purpose::Confluence).unwrap().rules;
}

#[test]
fn any_pair_dropped_or_changed() {
    let (system, proof) = proved("max");
    for index in 0..proof.critical_pairs.len() {
        rejects(&system, &proof, "unlisted pair", |proof| drop(proof.critical_pairs.remove(index)));
        rejects(&system, &proof, "not as the rules give it", |proof| {
            proof.critical_pairs[index].overlap.constraint.formula = truth(false)
        });
        rejects(&system, &proof, "each way", |proof| drop(proof.critical_pairs[index].closings.pop()));
    }
    let (system, proof) = proved("parallel-critical-pairs");
    rejects(&system, &proof, "unlisted pair", |proof| {
        proof.parallel_pairs.retain(|pair| pair.overlap.inner.len() == 1)
    });
}

#[test]
fn a_rule_position_or_substitution_changed() {
    let (system, proof) = proved("max");
    rejects(&system, &proof, "a step", |proof| stepping(proof).left[0].redex.rule = 3);
    rejects(&system, &proof, "not there", |proof| stepping(proof).left[0].redex.rule = 9);
    rejects(&system, &proof, "a step", |proof| stepping(proof).left[0].redex.position = vec![1]);
    rejects(&system, &proof, "a step", |proof| {
        let redex = &mut stepping(proof).left[0].redex;
        redex.substitution = redex.substitution.map(|_| Term::value(7));
    });
    rejects(&system, &proof, "records", |proof| stepping(proof).left[0].obligation = truth(true));
}

#[test]
fn a_well_formed_step_whose_guard_does_not_follow() {
    let (system, proof) = proved("max");
    rejects(&system, &proof, "the solver refutes", |proof| {
        let rules = RuleSet::new(proof.rules.clone());
        let pair = proof.critical_pairs.iter_mut().find(|pair| !pair.closings[0][0].left.is_empty()).unwrap();
        let step = &mut pair.closings[0][0].left[0];
        step.redex.rule = 3 - step.redex.rule;
        *step = contract(&rules, &pair.overlap.left, &step.redex, &|_| true).unwrap();
    });
}

#[test]
fn a_case_dropped() {
    let (system, proof) = proved("case-split");
    rejects(&system, &proof, "exhaustive", |proof| drop(proof.critical_pairs[0].closings[0].pop()));
    rejects(&system, &proof, "the solver refutes", |proof| drop(proof.critical_pairs[0].closings[0].remove(0)));
}

#[test]
fn a_step_on_the_wrong_side_or_of_the_wrong_kind() {
    let (system, proof) = proved("parallel-closed");
    rejects(&system, &proof, "a step", |proof| {
        let case = stepping(proof);
        std::mem::swap(&mut case.left, &mut case.right);
    });
    // These steps are real, and close the pair.
    for (name, weaker) in [
        ("almost-parallel-closed", Criterion::ParallelClosed),
        ("development-closed", Criterion::ParallelClosed),
        ("parallel-closed", Criterion::WeaklyOrthogonal),
    ] {
        let (system, proof) = proved(name);
        rejects(&system, &proof, "not of the kind", |proof| proof.criterion = Some(weaker));
    }
}

#[test]
fn a_criterion_without_its_side_condition() {
    let (system, proof) = proved("knuth-bendix");
    rejects(&system, &proof, "do not fit", |proof| proof.termination = None);
    for &criterion in &Criterion::CLOSING[..8] {
        rejects(&system, &proof, "linear", |proof| (proof.criterion, proof.termination) = (Some(criterion), None));
    }
    let copying = "f(x) -> g(x, x)";
    rejects(copying, &file(&confluence(copying)), "not linear", |proof| {
        proof.criterion = Some(Criterion::StronglyClosed)
    });
}

#[test]
fn reversible_rules_without_their_side_conditions() {
    let (system, proof) = proved("reversible-rules");
    rejects(&system, &proof, "can be undone", |proof| proof.reversible_rules.push(1));
    rejects(&system, &proof, "unlisted pair", |proof| _ = proof.reversible_rules.pop());
    rejects(&system, &proof, "unlisted pair", |proof| drop(proof.critical_pairs.pop()));
    rejects(&system, &proof, "do not fit", |proof| proof.criterion = Some(Criterion::KnuthBendix));
    // Going there and back again is a real closing, but one that the theorem does not allow.
    rejects(&system, &proof, "only take the last step", |proof| {
        let rules = RuleSet::new(
            proof.rules.iter().chain(proof.redundant_rules.iter().map(|added| &added.rule)).cloned().collect(),
        );
        let ends_in_sum =
            |pair: &&mut CriticalPair| pair.closings[0][0].right.is_empty() && pair.overlap.right.args().len() == 2;
        let pair = proof.critical_pairs.iter_mut().find(ends_in_sum).unwrap();
        let mut term = pair.overlap.right.clone();
        for _ in 0..2 {
            let substitution = rules.get(5).unwrap().vars().into_iter().zip(term.args().iter().cloned()).collect();
            let step =
                contract(&rules, &term, &Redex { rule: 5, position: Vec::new(), substitution }, &|_| false).unwrap();
            term = step.result.clone();
            pair.closings[0][0].right.push(step);
        }
    });
}

#[test]
fn a_rule_that_is_not_redundant() {
    let (system, proof) = proved("redundant-rules");
    rejects(&system, &proof, "trivial", |proof| proof.redundant_rules[0].closing[0].left.clear());
    rejects(&system, &proof, "left-linear", |proof| proof.redundant_rules.clear());
}

#[test]
fn a_decrease_that_is_not_strict_or_not_bounded() {
    let proof = file(&termination("f(x) -> f(x - 1) [x > 0]"));
    for system in ["f(x) -> f(x - 0) [x > 0]", "f(x) -> f(x - 1) [x != 0]"] {
        rejects(system, &proof, "the rank decreases", |proof| moved_to(system, proof));
    }
    let system = "f(s(x)) -> f(s(x))";
    rejects(system, &file(&termination("f(s(x)) -> f(x)")), "decrease", |proof| moved_to(system, proof));
    let proof = file(&termination(QUOTIENT));
    let growing = QUOTIENT.replace("minus(x, zero) -> x", "minus(x, zero) -> s(x)");
    rejects(&growing, &proof, "decrease", |proof| moved_to(&growing, proof));
    rejects(QUOTIENT, &proof, "premises", |proof| drop(proof.termination.as_mut().unwrap().removals.pop()));
    rejects(QUOTIENT, &proof, "cannot follow", |proof| proof.termination.as_mut().unwrap().graph.fill(Vec::new()));
    rejects(QUOTIENT, &proof, "decrease", |proof| {
        proof.termination.as_mut().unwrap().removals[0].order =
            Order::Linear { dimension: 0, symbols: Default::default() };
    });
}

#[test]
fn a_counterexample_or_loop_that_is_none() {
    let (system, proof) = proved("square-root");
    rejects(&system, &proof, "common reduct", |proof| {
        let found = proof.counterexample.as_mut().unwrap();
        found.right = found.left.clone();
    });
    let joined = "a -> b\na -> c\nb -> c";
    for reason in [Separation::NormalForms, Separation::FiniteReducts, Separation::Patterns] {
        rejects(joined, &file(&confluence("a -> b\na -> c")), "all that there are", |proof| {
            moved_to(joined, proof);
            proof.counterexample.as_mut().unwrap().reason = reason;
        });
    }
    let system = example("loop");
    rejects(&system, &file(&termination(&system)), "the loop", |proof| {
        proof.looping.as_mut().unwrap().constraint.formula = proof.rules[1].guard.clone()
    });
}

#[test]
fn another_systems_proof_or_another_verdict() {
    let (system, proof) = proved("max");
    rejects(&example("gcd"), &proof, "another system", |_| {});
    rejects(&system, &proof, "do not fit", |proof| proof.verdict = Verdict::No);
    rejects(&system, &proof, "schema", |proof| proof.schema = SCHEMA + 1);
}

#[test]
fn a_rejected_proof_of_our_own_becomes_maybe_with_a_notice() {
    let (text, mut damaged) = proved("max");
    damaged.critical_pairs.pop();
    let proof = ProofFile { schema: 1, ..damaged }.into_proof().unwrap();
    let system = read(&text, Purpose::Confluence).unwrap();
    let shown =
        Inner::native("z3").with_smt(Duration::from_secs(30), |smt| certified(&system, proof, &mut smt.link)).unwrap();
    assert!(to_text(&shown).starts_with("MAYBE") && to_text(&shown).contains("Internal error") && !shown.checked);
}

#[test]
fn stored_proofs_of_every_schema_still_check() {
    for (name, json) in files("tests/stored/proofs").iter().filter(|(name, _)| name.ends_with(".json")) {
        let system = text(&format!("tests/stored/proofs/{}", name.replace(".json", ".rules")));
        assert!(file(&Analyzer::native("z3").check(&system, json, &options(None, 30.0)).unwrap()).checked, "{name}");
    }
}
