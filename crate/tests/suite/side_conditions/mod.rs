//! For each side condition, a proof of a wrong verdict that meets all the others.
//!
//! Pairs are joined and premises are proved by the search, so the condition that the kernel names is the only fault.

mod diagrams;
mod lemmas;
mod modulo_ac;
mod non_linear;
mod orders;
mod pairs;
mod parallel_steps;
mod ranks;
mod recurrence;
mod rules;
mod separation;

use crate::support::*;
use koblenz::{Criterion, Verdict};
use koblenz_kernel::dependency::calls;
use koblenz_notation::{Purpose, read, read_term};
use koblenz_proof::{CriticalPair, DependencyPairs, Derivation, Goal, Inference, Overlap, Proof, Property, numbers_of};
use koblenz_search::{Effort, Settings, critical_pairs, decide_confluence, decide_termination, prove_relative, survey};
use koblenz_smt::Smt;
use koblenz_terms::{Rule, RuleSet, Term};
use std::time::Duration;

const SETTINGS: Settings = Settings { criterion: None, steps: 5, plain: false };
/// Locally confluent, and not confluent.
const KLEENE: &str = "b -> a\nb -> c\nc -> b\nc -> d";
/// Neither has a critical pair, and neither is confluent.
const HUET: &str = "f(x, x) -> a\nf(x, g(x)) -> b\nc -> g(c)";
const KLOP: &str = "d(x, x) -> e\nc(x) -> d(x, c(x))\na -> c(a)";

/// It terminates innermost, and not under any strategy.
const TOYAMA: &str = "f(a, b, x) -> f(x, x, x)\ng(x, y) -> x\ng(x, y) -> y";

/// As a proof file writes it.
fn wire(text: &str) -> Term {
    serde_json::from_value(text.into()).unwrap()
}

fn with_smt<T>(work: impl FnOnce(&mut Smt) -> T) -> T {
    Inner::native("z3").with_smt(Duration::from_secs(30), work).unwrap()
}

fn joined(rules: Vec<Rule>, overlaps: Vec<Overlap>) -> Vec<CriticalPair> {
    let cells = with_smt(|smt| survey(rules, overlaps.clone(), &[Criterion::KnuthBendix], smt, SETTINGS)).remove(0);
    overlaps.into_iter().zip(cells).map(|(overlap, cell)| CriticalPair { overlap, closings: cell.unwrap() }).collect()
}

fn confluent(rules: &[Rule]) -> Derivation {
    let proof = with_smt(|smt| decide_confluence(rules, smt, SETTINGS, &|_| {}));
    assert_eq!(proof.verdict(), Verdict::Yes);
    proof.derivation.unwrap()
}

struct Forgery {
    text: String,
    rules: Vec<Rule>,
}

impl Forgery {
    fn of(text: &str) -> Self {
        Self { text: text.to_owned(), rules: read(text, Purpose::Confluence).unwrap().rules }
    }

    fn not_confluent(text: &str) -> Self {
        assert_eq!(confluence(text).verdict(), Verdict::No, "{text}");
        Self::of(text)
    }

    fn looping(text: &str) -> Self {
        assert_eq!(termination(text).verdict(), Verdict::No, "{text}");
        Self::of(text)
    }

    fn looping_innermost(text: &str) -> Self {
        assert_eq!(innermost_termination(text).verdict(), Verdict::No, "{text}");
        Self::of(text)
    }

    /// The inference is to leave no cycle of all the dependency pairs, each of which may follow each.
    #[track_caller]
    fn fails_on_pairs(&self, goal: fn(Vec<usize>) -> Goal, inference: Inference, why: &str) {
        let pairs: Vec<_> = calls(&RuleSet::new(self.rules.clone())).into_iter().map(|call| call.pair).collect();
        let all: Vec<usize> = (0..pairs.len()).collect();
        let graph = DependencyPairs { graph: vec![all.clone(); pairs.len()], pairs, orientation: None };
        let premise = Derivation::new(Goal::NoInfiniteChain(all), inference, Vec::new());
        self.fails_as(goal, Inference::DependencyPairs(graph), vec![premise], why);
    }

    /// A term over the system's symbols and integer variables.
    fn term(&self, text: &str) -> Term {
        read_term(&read(&self.text, Purpose::Rewriting).unwrap(), text).unwrap().0
    }

    /// A further rule, read with the system's sorts.
    fn rule(&self, text: &str) -> Rule {
        read(&format!("{}\n{text}", self.text), Purpose::Confluence).unwrap().rules.pop().unwrap()
    }

    fn part(&self, numbers: &[usize]) -> Vec<Rule> {
        numbers.iter().map(|number| self.rules[number - 1].clone()).collect()
    }

    fn overlaps(&self) -> Vec<Overlap> {
        with_smt(|smt| critical_pairs(self.rules.clone(), smt)).unwrap()
    }

    fn pairs(&self) -> Vec<CriticalPair> {
        joined(self.rules.clone(), self.overlaps())
    }

    fn terminating(&self, numbers: &[usize]) -> Derivation {
        with_smt(|smt| decide_termination(&self.part(numbers), smt, &|_| {})).derivation.unwrap()
    }

    fn relative(&self, rules: &[usize], others: &[usize]) -> Vec<Derivation> {
        with_smt(|smt| prove_relative(&self.part(rules), &self.part(others), smt, Effort::Heavy)).unwrap()
    }

    fn check(
        &self,
        goal: fn(Vec<usize>) -> Goal,
        inference: Inference,
        premises: Vec<Derivation>,
    ) -> Result<(), String> {
        let goal = goal(numbers_of(&self.rules));
        let property = match goal {
            Goal::Terminating(_) | Goal::NotTerminating(_) => Property::Termination,
            Goal::InnermostTerminating(_) | Goal::NotInnermostTerminating(_) => Property::InnermostTermination,
            _ => Property::Confluence,
        };
        let proof = Proof::new(property, &self.rules, Some(Derivation::new(goal, inference, premises)));
        let outcome = Inner::native("z3").check(&self.text, &koblenz_report::to_json(&proof), &options(None, 30.0));
        outcome.map(|_| ()).map_err(|error| error.to_string())
    }

    #[track_caller]
    fn fails_as(&self, goal: fn(Vec<usize>) -> Goal, inference: Inference, premises: Vec<Derivation>, why: &str) {
        let outcome = self.check(goal, inference, premises);
        assert!(outcome.as_ref().is_err_and(|error| error.contains(why)), "{}\n{outcome:?}, and not: {why}", self.text);
    }

    #[track_caller]
    fn fails(&self, inference: Inference, premises: Vec<Derivation>, why: &str) {
        self.fails_as(Goal::Confluent, inference, premises, why);
    }
}

/// The step that rearranges a whole term into this one.
fn rearranging(arranged: &Term) -> koblenz_proof::Step {
    let redex = koblenz_proof::Redex::rearrangement(&[], arranged);
    koblenz_proof::Step { redex, obligation: Term::value(true), result: arranged.clone() }
}

fn only_case(left: Vec<koblenz_proof::Step>) -> koblenz_proof::Closing {
    vec![koblenz_proof::Case { condition: Term::value(true), chosen: Vec::new(), left, right: Vec::new() }]
}
