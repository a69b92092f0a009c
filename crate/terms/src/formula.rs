//! Building and taking apart formulas.

use crate::{Comparison, Descent, Head, Op, Set, Sort, Term, Value, Var, recurse, side_by_side};

pub fn truth(value: bool) -> Term {
    Term::value(value)
}

pub fn as_truth(formula: &Term) -> Option<bool> {
    if let Some(Value::Bool(truth)) = formula.as_value() { Some(*truth) } else { None }
}

pub fn is_true(formula: &Term) -> bool {
    as_truth(formula) == Some(true)
}

/// Whether it is `t = t`, which only says that the variables of `t` are logical.
pub fn is_reflexive(formula: &Term) -> bool {
    formula.as_op() == Some(Op::Eq) && formula.args()[0] == formula.args()[1]
}

pub fn is_quantified(formula: &Term) -> bool {
    formula.any(&|term| term.as_op().is_some_and(Op::is_quantifier))
}

/// Flat, and without repeats or neutral parts. It drops no variable: `false ∧ x > 0` stays.
fn connect(op: Op, parts: &mut dyn Iterator<Item = Term>) -> Term {
    let mut flat = Set::default();
    let mut nested = Vec::new();
    while let Some(part) = nested.pop().or_else(|| parts.next()) {
        if part.as_op() == Some(op) {
            nested.extend(part.args().iter().rev().cloned());
        } else if as_truth(&part) != Some(op == Op::And) {
            flat.insert(part);
        }
    }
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
    let bound = &quantified.args()[0];
    quantified.args()[1].replace_where(|part| {
        let rebinds = part.as_op().is_some_and(Op::is_quantifier) && part.args()[0] == *bound;
        if part == bound { Some(term.clone()) } else { rebinds.then(|| part.clone()) }
    })
}

/// The paper's T(s, t, φ): when `s` and `t` are the same term. `None` stands for false.
pub fn sameness(s: &Term, t: &Term, logical: &dyn Fn(&Var) -> bool) -> Option<Term> {
    let mut equations = Vec::new();
    let may_be_same = side_by_side(s, t, |s, t| {
        if s == t {
            Comparison::Holds
        } else if s.is_value_under(logical) && t.is_value_under(logical) {
            equations.push(equal(s, t));
            let are_two_values = s.as_value().is_some() && t.as_value().is_some();
            Comparison::from(s.sort() == t.sort() && !are_two_values)
        } else {
            Comparison::ByArguments
        }
    });
    may_be_same.then(|| and(equations))
}

/// The sort of a well-sorted theory term whose bound variables are all in scope.
pub fn sort_of(term: &Term) -> Option<Sort> {
    let is_quantifier = |term: &Term| term.as_op().is_some_and(Op::is_quantifier);
    let mut scope: Vec<&Term> = Vec::new();
    recurse(
        &mut scope,
        term,
        |scope, &term| match term.head() {
            Head::Var(var) => Descent::Done(Some(var.sort.clone()).filter(Sort::is_theory)),
            Head::Bound(var) => Descent::Done(scope.contains(&term).then(|| var.sort.clone())),
            Head::Value(value) => Descent::Done(Some(value.sort())),
            Head::Op(_) if !is_quantifier(term) => Descent::Into(term.args()),
            Head::Op(_) => match term.args() {
                [bound, _] if matches!(bound.head(), Head::Bound(_)) => {
                    scope.push(bound);
                    Descent::Into(term.args())
                }
                _ => Descent::Done(None),
            },
            Head::Computed(_) | Head::Fun(_) => Descent::Done(None),
        },
        |scope, term, sorts| {
            if is_quantifier(term) {
                scope.pop();
            }
            term.as_op()?.result(&sorts.into_iter().collect::<Option<Vec<Sort>>>()?)
        },
    )
}
