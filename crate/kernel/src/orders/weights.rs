//! Maxima of sums over the natural numbers, where a constant may be negative.
//!
//! No coefficient is negative, so the meaning of a term is again such a maximum.

use super::skeleton::{ReductionPair, symbol_key};
use koblenz_proof::{Sum, Weights};
use koblenz_terms::{Map, Term, Var};
use std::rc::Rc;

/// Past this, a comparison fails.
const MOST_SUMS: usize = 256;

/// A sum over variables.
#[derive(Clone, Default)]
struct Form {
    coefficients: Map<Var, i64>,
    constant: i64,
}

impl Form {
    /// For all natural numbers.
    fn exceeds(&self, other: &Self, gap: i64) -> bool {
        let covers = |(var, theirs): (&Var, &i64)| self.coefficients.get(var).is_some_and(|ours| ours >= theirs);
        self.constant.checked_sub(other.constant) >= Some(gap) && other.coefficients.iter().all(covers)
    }

    fn plus(&self, factor: u32, other: &Self) -> Option<Self> {
        let add = |ours: i64, theirs: i64| ours.checked_add(theirs.checked_mul(factor.into())?);
        let mut sum = Self { constant: add(self.constant, other.constant)?, ..self.clone() };
        for (var, &theirs) in &other.coefficients {
            let ours = sum.coefficients.entry(var.clone()).or_default();
            *ours = add(*ours, theirs)?;
        }
        Some(sum)
    }
}

/// Without those that another is at least.
fn greatest(forms: Vec<Form>) -> Option<Vec<Form>> {
    let mut kept: Vec<Form> = Vec::new();
    for form in forms {
        if !kept.iter().any(|other| other.exceeds(&form, 0)) {
            kept.retain(|other| !form.exceeds(other, 0));
            kept.push(form);
        }
        if kept.len() > MOST_SUMS {
            return None;
        }
    }
    Some(kept)
}

pub struct WeightOrder<'a> {
    weights: &'a Weights,
    known: Map<Term, Rc<[Form]>>,
}

impl ReductionPair for WeightOrder<'_> {
    fn regards(&self, key: &str, argument: u32) -> bool {
        let has_it = |sum: &Sum| sum.coefficients.get(argument as usize - 1) != Some(&0);
        self.weights.get(key).is_none_or(|sums| sums.iter().any(has_it))
    }

    /// Each sum on the right is below one on the left.
    fn compares(&mut self, s: &Term, t: &Term, strict: bool) -> bool {
        let (Some(left), Some(right)) = (self.interpret(s), self.interpret(t)) else { return false };
        right.iter().all(|below| left.iter().any(|above| above.exceeds(below, strict.into())))
    }
}

impl<'a> WeightOrder<'a> {
    pub fn new(weights: &'a Weights) -> Self {
        Self { weights, known: Map::default() }
    }

    /// Whether a term always weighs at least as much as this argument, counted from 1.
    pub fn is_at_least_argument(&self, key: &str, argument: u32) -> bool {
        let covers = |sum: &Sum| sum.constant >= 0 && sum.coefficients.get(argument as usize - 1) > Some(&0);
        self.weights.get(key).is_some_and(|sums| sums.iter().any(covers))
    }

    /// `None` if a symbol is missing or malformed, or the result too large.
    fn interpret(&mut self, skeleton: &Term) -> Option<Rc<[Form]>> {
        let Some(key) = symbol_key(skeleton) else {
            let coefficients = skeleton.as_var().map(|var| (var.clone(), 1)).into_iter().collect();
            return Some(Rc::new([Form { coefficients, constant: 0 }]));
        };
        if let Some(known) = self.known.get(skeleton) {
            return Some(known.clone());
        }
        let mut all = vec![Form::default()];
        for sum in self.weights.get(key)? {
            all.extend(self.interpret_sum(sum, skeleton.args())?);
        }
        let all: Rc<[Form]> = greatest(all)?.into();
        self.known.insert(skeleton.clone(), all.clone());
        Some(all)
    }

    fn interpret_sum(&mut self, Sum { coefficients, constant }: &Sum, args: &[Term]) -> Option<Vec<Form>> {
        let mut forms = vec![Form { constant: (*constant).into(), ..Form::default() }];
        for (&factor, arg) in coefficients.iter().zip(args).filter(|(factor, _)| **factor > 0) {
            let choices = self.interpret(arg)?;
            let sums = forms.iter().flat_map(|form| choices.iter().map(move |choice| form.plus(factor, choice)));
            forms = greatest(sums.collect::<Option<_>>()?)?;
        }
        (coefficients.len() == args.len()).then_some(forms)
    }
}
