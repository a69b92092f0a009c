use super::*;
use koblenz_proof::{Filter, Interpretation, ModuloAc, Monomial, MonotoneOrder, OrderedValues, RuleRemoval};

/// The first rule decreases in each order, and the second does not increase, since `h` forgets its first argument.
#[test]
fn rules_are_removed_by_monotone_orders_only() {
    let system = Forgery::not_confluent("b -> c\nh(c, a) -> h(b, a)\nh(b, a) -> d\nh(c, a) -> e");
    let sum = |monomials: &[(u32, &[u32])]| {
        monomials.iter().map(|&(coefficient, factors)| Monomial { coefficient, factors: factors.to_vec() }).collect()
    };
    let constants = [("b/0", 1), ("c/0", 0), ("a/0", 0), ("d/0", 0), ("e/0", 0)];
    let polynomials = |h: &[(u32, &[u32])]| {
        let symbols = constants.iter().map(|&(key, number)| (key.to_owned(), sum(&[(number, &[])])));
        MonotoneOrder::Polynomial { least: 0, symbols: symbols.chain([("h/2".to_owned(), sum(h))]).collect() }
    };
    let linear = constants
        .map(|(key, number)| (key.to_owned(), Interpretation { matrices: Vec::new(), constant: vec![number] }));
    let h = ("h/2".to_owned(), Interpretation { matrices: vec![vec![0], vec![1]], constant: vec![0] });
    let mut overlaps = system.overlaps();
    overlaps.retain(|overlap| !overlap.is_overlay() || overlap.inner[0].rule > overlap.outer.rule);
    let pairs = joined(system.rules.clone(), overlaps);
    for (order, why) in [
        (polynomials(&[(1, &[2])]), "does not grow"),
        (polynomials(&[(1, &[1, 2])]), "does not grow"),
        (MonotoneOrder::Linear { dimension: 1, symbols: linear.into_iter().chain([h]).collect() }, "does not grow"),
        (polynomials(&[(1, &[1]), (1, &[2])]), "does not decrease"),
    ] {
        let goal = Goal::RelativelyTerminating { rules: vec![1, 2, 3, 4], relative_to: Vec::new() };
        let removal = Inference::RuleRemoval(RuleRemoval { removed: vec![1], order });
        let premise = Derivation::new(goal, removal, system.relative(&[2, 3, 4], &[]));
        system.fails(Inference::ModuloAc(ModuloAc { laws: Vec::new(), pairs: pairs.clone() }), vec![premise], why);
    }
}

#[test]
fn ordered_values_prove_no_loop_terminating() {
    for (rules, keys, why) in [
        ("f(x) -> f(y) [y = x - 1]", &[("f/1", 1)][..], "chooses a value"),
        ("g(x, y) -> g(y, x) [x > y]\ng(x, y) -> g(y, x) [x < y]", &[("g/2", 2)], "the rule decreases"),
        ("g(x, y) -> g(y, x) [x >= y]", &[("g/2", 2)], "the rule decreases"),
        ("f(s(x), y) -> f(x, f(s(x), y))", &[("s/1", 1), ("f/2", 2)], "the rule decreases"),
    ] {
        assert_eq!(termination(rules).verdict(), Verdict::No, "{rules}");
        let filter = |(&(key, arity), precedence): (&(&str, u32), i64)| {
            (key.to_owned(), Filter::Keep { precedence, arguments: (1..=arity).collect() })
        };
        let order = OrderedValues { reversed: false, bound: None, symbols: keys.iter().zip(1..).map(filter).collect() };
        Forgery::of(rules).fails_as(Goal::Terminating, Inference::OrderedValues(order), Vec::new(), why);
    }
}
