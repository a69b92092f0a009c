use super::*;
use koblenz_kernel::dependency::{DependencyGraph, Rewriting};
use koblenz_kernel::measured_pairs::measured_graph;
use koblenz_proof::PairTransformation::{Chaining, ForwardInstantiation, Instantiation, Narrowing};
use koblenz_proof::{MeasuredPairs, PairTransformation, ReplacedPairs, Replacement, Sizes};

/// The first pair gives way to none.
fn dropping(by: PairTransformation, position: &[u32]) -> Inference {
    let replacements = vec![Replacement { pair: 0, position: position.to_vec(), pairs: Vec::new() }];
    Inference::ReplacedPairs(ReplacedPairs { by, replacements, edges: Vec::new() })
}

#[test]
fn the_copies_of_a_variable_may_go_different_ways() {
    for by in [Narrowing, Chaining, ForwardInstantiation] {
        Forgery::looping(TOYAMA).fails_on_pairs(Goal::Terminating, dropping(by, &[]), "repeats a variable");
    }
    // It runs for ever from f(true, c).
    let countdown = Forgery::of("c : Int\nf(true, x) -> f(x > 0, x - 1)\nc -> y");
    countdown.fails_on_pairs(Goal::Terminating, dropping(Chaining, &[]), "repeats a variable");
}

#[test]
fn the_narrowed_step_must_be_needed() {
    Forgery::looping("f(x) -> f(s(x))").fails_on_pairs(Goal::Terminating, dropping(Narrowing, &[]), "without the step");
    let outer_first = Forgery::looping("f(a) -> f(g(b))\ng(b) -> a\nb -> c");
    outer_first.fails_on_pairs(Goal::Terminating, dropping(Narrowing, &[1, 1]), "without the step");
    let stuck = Forgery::of("f(x) -> f(g(x))\ng(a) -> b");
    stuck.fails_on_pairs(Goal::InnermostTerminating, dropping(Narrowing, &[1]), "is no normal form");
}

#[test]
fn no_rule_may_act_between_chained_pairs() {
    let system = Forgery::looping_innermost("f(a) -> f(b)\nb -> a");
    for goal in [Goal::Terminating, Goal::InnermostTerminating] {
        system.fails_on_pairs(goal, dropping(Chaining, &[]), "between the chained");
    }
}

#[test]
fn every_new_pair_with_an_instance_counts() {
    let system = Forgery::looping_innermost("f(x) -> f(y) [y = x + 1]");
    for by in [Instantiation, ForwardInstantiation, Chaining] {
        system.fails_on_pairs(Goal::Terminating, dropping(by, &[]), "unlisted pair");
    }
    Forgery::looping("f(a) -> f(b)\nb -> a").fails_on_pairs(
        Goal::Terminating,
        dropping(Narrowing, &[]),
        "unlisted pair",
    );
}

#[test]
fn sizes_are_for_innermost_chains_and_hold_of_all_results() {
    let measured = |system: &Forgery, relation: &str| {
        let sizes = Sizes {
            constants: Default::default(),
            relations: [("p".to_owned(), wire(relation))].into_iter().collect(),
        };
        let rewriting = Rewriting::new(RuleSet::new(system.rules.clone()).into(), true);
        let graph = DependencyGraph::without_edges(rewriting.clone(), calls(&rewriting.rules));
        let (graph, members) = measured_graph(&graph, &Vec::from_iter(0..graph.calls.len()), &sizes);
        let pairs = members.iter().map(|&pair| graph.calls[pair].as_rule(pair)).collect();
        Inference::MeasuredPairs(MeasuredPairs { sizes, pairs, edges: Vec::new() })
    };
    let smaller = "(or (< ?y:Int ?x1:Int) (= ?x1:Int 0))";
    let toyama = Forgery::looping(TOYAMA);
    toyama.fails_on_pairs(Goal::Terminating, measured(&toyama, smaller), "does not apply");
    let keeping = Forgery::looping_innermost("f(s(x)) -> f(p(s(x)))\np(x) -> x");
    keeping.fails_on_pairs(Goal::InnermostTerminating, measured(&keeping, smaller), "keeps to what is said");
    // It runs for ever from f(a), with p(a) stuck.
    let stuck = Forgery::of("f(x) -> f(p(x))\np(s(x)) -> x");
    stuck.fails_on_pairs(Goal::InnermostTerminating, measured(&stuck, "(< ?y:Int ?x1:Int)"), "can be given a size");
}
