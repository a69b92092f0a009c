//! Rules that neither calculate nor choose a value meet only finitely many values in any one sequence.
//!
//! So `>` on numbers is well-founded there, and so is `<`. Either may stand at the bottom of a path order's precedence.

use crate::Fact;
use crate::checker::{Check, Checker};
use crate::goal::OpenGoal;
use crate::orders::key;
use crate::rejection::{Rejection, ensure};
use koblenz_proof::{Filter, OrderedValues};
use koblenz_terms::formula::{self, truth};
use koblenz_terms::{Map, Op, Rule, Set, Term, Var, limits};

/// A comparison takes time in the product of the sizes, and recurses.
const LARGEST_RULE: usize = 200;

impl Check for OrderedValues {
    fn premises(&self, goal: &OpenGoal, checker: &mut Checker) -> Result<Vec<OpenGoal>, Rejection> {
        let OpenGoal::Terminating(rules) = goal else { return Err(Rejection::InferenceMisapplied) };
        ensure(rules.all().iter().all(makes_no_value), Rejection::MakesValues)?;
        for rule in rules.all() {
            let decreases = when_decreasing(self, rule).ok_or(Rejection::NoDecrease)?;
            checker.require(&rule.guard, decreases, Fact::RuleDecreases)?;
        }
        Ok(Vec::new())
    }
}

pub fn makes_no_value(rule: &Rule) -> bool {
    let calculates = |side: &Term| side.any(&|term| term.as_op().is_some());
    !rule.has_extra_variable() && !calculates(&rule.lhs) && !calculates(&rule.rhs)
}

/// A formula over the rule's logical variables. `None` if the order is malformed, or the rule too large.
pub fn when_decreasing(order: &OrderedValues, rule: &Rule) -> Option<Term> {
    if rule.lhs.size() + rule.rhs.size() > LARGEST_RULE {
        return None;
    }
    let mut comparison = Comparison { order, logical: rule.logical(), known: Map::default() };
    comparison.greater(&rule.lhs, &rule.rhs)
}

struct Comparison<'a> {
    order: &'a OrderedValues,
    logical: Set<Var>,
    known: Map<(Term, Term), Term>,
}

impl<'a> Comparison<'a> {
    fn is_value(&self, term: &Term) -> bool {
        term.is_value_under(&|var| self.logical.contains(var))
    }

    fn same(&self, s: &Term, t: &Term) -> Term {
        formula::sameness(s, t, &|var| self.logical.contains(var)).unwrap_or(truth(false))
    }

    /// The root's precedence, and its arguments in their order of comparison.
    fn status(&self, term: &Term) -> Option<(i64, &'a [u32])> {
        let Filter::Keep { precedence, arguments } = self.order.symbols.get(&key(term, false))? else { return None };
        let arity = term.args().len();
        let has_all = arguments.len() == arity && (1..=arity as u32).all(|i| arguments.contains(&i));
        has_all.then_some((*precedence, &arguments[..]))
    }

    fn greater(&mut self, s: &Term, t: &Term) -> Option<Term> {
        if self.is_value(s) && self.is_value(t) {
            let relation = if self.order.reversed { Op::Lt } else { Op::Gt };
            let are_numbers = relation.result(&[s.sort(), t.sort()]).is_some();
            return Some(if are_numbers { Term::op(relation, [s.clone(), t.clone()]) } else { truth(false) });
        } else if !s.is_application() || self.is_value(t) {
            return Some(truth(s.is_application()));
        } else if let Some(known) = self.known.get(&(s.clone(), t.clone())) {
            return Some(known.clone());
        }
        let mut ways = vec![self.greater_by_root(s, t)?];
        for arg in s.args() {
            ways.extend([self.same(arg, t), self.greater(arg, t)?]);
        }
        let holds = if ways.iter().any(formula::is_true) { truth(true) } else { formula::or(ways) };
        self.known.insert((s.clone(), t.clone()), holds.clone());
        (holds.size() <= limits::REDUCT_SIZE).then_some(holds)
    }

    fn greater_by_root(&mut self, s: &Term, t: &Term) -> Option<Term> {
        if !t.is_application() {
            return Some(truth(false));
        }
        let ((above, arguments), (below, _)) = (self.status(s)?, self.status(t)?);
        let mut wins = truth(above > below);
        if s.same_root(t) {
            for &i in arguments.iter().rev() {
                let (a, b) = (s.at(&[i])?, t.at(&[i])?);
                wins = formula::or([self.greater(a, b)?, both(self.same(a, b), wins)]);
            }
        }
        t.args().iter().try_fold(wins, |wins, arg| Some(both(wins, self.greater(s, arg)?)))
    }
}

/// A conjunction that is `false` if a part is.
fn both(a: Term, b: Term) -> Term {
    if [&a, &b].contains(&&truth(false)) { truth(false) } else { formula::and([a, b]) }
}
