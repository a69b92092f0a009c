//! Integer terms as sums.

use crate::{Map, Op, Term, Value, limits};
use num_bigint::BigInt;
use num_traits::{One, Signed, Zero};

/// `constant + Σ coefficient · atom`. An atom is a variable, or a subterm that is not linear. No coefficient is zero.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Linear {
    pub atoms: Map<Term, BigInt>,
    pub constant: BigInt,
}

impl Linear {
    pub fn of(term: &Term) -> Self {
        let known = |term: &Term| match (term.as_value(), term.as_op()) {
            (Some(Value::Int(number)), _) => Some(Self { constant: number.clone(), ..Self::default() }),
            (_, Some(Op::Add | Op::Sub | Op::Neg | Op::Mul)) => None,
            _ => Some(Self::atom(term)),
        };
        let is_factor = |part: &Self| part.atoms.is_empty() && part.constant.bits() <= limits::NUMBER_BITS / 8;
        term.fold_unless(known, |term, parts| match (term.as_op(), &parts[..]) {
            (Some(Op::Add), [a, b]) => a.clone().plus(b, &BigInt::one()),
            (Some(Op::Sub), [a, b]) => a.clone().minus(b),
            (Some(Op::Neg), [a]) => a.negated(),
            (Some(Op::Mul), [a, b] | [b, a]) if is_factor(a) => Self::default().plus(b, &a.constant),
            _ => Self::atom(term),
        })
    }

    fn atom(term: &Term) -> Self {
        Self { atoms: Map::from_iter([(term.clone(), BigInt::one())]), constant: BigInt::ZERO }
    }

    /// `self + factor · other`.
    pub fn plus(mut self, other: &Self, factor: &BigInt) -> Self {
        self.constant += &other.constant * factor;
        for (atom, coefficient) in &other.atoms {
            *self.atoms.entry(atom.clone()).or_default() += coefficient * factor;
        }
        self.atoms.retain(|_, coefficient| !coefficient.is_zero());
        self
    }

    pub fn minus(self, other: &Self) -> Self {
        self.plus(other, &BigInt::from(-1))
    }

    pub fn negated(&self) -> Self {
        Self::default().minus(self)
    }

    /// Written as one would by hand: `n - i + 1`.
    pub fn to_term(&self) -> Term {
        let scaled = |atom: &Term, by: BigInt| match by.is_one() {
            true => atom.clone(),
            false => Term::op(Op::Mul, [Term::value(by), atom.clone()]),
        };
        let mut parts: Vec<(bool, Term)> =
            self.atoms.iter().map(|(atom, by)| (by.is_negative(), scaled(atom, by.abs()))).collect();
        if !self.constant.is_zero() {
            parts.push((self.constant.is_negative(), Term::value(self.constant.abs())));
        }
        if let Some(positive) = parts.iter().position(|(negative, _)| !negative) {
            parts[..=positive].rotate_right(1);
        }
        let mut parts = parts.into_iter();
        let first = match parts.next() {
            Some((true, _)) if self.atoms.is_empty() => Term::value(self.constant.clone()),
            Some((true, part)) => Term::op(Op::Neg, [part]),
            Some((false, part)) => part,
            None => Term::value(0),
        };
        parts.fold(first, |sum, (negative, part)| Term::op(if negative { Op::Sub } else { Op::Add }, [sum, part]))
    }
}
