//! What the next order should orient, and in which direction.

use super::fact::{Fact, canonical, weight};
use super::rules::may_match;
use super::run::Run;
use koblenz_proof::Identity;
use koblenz_smt::scramble;
use koblenz_terms::{Map, Set, Sorting, Term};
use std::rc::Rc;

/// A derived equation is wished to grow in one of so many cases.
const ODDS_OF_GROWING: usize = 4;

const LEMMAS_FROM_A_RUN: usize = 4;
const MOST_LEMMAS: usize = 30;

const MOST_MODELS: usize = 8;
const RULES_OF_A_MODEL: usize = 40;
const POSTPONED_OF_A_MODEL: usize = 4;

/// Directions, the most wanted first, and the equations that a run gets beside the input.
pub struct Wishes {
    pub directions: Vec<Identity>,
    pub lemmas: Vec<Rc<Fact>>,
}

/// The smallest rules and postponed equations of a run that went well.
struct Model {
    rules: Vec<Rc<Fact>>,
    postponed: Vec<Rc<Fact>>,
    burden: usize,
}

/// What the runs so far have found.
pub struct Experience<'a> {
    start: &'a [Rc<Fact>],
    lemmas: Map<Term, Rc<Fact>>,
    models: Vec<Model>,
    /// The rules of each run after its first turn.
    seen: Set<Vec<Term>>,
    pub seed: u64,
}

fn both_ways(identity: &Identity) -> [Identity; 2] {
    [identity.clone(), identity.reversed()]
}

fn smallest<'a>(facts: impl Iterator<Item = &'a Rc<Fact>>, most: usize) -> Vec<Rc<Fact>> {
    let mut facts: Vec<Rc<Fact>> = facts.cloned().collect();
    facts.order_by(|fact| weight(&fact.identity));
    facts.truncate(most);
    facts
}

impl<'a> Experience<'a> {
    pub fn new(start: &'a [Rc<Fact>]) -> Self {
        Self { start, lemmas: Map::default(), models: Vec::new(), seen: Set::default(), seed: 1 }
    }

    /// False if an earlier run came to the same rules.
    pub fn learn_from(&mut self, run: &Run) -> bool {
        let rules = smallest(run.rules.iter().map(|oriented| &oriented.fact), RULES_OF_A_MODEL);
        let postponed = smallest(run.postponed(), POSTPONED_OF_A_MODEL);
        let given: Set<Term> = self.start.iter().map(|fact| canonical(&fact.identity)).collect();
        let most = self.lemmas.len() + LEMMAS_FROM_A_RUN;
        for fact in smallest(postponed.iter().chain(&rules), usize::MAX) {
            let [form, reversed] = both_ways(&fact.identity).each_ref().map(canonical);
            let is_known =
                [&form, &reversed].iter().any(|&form| self.lemmas.contains_key(form) || given.contains(form));
            if !is_known && self.lemmas.len() < most {
                self.lemmas.insert(form, fact);
            }
        }
        self.lemmas.sort_by_cached_key(|_, fact| weight(&fact.identity));
        self.lemmas.truncate(MOST_LEMMAS);

        let is_new = self.seen.insert(rules.iter().map(|fact| canonical(&fact.identity)).collect());
        self.models.extend(is_new.then(|| Model { rules, postponed, burden: run.burden() }));
        self.models.order_by(|model| model.burden);
        self.models.truncate(MOST_MODELS);
        is_new
    }

    /// Mostly from the larger side to the smaller, but for the input if it is to keep its direction.
    pub fn afresh(&mut self, keeps_direction: bool) -> Wishes {
        let mut directions = Vec::new();
        for (index, fact) in self.start.iter().chain(self.lemmas.values()).enumerate() {
            let mut ways = both_ways(&fact.identity);
            let should_grow = scramble(&mut self.seed).is_multiple_of(ODDS_OF_GROWING);
            let is_free = index >= self.start.len() || !keeps_direction;
            if is_free && should_grow != (ways[0].left.size() < ways[0].right.size()) {
                ways.reverse();
            }
            directions.extend(ways);
        }
        Wishes { directions, lemmas: self.lemmas.values().cloned().collect() }
    }

    /// The directions of a good run, with one rule turned round. The more other rules that would rewrite, the likelier it is.
    pub fn varied(&mut self, keeps_direction: bool) -> Option<Wishes> {
        let Model { rules, postponed, .. } = self.models.get(scramble(&mut self.seed) % self.models.len().max(1))?;
        let mut lots = Vec::new();
        for turned in rules.iter().map(|fact| fact.identity.reversed()).filter(|turned| turned.flaw().is_none()) {
            let rewrites = |fact: &&Rc<Fact>| fact.identity.as_term().any(&|part| may_match(&turned.left, part));
            lots.extend(std::iter::repeat_n(turned.clone(), rules.iter().chain(postponed).filter(rewrites).count()));
        }
        let turned = lots.get(scramble(&mut self.seed) % lots.len().max(1)).cloned();

        let mut directions: Vec<Identity> =
            self.start.iter().filter(|_| keeps_direction).map(|fact| fact.identity.clone()).collect();
        directions.extend(turned);
        let lemmas = smallest(rules.iter().chain(postponed), MOST_LEMMAS);
        directions.extend(lemmas.iter().chain(self.start).flat_map(|fact| both_ways(&fact.identity)));
        Some(Wishes { directions, lemmas })
    }
}
