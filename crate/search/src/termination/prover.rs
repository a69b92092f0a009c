//! Removing dependency pairs until no cycle is left. What one round has removed stays removed in the next.

use super::decrease::Decrease;
use super::graph::connect;
use super::ranks::{bit_vectors, linear};
use super::schedule::{PROCESSORS, Processor};
use super::transformations::{self, History};
use super::{orders, sizes, subterm};
use crate::effort::Effort;
use koblenz_kernel::dependency::{Call, DependencyGraph, Rewriting, calls, components};
use koblenz_proof::{DependencyPairs, Derivation, Goal, Inference, Node, Obstacle, Removal, numbers_of};
use koblenz_smt::Smt;
use koblenz_terms::Set;
use std::rc::Rc;

/// A goal, and its inference with the indices of its premises once it has one.
struct Step {
    goal: Goal,
    proof: Option<(Inference, Vec<usize>)>,
}

/// A component that has no inference yet.
struct Task {
    step: usize,
    graph: Rc<DependencyGraph>,
    history: History,
    /// The slots that have failed on it with time to spare.
    failed: Set<usize>,
}

pub struct Prover {
    /// The first is the root. Those of a transformation that led nowhere stay here, as premises of nothing.
    steps: Vec<Step>,
    open: Vec<Task>,
}

impl Prover {
    pub fn new(rewriting: Rewriting, smt: &mut Smt) -> Result<Self, Obstacle> {
        let goal = Goal::terminating(numbers_of(rewriting.rules.all()), rewriting.is_innermost);
        let calls = calls(&rewriting.rules);
        let all: Set<usize> = (0..calls.len()).collect();
        let pairs = calls.iter().map(|call| call.pair.clone()).collect();
        let mut graph = DependencyGraph::without_edges(rewriting, calls);
        connect(&mut graph, &all, 0, smt)?;
        let inference =
            Inference::DependencyPairs(DependencyPairs { pairs, graph: graph.edges.clone(), orientation: None });
        let mut prover = Self { steps: vec![Step { goal, proof: None }], open: Vec::new() };
        prover.open = prover.infer(0, inference, (Rc::new(graph), &all), History::default());
        Ok(prover)
    }

    /// Proves a step from the components of some pairs.
    fn infer(
        &mut self,
        step: usize,
        inference: Inference,
        (graph, pairs): (Rc<DependencyGraph>, &Set<usize>),
        history: History,
    ) -> Vec<Task> {
        let mut tasks = Vec::new();
        for component in components(&graph.edges, pairs) {
            tasks.push(Task { step: self.steps.len(), graph: graph.clone(), history, failed: Set::default() });
            self.steps.push(Step { goal: Goal::NoInfiniteChain(component), proof: None });
        }
        self.steps[step].proof = Some((inference, tasks.iter().map(|task| task.step).collect()));
        tasks
    }

    fn component(&self, task: &Task) -> &[usize] {
        self.steps[task.step].goal.members()
    }

    /// The numbers of the rules that still have a pair on a cycle.
    pub fn open_rules(&self) -> Set<usize> {
        let rules_of = |task| self.component(task).iter().map(move |&pair| task.graph.calls[pair].pair.rule);
        self.open.iter().flat_map(rules_of).collect()
    }

    /// Takes the first so many processors to have failed on the open components.
    pub fn skip(&mut self, count: usize) {
        self.open.iter_mut().for_each(|task| task.failed.extend(0..count));
    }

    /// Removes what it can, and gives the proof once no cycle is left.
    pub fn advance(&mut self, smt: &mut Smt, effort: Effort) -> Option<Derivation> {
        let mut stuck = Vec::new();
        while let Some(mut task) = self.open.pop() {
            // One component that resists is enough to fail, so the others then get only the cheap orders.
            match self.process(&mut task, smt, if stuck.is_empty() { effort } else { Effort::Light }, true) {
                Some(rest) => self.open.extend(rest),
                None => stuck.push(task),
            }
        }
        self.open = stuck;
        self.open.is_empty().then(|| self.derivation())?
    }

    fn derivation(&self) -> Option<Derivation> {
        let mut nodes = Vec::new();
        let mut todo = vec![0];
        while let Some(step) = todo.pop() {
            let Step { goal, proof } = &self.steps[step];
            let (inference, premises) = proof.as_ref()?;
            nodes.push(Node { goal: goal.clone(), inference: inference.clone(), premises: premises.len() });
            todo.extend(premises.iter().rev());
        }
        nodes.try_into().ok()
    }

    /// What is left after the first processor that succeeds.
    fn process(&mut self, task: &mut Task, smt: &mut Smt, effort: Effort, may_transform: bool) -> Option<Vec<Task>> {
        for (index, slot) in PROCESSORS.iter().enumerate().filter(|(_, slot)| slot.from <= effort) {
            let transforms = matches!(slot.processor, Processor::Transformations | Processor::Sizes);
            if task.failed.contains(&index) || (transforms && !may_transform) || smt.expired() {
                continue;
            }
            let rest = smt.within(slot.share, |smt| {
                let rest = self.apply(slot.processor, task, smt, effort);

                task.failed.extend((!transforms && !smt.expired()).then_some(index));
                rest
            });
            if rest.is_some() {
                return rest;
            }
        }
        None
    }

    fn apply(&mut self, processor: Processor, task: &Task, smt: &mut Smt, effort: Effort) -> Option<Vec<Task>> {
        let (component, rewriting) = (self.component(task), &task.graph.rewriting);
        let pairs: Vec<&Call> = component.iter().map(|&pair| &*task.graph.calls[pair]).collect();
        let Decrease { order, strict, usable } = match processor {
            Processor::Subterm => subterm::find(&pairs),
            Processor::Ranking { phases } => linear::find(rewriting, &pairs, phases, smt),
            Processor::BitVectors => bit_vectors::find(rewriting, &pairs, smt),
            Processor::Order(family) => orders::for_pairs(family, rewriting, &pairs, smt),
            Processor::Transformations => {
                let open = self.transform(task, smt, effort)?;
                return self.prove_all(open, smt, effort);
            }
            Processor::Sizes => {
                let (inference, graph, pairs) = sizes::measured(&task.graph, component, smt)?;
                let open = self.infer(
                    task.step,
                    Inference::MeasuredPairs(inference),
                    (Rc::new(graph), &pairs),
                    History::default(),
                );
                return self.prove_all(open, smt, effort);
            }
        }?;
        let those = |decrease: bool| {
            component.iter().zip(&strict).filter(move |(_, strict)| **strict == decrease).map(|(&pair, _)| pair)
        };
        let (removal, rest) = (Removal { removed: those(true).collect(), order, usable }, those(false).collect());
        Some(self.infer(task.step, Inference::Removal(removal), (task.graph.clone(), &rest), task.history))
    }

    /// A transformation may make things worse, so it counts only if it leads to a whole proof.
    fn prove_all(&mut self, mut open: Vec<Task>, smt: &mut Smt, effort: Effort) -> Option<Vec<Task>> {
        while let Some(mut task) = open.pop() {
            let rest = self.process(&mut task, smt, effort.lowered(), false);
            let rest = rest.or_else(|| self.transform(&task, smt, effort));
            open.extend(rest.or_else(|| self.process(&mut task, smt, effort, false))?);
        }
        Some(open)
    }

    fn transform(&mut self, task: &Task, smt: &mut Smt, effort: Effort) -> Option<Vec<Task>> {
        let new = transformations::next(&task.graph, self.component(task), task.history, effort, smt)?;
        Some(self.infer(
            task.step,
            Inference::ReplacedPairs(new.inference),
            (Rc::new(new.graph), &new.pairs),
            new.history,
        ))
    }
}
