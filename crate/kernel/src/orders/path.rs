//! The weighted path order of Yamada, Kusakari and Sakabe. Without weights, it is the lexicographic path order.

use super::skeleton::{ReductionPair, VALUE, skeleton_key, symbol_key};
use super::weights::WeightOrder;
use koblenz_proof::{Filter, Weights};
use koblenz_terms::{Map, Set, Term};

pub struct PathOrder<'a> {
    filters: &'a Map<String, Filter>,
    weights: Option<WeightOrder<'a>>,
    known: Map<(Term, Term, bool), bool>,
}

impl ReductionPair for PathOrder<'_> {
    fn regards(&self, key: &str, argument: u32) -> bool {
        match self.filters.get(key) {
            Some(Filter::Collapse(only)) => *only == argument,
            Some(Filter::Keep { arguments, .. }) => {
                arguments.contains(&argument)
                    || self.weights.as_ref().is_some_and(|weights| weights.regards(key, argument))
            }
            None => true,
        }
    }

    fn compares(&mut self, s: &Term, t: &Term, strict: bool) -> bool {
        let (Some(s), Some(t)) = (self.collapsed(s), self.collapsed(t)) else { return false };
        self.greater(&s, &t, strict)
    }
}

impl<'a> PathOrder<'a> {
    pub fn new(filters: &'a Map<String, Filter>, weights: Option<&'a Weights>) -> Self {
        Self { filters, weights: weights.map(WeightOrder::new), known: Map::default() }
    }

    /// `None` if a filter is missing or malformed, or a term could weigh less than an argument that it compares.
    fn collapsed(&self, skeleton: &Term) -> Option<Term> {
        let Some(key) = symbol_key(skeleton) else { return Some(skeleton.clone()) };
        let arguments = match self.filters.get(key)? {
            Filter::Collapse(only) => return self.collapsed(skeleton.at(&[*only])?),
            Filter::Keep { arguments, .. } => arguments,
        };
        let is_proper = |&i: &u32| {
            skeleton.at(&[i]).is_some()
                && self.weights.as_ref().is_none_or(|weights| weights.is_at_least_argument(key, i))
        };
        if !arguments.iter().all(is_proper) || arguments.iter().collect::<Set<_>>().len() < arguments.len() {
            return None;
        }
        let args = skeleton.args().iter().zip(1..);
        let args = args.map(|(arg, i)| if self.regards(key, i) { self.collapsed(arg) } else { Some(arg.clone()) });
        Some(skeleton.with_args(args.collect::<Option<_>>()?))
    }

    /// The root's precedence, and the arguments that it compares. A variable has none, and a value is below all symbols.
    fn status<'t>(&self, term: &'t Term) -> Option<(i64, Vec<&'t Term>)> {
        let Filter::Keep { precedence, arguments } = self.filters.get(symbol_key(term)?)? else { return None };
        Some((*precedence, arguments.iter().filter_map(|&i| term.at(&[i])).collect()))
    }

    /// `s > t` or `s ≥ t`, on collapsed terms.
    fn greater(&mut self, s: &Term, t: &Term, strict: bool) -> bool {
        let is_least = skeleton_key(t) == Some(VALUE);
        let Some((_, args)) = self.status(s) else { return !strict && (s == t || is_least) };
        let question = (s.clone(), t.clone(), strict);
        if let Some(&known) = self.known.get(&question) {
            return known;
        }
        let [is_heavier, is_as_heavy] = match &mut self.weights {
            Some(weights) => [true, false].map(|strict| weights.compares(s, t, strict)),
            None => [false, true],
        };
        let mut by_path = || args.iter().any(|arg| self.greater(arg, t, false)) || self.greater_by_root(s, t, strict);
        let holds = is_least || is_heavier || (is_as_heavy && by_path());
        self.known.insert(question, holds);
        holds
    }

    fn greater_by_root(&mut self, s: &Term, t: &Term, strict: bool) -> bool {
        let (Some((above, left)), Some((below, right))) = (self.status(s), self.status(t)) else { return false };
        let wins = if above == below { self.lexicographically_greater(&left, &right, strict) } else { above > below };
        wins && right.iter().all(|arg| self.greater(s, arg, true))
    }

    fn lexicographically_greater(&mut self, left: &[&Term], right: &[&Term], strict: bool) -> bool {
        for (s, t) in left.iter().zip(right) {
            if self.greater(s, t, true) {
                return true;
            } else if !self.greater(s, t, false) {
                return false;
            }
        }
        left.len() >= right.len() + usize::from(strict)
    }
}
