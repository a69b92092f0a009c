//! A path order that compares numbers too.

use koblenz_kernel::dependency::Rewriting;
use koblenz_kernel::ordered_values::{calculates, makes_no_value, when_decreasing};
use koblenz_kernel::orders::key;
use koblenz_proof::{Derivation, Filter, Goal, Inference, OrderedValues, numbers_of};
use koblenz_smt::Smt;
use koblenz_terms::{Map, Rule, Set, Term, Value, formula};
use num_traits::{Signed, ToPrimitive};
use petgraph::graphmap::DiGraphMap;

pub fn prove(rewriting: &Rewriting, smt: &mut Smt) -> Option<Derivation> {
    let rules = rewriting.rules.all();
    // Without a guard, the path order on dependency pairs does at least as well.
    if rules.iter().all(|rule| formula::is_true(&rule.guard)) || rules.iter().any(|rule| calculates(&rule.lhs)) {
        return None;
    }
    let order = [false, true].into_iter().find_map(|reversed| find(rules, smt, reversed))?;
    let goal = Goal::terminating(numbers_of(rules), rewriting.is_innermost);
    Some(Derivation::new(goal, Inference::OrderedValues(order), Vec::new()))
}

/// One that is beyond all that the guards name, if the rules need any.
pub fn bound_for_numbers(rules: &[Rule], reversed: bool) -> Option<i32> {
    let mut largest = 0;
    for rule in rules {
        rule.guard.walk(&mut |_, term| {
            if let Some(Value::Int(number)) = term.as_value() {
                largest = largest.max(number.abs().to_i32().unwrap_or(i32::MAX));
            }
        });
    }
    (!rules.iter().all(makes_no_value)).then_some(if reversed { largest } else { -largest })
}

fn find(rules: &[Rule], smt: &mut Smt, reversed: bool) -> Option<OrderedValues> {
    let mut order =
        OrderedValues { reversed, bound: bound_for_numbers(rules, reversed), symbols: callers_above_callees(rules) };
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
