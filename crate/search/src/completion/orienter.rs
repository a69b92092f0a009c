//! Who decides the direction of an equation: an order, or the prover of termination.

use super::fact::{Draft, Fact};
use super::rules::{LARGEST_SIDE, Rules};
use super::tidy::as_rule;
use crate::effort::Effort;
use crate::rewrite::Rewriter;
use crate::termination::{self, bound_for_numbers};
use koblenz_kernel::ordered_values::when_decreasing;
use koblenz_kernel::orders::{key, rule_skeleton};
use koblenz_kernel::rule_removal::compares;
use koblenz_proof::{Filter, Flaw, MonotoneOrder, OrderedValues};
use koblenz_smt::Smt;
use koblenz_terms::{Fun, Map, Op, Rule, System, Term, formula};
use std::rc::Rc;

/// Of the time that is left, for one direction of one equation.
const SHARE_OF_PROVER: f64 = 0.25;

pub enum Orienter {
    Order(MonotoneOrder),
    /// An equation takes its usual direction if the rules then still terminate. Each bit turns one equation round.
    Prover {
        turned: u64,
        effort: Effort,
    },
}

/// The lexicographic path order with this precedence, greatest first. Built-in symbols are below all others.
pub fn path_order(precedence: &[Fun], system: &System) -> MonotoneOrder {
    let own = precedence.iter().filter_map(|fun| system.signature.0.get(&fun.name));
    let mut symbols: Map<String, usize> =
        own.map(|(fun, args)| (format!("{}/{}", fun.name.as_str(), args.len()), args.len())).collect();
    if system.rules.iter().any(|rule| rule.lhs.as_op().is_some() || !rule.logical().is_empty()) {
        symbols.extend([Op::Mul, Op::Sub, Op::Add].map(|op| (format!("{}/2", op.name()), 2)));
    }
    for term in system.rules.iter().flat_map(|rule| [&rule.lhs, &rule.rhs, &rule.guard]).filter(|_| !system.plain) {
        let operations = term.applications().into_iter().filter(|(_, part)| part.as_op().is_some());
        symbols.extend(operations.map(|(_, part)| (key(part, false), part.args().len())));
    }
    let filter = |((key, arity), precedence): ((String, usize), i64)| {
        (key, Filter::Keep { precedence, arguments: (1..=arity as u32).collect() })
    };
    MonotoneOrder::Path { weights: None, symbols: symbols.into_iter().rev().zip(0..).map(filter).collect() }
}

/// The fact as a rule from its left side to its right, or the other way round. `Err(None)` past the limits.
pub fn directed(fact: &Rc<Fact>, reversed: bool, smt: &mut Smt) -> Result<Rc<Fact>, Option<Flaw>> {
    let draft = if reversed { Draft::restating(fact).reversed() } else { Draft::restating(fact) };
    let draft = as_rule(draft, smt)
        .filter(|draft| draft.identity.left.size().max(draft.identity.right.size()) <= LARGEST_SIDE)
        .ok_or(None)?;
    match draft.identity.flaw() {
        Some(flaw) => Err(Some(flaw)),
        None if draft.identity == fact.identity => Ok(fact.clone()),
        None => Ok(draft.into_fact()),
    }
}

impl Orienter {
    /// The prover keeps the direction of the input, and otherwise starts from the larger side.
    pub fn orient(&mut self, fact: &Rc<Fact>, is_input: bool, rules: &Rules, smt: &mut Smt) -> Option<Rc<Fact>> {
        let grows = !is_input && fact.identity.left.size() < fact.identity.right.size();
        let mut ways: Vec<Rc<Fact>> =
            [grows, !grows].into_iter().filter_map(|reversed| directed(fact, reversed, smt).ok()).collect();
        ways.retain(|way| !way.identity.right.contains(&way.identity.left));
        if let (Self::Prover { turned, .. }, [_, _]) = (&mut *self, &ways[..]) {
            ways.rotate_left((*turned & 1) as usize);
            *turned >>= 1;
        }
        ways.into_iter().find(|way| self.allows(way.identity.directed(usize::MAX >> 1), rules, smt))
    }

    fn allows(&self, rule: Rule, rules: &Rules, smt: &mut Smt) -> bool {
        match self {
            Self::Order(order) => {
                compares(order, &rule_skeleton(&rule), true) || decreases_with_numbers(order, &rule, smt)
            }
            Self::Prover { effort, .. } => {
                let mut all = rules.to_vec();
                all.push(Rule { number: all.last().map_or(1, |last| last.number + 1), ..rule });
                smt.within(SHARE_OF_PROVER, |smt| termination::prove(&Rewriter::new(all), smt, *effort)).is_some()
            }
        }
    }
}

/// In the path order that compares numbers too.
fn decreases_with_numbers(order: &MonotoneOrder, rule: &Rule, smt: &mut Smt) -> bool {
    let MonotoneOrder::Path { weights: None, symbols } = order else { return false };
    let holds = |claim: Term, smt: &mut Smt| smt.implies(&rule.guard, &claim);
    let order = || OrderedValues {
        reversed: false,
        bound: bound_for_numbers(std::slice::from_ref(rule), false),
        symbols: symbols.clone(),
    };
    !formula::is_true(&rule.guard) && when_decreasing(&order(), rule).is_some_and(|claim| holds(claim, smt))
}
