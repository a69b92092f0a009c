//! What some samples have in common: linear equations (Karr), congruences (Granger), bounds and bits.
//!
//! More samples give a weaker formula, and only finitely often a new one.

use koblenz_terms::{Linear, Model, Op, RuleSet, Set, Sort, Term, Value, Var, formula};
use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Signed, Zero};

const MOST_THRESHOLDS: usize = 12;
/// With more variables, their sums and differences get no bounds and congruences.
const MOST_PAIRED: usize = 4;

/// The bounds that are worth guessing: around the numbers that the guards have.
pub fn thresholds(rules: &RuleSet) -> Vec<BigInt> {
    let mut numbers = Set::from_iter([BigInt::ZERO]);
    for rule in rules.all() {
        rule.guard.walk(&mut |_, part| numbers.extend(part.as_value().and_then(integer)));
    }
    let around = numbers.iter().flat_map(|number| [number - 1, number.clone(), number + 1]);
    around.collect::<Set<BigInt>>().into_iter().take(MOST_THRESHOLDS).collect()
}

fn integer(value: &Value) -> Option<BigInt> {
    if let Value::Int(number) = value { Some(number.clone()) } else { None }
}

fn value_in(form: &Linear, sample: &Model) -> BigInt {
    let value = form.to_term().evaluate(&|var| sample.0.get(var).cloned());
    value.as_ref().and_then(integer).unwrap_or_default()
}

/// The samples give values to the same variables. The plainest facts come first.
pub fn hull(samples: &[Model], thresholds: &[BigInt]) -> Term {
    let (integers, others): (Vec<&Var>, Vec<&Var>) = samples[0].0.keys().partition(|var| var.sort == Sort::Int);
    let mut forms: Vec<Linear> = integers.iter().map(|var| Linear::of(&Term::var(var))).collect();
    let mut facts = equations(&forms, samples);
    let singles = if forms.len() <= MOST_PAIRED { forms.clone() } else { Vec::new() };
    for (index, one) in singles.iter().enumerate() {
        for other in &singles[index + 1..] {
            forms.extend([one.clone().minus(other), one.clone().plus(other, &BigInt::one())]);
        }
    }
    for form in &forms {
        let values: Vec<BigInt> = samples.iter().map(|sample| value_in(form, sample)).collect();
        facts.extend(range(&form.to_term(), &values, thresholds));
    }
    for var in others {
        let values: Vec<&Value> = samples.iter().map(|sample| &sample.0[var]).collect();
        facts.extend(fact_about(&Term::var(var), &values));
    }
    formula::and(facts)
}

/// Each sample that breaks some equations costs one of them, which mends the others.
fn equations(vars: &[Linear], samples: &[Model]) -> Vec<Term> {
    let at_first = |var: &Linear| Linear { constant: -value_in(var, &samples[0]), ..var.clone() };
    let mut zero: Vec<Linear> = vars.iter().map(at_first).collect();
    for sample in samples {
        let Some(broken) = zero.iter().position(|form| !value_in(form, sample).is_zero()) else { continue };
        let pivot = zero.remove(broken);
        let mended = |form: &Linear| {
            Linear::default().plus(form, &value_in(&pivot, sample)).plus(&pivot, &-value_in(form, sample))
        };
        zero = zero.iter().map(mended).map(in_lowest_terms).collect();
    }
    let equation = |form: Linear| {
        let right = Term::value(-&form.constant);
        Term::op(Op::Eq, [Linear { constant: BigInt::ZERO, ..form }.to_term(), right])
    };
    zero.into_iter().map(equation).collect()
}

fn in_lowest_terms(mut form: Linear) -> Linear {
    let mut divisor = form.atoms.values().fold(form.constant.clone(), |divisor, coefficient| divisor.gcd(coefficient));
    if form.atoms.values().all(Signed::is_negative) {
        divisor = -divisor;
    }
    if !divisor.is_zero() {
        form.atoms.values_mut().chain([&mut form.constant]).for_each(|number| *number /= &divisor);
    }
    form
}

/// Of a term that takes several values: its congruence, and the nearest bounds among its first value and the thresholds.
fn range(term: &Term, values: &[BigInt], thresholds: &[BigInt]) -> Vec<Term> {
    let first = &values[0];
    let modulus = values.iter().fold(BigInt::ZERO, |divisor, value| divisor.gcd(&(value - first)));
    if modulus.is_zero() {
        return Vec::new();
    }
    let bounds = || thresholds.iter().chain([first]);
    let lower = bounds().filter(|bound| values.iter().all(|value| value >= bound)).max();
    let upper = bounds().filter(|bound| values.iter().all(|value| value <= bound)).min();
    let compared = |op: Op, bound: &BigInt| Term::op(op, [term.clone(), Term::value(bound.clone())]);
    let residue = Term::op(Op::Eq, [compared(Op::Mod, &modulus), Term::value(first.mod_floor(&modulus))]);
    let facts = [
        (!modulus.is_one()).then_some(residue),
        lower.map(|b| compared(Op::Ge, b)),
        upper.map(|b| compared(Op::Le, b)),
    ];
    facts.into_iter().flatten().collect()
}

/// A constant, the bits that stay, or the side of its first value on which a real stays.
fn fact_about(var: &Term, values: &[&Value]) -> Option<Term> {
    let first = Term::value(values[0].clone());
    if values.iter().all(|value| *value == values[0]) {
        return Some(formula::equal(var, &first));
    } else if let Value::BitVec(width, bits) = values[0] {
        let flipped = |value: &&Value| if let Value::BitVec(_, other) = value { other ^ bits } else { BigInt::ZERO };
        let mask = !values.iter().map(flipped).fold(BigInt::ZERO, |all, more| all | more);
        let [mask, kept] = [mask.clone(), mask & bits].map(|bits| Term::value(Value::bit_vec(*width, &bits)));
        return Some(Term::op(Op::Eq, [Term::op(Op::BvAnd, [var.clone(), mask]), kept]));
    }
    let numbers = values.iter().map(|value| value.as_rational()).collect::<Option<Vec<_>>>()?;
    let sides = [(Op::Ge, numbers.iter().min()), (Op::Le, numbers.iter().max())];
    let (op, _) = sides.into_iter().find(|(_, extreme)| *extreme == numbers.first())?;
    Some(Term::op(op, [var.clone(), first]))
}
