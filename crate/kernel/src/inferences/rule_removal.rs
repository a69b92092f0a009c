//! If no rule increases in an order that is closed under contexts, those that decrease apply only finitely often.
//!
//! All values mean the least element, so a calculation never increases.

use crate::checker::{Check, Checker};
use crate::goal::OpenGoal;
use crate::orders::{Algebra, LinearOrder, ReductionPair, Relation, is_strictly_monotone, rule_skeleton, symbol_key};
use crate::rejection::{Rejection, ensure};
use koblenz_proof::{MonotoneOrder, RuleRemoval};
use koblenz_terms::{Rule, Term, limits};

impl Check for RuleRemoval {
    fn premises(&self, goal: &OpenGoal, checker: &mut Checker) -> Result<Vec<OpenGoal>, Rejection> {
        let OpenGoal::RelativelyTerminating { rules, relative_to } = goal else {
            return Err(Rejection::InferenceMisapplied);
        };
        for rule in rules.iter().chain(relative_to) {
            checker.in_time()?;
            let sides = rule_skeleton(rule);
            ensure(sides.iter().all(|side| side.depth() <= limits::RECURSION), Rejection::PastLimits)?;
            let mut subterms = sides.iter().flat_map(Term::applications);
            ensure(subterms.all(|(_, term)| is_monotone_at(&self.order, term)), Rejection::NotMonotone)?;
            ensure(compares(&self.order, &sides, self.removed.contains(&rule.number)), Rejection::NoDecrease)?;
        }
        let rest = |rules: &[Rule]| rules.iter().filter(|rule| !self.removed.contains(&rule.number)).cloned().collect();
        Ok(OpenGoal::relative_termination(rest(rules), rest(relative_to)))
    }
}

/// Whether a decrease in any argument makes the term decrease. A symbol that no rule has can mean a sum.
fn is_monotone_at(order: &MonotoneOrder, term: &Term) -> bool {
    let Some(key) = symbol_key(term) else { return true };
    match order {
        MonotoneOrder::Polynomial { least, symbols } => {
            symbols.get(key).is_some_and(|polynomial| is_strictly_monotone(polynomial, term.args().len(), *least))
        }
        MonotoneOrder::Linear { symbols, .. } => {
            symbols.get(key).is_some_and(|symbol| symbol.matrices.iter().all(|matrix| matrix.first() > Some(&0)))
        }
    }
}

/// `s > t` if `strict`, and `s ≥ t` otherwise.
pub fn compares(order: &MonotoneOrder, sides: &[Term; 2], strict: bool) -> bool {
    match order {
        MonotoneOrder::Polynomial { least, symbols } => {
            let algebra = Algebra { least: *least, polynomial: &|key| symbols.get(key) };
            algebra.relates(sides, if strict { Relation::Greater } else { Relation::AtLeast })
        }
        MonotoneOrder::Linear { dimension, symbols } => {
            LinearOrder { dimension: *dimension, symbols }.compares(&sides[0], &sides[1], strict)
        }
    }
}
