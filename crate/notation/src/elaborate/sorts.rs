//! Sorts still to be inferred, as a union-find that remembers where it learned what.

use crate::ast::PLAIN_SORT;
use crate::ast::{Problem, Span};
use ena::unify::{InPlaceUnificationTable, UnifyKey, UnifyValue};
use koblenz_terms::{Name, Sort};

/// What is known of a sort.
#[derive(Clone, Debug, PartialEq)]
pub enum Class {
    Any,
    Theory,
    Numeric,
    BitVector,
    Exactly(Sort),
}

impl Class {
    fn includes(&self, other: &Class) -> bool {
        match (self, other) {
            (Self::Any, _) | (Self::Theory, Self::Numeric | Self::BitVector) => true,
            (Self::Theory, Self::Exactly(sort)) => sort.is_theory(),
            (Self::Numeric, Self::Exactly(sort)) => matches!(sort, Sort::Int | Sort::Real),
            (Self::BitVector, Self::Exactly(sort)) => matches!(sort, Sort::BitVec(_)),
            _ => self == other,
        }
    }

    pub fn describe(&self) -> String {
        match self {
            Self::Any | Self::Theory => "a value".to_owned(),
            Self::Numeric => "a number".to_owned(),
            Self::BitVector => "a bit-vector".to_owned(),
            Self::Exactly(sort) => format!("a term of sort {sort}"),
        }
    }
}

#[derive(Clone, Debug)]
pub struct Knowledge(Class, Span);

impl UnifyValue for Knowledge {
    type Error = (Knowledge, Knowledge);

    fn unify_values(a: &Self, b: &Self) -> Result<Self, Self::Error> {
        match (b.0.includes(&a.0), a.0.includes(&b.0)) {
            (true, true) if b.1.start < a.1.start => Ok(b.clone()),
            (true, _) => Ok(a.clone()),
            (_, true) => Ok(b.clone()),
            _ => Err((a.clone(), b.clone())),
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct SortVar(u32);

impl UnifyKey for SortVar {
    type Value = Knowledge;

    fn index(&self) -> u32 {
        self.0
    }

    fn from_index(index: u32) -> Self {
        Self(index)
    }

    fn tag() -> &'static str {
        "sort"
    }
}

pub struct Sorts {
    table: InPlaceUnificationTable<SortVar>,
    number: Sort,
    plain: Sort,
}

impl Sorts {
    pub fn new(prefers_reals: bool) -> Self {
        let number = if prefers_reals { Sort::Real } else { Sort::Int };
        Self { table: InPlaceUnificationTable::new(), number, plain: Sort::Term(Name::new(PLAIN_SORT)) }
    }

    pub fn fresh(&mut self, class: Class, origin: &Span) -> SortVar {
        self.table.new_key(Knowledge(class, origin.clone()))
    }

    pub fn exactly(&mut self, sort: &Sort, origin: &Span) -> SortVar {
        self.fresh(Class::Exactly(sort.clone()), origin)
    }

    pub fn class(&mut self, var: SortVar) -> Class {
        self.table.probe_value(var).0
    }

    /// Makes the term at `place`, of sort `found`, fit where `wanted` is needed.
    pub fn unify(&mut self, found: SortVar, wanted: SortVar, place: &Span) -> Option<Problem> {
        let (Knowledge(is, because), Knowledge(needed, since)) = self.table.unify_var_var(found, wanted).err()?;
        let within = |span: &Span, outer: &Span| outer.start <= span.start && span.end <= outer.end;
        let (other, class) =
            if within(&because, place) || because.is_empty() { (since, &needed) } else { (because, &is) };
        let hint = match (&is, &needed) {
            (Class::Exactly(Sort::Int), Class::Exactly(Sort::Real))
            | (Class::Exactly(Sort::Real), Class::Exactly(Sort::Int)) => {
                "integers and reals do not mix: `/` is for reals, `div` for integers, and `to_real` converts"
            }
            _ => "a symbol's argument, a variable, and the two sides of a rule each have one sort",
        };
        let message = format!("sort clash: this is {}, but {} is needed", is.describe(), needed.describe());
        let problem = Problem::new(place.clone(), message).hint(hint);
        Some(if other.is_empty() {
            problem
        } else {
            problem.related(other, format!("this asks for {}", class.describe()))
        })
    }

    /// The sort, with what is left open decided. Only the width of a bit-vector has no default.
    pub fn resolve(&mut self, var: SortVar) -> Option<Sort> {
        match self.class(var) {
            Class::Exactly(sort) => Some(sort),
            Class::Theory | Class::Numeric => Some(self.number.clone()),
            Class::Any => Some(self.plain.clone()),
            Class::BitVector => None,
        }
    }
}
