//! What each method for termination decides. A second solver checks each proof.

use crate::support::*;
use koblenz::{Analysis, Analyzer, Verdict};

/// The proof's JSON must name the method.
#[track_caller]
fn decides(analyse: fn(&str) -> Analysis, system: &str, verdict: Verdict, method: &str) {
    let analysis = analyse(system);
    assert_eq!(analysis.verdict(), verdict, "{system}\n{analysis}");
    assert!(analysis.to_json().contains(&format!("\"{method}\"")), "no {method} for {system}\n{analysis}");
    Analyzer::native("cvc5").check(system, &analysis.to_json(), &options(None, 30.0)).unwrap();
}

#[test]
fn one_textbook_order_is_shown_in_place_of_pairs() {
    let ackermann = "ack(z, y) -> s(y)\nack(s(x), z) -> ack(x, s(z))\nack(s(x), s(y)) -> ack(x, ack(s(x), y))";
    for (system, order) in [
        (ackermann, "precedence: ack > "),
        ("f(g(x)) -> g(h(x))\nh(g(g(x))) -> f(x)\ng(g(x)) -> f(h(x))\nf(f(x)) -> g(x)", "natural number"),
    ] {
        let proof = termination(&format!("(VAR x y) (RULES {system})")).to_string();
        assert!(proof.starts_with("YES") && proof.contains(order) && !proof.contains("pair"), "{proof}");
    }
}

#[test]
fn loops_on_numbers_are_ranked() {
    for (system, method) in [
        ("f(x, y) -> f(x + y, y - 1) [x > 0 && y = y]", "multiphase"),
        ("count(x) -> count(bvadd(x, #x01)) [x != #x07]", "ranking"),
        ("vars xs\nf(cons(x, xs), n) -> f(xs, n + 1) [n = n]\nf(xs, n) -> f(cons(n, xs), n - 2) [n > 0]", "ranking"),
        ("f(true, x) -> f(x > 0, x - 1)", "replaced-pairs"),
    ] {
        decides(termination, system, Verdict::Yes, method);
    }
}

#[test]
fn guarded_swaps_and_counters_share_one_path_order() {
    let swap = "vars xs\ncons(x, cons(y, xs)) -> cons(y, cons(x, xs)) [x > y]";
    let without_repeats = format!("{swap}\ncons(x, cons(y, xs)) -> cons(x, xs) [x = y]");
    let counting = "vars xs\ncons(b(x), cons(b(y), xs)) -> cons(b(y), cons(b(x - 1), xs)) [x > y && y >= 0]";
    for system in [swap, &without_repeats, counting] {
        decides(termination, system, Verdict::Yes, "ordered-values");
    }
}

#[test]
fn the_strategy_decides_toyamas_system() {
    let toyama = example("innermost");
    decides(termination, &toyama, Verdict::No, "loop");
    decides(innermost_termination, &toyama, Verdict::Yes, "innermost-termination");
    let sentence = |analysis: Analysis| analysis.to_string().lines().nth(1).unwrap().to_owned();
    assert!(sentence(innermost_termination(&toyama)).contains("innermost"));
    assert!(!sentence(termination(&toyama)).contains("innermost"));
}

#[test]
fn endless_runs_are_found_with_and_without_a_loop() {
    for (system, method) in [
        ("f(1 + 1) -> f(1 + 1)", "loop"),
        ("count(x) -> count(bvadd(x, #x02)) [x != #x07]", "not-terminating"),
        ("f(x) -> f(x + 1) [x > 0 && x mod 2 = 0]\nf(x) -> f(x + 3) [x > 0 && x mod 2 = 1]", "not-terminating"),
        ("(VAR x y) (RULES f(s(x), y) -> f(x, s(y))  f(z, y) -> f(s(y), z))", "recurrent-language"),
    ] {
        decides(termination, system, Verdict::No, method);
    }
}
