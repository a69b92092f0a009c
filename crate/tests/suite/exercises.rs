//! What a student is told. `random/exercises.rs` holds the answers against brute force.

use crate::support::*;
use koblenz_proof::exercise::{Exercise, Feedback, Kind, Wanted};
use std::cell::RefCell;
use std::time::Duration;

thread_local! {
    static TEACHER: RefCell<Inner> = RefCell::new(Inner::new(Patient::default(), counting_clock()));
}

/// `work` is in thousands of looks at the counting clock.
pub fn respond(
    rules: &str,
    exercise: &Exercise,
    answer: &[String],
    wanted: Wanted,
    work: f64,
) -> Result<Feedback, String> {
    let response = TEACHER.with_borrow_mut(|teacher| {
        teacher.with_smt(Duration::from_secs_f64(work), |smt| {
            koblenz_exercise::respond(rules, exercise, answer, wanted, smt)
        })
    });
    response.unwrap().map_err(|error| error.to_string())
}

pub fn of_kind(kind: Kind) -> Exercise {
    Exercise { kind, ..Exercise::default() }
}

/// Each answer has its fields between `|`, and gets a remark with these words. None means that it is accepted.
fn grade(rules: &str, exercise: Exercise, answers: &[(&str, Option<&str>)]) {
    let ask = |answer: &[String], wanted| respond(rules, &exercise, answer, wanted, 20.0).unwrap();
    for (answer, expected) in answers {
        let feedback = ask(&answer.split('|').map(str::to_owned).collect::<Vec<_>>(), Wanted::Check);
        let is_told = expected.is_none_or(|words| feedback.remarks.iter().any(|(_, remark)| remark.contains(words)));
        assert!(is_told && feedback.is_solved() == expected.is_none(), "{answer}: {feedback:?}");
    }
    let solution = ask(&[], Wanted::Solution).solution.unwrap_or_else(|| panic!("no solution: {rules}"));
    assert!(ask(&solution, Wanted::Check).is_solved(), "{solution:?}");
    assert!(ask(&[], Wanted::Hints).hints.len() >= 2, "{rules}");
}

const SUM: &str = "sum(x) -> 0 [x <= 0]\nsum(x) -> x + sum(x - 1) [x > 0]";
const ADD: &str = "add(0, y) -> y\nadd(s(x), y) -> s(add(x, y))";
const SIGN: &str = "sign(x) -> 1 [x >= 0]\nsign(x) -> -1 [x <= 0]";

fn normalise(term: &str, strategy: &str) -> Exercise {
    Exercise { term: term.into(), strategy: strategy.into(), ..of_kind(Kind::Normalise) }
}

fn order(method: &str) -> Exercise {
    Exercise { method: method.into(), ..of_kind(Kind::Order) }
}

#[test]
fn a_wrong_step_is_explained() {
    let answers = [
        ("1 + sum(1 - 1) -> 1 + sum(0) → 1 + 0\n1", None),
        ("1 + sum(1 - 1)\n1 + sum(0)\n1 + (0 + sum(0 - 1))", Some("the guard x > 0 of rule 2 fails for x = 0")),
        ("1 + sum(1 - 1)\n1 + 0", Some("needs a value for x")),
        ("1 + sum(1 - 1)\n1 + sum(2)", Some("is 0")),
        ("1", Some("more than one step")),
        ("1 + sum(1 - 1)", Some("no normal form yet")),
        ("1 + sum(", Some("cannot be read")),
    ];
    grade(SUM, normalise("sum(1)", ""), &answers);
}

#[test]
fn a_strategy_is_kept_to() {
    let rules = "f(x, y) -> c\na -> b";
    let (outer, right_first, left_first) = ("c", "f(a, b)\nf(b, b)\nc", "f(b, a)\nf(b, b)\nc");
    grade(rules, normalise("f(a, a)", "innermost"), &[(outer, Some("not innermost")), (right_first, None)]);
    grade(
        rules,
        normalise("f(a, a)", "leftmost-innermost"),
        &[(right_first, Some("not leftmost")), (left_first, None)],
    );
    grade(rules, normalise("f(a, a)", "outermost"), &[(left_first, Some("not outermost")), (outer, None)]);
}

#[test]
fn pairs_count_up_to_renaming_and_equivalent_constraints() {
    let answers = [
        ("2|root|1|h(y) = g(y) [y >= 1 && 2 >= y]", None),
        ("1|ε|2|g(x) = h(x) [x = 1 ∨ x = 2]", None),
        ("1||2|g(x) = h(x) [x > 0 && x <= 3]", Some("yours allows x = 3")),
        ("1||2|g(1) = h(1)", Some("leaves out")),
        ("1||2|g(x) = g(x) [x > 0 && x < 3]", Some("other terms")),
        ("1|1|2|", Some("variable")),
        ("1|2|2|", Some("no position 2")),
        ("", Some("1 is still missing")),
    ];
    grade("f(x) -> g(x) [x > 0]\nf(x) -> h(x) [x < 3]", of_kind(Kind::Pairs), &answers);
    let answers = [
        ("1|1|1|g(f(y)) = f(g(y))|1|1|2|f(b) = g(a)", None),
        ("", Some("2 are still missing")),
        ("2|root|1|", Some("do not unify")),
    ];
    grade("f(f(x)) -> g(x)\nf(a) -> b", of_kind(Kind::Pairs), &answers);
    grade("f(x + 1) -> g(x)", of_kind(Kind::Pairs), &[("1|1|0|f(y) = g(x) [y = x + 1]", None)]);
}

#[test]
fn a_refutation_needs_ends_that_never_meet() {
    let answers = [
        ("a|b|c", None),
        ("a|b\nd|c\ne", None),
        ("a|b|b\nd", Some("common reduct d")),
        ("a|d|c", Some("First sequence. Step 1")),
    ];
    grade("a -> b\na -> c\nb -> d\nc -> e", of_kind(Kind::Refute), &answers);
    grade(SIGN, of_kind(Kind::Refute), &[("sign(0)|-1|1", None), ("sign(3)|1|-1", Some("fails for x = 3"))]);
}

#[test]
fn an_order_is_faulted_with_values() {
    let answers = [
        ("|add(x, y) = 3x + y + 1\ns(x) = x + 2\n0 = 0", None),
        ("|add(x, y) = x * y + x + y\ns(x) = x + 1\n0 = 1", None),
        ("|add(x, y) = x + y + 1\ns(x) = x + 1\n0 = 0", Some("Rule 2 does not decrease: for")),
        ("|add(x, y) = 2x + 1\ns(x) = x + 1\n0 = 0", Some("must grow")),
        ("|add(x, y) = 2x + y", Some("no interpretation yet")),
    ];
    grade(ADD, order("interpretation"), &answers);
    grade(
        "f(1) -> g(0)",
        order("interpretation"),
        &[
            ("|f(x) = x\ng(x) = x\n1 = 5\n0 = 3", None),
            ("|f(x) = x\ng(x) = x\n1 = 3\n0 = 3", Some("does not decrease")),
        ],
    );
    grade(
        ADD,
        order("precedence"),
        &[("|add > s", None), ("|add > s > 0", None), ("|s > add", Some("does not put add above s"))],
    );
    grade(
        "f(x) -> 1 + 1\ng(2) -> c",
        order("interpretation"),
        &[("|f(x) = x + 1\ng(x) = x + 1\nc = 0\n2 = 9", Some("no lines of their own"))],
    );
    grade(
        "f(x, s(y)) -> f(s(x), y)",
        order("precedence"),
        &[("|f > s\nf: 2 1", None), ("|f > s", Some("first differ"))],
    );
    let answers = [
        ("ranking|count(a, b) = 2(b - a) + 5", None),
        ("ranking|count(x, y) = -x", Some("the rank goes from")),
        ("ranking|", Some("no rank yet")),
    ];
    grade("count(x, y) -> count(x + 1, y) [x < y]", order(""), &answers);
}

#[test]
fn a_fix_keeps_the_normal_forms() {
    let answers = [
        ("sign(x) -> 1 [x > 0]\nsign(x) -> -1 [x < 0]\nsign(0) -> 0", None),
        (SIGN, Some("sign(0)")),
        ("sign(x) -> 1", Some("must keep the normal form")),
        ("sign(x -> 1", Some("Line 1")),
    ];
    grade(SIGN, Exercise { keep: "sign(1); sign(-1)".into(), ..of_kind(Kind::Fix) }, &answers);
}

#[test]
fn a_badly_set_exercise_is_the_lecturers_error() {
    let refusal = |exercise: Exercise| respond(SUM, &exercise, &[], Wanted::Nothing, 20.0).unwrap_err();
    assert!(refusal(normalise("", "")).contains("needs a `term`"));
    assert!(refusal(normalise("sum(1)", "lazy")).contains("no strategy `lazy`"));
    assert!(refusal(order("magic")).contains("no method `magic`"));
}
