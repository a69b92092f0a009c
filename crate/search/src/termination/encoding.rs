//! What the searches for an order share: unknowns for the solver, and the pairs and rules to be compared.

use super::decrease::Decrease;
use koblenz_kernel::dependency::Call;
use koblenz_kernel::orders::{is_finitely_branching, rule_skeleton, skeleton, skeleton_key, usable_rules};
use koblenz_proof::Order;
use koblenz_smt::Smt;
use koblenz_terms::{Map, Model, Op, RuleSet, Sort, Term, Value, Var, formula};
use num_traits::ToPrimitive;

const MOST_UNKNOWNS: u32 = 40_000;
/// Pairs and usable rules together.
const MOST_COMPARISONS: usize = 600;
/// Both sides together.
const LARGEST_COMPARISON: usize = 400;

#[derive(Default)]
pub struct Encoding {
    pub assertions: Vec<Term>,
    unknowns: u32,
}

impl Encoding {
    pub fn unknown(&mut self, sort: Sort) -> Term {
        self.unknowns += 1;
        Term::var(&Var::hole(sort).variant(self.unknowns))
    }

    /// An unknown for a formula that is only ever asserted to hold, so that it is written once.
    pub fn name(&mut self, formula: Term) -> Term {
        if formula.args().is_empty() {
            return formula;
        }
        let name = self.unknown(Sort::Bool);
        self.assertions.push(formula::implies(&name, formula));
        name
    }

    pub fn is_too_large(&self) -> bool {
        self.unknowns > MOST_UNKNOWNS
    }

    pub fn solve(self, smt: &mut Smt) -> Option<Solution> {
        if self.is_too_large() {
            return None;
        }
        smt.solve(&formula::and(self.assertions)).model().map(Solution)
    }
}

pub struct Solution(Model);

impl Solution {
    pub fn value(&self, term: &Term) -> Option<Value> {
        term.evaluate(&|var| self.0.0.get(var).cloned().or_else(|| Some(Value::numbered(&var.sort, &0.into()))))
    }

    /// The order that was found, with the pairs whose `strict` formula holds.
    pub fn decrease(&self, order: Order, strict: &[Term]) -> Decrease {
        Decrease { order, strict: strict.iter().map(|formula| self.holds(formula)).collect() }
    }

    pub fn holds(&self, formula: &Term) -> bool {
        self.value(formula) == Some(Value::Bool(true))
    }

    pub fn number(&self, term: &Term) -> i64 {
        self.value(term).and_then(|value| value.as_rational()?.to_integer().to_i64()).unwrap_or(0)
    }
}

/// As a balanced tree, to keep a long sum shallow.
pub fn sum(terms: &[Term]) -> Option<Term> {
    let (left, right) = terms.split_at(terms.len() / 2);
    if left.is_empty() { right.first().cloned() } else { Some(Term::op(Op::Add, [sum(left)?, sum(right)?])) }
}

/// A family of reduction pairs on skeletons.
pub trait Template {
    fn encoding(&mut self) -> &mut Encoding;
    /// When the root of `term` pays heed to its argument of that index.
    fn regards(&mut self, term: &Term, argument: usize) -> Term;
    /// When `s ≥ t`, and what makes it strict then.
    fn compare(&mut self, s: &Term, t: &Term) -> [Term; 2];
}

/// Demands that no pair or usable rule increases and that some pair decreases. Gives when each pair does.
pub fn orient(template: &mut dyn Template, rules: &RuleSet, pairs: &[&Call]) -> Option<Vec<Term>> {
    let calls: Vec<&Term> = pairs.iter().map(|pair| &pair.call).collect();
    let candidates = usable_rules(rules, &calls, &|_, _| true);
    if candidates.len() + pairs.len() > MOST_COMPARISONS {
        return None;
    }

    let candidates: Vec<[Term; 2]> = candidates.into_iter().map(rule_skeleton).collect();

    // For each defined symbol, when its rules are usable.
    let mut usable = Map::default();
    let are_optional = is_finitely_branching(rules);
    for [lhs, _] in &candidates {
        let flag = || if are_optional { template.encoding().unknown(Sort::Bool) } else { formula::truth(true) };
        usable.entry(skeleton_key(lhs)?.to_owned()).or_insert_with(flag);
    }

    let mut strict = Vec::new();
    for pair in pairs {
        let sides = [&pair.lhs, &pair.call].map(|side| skeleton(side, &pair.constraint, true));
        strict.push(demand_no_increase(template, &usable, &sides, &formula::truth(true))?);
    }
    for sides in &candidates {
        demand_no_increase(template, &usable, sides, &usable[skeleton_key(&sides[0])?])?;
    }
    template.encoding().assertions.push(formula::or(strict.clone()));
    Some(strict)
}

/// Demands `s ≥ t` where `when` holds, and gives when it is strict.
fn demand_no_increase(
    template: &mut dyn Template,
    usable: &Map<String, Term>,
    [s, t]: &[Term; 2],
    when: &Term,
) -> Option<Term> {
    if template.encoding().is_too_large() || s.size() + t.size() > LARGEST_COMPARISON {
        return None;
    }
    let [weak, strict] = template.compare(s, t);
    let demand = formula::and([weak, needs(template, usable, t)]);
    template.encoding().assertions.push(formula::implies(when, demand));
    Some(strict)
}

/// That the symbols at the regarded positions of a term are usable.
fn needs(template: &mut dyn Template, usable: &Map<String, Term>, term: &Term) -> Term {
    let mut parts = Vec::from_iter(skeleton_key(term).and_then(|key| usable.get(key)).cloned());
    for (i, arg) in term.args().iter().enumerate() {
        let below = needs(template, usable, arg);
        if !formula::is_true(&below) {
            parts.push(formula::implies(&template.regards(term, i), below));
        }
    }
    formula::and(parts)
}
