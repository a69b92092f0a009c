//! Relative termination, by removing rules with monotone interpretations.

use super::orders::{self, for_rules};
use super::schedule::RELATIVE_REMOVALS;
use crate::effort::{Effort, PerEffort};
use crate::polynomials::{Backtracking, Demand, linear};
use koblenz_kernel::orders::{Relation, rule_skeleton};
use koblenz_kernel::rule_removal::compares;
use koblenz_proof::{Derivation, Goal, Inference, Monomial, MonotoneOrder, Polynomial, RuleRemoval, numbers_of};
use koblenz_smt::Smt;
use koblenz_terms::{Rule, Term};

const MOST_RULES: usize = 200;
/// Both sides together.
const LARGEST_RULE: usize = 200;
/// Comparisons, in the search for an order in which one rule decreases.
const FUEL: PerEffort<usize> = PerEffort([600, 6_000, 40_000]);
const SHARE_OF_MATRICES: f64 = 0.5;
/// From this number on, a product grows with each factor, and is at least their sum.
const LEAST_FOR_PRODUCTS: u32 = 2;

/// That `rules` apply only finitely often among steps with `relative_to`. With no rule, there is nothing to prove.
pub fn prove_relative(rules: &[Rule], relative_to: &[Rule], smt: &mut Smt, effort: Effort) -> Option<Vec<Derivation>> {
    let (mut rules, mut relative_to) = (rules.to_vec(), relative_to.to_vec());
    let mut steps = Vec::new();
    while !rules.is_empty() {
        let all: Vec<&Rule> = rules.iter().chain(&relative_to).collect();
        if all.len() > MOST_RULES || all.iter().any(|rule| rule.lhs.size() + rule.rhs.size() > LARGEST_RULE) {
            return None;
        }
        let sides: Vec<[Term; 2]> = all.iter().map(|rule| rule_skeleton(rule)).collect();
        // No such order helps a rule whose right side holds its left side.
        if sides[..rules.len()].iter().any(|[lhs, rhs]| rhs.contains(lhs)) {
            return None;
        }
        let order = find_order(&sides, smt, effort)?;
        let decreasing = all.iter().zip(&sides).filter(|(_, sides)| compares(&order, sides, true));
        let removed: Vec<usize> = decreasing.map(|(rule, _)| rule.number).collect();
        let goal = Goal::RelativelyTerminating { rules: numbers_of(&rules), relative_to: numbers_of(&relative_to) };
        rules.retain(|rule| !removed.contains(&rule.number));
        relative_to.retain(|rule| !removed.contains(&rule.number));
        steps.push((goal, Inference::RuleRemoval(RuleRemoval { removed, order })));
    }
    Some(
        steps
            .into_iter()
            .rev()
            .fold(Vec::new(), |rest, (goal, inference)| vec![Derivation::new(goal, inference, rest)]),
    )
}

/// An order in which some rule decreases and none increases.
fn find_order(rules: &[[Term; 2]], smt: &mut Smt, most: Effort) -> Option<MonotoneOrder> {
    let mut efforts = Effort::ALL.into_iter().filter(|&effort| effort <= most);
    let polynomials = efforts.find_map(|effort| {
        [0, LEAST_FOR_PRODUCTS].into_iter().find_map(|least| find_polynomials(rules, least, smt, effort))
    });
    polynomials.or_else(|| {
        RELATIVE_REMOVALS[most].iter().find_map(|&family| {
            smt.within(SHARE_OF_MATRICES, |smt| for_rules(family, rules, orders::Demand::Some, smt))
        })
    })
}

fn find_polynomials(rules: &[[Term; 2]], least: u32, smt: &Smt, effort: Effort) -> Option<MonotoneOrder> {
    let symbols = rules.iter().take_while(|_| !smt.expired()).find_map(|target| {
        let strict = (target.clone(), Relation::Greater);
        let weak = rules.iter().map(|sides| (sides.clone(), Relation::AtLeast));
        let demands: Vec<Demand> = [strict].into_iter().chain(weak).collect();
        Backtracking { least, candidates: &|arity| candidates(arity, least), fuel: FUEL[effort] }.solve(&demands, smt)
    })?;
    Some(MonotoneOrder::Polynomial { least, symbols })
}

/// Sums, then sums that double one argument, and then products where the numbers allow them.
fn candidates(arity: usize, least: u32) -> Vec<Polynomial> {
    let ones = vec![1; arity];
    if arity == 0 {
        return [0, 1, 3].map(|more| linear(&[], least + more)).into();
    }
    let mut all: Vec<Polynomial> = (0..=2).map(|constant| linear(&ones, constant)).collect();
    for doubled in 0..arity {
        let mut coefficients = ones.clone();
        coefficients[doubled] = 2;
        all.extend((0..=1).map(|constant| linear(&coefficients, constant)));
    }
    all.push(linear(&vec![3; arity], 2));
    if least >= LEAST_FOR_PRODUCTS {
        let factors: Vec<u32> = if arity == 1 { vec![1, 1] } else { (1..=arity as u32).collect() };
        all.extend([1, 3].map(|coefficient| vec![Monomial { coefficient, factors: factors.clone() }]));
    }
    all
}
