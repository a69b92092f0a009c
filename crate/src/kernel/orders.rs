//! Reduction pairs: a path order with argument filtering, and linear interpretations.
//!
//! Both compare skeletons, in which all values are one least constant. So calculations never increase.

use crate::proof::{Filter, Interpretation};
use koblenz_terms::{Constraint, Fun, Head, Map, Name, Rule, RuleSet, Set, Sort, Term, Var};
use num_bigint::BigUint;

pub const VALUE: &str = "•";

/// The key of a term's root in an order.
pub fn key(term: &Term, marked: bool) -> String {
    let name = term.as_fun().map(|fun| fun.name.as_str()).or(term.as_op().map(|op| op.name())).unwrap_or("");
    format!("{name}{}/{}", if marked { "♯" } else { "" }, term.args().len())
}

pub fn skeleton(term: &Term, constraint: &Constraint, marked: bool) -> Term {
    let node = |term: &Term, args: Vec<Term>, marked: bool| {
        let name = match term.head() {
            _ if term.is_value_under(&|var| constraint.has(var)) => VALUE.to_owned(),
            Head::Var(_) => return term.clone(),
            _ => key(term, marked),
        };
        Term::new(Head::Fun(Fun { name: Name::new(&name), sort: Sort::Bool }), args)
    };
    let args = term.args().iter().map(|arg| arg.fold(|term, args| node(term, args, false)));
    node(term, args.collect(), marked)
}

pub fn skeleton_key(skeleton: &Term) -> Option<&str> {
    skeleton.as_fun().map(|fun| fun.name.as_str())
}

/// Whether every term has finitely many one-step reducts, which the theorem on usable rules assumes.
pub fn is_finitely_branching(rules: &RuleSet) -> bool {
    !rules.all().iter().any(Rule::has_extra_variable)
}

/// The rules that can act within the arguments that an order regards, given by key and by number from 1.
pub fn usable_rules<'a>(rules: &'a RuleSet, calls: &[&Term], regards: &dyn Fn(&str, u32) -> bool) -> Vec<&'a Rule> {
    if !is_finitely_branching(rules) {
        return rules.all().iter().collect();
    }
    let (mut usable, mut seen) = (Vec::new(), Set::default());
    let mut todo: Vec<(&Term, bool)> = calls.iter().map(|call| (*call, true)).collect();
    while let Some((term, marked)) = todo.pop() {
        let key = key(term, marked);
        todo.extend(term.args().iter().zip(1..).filter(|(_, i)| regards(&key, *i)).map(|(arg, _)| (arg, false)));
        if !marked && term.as_fun().is_some_and(|fun| seen.insert(fun.clone())) {
            usable.extend(rules.defining(term));
            todo.extend(rules.defining(term).map(|rule| (&rule.rhs, false)));
        }
    }
    usable
}

/// The term after filtering, with each symbol's arguments in their order of comparison.
pub fn filtered(skeleton: &Term, filters: &Map<String, Filter>) -> Option<Term> {
    let Some(key) = skeleton_key(skeleton).filter(|key| *key != VALUE) else { return Some(skeleton.clone()) };
    match filters.get(key)? {
        Filter::Collapse(i) => filtered(skeleton.at(&[*i])?, filters),
        Filter::Keep { arguments, .. } if arguments.iter().collect::<Set<_>>().len() < arguments.len() => None,
        Filter::Keep { arguments, .. } => {
            let args = arguments.iter().map(|i| filtered(skeleton.at(&[*i])?, filters));
            Some(Term::new(skeleton.head().clone(), args.collect::<Option<_>>()?))
        }
    }
}

pub struct PathOrder<'a> {
    pub filters: &'a Map<String, Filter>,
    pub known: Map<(Term, Term, bool), bool>,
}

impl PathOrder<'_> {
    fn precedence(&self, term: &Term) -> Option<i64> {
        match self.filters.get(skeleton_key(term).filter(|key| *key != VALUE)?)? {
            Filter::Keep { precedence, .. } => Some(*precedence),
            Filter::Collapse(_) => None,
        }
    }

    /// `s > t` or `s ≥ t`, on filtered terms.
    pub fn compares(&mut self, s: &Term, t: &Term, strict: bool) -> bool {
        let is_least = skeleton_key(t) == Some(VALUE);
        let Some(above) = self.precedence(s) else { return !strict && (s == t || is_least) };
        if let Some(&known) = self.known.get(&(s.clone(), t.clone(), strict)) {
            return known;
        }
        let lexicographic = |order: &mut Self| {
            let mut args = s.args().iter().zip(t.args());
            let decided = args.find_map(|(a, b)| match order.compares(a, b, true) {
                true => Some(true),
                false => (!order.compares(a, b, false)).then_some(false),
            });
            decided.unwrap_or(!strict)
        };
        let holds = is_least
            || s.args().iter().any(|arg| self.compares(arg, t, false))
            || (self
                .precedence(t)
                .is_some_and(|below| if s.same_root(t) { lexicographic(self) } else { above > below })
                && t.args().iter().all(|arg| self.compares(s, arg, true)));
        self.known.insert((s.clone(), t.clone(), strict), holds);
        holds
    }
}

/// A matrix for each variable, and under `None` the constant vector.
type Affine = Map<Option<Var>, Vec<BigUint>>;

fn interpret(skeleton: &Term, size: usize, symbols: &Map<String, Interpretation>) -> Option<Affine> {
    if let Some(var) = skeleton.as_var() {
        let identity = (0..size * size).map(|i| u8::from(i % (size + 1) == 0).into()).collect();
        return Some(Affine::from_iter([(Some(var.clone()), identity)]));
    }
    let Some(key) = skeleton_key(skeleton).filter(|key| *key != VALUE) else { return Some(Affine::default()) };
    let Interpretation { matrices, constant } = symbols.get(key)?;
    if constant.len() != size
        || matrices.len() != skeleton.args().len()
        || matrices.iter().any(|m| m.len() != size * size)
    {
        return None;
    }
    let mut sum = Affine::from_iter([(None, constant.iter().map(|&n| n.into()).collect())]);
    for (matrix, arg) in matrices.iter().zip(skeleton.args()).filter(|(matrix, _)| matrix.iter().any(|&n| n > 0)) {
        for (var, factor) in interpret(arg, size, symbols)? {
            let columns = factor.len() / size;
            for (at, entry) in
                sum.entry(var).or_insert_with(|| vec![BigUint::ZERO; factor.len()]).iter_mut().enumerate()
            {
                *entry += (0..size)
                    .map(|k| &factor[k * columns + at % columns] * matrix[at / columns * size + k])
                    .sum::<BigUint>();
            }
        }
    }
    Some(sum)
}

/// `s ≥ t` in every component, for all values of the variables; if strict, `s > t` in the first.
pub fn linear_compares(s: &Term, t: &Term, strict: bool, size: usize, symbols: &Map<String, Interpretation>) -> bool {
    let Some((s, t)) =
        (1..=8).contains(&size).then(|| interpret(s, size, symbols).zip(interpret(t, size, symbols))).flatten()
    else {
        return false;
    };
    let entry =
        |of: &Affine, var: &Option<Var>, at: usize| of.get(var).map_or(BigUint::ZERO, |entries| entries[at].clone());
    t.iter().all(|(var, entries)| (0..entries.len()).all(|at| entry(&s, var, at) >= entries[at]))
        && (!strict || entry(&s, &None, 0) > entry(&t, &None, 0))
}
