use super::*;
use koblenz_proof::{Automaton, Invariant, RecurrentLanguage, RecurrentStates, Transition};
use koblenz_terms::Constraint;

fn terminating(text: &str) -> Forgery {
    assert_eq!(termination(text).verdict(), Verdict::Yes, "{text}");
    Forgery::of(text)
}

#[test]
fn a_set_of_states_has_a_member_and_is_never_left() {
    let system = terminating("f(x) -> f(x - 1) [x > 0]");
    for (start, pattern, condition, why) in [
        ("f(1)", "f(x)", "(> ?x:Int 0)", "stays in it"),
        ("f(1)", "f(x)", "true", "stays in it"),
        ("f(1)", "f(x)", "false", "the witness"),
        ("f(x)", "f(x)", "(distinct ?x:Int ?x:Int)", "no value"),
        ("f(1)", "f(1)", "true", "does not have the form"),
    ] {
        let members =
            vec![Invariant { pattern: system.term(pattern), constraint: Constraint::new(wire(condition), []) }];
        let states = Inference::RecurrentStates(RecurrentStates { start: system.term(start), members });
        system.fails_as(Goal::NotTerminating, states, Vec::new(), why);
    }
}

fn language(system: &Forgery, start: &str, transitions: &[(&str, &[usize], usize)]) -> Inference {
    let transition = |&(symbol, arguments, target): &(&str, &[usize], usize)| Transition {
        symbol: symbol.into(),
        arguments: arguments.into(),
        target,
    };
    let automaton = Automaton { transitions: transitions.iter().map(transition).collect(), accepting: 0 };
    Inference::RecurrentLanguage(RecurrentLanguage { start: system.term(start), rules: vec![1], automaton })
}

#[test]
fn a_language_has_a_term_and_no_normal_form_and_is_never_left() {
    let numbers = [("a/0", &[][..], 1), ("s/1", &[1], 1), ("f/1", &[1], 0)];
    let unequal = [("a/0", &[][..], 1), ("s/1", &[1], 1), ("f/2", &[1, 1], 0)];
    for (rules, start, transitions, why) in [
        ("f(s(x)) -> f(x)\nf(a) -> b", "f(s(a))", &numbers[..], "accepts a normal form"),
        ("f(x) -> b\ns(a) -> a", "f(a)", &numbers, "may lead out"),
        ("f(x) -> b\ns(a) -> a", "f(a)", &[], "not among"),
        ("f(x, x) -> f(a, s(a))", "f(a, a)", &unequal, "does not have the form"),
        ("f(x) -> f(0) [x > 0]", "f(1)", &[("•", &[], 1), ("f/1", &[1], 0)], "does not have the form"),
    ] {
        let system = terminating(rules);
        system.fails_as(Goal::NotTerminating, language(&system, start, transitions), Vec::new(), why);
    }
    let outermost = Forgery::looping("f(a) -> f(a)\na -> b");
    let inference = language(&outermost, "f(a)", &[("a/0", &[], 1), ("f/1", &[1], 0)]);
    outermost.fails_as(Goal::NotInnermostTerminating, inference, Vec::new(), "does not apply");
}

#[test]
fn an_innermost_loop_is_innermost_in_every_round() {
    // In the second system, only the second round has a redex below the root.
    for rules in ["f(a) -> f(a)\na -> b", "f(x) -> f(g(x))\ng(x) -> c", "f(1 + 1) -> f(1 + 1)"] {
        let found = file(&termination(rules)).looping.unwrap();
        Forgery::of(rules).fails_as(
            Goal::NotInnermostTerminating,
            Inference::Loop(found),
            Vec::new(),
            "may not be innermost",
        );
    }
}
