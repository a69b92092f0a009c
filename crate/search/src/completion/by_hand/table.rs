//! The equations and rules of a completion by hand, and the moves on them.

use crate::completion::assemble::assemble;
use crate::completion::fact::{Draft, Fact, canonical};
use crate::completion::maximal::Search;
use crate::completion::names::Names;
use crate::completion::orienter::directed;
use crate::completion::rules::Rules;
use crate::completion::simplify::is_trivial;
use crate::completion::tidy::{as_rule, tidied};
use crate::termination::decide_termination;
use koblenz_proof::{Derivation, Entry, Identity, Inference, Move, Objection, Obstacle, Verdict};
use koblenz_smt::{Answer, Smt};
use koblenz_terms::{Rule, Set, Sorting, System, Term, Var, formula};
use std::collections::BTreeMap;
use std::rc::Rc;

/// Of the time that is left.
const SHARE_OF_TERMINATION: f64 = 0.4;
const SHARE_OF_FINISH: f64 = 0.9;

/// Reads a condition over these variables, or says what is wrong with it.
pub type ConditionReader<'a> = &'a dyn Fn(&[Var], &str) -> Result<Term, String>;

pub struct Table<'a> {
    system: &'a System,
    names: Names,
    input: Vec<Rc<Fact>>,
    pub equations: BTreeMap<usize, Rc<Fact>>,
    pub rules: Rules,
    last: usize,
    /// What the search made of it.
    pub finished: Option<Derivation>,
}

type Outcome<T> = Result<T, Objection>;

impl<'a> Table<'a> {
    pub fn new(system: &'a System) -> Self {
        let input = Fact::inputs(&system.rules);
        let equations = (1..).zip(input.iter().cloned()).collect();
        Self {
            system,
            names: Names::of(system),
            last: input.len(),
            input,
            equations,
            rules: Rules::default(),
            finished: None,
        }
    }

    fn rule_numbers(&self) -> Vec<usize> {
        self.rules.iter().map(|oriented| oriented.rule.number).collect()
    }

    fn entry(&self, number: usize) -> Option<Entry> {
        let rule = self.rules.get(number).map(|oriented| &oriented.fact);
        Some(Entry {
            number,
            identity: rule.or(self.equations.get(&number))?.identity.clone(),
            is_rule: rule.is_some(),
        })
    }

    pub fn entries(&self) -> Vec<Entry> {
        self.equations.keys().copied().chain(self.rule_numbers()).filter_map(|number| self.entry(number)).collect()
    }

    /// Gives the entries that the move has made or changed, or else deleted.
    pub fn make(&mut self, made: &Move, is_last: bool, read: ConditionReader, smt: &mut Smt) -> Outcome<Vec<Entry>> {
        let (equations, rules): (Vec<usize>, _) = (self.equations.keys().copied().collect(), self.rule_numbers());
        match made {
            _ if smt.expired() => Err(Objection::OutOfTime),
            _ if self.finished.is_some() => Err(Objection::NothingChanges),
            Move::Orient { equation, reversed } => self.orient(*equation, *reversed, is_last, smt),
            Move::Deduce(rule) => self.each(*rule, rules, Self::deduce, smt),
            Move::Simplify(equation) => self.each(*equation, equations, Self::simplify, smt),
            Move::Delete(equation) => {
                self.each(*equation, equations, Self::delete, smt).map_err(|objection| match objection {
                    Objection::NothingChanges => Objection::NotTrivial,
                    other => other,
                })
            }
            Move::Compose(rule) => self.each(*rule, rules, Self::compose, smt),
            Move::Collapse(rule) => self.each(*rule, rules, Self::collapse, smt),
            Move::Split { number, condition } => self.split(*number, condition, read, smt),
            Move::Finish => self.finish(smt),
        }
    }

    /// Makes a move on the chosen entry, or else on all.
    fn each(
        &mut self,
        chosen: Option<usize>,
        all: Vec<usize>,
        make: fn(&mut Self, usize, &mut Smt) -> Vec<Entry>,
        smt: &mut Smt,
    ) -> Outcome<Vec<Entry>> {
        if chosen.is_some_and(|number| !all.contains(&number)) {
            return Err(Objection::NoSuchEntry);
        }
        let numbers = all.into_iter().filter(|&number| chosen.is_none_or(|chosen| chosen == number));
        let entries: Vec<Entry> = numbers.flat_map(|number| make(self, number, smt)).collect();
        if entries.is_empty() { Err(Objection::NothingChanges) } else { Ok(entries) }
    }

    fn orient(&mut self, number: usize, reversed: bool, is_last: bool, smt: &mut Smt) -> Outcome<Vec<Entry>> {
        let equation = self.equations.get(&number).ok_or(Objection::NoSuchEntry)?;
        let rule = directed(equation, reversed, smt)
            .map_err(|flaw| flaw.map_or(Objection::TerminationUnknown, Objection::NoRule))?;
        if is_last {
            self.terminates_with(rule.identity.directed(number), smt)?;
        }
        self.equations.remove(&number);
        self.rules.insert(number, rule);
        Ok(Vec::from_iter(self.entry(number)))
    }

    pub fn terminates_with(&self, rule: Rule, smt: &mut Smt) -> Outcome<()> {
        let mut rules = self.rules.to_vec();
        rules.push(rule);
        rules.order_by(|rule| rule.number);
        let proof = smt.within(SHARE_OF_TERMINATION, |smt| decide_termination(&rules, smt, &|_| {}));
        match (proof.verdict(), proof.nodes().first().map(|node| &node.inference)) {
            (Verdict::Yes, _) => Ok(()),
            (Verdict::No, Some(Inference::Loop(found))) => Err(Objection::Loops(found.clone().into())),
            (Verdict::No, _) => Err(Objection::RunsForEver),
            (Verdict::Maybe, _) => Err(Objection::TerminationUnknown),
        }
    }

    /// The critical pairs of a rule that do not join, and whose normal forms no equation has.
    pub fn new_pairs(&self, number: usize, smt: &mut Smt) -> Vec<Draft> {
        let normal = |identity: &Identity, smt: &mut Smt| {
            self.rules.normal_forms(identity, smt).unwrap_or_else(|| identity.clone())
        };
        let mut known: Set<Term> =
            self.equations.values().map(|fact| canonical(&normal(&fact.identity, smt))).collect();
        let sites = self.rules.get(number).map(|oriented| self.rules.sites_of(&oriented.rule)).unwrap_or_default();
        let mut found = Vec::new();
        for pair in sites.iter().filter_map(|site| self.rules.pair(&self.rules.overlap(site)?)) {
            let Some(pair) = tidied(pair, smt).filter(|pair| !smt.expired() && !self.rules.join(&pair.identity, smt))
            else {
                continue;
            };
            let form = normal(&pair.identity, smt);
            if !known.contains(&canonical(&form.reversed())) && known.insert(canonical(&form)) {
                found.push(self.names.renamed(&pair));
            }
        }
        found
    }

    fn deduce(&mut self, number: usize, smt: &mut Smt) -> Vec<Entry> {
        let first = self.last + 1;
        for pair in self.new_pairs(number, smt) {
            self.last += 1;
            self.equations.insert(self.last, pair.into_fact());
        }
        (first..=self.last).filter_map(|number| self.entry(number)).collect()
    }

    fn simplified(&self, number: usize, smt: &mut Smt) -> Option<Rc<Fact>> {
        let fact = self.equations.get(&number)?;
        let simpler = self.rules.simplified(Draft::citing(fact), smt)?;
        (simpler.identity != fact.identity).then(|| simpler.into_fact())
    }

    fn simplify(&mut self, number: usize, smt: &mut Smt) -> Vec<Entry> {
        let Some(simpler) = self.simplified(number, smt) else { return Vec::new() };
        self.equations.insert(number, simpler);
        Vec::from_iter(self.entry(number))
    }

    /// Its sides may differ in how they calculate one value.
    fn may_delete(&self, number: usize, smt: &mut Smt) -> bool {
        let calculated =
            self.equations.get(&number).and_then(|fact| Rules::default().normal_forms(&fact.identity, smt));
        calculated.is_some_and(|identity| is_trivial(&identity, smt))
    }

    fn delete(&mut self, number: usize, smt: &mut Smt) -> Vec<Entry> {
        let deleted = self.entry(number).filter(|_| self.may_delete(number, smt));
        deleted.iter().for_each(|_| _ = self.equations.remove(&number));
        Vec::from_iter(deleted)
    }

    fn compose(&mut self, number: usize, smt: &mut Smt) -> Vec<Entry> {
        let Some(composed) = self.rules.composed(number, smt) else { return Vec::new() };
        self.rules.insert(number, composed);
        Vec::from_iter(self.entry(number))
    }

    fn collapse(&mut self, number: usize, smt: &mut Smt) -> Vec<Entry> {
        let Some(equation) = self.rules.collapsed(number, &|_| true, smt).and_then(|draft| tidied(draft, smt)) else {
            return Vec::new();
        };
        self.rules.remove(number);
        self.equations.insert(number, equation.into_fact());
        Vec::from_iter(self.entry(number))
    }

    /// The half in which the condition holds keeps the number.
    fn split(&mut self, number: usize, condition: &str, read: ConditionReader, smt: &mut Smt) -> Outcome<Vec<Entry>> {
        let rule = self.rules.get(number).map(|oriented| oriented.fact.clone());
        let fact = rule.clone().or(self.equations.get(&number).cloned()).ok_or(Objection::NoSuchEntry)?;
        let constraint = &fact.identity.constraint;
        let condition = read(&constraint.logical, condition).map_err(Objection::UnreadableCondition)?;
        if condition.has_var(&|var| !constraint.has(var)) {
            return Err(Objection::ConditionNotLogical);
        }
        let mut halves = Vec::new();
        for case in [condition.clone(), formula::not(&condition)] {
            let half = Draft::citing(&fact).restricted(case);
            if smt.satisfy(&half.identity.constraint.formula) == Answer::Unsat {
                return Err(Objection::ConditionDecided);
            }
            halves.push(
                if rule.is_some() { as_rule(half, smt) } else { tidied(half, smt) }
                    .ok_or(Objection::OutOfTime)?
                    .into_fact(),
            );
        }
        self.last += 1;
        for (half, number) in halves.into_iter().zip([number, self.last]) {
            match rule {
                Some(_) => self.rules.insert(number, half),
                None => _ = self.equations.insert(number, half),
            }
        }
        Ok([number, self.last].into_iter().filter_map(|number| self.entry(number)).collect())
    }

    pub fn search(&self, share: f64, smt: &mut Smt) -> Result<Derivation, Obstacle> {
        let start: Vec<Rc<Fact>> =
            self.rules.iter().map(|oriented| &oriented.fact).chain(&self.input).cloned().collect();
        smt.within(share, |smt| Search::new(self.system, &self.input, &start).run(smt))
    }

    fn finish(&mut self, smt: &mut Smt) -> Outcome<Vec<Entry>> {
        let derivation =
            self.search(SHARE_OF_FINISH, smt).map_err(|obstacle| Objection::Unfinished(obstacle.into()))?;
        (self.equations, self.rules) = Default::default();
        Fact::inputs(complete_rules(&derivation))
            .into_iter()
            .zip(1..)
            .for_each(|(fact, number)| self.rules.insert(number, fact));
        self.finished = Some(derivation);
        Ok(self.entries())
    }

    /// In the order in which a textbook would make them.
    pub fn open_moves(&self, smt: &mut Smt) -> Vec<Move> {
        let (equations, rules): (Vec<usize>, _) = (self.equations.keys().copied().collect(), self.rule_numbers());
        let mut open = Vec::new();
        let mut add =
            |numbers: &[usize], kind: fn(Option<usize>) -> Move, changes: &dyn Fn(usize, &mut Smt) -> bool| {
                open.extend(numbers.iter().filter(|&&number| changes(number, smt)).map(|&number| kind(Some(number))));
            };
        if self.finished.is_none() {
            add(&equations, Move::Delete, &|number, smt| self.may_delete(number, smt));
            add(&equations, Move::Simplify, &|number, smt| self.simplified(number, smt).is_some());
            add(&rules, Move::Collapse, &|number, smt| self.rules.collapsed(number, &|_| true, smt).is_some());
            add(&rules, Move::Compose, &|number, smt| self.rules.composed(number, smt).is_some());
            add(&rules, Move::Deduce, &|number, smt| !self.new_pairs(number, smt).is_empty());
        }
        open
    }

    /// Once no equation and no move is left, which makes the system reduced too.
    pub fn proof(&self, open: &[Move], smt: &mut Smt) -> Option<Derivation> {
        let is_done = self.equations.is_empty() && open.is_empty();
        is_done.then(|| assemble(&self.input, &self.rules, None, smt))?.ok()
    }
}

pub fn complete_rules(derivation: &Derivation) -> &[Rule] {
    if let Inference::Completion(completion) = &derivation.root().inference { &completion.rules } else { &[] }
}
