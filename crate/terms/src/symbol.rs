//! Names, sorts, variables and term symbols.

use rustc_hash::FxBuildHasher;
use std::{cmp::Ordering, fmt, hash::BuildHasher, hash::Hash, hash::Hasher, rc::Rc};

/// A string that is cheap to copy, hash and compare.
#[derive(Clone, Eq)]
pub struct Name(Rc<(u64, Box<str>)>);

impl Name {
    pub fn new(text: &str) -> Self {
        Self(Rc::new((FxBuildHasher.hash_one(text), text.into())))
    }

    pub fn as_str(&self) -> &str {
        &self.0.1
    }
}

impl PartialEq for Name {
    fn eq(&self, other: &Self) -> bool {
        Rc::ptr_eq(&self.0, &other.0) || self.0 == other.0
    }
}

impl Hash for Name {
    fn hash<H: Hasher>(&self, state: &mut H) {
        state.write_u64(self.0.0);
    }
}

impl Ord for Name {
    fn cmp(&self, other: &Self) -> Ordering {
        self.as_str().cmp(other.as_str())
    }
}

impl PartialOrd for Name {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl fmt::Debug for Name {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(self.as_str())
    }
}

#[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Sort {
    Bool,
    Int,
    Real,
    BitVec(u32),
    /// A sort without values.
    Term(Name),
}

impl Sort {
    pub fn is_theory(&self) -> bool {
        !matches!(self, Self::Term(_))
    }
}

/// As SMT-LIB writes it.
impl fmt::Display for Sort {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Bool => f.write_str("Bool"),
            Self::Int => f.write_str("Int"),
            Self::Real => f.write_str("Real"),
            Self::BitVec(width) => write!(f, "(_ BitVec {width})"),
            Self::Term(name) => f.write_str(name.as_str()),
        }
    }
}

#[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Var {
    stem: Name,
    primes: u32,
    /// Zero for whatever a user or a proof can write, so that any other variant is fresh.
    variant: u32,
    pub sort: Sort,
}

impl Var {
    /// Inverse to `Display`: trailing primes are counted, so that a renamed `x` never prints like the user's `x'`.
    pub fn new(name: &str, sort: Sort) -> Self {
        let bare = name.trim_end_matches('\'');
        let numbered = name.rsplit_once('\'').and_then(|(stem, digits)| {
            let count = digits.parse::<u32>().ok().filter(|n| (4..1 << 30).contains(n) && n.to_string() == digits)?;
            Some((stem, count))
        });
        let (stem, primes) = match (name.len() - bare.len(), numbered) {
            (count @ 1..=3, _) if !bare.is_empty() => (bare, count as u32),
            (_, Some((stem, count))) if !stem.is_empty() => (stem, count),
            _ => (name, 0),
        };
        Self { stem: Name::new(stem), primes, variant: 0, sort }
    }

    /// The `_` of a pattern: each occurrence stands for any term.
    pub fn hole(sort: Sort) -> Self {
        Self::new("", sort)
    }

    pub fn is_hole(&self) -> bool {
        self.stem.as_str().is_empty()
    }

    pub fn variant(&self, variant: u32) -> Self {
        Self { variant, ..self.clone() }
    }

    pub fn is_variant(&self) -> bool {
        self.variant != 0
    }

    /// This variable under the user's name, with as many more primes as make it new.
    pub fn avoiding(&self, taken: impl Fn(&Var) -> bool) -> Self {
        let mut var = self.variant(0);
        while taken(&var) {
            var.primes += 1;
        }
        var
    }

    /// What decides how the variable prints.
    pub fn spelling(&self) -> (Name, u32) {
        (self.stem.clone(), self.primes)
    }
}

impl fmt::Display for Var {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self.primes {
            0..=3 => write!(f, "{}{}", self.stem.as_str(), &"'''"[..self.primes as usize]),
            count => write!(f, "{}'{count}", self.stem.as_str()),
        }
    }
}

/// A term symbol with its result sort. The signature holds its argument sorts.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Fun {
    pub name: Name,
    pub sort: Sort,
}
