//! Guards as unions of polyhedra.

use koblenz_terms::{Head, Linear, Op, Set, Sort, Term, Value, formula, limits};
use num_bigint::BigInt;

const MOST_DISJUNCTS: usize = 24;

/// Sums that are all at least zero.
pub type Polyhedron = Vec<Linear>;

/// Polyhedra whose union holds all models of a simplified formula. What is not linear counts as true.
pub fn polyhedra(formula: &Term) -> Vec<Polyhedron> {
    let args = formula.args();
    let difference = || Linear::of(&args[0]).minus(&Linear::of(&args[1]));
    let less = |sum: Linear| Linear { constant: sum.constant - 1, ..sum };
    match formula.as_op() {
        _ if formula.depth() > limits::RECURSION => vec![Vec::new()],
        Some(Op::And) => args.iter().fold(vec![Vec::new()], |all, part| {
            let more = polyhedra(part);
            let product = all.iter().flat_map(|a| more.iter().map(move |b| [&a[..], b].concat()));
            if all.len() * more.len() <= MOST_DISJUNCTS { product.collect() } else { all }
        }),
        Some(Op::Or) => args.iter().flat_map(polyhedra).collect(),
        Some(op) if args.len() == 2 && args[0].sort() == Sort::Int => match op {
            Op::Ge => vec![vec![difference()]],
            Op::Lt => vec![vec![less(difference().negated())]],
            Op::Eq => vec![vec![difference(), difference().negated()]],
            Op::Ne => vec![vec![less(difference())], vec![less(difference().negated())]],
            _ => vec![Vec::new()],
        },
        _ if formula::as_truth(formula) == Some(false) => Vec::new(),
        _ => vec![Vec::new()],
    }
}

/// What is known of the quotients, remainders, squares and choices in some terms.
pub fn bounds(terms: &[&Term]) -> Vec<Term> {
    let subterms = terms.iter().flat_map(|term| term.applications()).map(|(_, subterm)| subterm);
    let is_quantified_over = |term: &Term| term.any(&|leaf| matches!(leaf.head(), Head::Bound(_)));
    subterms
        .filter(|term| !is_quantified_over(term))
        .collect::<Set<_>>()
        .into_iter()
        .filter_map(|term| bounds_of(term).map(formula::and).or_else(|| cases_of(term)))
        .collect()
}

fn bounds_of(term: &Term) -> Option<[Term; 2]> {
    let [x, y] = term.args() else { return None };
    let divides = matches!(y.as_value(), Some(Value::Int(divisor)) if *divisor > BigInt::ZERO);
    let remainder = match term.as_op()? {
        Op::Div if divides => Term::op(Op::Sub, [x.clone(), Term::op(Op::Mul, [y.clone(), term.clone()])]),
        Op::Mod if divides => term.clone(),
        Op::Mul if x == y && x.sort() == Sort::Int => {
            return Some(
                [x.clone(), Term::op(Op::Neg, [x.clone()])].map(|below| Term::op(Op::Ge, [term.clone(), below])),
            );
        }
        _ => return None,
    };
    Some([Term::op(Op::Ge, [remainder.clone(), Term::value(0)]), Term::op(Op::Lt, [remainder, y.clone()])])
}

fn cases_of(term: &Term) -> Option<Term> {
    let at_least = |a: &Term, b: &Term| Term::op(Op::Ge, [a.clone(), b.clone()]);
    let (zero, one) = (Term::value(0), Term::value(1));
    match (term.as_op().filter(|_| term.sort() == Sort::Int)?, term.args()) {
        (Op::Ite, [condition, then, otherwise]) => Some(formula::or([
            formula::and([condition.clone(), formula::equal(term, then)]),
            formula::and([formula::not(condition), formula::equal(term, otherwise)]),
        ])),
        (Op::Abs, [x]) => Some(formula::or(
            [x.clone(), Term::op(Op::Neg, [x.clone()])]
                .map(|value| formula::and([at_least(&value, &zero), formula::equal(term, &value)])),
        )),
        (Op::Div, [x, y]) => Some(formula::implies(
            &formula::and([at_least(x, &zero), at_least(y, &one)]),
            formula::and([at_least(term, &zero), at_least(x, term)]),
        )),
        (Op::Mod, [_, y]) => Some(formula::implies(
            &at_least(y, &one),
            formula::and([at_least(term, &zero), formula::not(&at_least(term, y))]),
        )),
        _ => None,
    }
}
