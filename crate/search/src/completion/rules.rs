//! The rules of a completion, which come and go.

use super::fact::{Draft, Fact};
use super::index::Index;
use crate::rewrite::Rewriter;
use koblenz_kernel::overlaps::overlap_at;
use koblenz_proof::Overlap;
use koblenz_terms::{Comparison, Map, Position, Rule, Term, side_by_side};
use std::cell::{Cell, OnceCell, RefCell};
use std::rc::Rc;

/// The index and the normaliser recurse along a left side.
pub const LARGEST_SIDE: usize = 200;

/// A fact, from left to right.
pub struct Oriented {
    pub fact: Rc<Fact>,
    pub rule: Rule,
    /// It has this rule alone.
    pub rewriter: Rewriter,
}

#[derive(Default)]
pub struct Rules {
    all: Map<usize, Oriented>,
    pub index: Index,
    /// Of terms without logical variables.
    pub normal_forms: RefCell<Map<Term, Term>>,
    /// How many subterms have been normalised.
    pub visits: Cell<usize>,
    rewriter: OnceCell<Rewriter>,
}

/// Where two rules may overlap, by their numbers.
#[derive(Clone)]
pub struct Site {
    pub outer: usize,
    pub position: Position,
    pub inner: usize,
}

/// False only if they do not unify.
pub fn may_unify(s: &Term, t: &Term) -> bool {
    side_by_side(s, t, |s, t| {
        if s.as_var().is_some() || t.as_var().is_some() { Comparison::Holds } else { Comparison::ByArguments }
    })
}

impl Rules {
    /// It takes the place of any rule with this number.
    pub fn insert(&mut self, number: usize, fact: Rc<Fact>) {
        self.remove(number);
        let rule = fact.identity.directed(number);
        self.index.rules_with(&rule.lhs).push(number);
        let position = self.all.keys().position(|&other| other > number).unwrap_or(self.all.len());
        self.all.shift_insert(position, number, Oriented { fact, rewriter: Rewriter::new(vec![rule.clone()]), rule });
    }

    pub fn remove(&mut self, number: usize) -> Option<Rc<Fact>> {
        self.normal_forms.get_mut().clear();
        self.rewriter.take();
        let Oriented { fact, rule, .. } = self.all.shift_remove(&number)?;
        self.index.rules_with(&rule.lhs).retain(|&other| other != number);
        Some(fact)
    }

    pub fn get(&self, number: usize) -> Option<&Oriented> {
        self.all.get(&number)
    }

    /// In the order of their numbers.
    pub fn iter(&self) -> impl ExactSizeIterator<Item = &Oriented> + Clone {
        self.all.values()
    }

    pub fn to_vec(&self) -> Vec<Rule> {
        self.iter().map(|oriented| oriented.rule.clone()).collect()
    }

    pub fn rewriter(&self) -> &Rewriter {
        self.rewriter.get_or_init(|| Rewriter::new(self.to_vec()))
    }

    /// Those of a rule with itself, with the others and with calculations. An overlay of two rules comes once.
    pub fn sites_of(&self, rule: &Rule) -> Vec<Site> {
        let mut sites = Vec::new();
        let mut add = |outer: &Rule, inner: &Rule, at_root: bool| {
            outer.lhs.walk(&mut |position, part| {
                if part.same_root(&inner.lhs) && (at_root || !position.is_empty()) && may_unify(part, &inner.lhs) {
                    sites.push(Site { outer: outer.number, position: position.to_vec(), inner: inner.number });
                }
            });
        };
        add(rule, rule, rule.has_extra_variable());
        for other in self.iter().map(|other| &other.rule).filter(|other| other.number != rule.number) {
            add(rule, other, true);
            add(other, rule, false);
        }
        let calculations = rule.lhs.applications().into_iter().filter(|(_, part)| part.as_op().is_some());
        sites.extend(calculations.map(|(position, _)| Site { outer: rule.number, position, inner: Rule::CALCULATION }));
        sites
    }

    /// `None` if a rule is gone, or they do not overlap there.
    pub fn overlap(&self, Site { outer, position, inner }: &Site) -> Option<Overlap> {
        let outer = &self.get(*outer)?.rule;
        match *inner {
            Rule::CALCULATION => overlap_at(outer, position, &Rule::calculation(outer.lhs.at(position)?)?),
            inner => overlap_at(outer, position, &self.get(inner)?.rule),
        }
    }

    /// For an overlap of two of these rules.
    pub fn pair(&self, overlap: &Overlap) -> Option<Draft> {
        let inner = self.get(overlap.inner[0].rule).map(|inner| &inner.fact);
        Some(Draft::of_overlap(overlap, &self.get(overlap.outer.rule)?.fact, inner))
    }
}

/// False only if `term` is no instance of `pattern`, whatever its values are.
pub fn may_match(pattern: &Term, term: &Term) -> bool {
    side_by_side(
        pattern,
        term,
        |pattern, _| if pattern.is_application() { Comparison::ByArguments } else { Comparison::Holds },
    )
}
