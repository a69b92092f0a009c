//! If no rule increases in an order that is closed under contexts, those that decrease apply only finitely often.
//!
//! All values mean the least element, so a calculation never increases.

use crate::checker::{Check, Checker};
use crate::dependency::Rewriting;
use crate::goal::OpenGoal;
use crate::orders::{
    Algebra, LinearOrder, PathOrder, ReductionPair, Relation, is_strictly_monotone, rule_skeleton, symbol_key,
};
use crate::rejection::{Rejection, ensure};
use koblenz_proof::{Filter, MonotoneOrder, RuleRemoval};
use koblenz_terms::{Rule, RuleSet, Term, limits};

impl Check for RuleRemoval {
    fn premises(&self, goal: &OpenGoal, checker: &mut Checker) -> Result<Vec<OpenGoal>, Rejection> {
        let rest = |rules: &[Rule]| {
            rules
                .iter()
                .try_for_each(|rule| orients(&self.order, rule, self.removed.contains(&rule.number), checker))?;
            Ok::<Vec<Rule>, Rejection>(
                rules.iter().filter(|rule| !self.removed.contains(&rule.number)).cloned().collect(),
            )
        };
        match goal {
            OpenGoal::RelativelyTerminating { rules, relative_to } => {
                Ok(OpenGoal::relative_termination(rest(rules)?, rest(relative_to)?))
            }
            // With fewer rules, an innermost step is still one.
            OpenGoal::Terminating(Rewriting { rules, is_innermost, .. }) => {
                let rest = Some(rest(rules.all())?).filter(|rest| !rest.is_empty());
                Ok(Vec::from_iter(
                    rest.map(|rest| OpenGoal::Terminating(Rewriting::new(RuleSet::new(rest).into(), *is_innermost))),
                ))
            }
            _ => Err(Rejection::InferenceMisapplied),
        }
    }
}

/// The order is monotone in the rule's symbols, and the rule does not increase, or decreases.
pub(super) fn orients(order: &MonotoneOrder, rule: &Rule, strict: bool, checker: &Checker) -> Result<(), Rejection> {
    checker.in_time()?;
    let sides = rule_skeleton(rule);
    ensure(sides.iter().all(|side| side.depth() <= limits::RECURSION), Rejection::PastLimits)?;
    let mut subterms = sides.iter().flat_map(Term::applications);
    ensure(subterms.all(|(_, term)| is_monotone_at(order, term)), Rejection::NotMonotone)?;
    ensure(compares(order, &sides, strict), Rejection::NoDecrease)
}

/// Whether a decrease in any argument makes the term decrease. A symbol that no rule has can mean a sum.
fn is_monotone_at(order: &MonotoneOrder, term: &Term) -> bool {
    let Some(key) = symbol_key(term) else { return true };
    match order {
        MonotoneOrder::Polynomial { least, symbols } => {
            symbols.get(key).is_some_and(|polynomial| is_strictly_monotone(polynomial, term.args().len(), *least))
        }
        // The order itself sees to it that they are distinct arguments.
        MonotoneOrder::Path { symbols, .. } => {
            matches!(symbols.get(key), Some(Filter::Keep { arguments, .. }) if arguments.len() == term.args().len())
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
        MonotoneOrder::Path { weights, symbols } => {
            PathOrder::new(symbols, weights.as_ref()).compares(&sides[0], &sides[1], strict)
        }
        MonotoneOrder::Linear { dimension, symbols } => {
            LinearOrder { dimension: *dimension, symbols }.compares(&sides[0], &sides[1], strict)
        }
    }
}
