//! One arrangement for all terms that are equal modulo the laws, and under some models.

use koblenz_terms::sum;
use koblenz_terms::{Classes, Descent, Laws, Map, Model, Sorting, Term, Value, recurse};

/// A term in its canonical arrangement. Two of one class differ only in values that the models make equal.
#[derive(Clone)]
pub struct Canonical {
    pub class: usize,
    pub term: Term,
}

pub struct Arranger<'a> {
    pub laws: &'a Laws,
    models: &'a [Model],
    classes: Classes<'a>,
    /// For the values under each model, the first term that had them.
    representatives: Map<Vec<Value>, Term>,
    known: Map<Term, Canonical>,
}

impl<'a> Arranger<'a> {
    pub fn new(laws: &'a Laws, models: &'a [Model]) -> Self {
        Self { laws, models, classes: Classes::new(laws), representatives: Map::default(), known: Map::default() }
    }

    pub fn class(&mut self, term: &Term) -> usize {
        self.canonical(term).class
    }

    pub fn canonical(&mut self, term: &Term) -> Canonical {
        recurse(
            self,
            term,
            |this, &term| this.known.get(term).cloned().map_or(Descent::Into(term.args()), Descent::Done),
            |this, term, args| {
                let canonical = this.with_args(term, args);
                this.known.insert(canonical.term.clone(), canonical.clone());
                this.known.insert(term.clone(), canonical.clone());
                canonical
            },
        )
    }

    fn with_args(&mut self, term: &Term, args: Vec<Canonical>) -> Canonical {
        let root = if args.is_empty() { self.representative(term) } else { term.clone() };
        let class = self.classes.with_args(&root, args.iter().map(|arg| arg.class).collect());
        let term = term.with_args(args.into_iter().map(|arg| arg.term).collect());
        if self.laws.at_root_of(&term).is_none() {
            return Canonical { class, term };
        }
        let mut parts = self.laws.flat_args(&term);
        parts.order_by(|part| self.known.get(part).map(|known| known.class));
        Canonical { class, term: sum(term.head(), parts).unwrap_or(term) }
    }

    fn representative(&mut self, leaf: &Term) -> Term {
        let value_in = |model: &Model| leaf.evaluate(&|var| model.0.get(var).cloned());
        match self.models.iter().map(value_in).collect::<Option<Vec<Value>>>() {
            Some(values) if !values.is_empty() => self.representatives.entry(values).or_insert(leaf.clone()).clone(),
            _ => leaf.clone(),
        }
    }
}
