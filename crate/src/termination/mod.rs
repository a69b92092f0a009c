//! Termination of all terms under any strategy, by dependency pairs; and loops that refute it.

mod encoding;
mod interpretation;
mod loops;
mod path_order;
mod ranking;
mod subterm;

use crate::confluence::EFFORTS;
use crate::kernel::dependency::{Call, calls, components, each_edge};
use crate::proof::{Attempt, Order, Proof, Property, Removal, Termination, Verdict};
use crate::rewrite::Rewriter;
use koblenz_smt::{Answer, Smt};
use koblenz_terms::{Rule, RuleSet, Set};

/// An order in which no pair of a component increases, and for each pair whether it decreases.
type Decrease = Option<(Order, Vec<bool>)>;

pub fn decide(rules: &[Rule], smt: &mut Smt) -> Proof {
    let (mut proof, rewriter) = (Proof::maybe(Property::Termination, rules), Rewriter::new(rules.to_vec()));
    proof.looping = loops::by_unbound_variable(&rewriter);
    let mut prover = proof.looping.is_none().then(|| Prover::new(&rewriter.rules, smt)).flatten();
    for effort in 0..EFFORTS {
        let Some(prover) = prover.as_mut().filter(|_| proof.looping.is_none()) else { break };
        if smt.within([0.3, 0.5, 0.7][effort], |smt| prover.advance(smt, effort)) {
            return Proof { verdict: Verdict::Yes, termination: Some(prover.proof.clone()), ..proof };
        }
        let share = [0.1, 0.35, 1.0][effort];
        proof.looping = smt.within(share, |smt| loops::find(&rewriter, smt, &prover.open_rules(), effort));
    }
    if proof.looping.is_some() {
        return Proof { verdict: Verdict::No, ..proof };
    }
    let obstacle = match prover.map(|prover| prover.open_rules()) {
        Some(open) => {
            let numbers: Vec<String> = open.iter().take(20).map(usize::to_string).collect();
            format!("neither an order nor a loop was found for the recursion through rules {}", numbers.join(", "))
        }
        None => "the time ran out while the dependency graph was computed".to_owned(),
    };
    Proof { attempts: vec![Attempt { criterion: None, obstacle, pair: None }], ..proof }
}

pub fn prove(rewriter: &Rewriter, smt: &mut Smt, effort: usize) -> Option<Termination> {
    let mut prover = Prover::new(&rewriter.rules, smt)?;
    if prover.advance(smt, 0) {
        return Some(prover.proof);
    }
    let hopeless = effort == 0 || smt.within(0.2, |smt| loops::find(rewriter, smt, &prover.open_rules(), 0)).is_some();
    (!hopeless && (1..=effort).any(|effort| prover.advance(smt, effort))).then_some(prover.proof)
}

struct Prover<'a> {
    rules: &'a RuleSet,
    calls: Vec<Call>,
    proof: Termination,
    /// The components that are left.
    open: Vec<Vec<usize>>,
}

impl<'a> Prover<'a> {
    fn new(rules: &'a RuleSet, smt: &mut Smt) -> Option<Self> {
        let calls = calls(rules);
        let (mut graph, mut guarded) = (vec![Vec::new(); calls.len()], Vec::new());
        let edges = each_edge(rules, &calls, &mut |i, j, condition| {
            graph[i].push(j);
            guarded.push((i, j, condition));
            if smt.expired() || guarded.len() > 2_000_000 { Err(String::new()) } else { Ok(()) }
        });
        edges.ok()?;
        // Only an edge on a cycle is worth a query.
        let all: Set<usize> = (0..calls.len()).collect();
        let mut component_of = vec![None; calls.len()];
        for (number, component) in components(&graph, &all).into_iter().enumerate() {
            component.into_iter().for_each(|i| component_of[i] = Some(number));
        }
        for (i, j, condition) in guarded {
            let on_cycle = component_of[i].is_some() && component_of[i] == component_of[j];
            if on_cycle && !smt.expired() && smt.within(0.1, |smt| smt.satisfy(&condition)) == Answer::Unsat {
                graph[i].retain(|&other| other != j);
            }
        }
        let (open, pairs) = (components(&graph, &all), calls.iter().map(|call| call.pair.clone()).collect());
        Some(Self { rules, calls, proof: Termination { pairs, graph, removals: Vec::new() }, open })
    }

    fn open_rules(&self) -> Set<usize> {
        self.open.iter().flatten().map(|&i| self.calls[i].pair.rule).collect()
    }

    /// Removes what it can, and tells whether no cycle is left.
    fn advance(&mut self, smt: &mut Smt, effort: usize) -> bool {
        let mut stuck = Vec::new();
        while let Some(component) = self.open.pop() {
            let pairs: Vec<&Call> = component.iter().map(|&i| &self.calls[i]).collect();
            // One component that resists is enough to fail, so the others then get only the cheap methods.
            let Some((order, strict)) = self.decrease(smt, &pairs, if stuck.is_empty() { effort } else { 0 }) else {
                stuck.push(component);
                continue;
            };
            let (removed, rest): (Vec<_>, Vec<_>) = component.iter().zip(strict).partition(|(_, strict)| *strict);
            self.open.extend(components(&self.proof.graph, &rest.into_iter().map(|(&i, _)| i).collect()));
            self.proof.removals.push(Removal {
                removed: removed.into_iter().map(|(&i, _)| i).collect(),
                component,
                order,
            });
        }
        self.open = stuck;
        self.open.is_empty()
    }

    fn decrease(&self, smt: &mut Smt, pairs: &[&Call], effort: usize) -> Decrease {
        let rules = self.rules;
        let linear = |smt: &mut Smt, dimension, bits| {
            smt.within(0.5, |smt| interpretation::find(rules, smt, pairs, dimension, bits))
        };
        if smt.expired() {
            return None;
        }
        subterm::find(pairs)
            .or_else(|| smt.within(0.7, |smt| ranking::find(smt, pairs)))
            .or_else(|| linear(smt, 1, 1))
            .or_else(|| (effort >= 1).then(|| smt.within(0.5, |smt| path_order::find(rules, smt, pairs)))?)
            .or_else(|| (effort >= 1).then(|| linear(smt, 1, 2))?)
            .or_else(|| (effort >= 1).then(|| linear(smt, 2, 1))?)
            .or_else(|| (effort >= 2).then(|| linear(smt, 3, 1))?)
    }
}
