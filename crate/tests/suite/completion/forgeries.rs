//! For each thing that the kernel asks of a completion, a proof that lacks only this.

use super::{GROUPS, complete, with};
use crate::support::*;
use koblenz::{Analyzer, Error};
use koblenz_notation::{Purpose, read};
use koblenz_proof::{
    Completion, Decision, Derivation, Goal, Identity, Inference, KnuthBendix, Lemma, Link, Node, Proof, Property,
};
use koblenz_terms::{Constraint, Rule, Subst, Term, formula};

fn proof_of(equations: &str, question: Option<&str>) -> Proof {
    file(&complete(equations, &with(None, question))).into_proof().unwrap()
}

fn changed(mut proof: Proof, change: impl FnOnce(&mut Completion, &mut Goal)) -> Proof {
    let mut nodes = proof.nodes().to_vec();
    let Node { inference: Inference::Completion(completion), goal, .. } = &mut nodes[0] else {
        panic!("it is no completion")
    };
    change(completion, goal);
    proof.derivation = Some(nodes.try_into().unwrap());
    proof
}

#[track_caller]
fn is_rejected(equations: &str, proof: &Proof, why: &str) {
    let outcome = Analyzer::native("z3").check(equations, &koblenz_report::to_json(proof), &with(None, None));
    assert!(matches!(&outcome, Err(Error::Rejected(reason)) if reason.contains(why)), "{outcome:?}, and not: {why}");
}

/// The proof that other equations have, which the input is said to have.
fn borrowed(equations: &str, from: &str) -> Proof {
    Proof { rules: read(equations, Purpose::Completion).unwrap().rules, ..proof_of(from, None) }
}

#[test]
fn the_papers_wrong_rule_does_not_follow() {
    let countdown = text("tests/problems/completion/countdown.rules");
    let wrong = read(&example("completion-wrong"), Purpose::Completion).unwrap().rules.pop().unwrap();
    let proof = proof_of(&countdown, None);
    let with_rule = |completion: &mut Completion, source: usize| {
        completion.rules.push(Rule { number: completion.rules.len() + 1, ..wrong.clone() });
        completion.sources.push(source);
    };
    is_rejected(
        &countdown,
        &changed(proof.clone(), |completion, _| with_rule(completion, 4)),
        "not the equation that it is said to be",
    );

    // As on paper: h(x) is f(x, 0) + 1, and that is f(x - 1, 0) + 2 only if + is associative on terms.
    let by_a_lemma = changed(proof.clone(), |completion, _| {
        let unfolded = &proof.rules[3];
        let substitution = unfolded.vars().into_iter().map(|var| (var.clone(), Term::var(&var))).collect();
        let link =
            Link { equation: 4, backwards: false, position: Vec::new(), substitution, result: unfolded.rhs.clone() };
        completion.lemmas.push(Lemma { identity: Identity::of(&wrong), links: vec![link] });
        with_rule(completion, proof.rules.len() + completion.lemmas.len());
    });
    is_rejected(&countdown, &by_a_lemma, "do not lead from one side to the other");
}

#[test]
fn each_link_is_a_step_with_an_earlier_equation() {
    let proof = proof_of(GROUPS, None);
    let last = proof.completion().unwrap().lemmas.len() - 1;
    let damaged = |damage: fn(&mut Lemma, usize)| {
        changed(proof.clone(), |completion, _| damage(&mut completion.lemmas[last], last + 4))
    };
    is_rejected(GROUPS, &damaged(|lemma, own| lemma.links[0].equation = own), "not among the earlier ones");
    is_rejected(GROUPS, &damaged(|lemma, _| lemma.links[0].backwards ^= true), "equation");
    is_rejected(GROUPS, &damaged(|lemma, _| lemma.links[0].result = lemma.identity.left.clone()), "equation");
    is_rejected(GROUPS, &damaged(|lemma, _| _ = lemma.links.pop()), "do not lead");
}

#[test]
fn a_link_needs_its_guard_and_its_values() {
    let equations = "a = f(x) [x > 0]";
    let proof = proof_of(equations, None);
    let under = |constraint: fn(&Constraint) -> Constraint| {
        changed(proof.clone(), |completion, _| {
            completion.lemmas[0].identity.constraint = constraint(&completion.lemmas[0].identity.constraint)
        })
    };
    is_rejected(
        equations,
        &under(|old| Constraint { formula: formula::truth(true), ..old.clone() }),
        "the steps of the conversion apply",
    );
    is_rejected(equations, &under(|_| Constraint::none()), "no value");
}

#[test]
fn orienting_makes_no_variable_logical() {
    // As a rule it would take only values for y, and the rules would join the equation all the same.
    let equations = "g : Int -> T\na = g(y)\ng(y) = b";
    let forged = changed(proof_of(equations, None), |completion, _| {
        completion.rules.push(Rule {
            number: completion.rules.len() + 1,
            ..read(equations, Purpose::Completion).unwrap().rules[0].clone()
        });
        completion.sources.push(1);
    });
    is_rejected(equations, &forged, "is no rule");
}

#[test]
fn each_equation_of_the_input_is_joined() {
    let equations = "a = b\nc = d";
    let forgetful = changed(borrowed(equations, "a = b"), |_, goal| *goal = Goal::Completable(vec![1, 2]));
    is_rejected(equations, &forgetful, "is not joined");
    is_rejected(equations, &changed(forgetful, |completion, _| completion.joins.push(Vec::new())), "exhaustive");
}

#[test]
fn the_rules_are_confluent_and_terminate() {
    let with_input_as_rules = |equations: &str, premise: fn(&[Rule]) -> Derivation| {
        let rules = read(equations, Purpose::Completion).unwrap().rules;
        let step = |rule: &Rule| {
            let redex =
                koblenz_proof::Redex { rule: rule.number, position: Vec::new(), substitution: Subst::default() };
            let left = vec![koblenz_proof::Step { redex, obligation: formula::truth(true), result: rule.rhs.clone() }];
            vec![koblenz_proof::Case { condition: formula::truth(true), chosen: Vec::new(), left, right: Vec::new() }]
        };
        let numbers = koblenz_proof::numbers_of(&rules);
        let completion = Completion {
            lemmas: Vec::new(),
            rules: rules.clone(),
            sources: numbers.clone(),
            joins: rules.iter().map(step).collect(),
            decision: None,
        };
        let derivation =
            Derivation::new(Goal::Completable(numbers), Inference::Completion(completion), vec![premise(&rules)]);
        Proof::new(Property::Completion, &rules, Some(derivation))
    };
    let without_pairs = |_: &[Rule]| {
        let terminates = file(&termination("a -> b\na -> c")).derivation.unwrap();
        Derivation::new(
            Goal::Complete(vec![1, 2]),
            Inference::KnuthBendix(KnuthBendix { pairs: Vec::new() }),
            vec![terminates],
        )
    };
    is_rejected("a = b\na = c", &with_input_as_rules("a = b\na = c", without_pairs), "unlisted pair");
    let only_confluent = |_: &[Rule]| {
        let orthogonal = file(&confluence("a -> f(a)")).derivation.unwrap().root().inference.clone();
        Derivation::new(Goal::Complete(vec![1]), orthogonal, Vec::new())
    };
    is_rejected("a = f(a)", &with_input_as_rules("a = f(a)", only_confluent), "does not apply");
}

#[test]
fn an_equation_is_refuted_only_by_two_normal_forms_of_an_instance() {
    let equations = "f(x) = a [x > 0]\ng(b) = a";
    let refuted = |question: &str, values: fn(&Identity) -> Subst| {
        changed(proof_of(equations, Some(question)), |completion, goal| {
            let Goal::Follows(identity) = goal.clone() else { panic!("{question} does not follow") };
            completion.decision =
                Some(Decision::Apart { values: values(&identity), left: Vec::new(), right: Vec::new() });
            *goal = Goal::DoesNotFollow(identity);
        })
    };
    let zeros =
        |identity: &Identity| identity.constraint.logical.iter().map(|var| (var.clone(), Term::value(0))).collect();
    is_rejected(equations, &refuted("f(1) = g(b)", zeros), "reducts");
    is_rejected(equations, &refuted("a = a", zeros), "common reduct");
    is_rejected(equations, &refuted("f(x) = a [x > 5]", zeros), "satisfy the equation's constraint");
    is_rejected(equations, &refuted("f(x) = a [x > 5]", |_| Subst::default()), "no value");

    let negated = changed(proof_of(equations, Some("f(1) = a")), |_, goal| {
        let Goal::Follows(identity) = goal.clone() else { panic!("it does not follow") };
        *goal = Goal::DoesNotFollow(identity);
    });
    is_rejected(equations, &negated, "does not apply");
}

#[test]
fn a_completion_does_not_pass_for_confluence() {
    let rules = "a -> b\na -> c";
    is_rejected(rules, &Proof { property: Property::Confluence, ..proof_of(rules, None) }, "does not state the goal");
}
