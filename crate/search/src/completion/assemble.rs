//! From rules that seem complete to the proof that they are.

use super::fact::{Draft, Fact, Hop, weight};
use super::normalise::Normaliser;
use super::rules::Rules;
use super::simplify::is_trivial;
use crate::closing::{Bounds, Equation, close};
use crate::effort::Effort;
use crate::overlaps::overlaps;
use crate::termination;
use koblenz_kernel::orders::rule_skeleton;
use koblenz_kernel::overlaps::InnerSteps;
use koblenz_kernel::rule_removal::compares;
use koblenz_proof::{
    Case, Closing, Completion, CriticalPair, Derivation, Goal, Identity, Inference, JOINABLE, KnuthBendix, Lemma, Link,
    MonotoneOrder, Obstacle, Redex, RuleRemoval, numbers_of,
};
use koblenz_smt::Smt;
use koblenz_terms::{Map, Sorting, Term, formula, limits};
use std::rc::Rc;

/// Of the time that is left.
const SHARE_OF_TERMINATION: f64 = 0.5;

pub enum Unfinished {
    /// The rules do not join these.
    Open(Vec<Draft>),
    Stopped(Obstacle),
}

/// `order` is one in which the rules may all decrease.
pub fn assemble(
    input: &[Rc<Fact>],
    found: &Rules,
    order: Option<&MonotoneOrder>,
    smt: &mut Smt,
) -> Result<Derivation, Unfinished> {
    let mut facts: Vec<&Rc<Fact>> = found.iter().map(|oriented| &oriented.fact).collect();
    facts.order_by(|fact| (fact.input.unwrap_or(usize::MAX), weight(&fact.identity)));
    let mut rules = Rules::default();
    facts.iter().zip(1..).for_each(|(&fact, number)| rules.insert(number, fact.clone()));

    let (mut joins, mut pairs, mut open) = (Vec::new(), Vec::new(), Vec::new());
    for fact in input {
        match joined(&rules, &fact.identity, smt) {
            Some(closing) => joins.push(closing),
            None => open.push(Draft::citing(fact)),
        }
    }
    for overlap in
        overlaps(&rules.rewriter().rules, smt, InnerSteps::One, limits::CRITICAL_PAIRS).map_err(Unfinished::Stopped)?
    {
        match joined(&rules, &Identity::of_overlap(&overlap), smt) {
            Some(closing) => pairs.push(CriticalPair { overlap, closings: vec![closing] }),
            None => open.extend(rules.pair(&overlap)),
        }
    }
    if !open.is_empty() {
        return Err(if smt.expired() { Unfinished::Stopped(Obstacle::OutOfTime) } else { Unfinished::Open(open) });
    }

    let terminates = terminating(&rules, order, smt).ok_or(Unfinished::Stopped(Obstacle::TerminationMissing))?;
    let numbers = numbers_of(&rules.to_vec());
    let complete =
        Derivation::new(Goal::Complete(numbers), Inference::KnuthBendix(KnuthBendix { pairs }), vec![terminates]);
    let mut lemmas = Lemmas { first: input.len() + 1, numbers: Map::default(), all: Vec::new() };
    let sources = facts.iter().map(|fact| lemmas.number(fact)).collect();
    let completion = Completion { lemmas: lemmas.all, rules: rules.to_vec(), sources, joins, decision: None };
    Ok(Derivation::new(
        Goal::Completable((1..=input.len()).collect()),
        Inference::Completion(completion),
        vec![complete],
    ))
}

/// By the steps to the normal forms, or else by cases.
pub fn joined(rules: &Rules, identity: &Identity, smt: &mut Smt) -> Option<Closing> {
    let Identity { left, right, constraint } = identity;
    let steps_from = |side: &Term, smt: &mut Smt| {
        let (_, trace) = Normaliser::new(rules, constraint, smt).traced(side)?;
        let redexes: Vec<Redex> = trace.into_iter().map(|(redex, _)| redex).collect();
        rules.rewriter().record(side, &redexes, &|var| constraint.has(var))
    };
    let is_direct = constraint.logical.is_empty() && formula::is_true(&constraint.formula);
    if smt.expired() {
        return None;
    } else if is_direct && rules.normal_forms(identity, smt).is_some_and(|normal| is_trivial(&normal, smt)) {
        let (left, right) =
            if left == right { Default::default() } else { (steps_from(left, smt)?, steps_from(right, smt)?) };
        return Some(vec![Case { condition: formula::truth(true), chosen: Vec::new(), left, right }]);
    }
    close(
        rules.rewriter(),
        smt,
        &Equation::new(left, right, constraint, JOINABLE),
        Bounds::new(Effort::Medium, limits::DEFAULT_STEPS),
    )
    .ok()
}

fn terminating(rules: &Rules, order: Option<&MonotoneOrder>, smt: &mut Smt) -> Option<Derivation> {
    let orients =
        |order: &&MonotoneOrder| rules.iter().all(|oriented| compares(order, &rule_skeleton(&oriented.rule), true));
    let Some(order) = order.filter(orients).cloned() else {
        return smt.within(SHARE_OF_TERMINATION, |smt| termination::prove(rules.rewriter(), smt, Effort::Heavy));
    };
    let removed = numbers_of(&rules.to_vec());
    Some(Derivation::new(
        Goal::Terminating(removed.clone()),
        Inference::RuleRemoval(RuleRemoval { removed, order }),
        Vec::new(),
    ))
}

/// The facts that some rule rests on, each after those that it cites.
struct Lemmas {
    first: usize,
    numbers: Map<*const Fact, usize>,
    all: Vec<Lemma>,
}

impl Lemmas {
    fn known(&self, fact: &Rc<Fact>) -> Option<usize> {
        fact.input.or_else(|| self.numbers.get(&Rc::as_ptr(fact)).copied())
    }

    fn number(&mut self, root: &Rc<Fact>) -> usize {
        let mut todo = vec![root];
        while let Some(&fact) = todo.last() {
            if self.known(fact).is_some() {
                todo.pop();
            } else if let Some(cited) =
                fact.hops.iter().flat_map(|hop| &hop.by).find(|cited| self.known(cited).is_none())
            {
                todo.push(cited);
            } else {
                self.numbers.insert(Rc::as_ptr(fact), self.first + self.all.len());
                self.all.push(Lemma {
                    identity: fact.identity.clone(),
                    links: fact.hops.iter().map(|hop| self.link(hop)).collect(),
                });
            }
        }
        self.known(root).unwrap_or_default()
    }

    fn link(&self, Hop { by, backwards, position, substitution, to, .. }: &Hop) -> Link {
        let equation = by.as_ref().and_then(|fact| self.known(fact)).unwrap_or(koblenz_terms::Rule::CALCULATION);
        Link {
            equation,
            backwards: *backwards,
            position: position.clone(),
            substitution: substitution.clone(),
            result: to.clone(),
        }
    }
}
