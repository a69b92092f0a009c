use super::*;
use koblenz_proof::{Filter, Interpretation, Order, Ranks, Removal, Sum};

#[track_caller]
fn fails(system: &Forgery, order: Order, why: &str) {
    system.fails_on_pairs(
        Goal::Terminating,
        Inference::Removal(Removal { removed: vec![0], order, usable: None }),
        why,
    );
}

fn ranks(function: &str) -> Ranks {
    [("f".to_owned(), wire(function))].into_iter().collect()
}

#[test]
fn each_phase_falls_in_its_turn_and_the_last_is_bounded() {
    let phases = || Order::Multiphase(vec![ranks("(+ ?x2:Int 1)"), ranks("?x1:Int")]);
    for rules in [
        "f(x, y) -> f(x + y, y - 1) [x < 0 && y < 0]",
        "f(x, y) -> f(x + y, y) [x > 0 && y = y]",
        "f(x, y) -> f(x - y, y - 1) [x > 0 && y = y]",
    ] {
        fails(&Forgery::looping(rules), phases(), "the rank decreases");
    }
    // Each copy of c may give another number.
    let choosing = Forgery::of("c : Int\nf(x, y) -> f(x + y, y - 1) [x > 0]\nc -> z");
    fails(&choosing, phases(), "may be no number");
}

#[test]
fn a_bit_vector_is_ranked_as_it_wraps_round() {
    for (rules, rank) in [
        ("f(x) -> f(bvsub(x, #b01)) [x = x]", "?x1:BitVec.2"),
        ("f(x) -> f(bvadd(x, #b10)) [x != #b00]", "(bvneg ?x1:BitVec.2)"),
    ] {
        fails(&Forgery::looping(rules), Order::Ranking(ranks(rank)), "the rank decreases");
    }
}

#[test]
fn a_size_has_no_upper_bound_and_needs_constructors_and_few_reducts() {
    let growing = Forgery::looping("f(x, n) -> f(s(x), n) [n = 0]");
    fails(&growing, Order::Ranking(ranks("(- 5 ?x1:Int)")), "the rank decreases");
    let defined = Forgery::looping("f(s(x), n) -> f(a, n) [n = 0]\na -> s(b)");
    fails(&defined, Order::Ranking(ranks("?x1:Int")), "no rank");
    let choosing = Forgery::of("f(s(x), n) -> f(x, n) [n = 0]\ng -> h(n) [n > 0]");
    fails(&choosing, Order::Ranking(ranks("?x1:Int")), "no rank");
}

#[test]
fn a_term_weighs_as_much_as_each_argument_that_it_compares() {
    // With s weightless, s(x) would be above x by the path, and a above s(a) by weight.
    let system = Forgery::looping("f(s(x)) -> f(x)\na -> s(a)");
    let sum = |coefficients: &[u32], constant| vec![Sum { coefficients: coefficients.to_vec(), constant }];
    let keep = |arguments: &[u32]| Filter::Keep { precedence: 0, arguments: arguments.to_vec() };
    for s in [sum(&[0], 0), sum(&[1], -1)] {
        let weights =
            [("f♯/1", sum(&[1], 0)), ("s/1", s)].into_iter().map(|(key, sums)| (key.to_owned(), sums)).collect();
        let symbols = [("f♯/1", keep(&[1])), ("s/1", keep(&[1]))]
            .into_iter()
            .map(|(key, filter)| (key.to_owned(), filter))
            .collect();
        fails(&system, Order::WeightedPath { weights, symbols }, "does not decrease");
    }
}

#[test]
fn weights_stop_at_zero_and_arctic_numbers_above_minus_infinity() {
    let system = Forgery::looping("f(x) -> f(p(x))");
    let weights = [("f♯/1", 0), ("p/1", -1)]
        .map(|(key, constant)| (key.to_owned(), vec![Sum { coefficients: vec![1], constant }]));
    fails(&system, Order::Weights(weights.into_iter().collect()), "does not decrease");
    let nothing = Interpretation { matrices: vec![vec![None]], constant: vec![None] };
    let symbols = ["f♯/1", "p/1"].into_iter().map(|key| (key.to_owned(), nothing.clone())).collect();
    fails(&system, Order::Arctic { dimension: 1, symbols }, "does not decrease");
}

#[test]
fn a_rule_is_usable_if_steps_below_can_make_its_redex() {
    let system = Forgery::looping("f(c) -> f(g(a))\na -> b\ng(b) -> c");
    let constant = |constant| vec![Sum { coefficients: Vec::new(), constant }];
    let identity = || vec![Sum { coefficients: vec![1], constant: 0 }];
    let weights =
        [("f♯/1", identity()), ("g/1", identity()), ("a/0", constant(0)), ("b/0", constant(0)), ("c/0", constant(1))];
    fails(
        &system,
        Order::Weights(weights.into_iter().map(|(key, sums)| (key.to_owned(), sums)).collect()),
        "does not decrease",
    );
}
