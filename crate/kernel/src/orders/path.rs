//! The lexicographic path order, after an argument filtering.

use super::skeleton::{ReductionPair, VALUE, skeleton_key, symbol_key};
use koblenz_proof::Filter;
use koblenz_terms::{Map, Set, Term};

pub struct PathOrder<'a> {
    filters: &'a Map<String, Filter>,
    known: Map<(Term, Term, bool), bool>,
}

impl ReductionPair for PathOrder<'_> {
    fn regards(&self, key: &str, argument: u32) -> bool {
        match self.filters.get(key) {
            Some(Filter::Collapse(only)) => *only == argument,
            Some(Filter::Keep { arguments, .. }) => arguments.contains(&argument),
            None => true,
        }
    }

    fn compares(&mut self, s: &Term, t: &Term, strict: bool) -> bool {
        let (Some(s), Some(t)) = (self.filtered(s), self.filtered(t)) else { return false };
        self.greater(&s, &t, strict)
    }
}

impl<'a> PathOrder<'a> {
    pub fn new(filters: &'a Map<String, Filter>) -> Self {
        Self { filters, known: Map::default() }
    }

    /// With each symbol's arguments in their order of comparison. `None` if a filter is missing or malformed.
    fn filtered(&self, skeleton: &Term) -> Option<Term> {
        let Some(key) = symbol_key(skeleton) else { return Some(skeleton.clone()) };
        let argument = |i: &u32| self.filtered(skeleton.at(&[*i])?);
        match self.filters.get(key)? {
            Filter::Collapse(only) => argument(only),
            Filter::Keep { arguments, .. } if arguments.iter().collect::<Set<_>>().len() < arguments.len() => None,
            Filter::Keep { arguments, .. } => {
                Some(Term::new(skeleton.head().clone(), arguments.iter().map(argument).collect::<Option<_>>()?))
            }
        }
    }

    /// `None` for a variable, and for a value, which is below all symbols.
    fn precedence(&self, term: &Term) -> Option<i64> {
        match self.filters.get(symbol_key(term)?)? {
            Filter::Keep { precedence, .. } => Some(*precedence),
            Filter::Collapse(_) => None,
        }
    }

    /// `s > t` or `s ≥ t`, on filtered terms.
    fn greater(&mut self, s: &Term, t: &Term, strict: bool) -> bool {
        let is_least = skeleton_key(t) == Some(VALUE);
        if self.precedence(s).is_none() {
            return !strict && (s == t || is_least);
        }
        let question = (s.clone(), t.clone(), strict);
        if let Some(&known) = self.known.get(&question) {
            return known;
        }
        let holds = is_least || self.greater_by_argument(s, t) || self.greater_by_root(s, t, strict);
        self.known.insert(question, holds);
        holds
    }

    fn greater_by_argument(&mut self, s: &Term, t: &Term) -> bool {
        s.args().iter().any(|arg| self.greater(arg, t, false))
    }

    fn greater_by_root(&mut self, s: &Term, t: &Term, strict: bool) -> bool {
        let (Some(above), Some(below)) = (self.precedence(s), self.precedence(t)) else { return false };
        let wins = if s.same_root(t) { self.lexicographically_greater(s, t, strict) } else { above > below };
        wins && t.args().iter().all(|arg| self.greater(s, arg, true))
    }

    fn lexicographically_greater(&mut self, s: &Term, t: &Term, strict: bool) -> bool {
        for (left, right) in s.args().iter().zip(t.args()) {
            if self.greater(left, right, true) {
                return true;
            } else if !self.greater(left, right, false) {
                return false;
            }
        }
        !strict
    }
}
