//! The next move, as the search would make it: simplify, and then go on with the smallest equation or critical pair.

use super::table::{Table, complete_rules};
use crate::completion::fact::{Fact, canonical, weight};
use crate::completion::orienter::directed;
use koblenz_kernel::orders::rule_skeleton;
use koblenz_kernel::rule_removal::compares;
use koblenz_proof::{Derivation, Identity, Inference, Move};
use koblenz_smt::Smt;
use koblenz_terms::{Rule, Sorting};
use std::mem::discriminant;
use std::rc::Rc;

/// Of the time that is left.
const SHARE_OF_SEARCH: f64 = 0.2;

/// `Finish` if no move is known to help.
pub fn hint(table: &Table, open: &[Move], smt: &mut Smt) -> Move {
    if let Some(first) = open.first().filter(|first| !matches!(first, Move::Deduce(_))) {
        let is_one_of_several = open[1..].iter().any(|other| discriminant(other) == discriminant(first));
        return match first {
            Move::Simplify(_) if is_one_of_several => Move::Simplify(None),
            Move::Delete(_) if is_one_of_several => Move::Delete(None),
            _ => first.clone(),
        };
    }
    let pair = smallest_pair(table, open, smt);
    let is_due =
        |fact: &Fact| fact.input.is_some() || pair.as_ref().is_none_or(|(least, _)| weight(&fact.identity) <= *least);
    let mut equations: Vec<(usize, &Rc<Fact>)> =
        table.equations.iter().map(|(&number, fact)| (number, fact)).filter(|(_, fact)| is_due(fact)).collect();
    equations.order_by(|(_, fact)| weight(&fact.identity));

    let completed = equations.first().and_then(|_| table.search(SHARE_OF_SEARCH, smt).ok());
    let on_equation = equations.iter().find_map(|&(number, fact)| {
        let split = |smt: &mut Smt| {
            table.rules.telling_case(&fact.identity, smt).map(|_| Move::Split { number, condition: String::new() })
        };
        orientation(table, number, fact, completed.as_ref(), smt).or_else(|| split(smt))
    });
    on_equation.or(pair.map(|(_, deduce)| deduce)).unwrap_or(Move::Finish)
}

/// The weight of its normal forms, and the move that adds it.
fn smallest_pair(table: &Table, open: &[Move], smt: &mut Smt) -> Option<(usize, Move)> {
    let mut found = Vec::new();
    for made in open {
        let Move::Deduce(Some(rule)) = made else { continue };
        for pair in table.new_pairs(*rule, smt) {
            found.extend(table.rules.normal_forms(&pair.identity, smt).map(|normal| (weight(&normal), made.clone())));
        }
    }
    found.into_iter().min_by_key(|(weight, _)| *weight)
}

/// The direction of a whole completion is best, since the other may diverge.
fn orientation(
    table: &Table,
    equation: usize,
    fact: &Rc<Fact>,
    completed: Option<&Derivation>,
    smt: &mut Smt,
) -> Option<Move> {
    let grows = fact.input.is_none() && fact.identity.left.size() < fact.identity.right.size();
    let as_rule = |reversed: bool| Some((reversed, directed(fact, reversed, smt).ok()?.identity.directed(equation)));
    let mut ways: Vec<(bool, Rule)> = [grows, !grows].into_iter().filter_map(as_rule).collect();
    if ways.last().zip(completed).is_some_and(|((_, rule), completed)| agrees_with(rule, completed)) {
        ways.reverse();
    }
    ways.into_iter()
        .find(|(_, rule)| table.terminates_with(rule.clone(), smt).is_ok())
        .map(|(reversed, _)| Move::Orient { equation, reversed })
}

fn agrees_with(rule: &Rule, completed: &Derivation) -> bool {
    let form = |rule: &Rule| canonical(&Identity::of(rule));
    let decreases = |inference: &Inference| matches!(inference, Inference::RuleRemoval(removal) if compares(&removal.order, &rule_skeleton(rule), true));
    complete_rules(completed).iter().any(|other| form(other) == form(rule))
        || completed.nodes().iter().any(|node| decreases(&node.inference))
}
