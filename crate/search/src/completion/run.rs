//! The procedure of Knuth and Bendix, smallest equation first. It can be stopped after any step, and taken up again.

use super::fact::{Draft, Fact, canonical, weight};
use super::names::Names;
use super::normalise::Normaliser;
use super::orienter::Orienter;
use super::rules::{LARGEST_SIDE, Rules, Site, may_match, may_unify};
use super::simplify::is_trivial;
use koblenz_kernel::overlaps::overlap_at;
use koblenz_proof::{Identity, Overlap};
use koblenz_smt::Smt;
use koblenz_terms::{Map, Term, formula};
use std::collections::BTreeMap;
use std::rc::Rc;

/// Freeing a fact recurses along the facts below it.
const DEEPEST_FACT: usize = 400;
const MOST_RULES: usize = 2_000;
const MOST_PENDING: usize = 200_000;

/// A split can go on for ever, as when it unrolls a loop.
const MOST_SPLITS: usize = 12;

/// Normalising so many subterms takes as long as making an overlap.
const VISITS_FOR_A_LOOK: usize = 60;

/// Against a symbol of a rule.
const BURDEN_OF_POSTPONED: usize = 2;
const PENDING_FOR_A_SYMBOL: usize = 2;
const WORK_FOR_A_SYMBOL: usize = 50;

enum Pending {
    /// Its direction is the user's.
    Input(Rc<Fact>),
    Equation(Draft),
    Pair(Site),
}

pub struct Run {
    pub orienter: Orienter,
    pub rules: Rules,
    /// By weight, and then by age.
    pending: BTreeMap<(usize, usize), Pending>,
    /// The equations that have no direction, each with whether its overlaps are pending.
    postponed: Map<Term, (Rc<Fact>, bool)>,
    /// The last number that a rule or a pending equation has got.
    last: usize,
    pub splits_left: usize,
    /// Something was dropped at a limit, so going on is of no use.
    pub is_spoilt: bool,
    /// Equations and overlaps that it has looked at.
    looks: usize,
    /// Its search keeps it, whatever its prospects.
    pub is_steady: bool,
    pub turns: usize,
}

impl Run {
    pub fn new(orienter: Orienter, input: &[Rc<Fact>], lemmas: &[Rc<Fact>]) -> Self {
        let (rules, pending, postponed) = Default::default();
        let mut run = Self {
            orienter,
            rules,
            pending,
            postponed,
            last: 0,
            splits_left: MOST_SPLITS,
            is_spoilt: false,
            looks: 0,
            is_steady: false,
            turns: 0,
        };
        input.iter().for_each(|fact| run.queue(0, Pending::Input(fact.clone())));
        lemmas.iter().for_each(|fact| run.add(Draft::citing(fact)));
        run
    }

    fn queue(&mut self, weight: usize, pending: Pending) {
        self.last += 1;
        self.pending.insert((weight, self.last), pending);
    }

    pub fn add(&mut self, draft: Draft) {
        self.queue(weight(&draft.identity), Pending::Equation(draft));
    }

    pub fn work(&self) -> usize {
        self.looks + self.rules.visits.get() / VISITS_FOR_A_LOOK
    }

    /// Less is more promising. Work counts too, so that no run has all the turns.
    pub fn burden(&self) -> usize {
        let rules: usize = self.rules.iter().map(|oriented| weight(&oriented.fact.identity)).sum();
        let postponed: usize = self.postponed().map(|fact| weight(&fact.identity)).sum();
        rules
            + BURDEN_OF_POSTPONED * postponed
            + self.pending.len() / PENDING_FOR_A_SYMBOL
            + self.work() / WORK_FOR_A_SYMBOL
    }

    pub fn postponed(&self) -> impl ExactSizeIterator<Item = &Rc<Fact>> {
        self.postponed.values().map(|(fact, _)| fact)
    }

    /// Deals with one equation. False if there is none.
    pub fn step(&mut self, names: &Names, smt: &mut Smt) -> bool {
        if self.pending.is_empty() {
            self.overlap_postponed();
        }
        let Some((_, pending)) = self.pending.pop_first() else { return false };
        self.looks += 1;
        let is_input = matches!(pending, Pending::Input(_));
        let draft = match pending {
            Pending::Input(fact) => Some(Draft::citing(&fact)),
            Pending::Equation(draft) => Some(draft),
            Pending::Pair(site) => self
                .rules
                .overlap(&site)
                .filter(|overlap| self.is_prime(overlap, smt))
                .and_then(|overlap| self.rules.pair(&overlap)),
        };
        let Some(draft) = draft.filter(|draft| !self.rules.join(&draft.identity, smt)) else { return true };

        match self.rules.simplified(draft, smt) {
            Some(draft) if is_trivial(&draft.identity, smt) => {}
            Some(draft) => {
                self.orient(if is_input { draft } else { names.renamed(&draft) }.into_fact(), is_input, names, smt)
            }
            None => self.is_spoilt = true,
        }
        self.is_spoilt |= self.rules.iter().len() > MOST_RULES || self.pending.len() > MOST_PENDING;
        true
    }

    fn orient(&mut self, fact: Rc<Fact>, is_input: bool, names: &Names, smt: &mut Smt) {
        self.is_spoilt |= fact.depth > DEEPEST_FACT;
        let forms = [canonical(&fact.identity), canonical(&fact.identity.reversed())];
        if forms.iter().any(|form| self.postponed.contains_key(form)) {
            return;
        } else if let Some(rule) = self.orienter.orient(&fact, is_input, &self.rules, smt) {
            let is_named = is_input || Rc::ptr_eq(&rule, &fact);
            return self
                .add_rule(if is_named { rule } else { names.renamed(&Draft::restating(&rule)).into_fact() }, smt);
        } else if smt.expired() {
            return self.add(Draft::citing(&fact));
        }
        let may_split = self.splits_left > 0 && !fact.identity.constraint.logical.is_empty();
        if let Some(case) = may_split.then(|| self.rules.telling_case(&fact.identity, smt)).flatten() {
            self.splits_left -= 1;
            for half in [formula::not(&case), case] {
                self.add(Draft::citing(&fact).restricted(half));
            }
        } else {
            let [form, _] = forms;
            self.postponed.insert(form, (fact, false));
        }
    }

    fn add_rule(&mut self, fact: Rc<Fact>, smt: &mut Smt) {
        self.last += 1;
        let (number, rule) = (self.last, fact.identity.directed(self.last));
        self.rules.insert(number, fact);
        let may_apply = |term: &Term| {
            term.any(&|part| part.same_root(&rule.lhs) && part.size() >= rule.lhs.size() && may_match(&rule.lhs, part))
        };
        let those = |rules: &Rules, side: fn(&Identity) -> &Term| -> Vec<usize> {
            rules.iter().filter(|other| may_apply(side(&other.fact.identity))).map(|other| other.rule.number).collect()
        };
        for other in those(&self.rules, |identity| &identity.left) {
            if let Some(equation) = self.rules.collapsed(other, &|by| by == number, smt) {
                self.rules.remove(other);
                let normal = self.rules.normal_forms(&equation.identity, smt);
                self.queue(normal.as_ref().map_or(0, weight), Pending::Equation(equation));
            }
        }
        for other in those(&self.rules, |identity| &identity.right) {
            if let Some(composed) = self.rules.composed(other, smt) {
                self.rules.insert(other, composed);
            }
        }
        let reducible = self.postponed.extract_if(.., |_, (fact, _)| may_apply(&fact.identity.as_term()));
        for (_, (fact, _)) in reducible.collect::<Vec<_>>() {
            self.add(Draft::citing(&fact));
        }
        for site in self.rules.sites_of(&rule) {
            self.deduce(site, smt);
        }
    }

    /// A pair waits as its site, and is made again when its turn comes, if its rules are still there.
    fn deduce(&mut self, site: Site, smt: &mut Smt) {
        if smt.expired() {
            return self.queue(2 * LARGEST_SIDE, Pending::Pair(site));
        }
        self.looks += 1;
        let Some(overlap) = self.rules.overlap(&site).filter(|overlap| self.is_prime(overlap, smt)) else { return };
        match self.rules.normal_forms(&Identity::of_overlap(&overlap), smt) {
            Some(normal) if is_trivial(&normal, smt) => {}
            Some(normal) => self.queue(weight(&normal), Pending::Pair(site)),
            None => self.is_spoilt = true,
        }
    }

    /// Kapur, Musser and Narendran: other pairs stand for one whose inner redex has a further redex below it.
    fn is_prime(&self, overlap: &Overlap, smt: &mut Smt) -> bool {
        let Some(redex) = overlap.peak.at(&overlap.inner[0].position).filter(|_| overlap.constraint.logical.is_empty())
        else {
            return true;
        };
        let mut normaliser = Normaliser::new(&self.rules, &overlap.constraint, smt);
        redex.args().iter().all(|arg| normaliser.normal_form(arg).as_ref() == Some(arg))
    }

    /// An instance of an equation without a direction may get one, once a rule has rewritten it.
    fn overlap_postponed(&mut self) {
        let mut found = Vec::new();
        for (fact, is_done) in self.postponed.values_mut().filter(|(_, is_done)| !is_done) {
            *is_done = true;
            for way in [fact.clone(), Draft::citing(fact).reversed().into_fact()] {
                let outer = way.identity.directed(usize::MAX);
                for (position, part) in outer.lhs.applications() {
                    let inners = self.rules.iter().filter(|inner| may_unify(part, &inner.rule.lhs));
                    found.extend(inners.filter_map(|inner| {
                        Some(Draft::of_overlap(&overlap_at(&outer, &position, &inner.rule)?, &way, Some(&inner.fact)))
                    }));
                }
            }
        }
        found.into_iter().for_each(|draft| self.add(draft));
    }
}
