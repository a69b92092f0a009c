//! A path order with a well-founded order on numbers at the bottom of its precedence, after Kop.
//!
//! `>` and `<` are well-founded up to a bound. Rules that neither calculate nor choose a value need none, since any one
//! sequence then meets finitely many values. A theory term over logical variables counts as its value.

use crate::Fact;
use crate::checker::{Check, Checker};
use crate::dependency::Rewriting;
use crate::goal::OpenGoal;
use crate::orders::key;
use crate::rejection::{Rejection, ensure};
use koblenz_proof::{Filter, OrderedValues};
use koblenz_terms::formula::{self, truth};
use koblenz_terms::{Map, Op, Rule, Set, Sort, Term, Var, limits};

/// A comparison takes time in the product of the sizes, and recurses.
const LARGEST_RULE: usize = 200;

impl Check for OrderedValues {
    fn premises(&self, goal: &OpenGoal, checker: &mut Checker) -> Result<Vec<OpenGoal>, Rejection> {
        let OpenGoal::Terminating(Rewriting { rules, .. }) = goal else { return Err(Rejection::InferenceMisapplied) };
        ensure(self.bound.is_some() || rules.all().iter().all(makes_no_value), Rejection::MakesValues)?;
        // A left side must still match once the calculations are made.
        ensure(!rules.all().iter().any(|rule| calculates(&rule.lhs)), Rejection::OtherForm)?;
        for rule in rules.all() {
            let decreases = when_decreasing(self, rule).ok_or(Rejection::NoDecrease)?;
            checker.require(&rule.guard, decreases, Fact::RuleDecreases)?;
        }
        Ok(Vec::new())
    }
}

pub fn calculates(side: &Term) -> bool {
    side.any(&|term| term.as_op().is_some())
}

pub fn makes_no_value(rule: &Rule) -> bool {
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
        term.is_theory() && !term.has_var(&|var| !self.logical.contains(var))
    }

    fn same(&self, s: &Term, t: &Term) -> Term {
        if self.is_value(s) && self.is_value(t) && s.sort() == t.sort() {
            return formula::equal(s, t);
        }

        formula::sameness(s, t, &|var| self.logical.contains(var)).unwrap_or(truth(false))
    }

    /// The root's precedence, and its arguments in their order of comparison.
    fn status(&self, term: &Term) -> Option<(i64, &'a [u32])> {
        let Filter::Keep { precedence, arguments } = self.order.symbols.get(&key(term, false))? else { return None };
        let arity = term.args().len();
        let has_all = arguments.len() == arity && (1..=arity as u32).all(|i| arguments.contains(&i));
        has_all.then_some((*precedence, &arguments[..]))
    }

    fn greater_value(&self, s: &Term, t: &Term) -> Term {
        let [relation, within] = if self.order.reversed { [Op::Lt, Op::Le] } else { [Op::Gt, Op::Ge] };
        let decreases = Term::op(relation, [s.clone(), t.clone()]);
        match self.order.bound {
            _ if relation.result(&[s.sort(), t.sort()]).is_none() => truth(false),
            None => decreases,
            Some(bound) if s.sort() == Sort::Int => {
                formula::and([decreases, Term::op(within, [s.clone(), Term::value(bound)])])
            }
            // Reals can fall for ever above a bound.
            Some(_) => truth(false),
        }
    }

    fn greater(&mut self, s: &Term, t: &Term) -> Option<Term> {
        if self.is_value(s) && self.is_value(t) {
            return Some(self.greater_value(s, t));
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
