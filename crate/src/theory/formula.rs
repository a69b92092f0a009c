//! Building and taking apart formulas.

use super::{Op, Value};
use crate::term::{Head, Set, Sort, Term, Var};

pub fn truth(value: bool) -> Term {
    Term::value(value)
}

pub fn as_truth(formula: &Term) -> Option<bool> {
    if let Some(Value::Bool(truth)) = formula.as_value() { Some(*truth) } else { None }
}

pub fn is_true(formula: &Term) -> bool {
    as_truth(formula) == Some(true)
}

/// Flat, and without repeats or neutral parts. It drops no variable: `false ∧ x > 0` stays.
fn connect(op: Op, parts: &mut dyn Iterator<Item = Term>) -> Term {
    fn add(op: Op, part: &Term, flat: &mut Set<Term>) {
        if part.as_op() == Some(op) {
            part.args().iter().for_each(|inner| add(op, inner, flat));
        } else if as_truth(part) != Some(op == Op::And) {
            flat.insert(part.clone());
        }
    }
    let mut flat = Set::default();
    parts.for_each(|part| add(op, &part, &mut flat));
    match flat.len() {
        0 | 1 => flat.pop().unwrap_or_else(|| truth(op == Op::And)),
        _ => Term::op(op, Vec::from_iter(flat)),
    }
}

pub fn and(parts: impl IntoIterator<Item = Term>) -> Term {
    connect(Op::And, &mut parts.into_iter())
}

pub fn or(parts: impl IntoIterator<Item = Term>) -> Term {
    connect(Op::Or, &mut parts.into_iter())
}

pub fn not(formula: &Term) -> Term {
    match (as_truth(formula), formula.as_op()) {
        (Some(value), _) => truth(!value),
        (_, Some(Op::Not)) => formula.args()[0].clone(),
        (_, op) => match op.and_then(Op::complement) {
            Some(complement) => Term::op(complement, formula.args()),
            None => Term::op(Op::Not, [formula.clone()]),
        },
    }
}

pub fn implies(premise: &Term, conclusion: Term) -> Term {
    or([not(premise), conclusion])
}

pub fn equal(a: &Term, b: &Term) -> Term {
    match (a.as_value(), b.as_value()) {
        _ if a == b => truth(true),
        (Some(_), Some(_)) => truth(false),
        _ => Term::op(Op::Eq, [a.expression(), b.expression()]),
    }
}

pub fn conjuncts(formula: &Term) -> &[Term] {
    match formula.as_op() {
        Some(Op::And) => formula.args(),
        _ if is_true(formula) => &[],
        _ => std::slice::from_ref(formula),
    }
}

/// Binds a free variable, under a name that no inner quantifier has.
pub fn quantify(quantifier: Op, var: &Var, body: Term) -> Term {
    if !body.has_var(&|other| other == var) {
        return body;
    }
    let is_bound = |name: &Var| body.any(&|term| matches!(term.head(), Head::Bound(inner) if inner == name));
    let bound = Term::leaf(Head::Bound(var.avoiding(is_bound)));
    let body = body.map_vars(&mut |other| (other == var).then(|| bound.clone()));
    Term::op(quantifier, [bound, body])
}

/// Binds those of `vars` that occur, over just the conjuncts that have them.
pub fn exists(vars: &[Var], body: &Term) -> Term {
    let (inside, outside): (Vec<_>, Vec<_>) =
        conjuncts(body).iter().cloned().partition(|part| part.has_var(&|var| vars.contains(var)));
    let quantified = vars.iter().rev().fold(and(inside), |body, var| quantify(Op::Exists, var, body));
    and(outside.into_iter().chain([quantified]))
}

/// The body of a quantifier, with `term` for its variable.
pub fn instantiate(quantified: &Term, term: &Term) -> Term {
    fn go(body: &Term, bound: &Term, term: &Term) -> Term {
        match body.as_op() {
            _ if body == bound => term.clone(),
            Some(op) if op.is_quantifier() && body.args()[0] == *bound => body.clone(),
            _ => body.map_args(|arg| go(arg, bound, term)),
        }
    }
    go(&quantified.args()[1], &quantified.args()[0], term)
}

/// The paper's T(s, t, φ): when `s` and `t` are the same term. `None` stands for false.
pub fn sameness(s: &Term, t: &Term, logical: &dyn Fn(&Var) -> bool) -> Option<Term> {
    fn go(s: &Term, t: &Term, logical: &dyn Fn(&Var) -> bool, equations: &mut Vec<Term>) -> bool {
        if s == t {
            true
        } else if s.is_value_under(logical) && t.is_value_under(logical) {
            equations.push(equal(s, t));
            s.sort() == t.sort() && (s.as_value().is_none() || t.as_value().is_none())
        } else {
            s.same_root(t) && s.args().iter().zip(t.args()).all(|(a, b)| go(a, b, logical, equations))
        }
    }
    let mut equations = Vec::new();
    go(s, t, logical, &mut equations).then(|| and(equations))
}

/// The sort of a well-sorted theory term whose bound variables are all in scope.
pub fn sort_of(term: &Term) -> Option<Sort> {
    fn go(term: &Term, scope: &[&Term]) -> Option<Sort> {
        match term.head() {
            Head::Var(var) => Some(var.sort.clone()).filter(Sort::is_theory),
            Head::Bound(var) => scope.contains(&term).then(|| var.sort.clone()),
            Head::Value(value) => Some(value.sort()),
            Head::Op(op) if op.is_quantifier() => {
                let [bound, body] = term.args() else { return None };
                let Head::Bound(var) = bound.head() else { return None };
                op.result(&[var.sort.clone(), go(body, &[scope, &[bound]].concat())?])
            }
            Head::Op(op) => op.result(&term.args().iter().map(|arg| go(arg, scope)).collect::<Option<Vec<_>>>()?),
            Head::Computed(_) | Head::Fun(_) => None,
        }
    }
    go(term, &[])
}
