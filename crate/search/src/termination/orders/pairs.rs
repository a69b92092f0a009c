//! An order in which no dependency pair or usable rule increases, and some pair decreases.

use super::family::Family;
use super::template::{LARGEST_COMPARISON, MOST_COMPARISONS, Template};
use crate::sat::{Bit, Circuit, TRUE};
use crate::termination::decrease::Decrease;
use koblenz_kernel::dependency::{Call, Rewriting, applicable_rules, usable_rules};
use koblenz_kernel::orders::{reduction_pair, rule_skeleton, skeleton};
use koblenz_smt::Smt;
use koblenz_terms::{Map, Term};

pub fn for_pairs(family: Family, rewriting: &Rewriting, pairs: &[&Call], smt: &Smt) -> Option<Decrease> {
    // All values are alike to these orders, so they need some symbol to count.
    if pairs.iter().flat_map(|pair| pair.lhs.args()).all(|arg| arg.sort().is_theory() && !arg.is_application()) {
        return None;
    }
    let rules = usable_rules(rewriting, pairs, &|_, _| true);
    if rules.len() + pairs.len() > MOST_COMPARISONS {
        return None;
    }
    let marked = pairs.iter().map(|pair| [&pair.lhs, &pair.call].map(|side| skeleton(side, &pair.constraint, true)));
    let sides: Vec<[Term; 2]> = marked.chain(rules.iter().map(|rule| rule_skeleton(rule))).collect();
    let mut circuit = Circuit::default();
    let mut flag = || if rewriting.are_all_rules_usable() { TRUE } else { circuit.unknown() };
    let usable: Map<usize, Bit> = rules.iter().map(|rule| (rule.number, flag())).collect();
    let mut problem = Problem { template: family.template(&sides), circuit, rewriting, usable };

    let mut strict = Vec::new();
    for (pair, sides) in pairs.iter().zip(&sides) {
        strict.push(problem.demand_no_increase(sides, TRUE, smt)?);
        problem.demand_usable_below(&pair.call, &sides[1], TRUE);
    }
    for (rule, sides) in rules.iter().zip(&sides[pairs.len()..]) {
        let is_usable = problem.usable[&rule.number];
        problem.demand_no_increase(sides, is_usable, smt)?;
        problem.demand_usable(&rule.rhs, &sides[1], is_usable);
    }
    problem.circuit.demand(&strict);
    let order = problem.template.read(&problem.circuit.solve(&strict, smt)?);

    // More pairs may decrease than the solver has noticed. And at the ceiling, a negative constant can mislead it.
    let mut found = reduction_pair(&order)?;
    let usable = usable_rules(rewriting, pairs, &|key, argument| found.regards(key, argument));
    let mut needed = sides[..pairs.len()].iter().cloned().chain(usable.iter().map(|rule| rule_skeleton(rule)));
    let none_increases = needed.all(|[s, t]| found.compares(&s, &t, false));
    let strict: Vec<bool> = sides[..pairs.len()].iter().map(|[s, t]| found.compares(s, t, true)).collect();
    let usable = Some(usable.iter().map(|rule| rule.number).collect());
    drop(found);
    (none_increases && strict.contains(&true)).then_some(Decrease { order, strict, usable })
}

struct Problem<'a> {
    template: Box<dyn Template>,
    circuit: Circuit,
    rewriting: &'a Rewriting,
    /// For each rule's number, when the rule is usable.
    usable: Map<usize, Bit>,
}

impl Problem<'_> {
    /// Demands `s ≥ t` where `when` holds, and gives when it is strict.
    fn demand_no_increase(&mut self, [s, t]: &[Term; 2], when: Bit, smt: &Smt) -> Option<Bit> {
        if self.circuit.is_too_large() || s.size() + t.size() > LARGEST_COMPARISON || smt.expired() {
            return None;
        }
        let [weak, strict] = self.template.compare(s, t, &mut self.circuit);
        self.circuit.demand(&[!when, weak]);
        Some(strict)
    }

    /// Where `when` holds, the rules that may apply at the regarded positions of a term are usable.
    fn demand_usable(&mut self, term: &Term, skeleton: &Term, when: Bit) {
        for rule in applicable_rules(self.rewriting, term) {
            self.circuit.demand(&[!when, self.usable[&rule.number]]);
        }
        self.demand_usable_below(term, skeleton, when);
    }

    fn demand_usable_below(&mut self, term: &Term, skeleton: &Term, when: Bit) {
        for (index, arg) in term.args().iter().enumerate().filter(|(_, arg)| !arg.is_theory()) {
            let is_regarded = self.template.regards(skeleton, index, &mut self.circuit);
            let when = self.circuit.and([when, is_regarded]);
            self.demand_usable(arg, &skeleton.args()[index], when);
        }
    }
}
