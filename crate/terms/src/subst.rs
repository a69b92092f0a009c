//! Substitutions and renaming.

use crate::{Map, Name, Set, Term, Var};
use serde::{Deserialize, Deserializer, Serialize, Serializer};

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Subst(Map<Var, Term>);

impl Subst {
    pub fn get(&self, var: &Var) -> Option<&Term> {
        self.0.get(var)
    }

    pub fn image(&self, var: &Var) -> Term {
        self.get(var).cloned().unwrap_or_else(|| Term::var(var))
    }

    pub fn insert(&mut self, var: Var, term: Term) {
        self.0.insert(var, term);
    }

    pub fn iter(&self) -> impl Iterator<Item = (&Var, &Term)> {
        self.0.iter()
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub fn apply(&self, term: &Term) -> Term {
        if self.is_empty() { term.clone() } else { term.map_vars(&mut |var| self.get(var).cloned()) }
    }

    /// As `apply`, but computed values are spelled out, as a formula needs.
    pub fn formula(&self, formula: &Term) -> Term {
        formula.map_vars(&mut |var| self.get(var).map(Term::expression))
    }

    /// The same domain, with each image changed.
    pub fn map(&self, mut f: impl FnMut(&Term) -> Term) -> Subst {
        self.iter().map(|(var, term)| (var.clone(), f(term))).collect()
    }
}

impl FromIterator<(Var, Term)> for Subst {
    fn from_iter<I: IntoIterator<Item = (Var, Term)>>(bindings: I) -> Self {
        Self(bindings.into_iter().collect())
    }
}

impl Serialize for Subst {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_map(self.iter())
    }
}

impl<'de> Deserialize<'de> for Subst {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        Ok(Map::<Var, Term>::deserialize(deserializer)?.into_iter().collect())
    }
}

/// Gives variants the names that their user wrote, with primes where two would look alike.
#[derive(Clone, Default)]
pub struct Namer {
    taken: Set<(Name, u32)>,
    renaming: Subst,
}

impl Namer {
    pub fn avoiding<'a>(terms: impl IntoIterator<Item = &'a Term>) -> Self {
        let mut namer = Self::default();
        terms.into_iter().for_each(|term| term.each_var(&mut |var| namer.reserve(var)));
        namer
    }

    pub fn reserve(&mut self, var: &Var) {
        if !var.is_variant() {
            self.taken.insert(var.spelling());
        }
    }

    pub fn is_taken(&self, var: &Var) -> bool {
        self.taken.contains(&var.spelling())
    }

    pub fn fresh(&mut self, like: &Var) -> Var {
        let var = like.avoiding(|var| self.is_taken(var));
        self.reserve(&var);
        var
    }

    pub fn rename(&mut self, term: &Term) -> Term {
        term.map_vars(&mut |var| {
            if var.is_variant() && self.renaming.get(var).is_none() {
                let fresh = self.fresh(var);
                self.renaming.insert(var.clone(), Term::var(&fresh));
            }
            self.renaming.get(var).cloned()
        })
    }
}
