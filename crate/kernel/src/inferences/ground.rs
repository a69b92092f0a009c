//! Felgenhauer's decision procedure for the confluence of ground systems.
//!
//! Terms are curried, so that each is a constant or an application `u ∘ v`, and the rules' subterms are numbered.
//! Values are constants. Calculations overlap with no rule here, so they commute with all.

use crate::checker::{Check, Checker};
use crate::goal::OpenGoal;
use crate::rejection::{Rejection, ensure};
use fixedbitset::FixedBitSet;
use koblenz_proof::Ground;
use koblenz_terms::{Head, Rule, Set, Term, formula};

/// The work is cubic in it, for each round of a closure.
pub const MOST_SUBTERMS: usize = 600;

impl Check for Ground {
    fn premises(&self, goal: &OpenGoal, checker: &mut Checker) -> Result<Vec<OpenGoal>, Rejection> {
        let (rules, claimed) = match goal {
            OpenGoal::Confluent(rules) => (rules, true),
            OpenGoal::NotConfluent(rules) => (rules, false),
            _ => return Err(Rejection::InferenceMisapplied),
        };
        ensure(is_confluent(rules.all(), checker.expired)? == claimed, Rejection::OtherVerdict)?;
        Ok(Vec::new())
    }
}

pub fn is_ground(rule: &Rule) -> bool {
    let is_plain = |side: &Term| side.is_ground() && !side.any(&|term| term.as_op().is_some());
    formula::is_true(&rule.guard) && is_plain(&rule.lhs) && is_plain(&rule.rhs)
}

#[derive(PartialEq, Eq, Hash)]
enum Curried {
    Constant(Head),
    Application(usize, usize),
}

/// `[u, v, w]` for `u ∘ v = w`.
type Application = [usize; 3];

/// For each subterm, those that it is related to.
#[derive(Clone, PartialEq)]
struct Relation(Vec<FixedBitSet>);

impl Relation {
    fn of(size: usize, holds: impl Fn(usize, usize) -> bool) -> Self {
        let row = |a: usize| {
            let mut row = FixedBitSet::with_capacity(size);
            row.extend((0..size).filter(|&b| holds(a, b)));
            row
        };
        Self((0..size).map(row).collect())
    }

    fn has(&self, a: usize, b: usize) -> bool {
        self.0[a].contains(b)
    }

    fn inverse(&self) -> Self {
        Self::of(self.0.len(), |a, b| self.has(b, a))
    }

    fn add(&mut self, other: &Self) {
        self.0.iter_mut().zip(&other.0).for_each(|(row, more)| row.union_with(more));
    }

    /// This relation, and then `next`.
    fn then(&self, next: &Self) -> Self {
        let mut composed = Self::of(self.0.len(), |_, _| false);
        for (row, through) in composed.0.iter_mut().zip(&self.0) {
            through.ones().for_each(|middle| row.union_with(&next.0[middle]));
        }
        composed
    }

    /// Relates two applications whose parts are related.
    fn add_congruences(&mut self, applications: &[Application]) {
        for &[u, v, w] in applications {
            for &[other_u, other_v, other_w] in applications {
                if self.has(u, other_u) && self.has(v, other_v) {
                    self.0[w].insert(other_w);
                }
            }
        }
    }

    /// The least relation that holds this one and that `grow` does not change.
    fn closure(mut self, expired: &dyn Fn() -> bool, grow: impl Fn(&mut Self)) -> Result<Self, Rejection> {
        loop {
            ensure(!expired(), Rejection::OutOfTime)?;
            let before = self.clone();
            grow(&mut self);
            if self == before {
                return Ok(self);
            }
        }
    }
}

/// The subterms, and each rule as the numbers of its sides.
fn curried(rules: &[Rule]) -> (Set<Curried>, Set<[usize; 2]>) {
    let mut subterms = Set::default();
    let mut number = |side: &Term| {
        side.fold(|term, args: Vec<usize>| {
            let root = subterms.insert_full(Curried::Constant(term.head().clone())).0;
            args.into_iter().fold(root, |function, arg| subterms.insert_full(Curried::Application(function, arg)).0)
        })
    };
    let steps = rules.iter().map(|rule| [number(&rule.lhs), number(&rule.rhs)]).collect();
    (subterms, steps)
}

pub fn is_confluent(rules: &[Rule], expired: &dyn Fn() -> bool) -> Result<bool, Rejection> {
    ensure(rules.iter().all(is_ground), Rejection::NotGround)?;
    let (subterms, steps) = curried(rules);
    let size = subterms.len();
    ensure(size <= MOST_SUBTERMS, Rejection::PastLimits)?;
    let application = |(w, subterm): (usize, &Curried)| {
        if let &Curried::Application(u, v) = subterm { Some([u, v, w]) } else { None }
    };
    let applications: Vec<Application> = subterms.iter().enumerate().filter_map(application).collect();

    let rewriting = |relation: &mut Relation| {
        relation.add(&relation.then(relation));
        relation.add_congruences(&applications);
    };
    let reaches = Relation::of(size, |a, b| a == b || steps.contains(&[a, b])).closure(expired, rewriting)?;
    let converts = Relation::of(size, |a, b| reaches.has(a, b) || reaches.has(b, a)).closure(expired, rewriting)?;
    let joins = Relation::of(size, |a, b| a == b).closure(expired, |joins| {
        joins.add(&reaches.then(joins));
        joins.add(&joins.inverse());
        joins.add_congruences(&applications);
    })?;
    if !converts.0.iter().zip(&joins.0).all(|(converts, joins)| converts.is_subset(joins)) {
        return Ok(false);
    }
    let stable = stabilisable(&applications, &reaches, &converts, expired)?;
    Ok(applications.iter().filter(|[u, v, _]| stable.has(*u, *v)).all(|&[u, v, w]| {
        let has_like_parts =
            |[other_u, other_v, _]: &&Application| converts.has(u, *other_u) && converts.has(v, *other_v);
        let (alike, unlike): (Vec<&Application>, Vec<&Application>) = applications.iter().partition(has_like_parts);
        let has_rival = unlike
            .iter()
            .any(|[other_u, other_v, other_w]| stable.has(*other_u, *other_v) && converts.has(w, *other_w));
        !has_rival && converts.0[w].ones().all(|p| alike.iter().any(|[_, _, target]| reaches.has(p, *target)))
    }))
}

/// The pairs `(p, q)` for which some application of a term convertible to `p` to one convertible to `q` is top-stable.
fn stabilisable(
    applications: &[Application],
    reaches: &Relation,
    converts: &Relation,
    expired: &dyn Fn() -> bool,
) -> Result<Relation, Rejection> {
    let size = reaches.0.len();
    let applies = Relation::of(size, |p, q| applications.iter().any(|&[u, v, _]| (u, v) == (p, q)));
    let may_apply = reaches.then(&applies).then(&reaches.inverse());
    Relation::of(size, |p, q| !may_apply.has(p, q)).closure(expired, |stable| {
        *stable = converts.then(stable).then(converts);
        for &[u, v, w] in applications {
            if stable.has(u, v) {
                stable.0[w].insert_range(..);
                stable.0.iter_mut().for_each(|row| row.insert(w));
            }
        }
    })
}
