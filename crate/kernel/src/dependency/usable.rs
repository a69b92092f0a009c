//! The rules that an order on pairs has to respect (Giesl, Thiemann and Schneider-Kamp).

use super::cap::{Cap, EARLIER, LATER};
use super::{calls::Call, rewriting::Rewriting};
use crate::orders::key;
use koblenz_terms::{Constraint, Map, Rule, Term, Unifier};

/// Each subterm is capped anew, so in a larger term all rules of the root count.
const LARGEST_CAPPED: usize = 200;

/// The rules that may apply at the root of a subterm of a right side, after steps below it.
pub fn applicable_rules<'a>(rewriting: &'a Rewriting, term: &Term) -> Vec<&'a Rule> {
    let Rewriting { rules, is_innermost, .. } = rewriting;
    if term.size() > LARGEST_CAPPED || rules.defining(term).next().is_none() {
        return rules.defining(term).collect();
    }
    let capped = Cap::new(rules, &Constraint::none(), *is_innermost).below_root(&term.variant(EARLIER));
    let unifies = |rule: &&Rule| Unifier::of(&rule.lhs.variant(LATER), &capped).is_some();
    rules.candidates(&capped).into_iter().filter(unifies).collect()
}

impl Rewriting {
    /// The theorem on usable rules does not hold where a term may have infinitely many reducts.
    pub fn are_all_rules_usable(&self) -> bool {
        !self.has_few_reducts
    }
}

/// The rules that can act within the arguments that an order regards, given by key and by number from 1.
pub fn usable_rules<'a>(
    rewriting: &'a Rewriting,
    pairs: &[&Call],
    regards: &dyn Fn(&str, u32) -> bool,
) -> Vec<&'a Rule> {
    if rewriting.are_all_rules_usable() {
        return rewriting.rules.all().iter().collect();
    }
    let mut usable = Map::default();
    let mut todo: Vec<(&Term, bool)> = pairs.iter().map(|pair| (&pair.call, true)).collect();
    while let Some((term, marked)) = todo.pop() {
        let key = key(term, marked);
        todo.extend(term.args().iter().zip(1..).filter(|(_, i)| regards(&key, *i)).map(|(arg, _)| (arg, false)));
        for rule in if marked { Vec::new() } else { applicable_rules(rewriting, term) } {
            if usable.insert(rule.number, rule).is_none() {
                todo.push((&rule.rhs, false));
            }
        }
    }
    usable.sort_keys();
    usable.into_values().collect()
}
