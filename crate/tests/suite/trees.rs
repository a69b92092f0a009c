//! Derivations: the kernel takes no goal from a proof, and the older fields say what the tree says.

use crate::damage::QUOTIENT;
use crate::support::*;
use koblenz::{Analyzer, Error, Verdict};
use koblenz_analysis::purpose;
use koblenz_kernel::{Rejection, obligations};
use koblenz_notation::read;
use koblenz_proof::{ClosedPairs, ComponentRemoval, Criterion, Goal, Inference, Node, ProofFile, Property};
use koblenz_search::Event;
use serde_json::{Value, json};
use std::cell::RefCell;
use std::rc::Rc;

/// What the kernel says once the nodes are damaged.
pub fn rejection(system: &str, analysis: &koblenz::Analysis, damage: impl FnOnce(&mut Vec<Node>)) -> Rejection {
    let mut proof = file(analysis).into_proof().unwrap();
    let mut nodes = proof.nodes().to_vec();
    damage(&mut nodes);
    proof.derivation = Some(nodes.try_into().unwrap());
    obligations(&read(system, purpose(proof.property)).unwrap(), &proof, &|| false).unwrap_err().rejection
}

#[test]
fn a_premise_cannot_be_left_out_exchanged_or_weakened() {
    let system = example("knuth-bendix");
    let proved = confluence(&system);
    let without_termination = |nodes: &mut Vec<Node>| {
        nodes.truncate(1);
        nodes[0].premises = 0;
    };
    assert_eq!(rejection(&system, &proved, without_termination), Rejection::PremiseCount { needed: 1, given: 0 });
    assert_eq!(rejection(&system, &proved, |nodes| nodes[1].goal = Goal::Terminating(vec![1])), Rejection::OtherGoal);
    assert_eq!(
        rejection(&system, &proved, |nodes| nodes[0].goal = Goal::NoInfiniteChain(vec![])),
        Rejection::OtherGoal
    );

    let proved = termination(QUOTIENT);
    assert_eq!(rejection(QUOTIENT, &proved, |nodes| nodes.swap(1, 2)), Rejection::OtherGoal);
    let removes_nothing = |nodes: &mut Vec<Node>| {
        let Inference::Removal(removal) = &mut nodes[1].inference else { panic!() };
        removal.removed.clear();
    };
    assert_eq!(rejection(QUOTIENT, &proved, removes_nothing), Rejection::PremiseCount { needed: 1, given: 0 });
}

#[test]
fn an_inference_proves_only_its_own_kind_of_goal() {
    let system = "a -> b\na -> c";
    let claims_yes = |nodes: &mut Vec<Node>| nodes[0].goal = Goal::Confluent(vec![1, 2]);
    assert_eq!(rejection(system, &confluence(system), claims_yes), Rejection::InferenceMisapplied);
    let claims_no = |nodes: &mut Vec<Node>| nodes[0].goal = Goal::NotTerminating(vec![1, 2]);
    assert_eq!(rejection(system, &termination(system), claims_no), Rejection::InferenceMisapplied);

    // Joinable pairs alone prove nothing.
    let system = example("knuth-bendix");
    for criterion in [Criterion::KnuthBendix, Criterion::ReversibleRules, Criterion::ParallelCriticalPairs] {
        let as_if_sufficient = |nodes: &mut Vec<Node>| {
            let pairs = nodes[0].inference.critical_pairs().unwrap().to_vec();
            let inference = Inference::ClosedPairs(ClosedPairs { criterion, pairs });
            *nodes = vec![Node { goal: nodes[0].goal.clone(), inference, premises: 0 }];
        };
        assert_eq!(rejection(&system, &confluence(&system), as_if_sufficient), Rejection::InferenceMisapplied);
    }
}

#[test]
fn a_file_whose_fields_disagree_with_its_tree_is_rejected() {
    let system = example("knuth-bendix");
    let valid = json(&confluence(&system));
    for (field, value) in [
        ("/verdict", json!("NO")),
        ("/criterion", json!("orthogonal")),
        ("/criticalPairs", json!([])),
        ("/termination", Value::Null),
        ("/derivation", Value::Null),
        ("/derivation", json!([])),
        ("/derivation/0/premises", json!(usize::MAX)),
    ] {
        let mut damaged = valid.clone();
        *damaged.pointer_mut(field).unwrap() = value;
        let checked = Analyzer::native("z3").check(&system, &damaged.to_string(), &options(None, 30.0));
        assert!(matches!(checked, Err(Error::Rejected(_))), "{field}");
    }
}

#[test]
fn migration_gives_the_tree_that_the_search_gives() {
    // The later examples need inferences that schema 1 does not have.
    for (name, system) in files("examples").into_iter().take(32) {
        for proof in [confluence(&system), termination(&system)].iter().map(file) {
            if proof.criterion == Some(Criterion::Decomposition) {
                continue;
            }
            let migrated = ProofFile { schema: 1, derivation: None, ..proof.clone() }.into_proof().unwrap();
            // Nor does it have one order for all rules.
            let mut nodes = proof.derivation.as_ref().map_or(Vec::new(), |derivation| derivation.nodes().to_vec());
            for node in &mut nodes {
                if let Inference::DependencyPairs(found) = &mut node.inference {
                    found.orientation = None;
                }
            }
            assert!(migrated.nodes() == nodes, "{name}");
        }
    }
}

#[test]
fn a_proof_that_is_hundreds_of_steps_deep_is_written_and_checked() {
    // Each step takes one pair away from the one cycle.
    let depth = 300;
    let system: String = (0..depth).map(|i| format!("f(c{i}(x)) -> f(x)\n")).collect();
    let mut file = file(&termination(&system));
    let found = file.termination.as_mut().unwrap();
    let order = found.removals[0].order.clone();
    let removal = |pair| ComponentRemoval {
        component: (pair..depth).collect(),
        removed: vec![pair],
        order: order.clone(),
        usable: None,
    };
    found.removals = (0..depth).map(removal).collect();
    let old = serde_json::to_string(&ProofFile { schema: 1, derivation: None, ..file }).unwrap();
    let mut analyzer = Analyzer::native("z3");
    let migrated = analyzer.check(&system, &old, &options(None, 60.0)).unwrap().to_json();
    assert_eq!(ProofFile::parse(&migrated).unwrap().derivation.unwrap().nodes().len(), depth + 1);
    assert_eq!(analyzer.check(&system, &migrated, &options(None, 60.0)).unwrap().verdict(), Verdict::Yes);
}

#[test]
fn the_search_tells_of_its_progress() {
    let log = Rc::new(RefCell::new(Vec::new()));
    let mut analyzer = Inner::native("z3");
    let seen = log.clone();
    analyzer.observer = Box::new(move |event| {
        seen.borrow_mut().push(match event {
            Event::PairsFound(pairs) => format!("{} pairs", pairs.len()),
            Event::PairClosed { criterion, .. } => format!("closed: {criterion}"),
            Event::MethodBegun { method, .. } => format!("begun: {method:?}"),
            Event::MethodEnded { obstacle, .. } => format!("ended: {obstacle:?}"),
        });
    });
    analyzer.analyse(&example("max"), Property::Confluence, &options(None, 30.0)).unwrap();
    let log = log.take();
    assert_eq!(log[..3], ["6 pairs", "begun: Criterion(Orthogonal)", "ended: Some(HasCriticalPairs)"]);
    assert_eq!(log.iter().filter(|line| *line == "closed: strongly-closed").count(), 6);
    assert_eq!(log.last().unwrap(), "ended: None");
}
