//! Removing dependency pairs until no cycle is left. What one round has removed stays removed in the next.

use super::decrease::Decrease;
use super::schedule::{Family, ORDERS};
use super::{interpretation, path_order, ranking, subterm};
use crate::effort::Effort;
use koblenz_kernel::dependency::{Call, calls, components, each_edge};
use koblenz_proof::{ComponentRemoval, Derivation, Obstacle, Removals, numbers_of};
use koblenz_smt::{Answer, Smt};
use koblenz_terms::{RuleSet, Set};

const MOST_EDGES: usize = 2_000_000;
/// Of the time that is left, for asking whether one pair can follow another.
const SHARE_OF_EDGE: f64 = 0.1;

pub struct Prover<'a> {
    rules: &'a RuleSet,
    calls: Vec<Call>,
    proof: Removals,
    /// The components that are left.
    open: Vec<Vec<usize>>,
}

/// For each pair, those that might follow it.
fn dependency_graph(rules: &RuleSet, calls: &[Call], smt: &mut Smt) -> Result<Vec<Vec<usize>>, Obstacle> {
    let mut graph = vec![Vec::new(); calls.len()];
    let mut conditions = Vec::new();
    each_edge(rules, calls, &mut |from, to, condition| {
        graph[from].push(to);
        conditions.push((from, to, condition));
        if smt.expired() || conditions.len() > MOST_EDGES { Err(Obstacle::GraphOutOfTime) } else { Ok(()) }
    })?;
    // Only an edge on a cycle is worth a query.
    let mut component_of = vec![None; calls.len()];
    for (number, component) in components(&graph, &(0..calls.len()).collect()).into_iter().enumerate() {
        component.into_iter().for_each(|pair| component_of[pair] = Some(number));
    }
    for (from, to, condition) in conditions {
        let is_on_cycle = component_of[from].is_some() && component_of[from] == component_of[to];
        if is_on_cycle && !smt.expired() && smt.within(SHARE_OF_EDGE, |smt| smt.satisfy(&condition)) == Answer::Unsat {
            graph[from].retain(|&other| other != to);
        }
    }
    Ok(graph)
}

impl<'a> Prover<'a> {
    pub fn new(rules: &'a RuleSet, smt: &mut Smt) -> Result<Self, Obstacle> {
        let calls = calls(rules);
        let graph = dependency_graph(rules, &calls, smt)?;
        let open = components(&graph, &(0..calls.len()).collect());
        let pairs = calls.iter().map(|call| call.pair.clone()).collect();
        Ok(Self { rules, calls, proof: Removals { pairs, graph, removals: Vec::new() }, open })
    }

    /// The numbers of the rules that still have a pair on a cycle.
    pub fn open_rules(&self) -> Set<usize> {
        self.open.iter().flatten().map(|&pair| self.calls[pair].pair.rule).collect()
    }

    pub fn obstacle(&self) -> Obstacle {
        let mut rules = Vec::from_iter(self.open_rules());
        rules.sort_unstable();
        Obstacle::OpenRecursion { rules }
    }

    /// Removes what it can, and gives the proof once no cycle is left.
    pub fn advance(&mut self, smt: &mut Smt, effort: Effort) -> Result<Derivation, Obstacle> {
        let mut stuck = Vec::new();
        while let Some(component) = self.open.pop() {
            // One component that resists is enough to fail, so the others then get only the cheap orders.
            let effort = if stuck.is_empty() { effort } else { Effort::Light };
            match self.decrease(smt, &component, effort) {
                Some(decrease) => self.remove(component, decrease),
                None => stuck.push(component),
            }
        }
        self.open = stuck;
        if !self.open.is_empty() {
            return Err(self.obstacle());
        }
        self.proof.clone().into_derivation(numbers_of(self.rules.all())).ok_or(Obstacle::NothingFound)
    }

    fn remove(&mut self, component: Vec<usize>, Decrease { order, strict }: Decrease) {
        let mut removed = Vec::new();
        let mut rest = Set::default();
        for (&pair, decreases) in component.iter().zip(strict) {
            if decreases {
                removed.push(pair);
            } else {
                rest.insert(pair);
            }
        }
        self.open.extend(components(&self.proof.graph, &rest));
        self.proof.removals.push(ComponentRemoval { component, removed, order });
    }

    fn decrease(&self, smt: &mut Smt, component: &[usize], effort: Effort) -> Option<Decrease> {
        if smt.expired() {
            return None;
        }
        let pairs: Vec<&Call> = component.iter().map(|&pair| &self.calls[pair]).collect();
        ORDERS.iter().filter(|slot| slot.from <= effort).find_map(|slot| {
            smt.within(slot.share, |smt| match slot.family {
                Family::Subterm => subterm::find(&pairs),
                Family::Ranking => ranking::find(smt, &pairs),
                Family::Path => path_order::find(self.rules, smt, &pairs),
                Family::Linear { dimension, bits } => interpretation::find(self.rules, smt, &pairs, dimension, bits),
            })
        })
    }
}
