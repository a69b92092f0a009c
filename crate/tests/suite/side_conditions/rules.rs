use super::*;
use koblenz::{Analyzer, Error};
use koblenz_proof::{
    DisjointRules, Filter, InnermostSwitch, MonotoneOrder, OrderedValues, ReplacedRules, RuleRemoval,
    RuleTransformation,
};

fn innermost(system: &Forgery) -> Vec<Derivation> {
    Vec::from_iter(file(&innermost_termination(&system.text)).derivation)
}

#[test]
fn the_switch_needs_overlays_that_join() {
    let inner = Forgery::looping("f(a) -> f(a)\na -> b\nf(b) -> c");
    let switch = |pairs| Inference::InnermostSwitch(InnermostSwitch { pairs });
    inner.fails_as(Goal::Terminating, switch(inner.pairs()), innermost(&inner), "below the root");
    let toyama = Forgery::looping(TOYAMA);
    toyama.fails_as(Goal::Terminating, switch(Vec::new()), innermost(&toyama), "unlisted pair");
    let calculating = Forgery::looping("f(1 + 1) -> f(1 + 1)");
    calculating.fails_as(Goal::Terminating, switch(Vec::new()), innermost(&calculating), "unlisted pair");
}

#[test]
fn a_proof_for_one_strategy_does_not_pass_for_the_other() {
    for (analysis, other) in
        [(innermost_termination(TOYAMA), "termination"), (termination(TOYAMA), "innermost-termination")]
    {
        assert_ne!(analysis.verdict(), Verdict::Maybe);
        let mut relabelled = json(&analysis);
        relabelled["property"] = other.into();
        let goals = [
            ("\"innermost-terminating\"", "\"terminating\""),
            ("\"not-terminating\"", "\"not-innermost-terminating\""),
        ];
        let with_goal = goals.iter().fold(relabelled.to_string(), |text, (old, new)| text.replace(old, new));
        for proof in [relabelled.to_string(), with_goal] {
            let checked = Analyzer::native("z3").check(TOYAMA, &proof, &options(None, 30.0));
            assert!(matches!(checked, Err(Error::Rejected(_))), "{proof}");
        }
    }
}

#[test]
fn only_strings_are_reversed_and_no_applied_variable_is_uncurried() {
    for (rules, by) in [
        ("f(a) -> f(a)", RuleTransformation::Reversal),
        ("f(x) -> f(x) [x > 0]", RuleTransformation::Reversal),
        ("ap(ap(x, a), b) -> ap(ap(c, a), b)", RuleTransformation::Uncurrying("ap".into())),
    ] {
        let replaced = Inference::ReplacedRules(ReplacedRules { by, rules: Vec::new() });
        Forgery::looping(rules).fails_as(Goal::Terminating, replaced, Vec::new(), "does not have the form");
    }
    let left_out = Inference::ReplacedRules(ReplacedRules { by: RuleTransformation::Reversal, rules: Vec::new() });
    Forgery::looping("f(x) -> f(x)").fails_as(
        Goal::Terminating,
        left_out,
        Vec::new(),
        "not those that the method gives",
    );
}

#[test]
fn an_uncurried_rule_still_applies_below_further_arguments() {
    let system = Forgery::looping("c -> d\nap(d, x) -> ap(c, x)");
    let proof = with_smt(|smt| koblenz_search::prove_by_orders(&system.rules, false, smt));
    assert!(proof.is_none());
    let rules =
        koblenz_kernel::replaced_rules::replaced(&system.rules, &RuleTransformation::Uncurrying("ap".into())).unwrap();
    assert_eq!(with_smt(|smt| decide_termination(&rules, smt, &|_| {})).verdict(), Verdict::No);
}

#[test]
fn a_part_stands_apart_if_it_shares_nothing_and_neither_collapses_nor_copies() {
    let one_sort = "a : T\nb : T\nf : T * T * T -> T\ng : T * T -> T";
    for (rules, apart, others, why) in [
        (format!("{one_sort}\n{TOYAMA}"), &[2, 3][..], &[1][..], "does not have the form"),
        (format!("{one_sort}\n{TOYAMA}"), &[1], &[2, 3], "does not have the form"),
        ("a -> b\nb -> a".into(), &[1], &[2], "no common part"),
    ] {
        let system = Forgery::looping(&rules);
        let premises = vec![system.terminating(apart), system.terminating(others)];
        system.fails_as(
            Goal::Terminating,
            Inference::DisjointRules(DisjointRules { rules: apart.to_vec() }),
            premises,
            why,
        );
    }
}

fn precedence(symbols: &[(&str, &[u32])]) -> koblenz_terms::Map<String, Filter> {
    let keep = |(&(key, arguments), precedence): (&(&str, &[u32]), i64)| {
        (key.to_owned(), Filter::Keep { precedence, arguments: arguments.to_vec() })
    };
    symbols.iter().zip(0..).map(keep).collect()
}

#[test]
fn a_path_order_on_rules_keeps_every_argument() {
    let order = MonotoneOrder::Path { weights: None, symbols: precedence(&[("g/1", &[]), ("a/0", &[])]) };
    let removal = Inference::RuleRemoval(RuleRemoval { removed: vec![1], order });
    Forgery::looping("a -> g(a)").fails_as(Goal::Terminating, removal, Vec::new(), "does not grow");
}

#[test]
fn numbers_fall_only_as_far_as_the_bound() {
    for (rules, why) in [
        ("f(x) -> f(x - 1) [x < 9]", "the rule decreases"),
        ("f(x) -> f(x / 2.0) [x > 0.0]", "the rule decreases"),
        ("f(x + 1) -> f(x + 1)", "does not have the form"),
    ] {
        let order = OrderedValues { reversed: false, bound: Some(0), symbols: precedence(&[("f/1", &[1])]) };
        Forgery::looping(rules).fails_as(Goal::Terminating, Inference::OrderedValues(order), Vec::new(), why);
    }
}
