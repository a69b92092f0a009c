//! A path order that compares numbers too, for rules that only move values about.

use koblenz_kernel::ordered_values::{makes_no_value, when_decreasing};
use koblenz_kernel::orders::key;
use koblenz_proof::{Derivation, Filter, Goal, Inference, OrderedValues, numbers_of};
use koblenz_smt::Smt;
use koblenz_terms::{Map, Rule, RuleSet, Set, Term, formula};
use petgraph::graphmap::DiGraphMap;

pub fn prove(rules: &RuleSet, smt: &mut Smt) -> Option<Derivation> {
    let rules = rules.all();
    // Without a guard, the path order on dependency pairs does at least as well.
    if !rules.iter().all(makes_no_value) || rules.iter().all(|rule| formula::is_true(&rule.guard)) {
        return None;
    }
    let order = [false, true].into_iter().find_map(|reversed| find(rules, smt, reversed))?;
    Some(Derivation::new(Goal::Terminating(numbers_of(rules)), Inference::OrderedValues(order), Vec::new()))
}

fn find(rules: &[Rule], smt: &mut Smt, reversed: bool) -> Option<OrderedValues> {
    let mut order = OrderedValues { reversed, symbols: callers_above_callees(rules) };
    let mut orients = |order: &OrderedValues, rule: &Rule| {
        !smt.expired() && when_decreasing(order, rule).is_some_and(|claim| smt.implies(&rule.guard, &claim))
    };
    for index in 0..order.symbols.len() {
        let own = order.symbols.get_index(index)?.0.clone();
        let defining: Vec<&Rule> = rules.iter().filter(|rule| key(&rule.lhs, false) == own).collect();
        let arity = defining.first().map_or(0, |rule| rule.lhs.args().len());
        // Each argument gets to be compared first.
        for turns in 0.. {
            if defining.iter().all(|rule| orients(&order, rule)) {
                break;
            }
            let Filter::Keep { arguments, .. } = &mut order.symbols[index] else { return None };
            if turns + 1 >= arity {
                return None;
            }
            arguments.rotate_right(1);
        }
    }
    rules.iter().all(|rule| orients(&order, rule)).then_some(order)
}

/// Arguments are compared from left to right.
fn callers_above_callees(rules: &[Rule]) -> Map<String, Filter> {
    let mut symbols = Set::default();
    let mut calls = DiGraphMap::<usize, (), rustc_hash::FxBuildHasher>::new();
    for rule in rules {
        let mut node = |term: &Term| symbols.insert_full((key(term, false), term.args().len() as u32)).0;
        let caller = node(&rule.lhs);
        for (_, term) in rule.lhs.applications() {
            calls.add_node(node(term));
        }
        for (_, call) in rule.rhs.applications().into_iter().filter(|(_, call)| !rule.lhs.contains(call)) {
            calls.add_edge(caller, node(call), ());
        }
    }
    let callees_first = petgraph::algo::kosaraju_scc(&calls).into_iter().flatten();
    let filter = |(node, precedence): (usize, i64)| {
        let (key, arity) = symbols[node].clone();
        (key, Filter::Keep { precedence, arguments: (1..=arity).collect() })
    };
    callees_first.zip(1..).map(filter).collect()
}
