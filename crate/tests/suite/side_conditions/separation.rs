use super::*;
use koblenz::Analyzer;
use koblenz_proof::{Automaton, Counterexample, Evidence, Meaning, Transition};

fn refutation(system: &str, criterion: Criterion) -> Counterexample {
    let analysis = Analyzer::native("z3").confluence(system, &options(Some(criterion), 30.0)).unwrap();
    file(&analysis).counterexample.filter(|found| found.evidence.is_some()).unwrap_or_else(|| panic!("{analysis}"))
}

fn fails(system: &str, found: Counterexample, why: &str) {
    Forgery::of(system).fails_as(Goal::NotConfluent, Inference::Counterexample(found), Vec::new(), why);
}

/// The counterexample to the first rules is none once the last are added, since its ends then meet.
#[test]
fn no_step_may_lead_out() {
    let parity = "start -> run(0)\nstart -> run(1)\nrun(x) -> run(y) [y = x + 2]";
    let growing = "a -> f(b)\na -> f(c)\nf(x) -> f(s(x))";
    let calculating = "start -> run(g(0))\nstart -> run(2)\nrun(x) -> loop(run(x))";
    let repeating = "a -> g(b, c)\na -> d\nb -> s(b)\nc -> s(c)\ng(x, x) -> d";
    for (criterion, rules, more) in [
        (Criterion::Invariants, parity, "run(x) -> run(y) [x = 100 && y = x + 1]"),
        (Criterion::TreeAutomata, growing, "s(s(b)) -> c"),
        (Criterion::Interpretation, growing, "s(s(b)) -> c\ns(s(c)) -> b"),
        (Criterion::TreeAutomata, calculating, "g(x) -> 1 + 1 [x = 0]"),
        (Criterion::TreeAutomata, repeating, "c -> b"),
    ] {
        let why = if criterion == Criterion::Invariants { "reducts are all" } else { "may lead out" };
        fails(&format!("{rules}\n{more}"), refutation(rules, criterion), why);
    }
}

#[test]
fn each_end_must_be_in_its_set_and_the_sets_apart() {
    let apart = "start -> run(0)\nstart -> run(1)\nrun(x) -> run(y) [y = x + 2]\nstart -> run(2)";
    let found = refutation(apart, Criterion::Invariants);
    let Some(Evidence::Invariants { left, right }) = found.evidence.clone() else { panic!() };
    let both = [left.clone(), right].concat();
    fails(apart, Counterexample { right: found.left.clone(), ..found.clone() }, "has one of its forms");
    let evidence = Some(Evidence::Invariants { left, right: both });
    fails(apart, Counterexample { right: found.left.clone(), evidence, ..found }, "form of both");

    let growing = "a -> f(b)\na -> f(c)\nf(x) -> f(s(x))";
    let found = refutation(growing, Criterion::TreeAutomata);
    let Some(Evidence::Automata { left, .. }) = found.evidence.clone() else { panic!() };
    fails(growing, Counterexample { right: found.left.clone(), ..found.clone() }, "not among");
    let evidence = Some(Evidence::Automata { left: left.clone(), right: left });
    fails(growing, Counterexample { right: found.left.clone(), evidence, ..found }, "common reduct");

    let found = refutation(growing, Criterion::Interpretation);
    fails(growing, Counterexample { right: found.left.clone(), ..found }, "common reduct");
}

/// The ends of the peak `a` are `left` and `right`, which the system joins.
fn with_evidence(system: &str, evidence: Evidence, why: &str) {
    let starts: Vec<&str> = system.lines().take(2).collect();
    let mut found = file(&confluence(&starts.join("\n"))).counterexample.unwrap();
    if found.left.steps[0].redex.rule == 2 {
        std::mem::swap(&mut found.left, &mut found.right);
    }
    (found.left.reducts, found.right.reducts) = (Vec::new(), Vec::new());
    assert_eq!(confluence(system).verdict(), Verdict::Yes);
    fails(system, Counterexample { reason: evidence.reason(), evidence: Some(evidence), ..found }, why);
}

fn automaton(transitions: &[(&str, &[usize], usize)]) -> Automaton {
    let transition = |&(symbol, arguments, target): &(&str, &[usize], usize)| Transition {
        symbol: symbol.into(),
        arguments: arguments.into(),
        target,
    };
    Automaton { transitions: transitions.iter().map(transition).collect(), accepting: 0 }
}

#[test]
fn a_repeated_variable_may_meet_two_states_and_a_calculation_is_a_step() {
    let left = automaton(&[("b/0", &[], 1), ("b/0", &[], 2), ("g/2", &[1, 2], 0)]);
    let evidence = Evidence::Automata { left, right: automaton(&[("d/0", &[], 0)]) };
    with_evidence("a -> g(b, b)\na -> d\ng(x, x) -> d", evidence, "may lead out");

    let left = automaton(&[("•", &[], 1), ("g/1", &[1], 0), ("+/2", &[1, 1], 0)]);
    let evidence = Evidence::Automata { left, right: automaton(&[("•", &[], 0)]) };
    with_evidence("a -> g(1)\na -> 2\ng(x) -> x + x [x = 1]", evidence, "may lead out");
}

#[test]
fn the_larger_end_may_not_fall_nor_the_smaller_rise() {
    let constant = |number| vec![koblenz_proof::Monomial { coefficient: number, factors: Vec::new() }];
    for (steps, modulus) in [("b -> d\nd -> c", None), ("c -> d\nd -> b", None), ("b -> d\nd -> c", Some(2))] {
        let d = if steps.starts_with('b') { 1 } else { 0 };
        let symbols = [("b/0", 1), ("c/0", 0), ("d/0", d)].map(|(key, number)| (key.to_owned(), constant(number)));
        let evidence = Evidence::Interpretation(Meaning { modulus, symbols: symbols.into_iter().collect() });
        with_evidence(&format!("a -> b\na -> c\n{steps}"), evidence, "may lead out");
    }
}
