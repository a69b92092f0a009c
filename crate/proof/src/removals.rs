//! A proof by dependency pairs as a list of removals: as schema 1 holds it.

use crate::{DependencyPair, DependencyPairs, Derivation, Goal, Inference, Node, Order, Removal};
use koblenz_terms::{Map, Sorting};
use serde::{Deserialize, Serialize};

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Removals {
    pub pairs: Vec<DependencyPair>,
    /// For each pair, those that might follow it.
    pub graph: Vec<Vec<usize>>,
    /// Applied in order, these leave the graph without a cycle.
    pub removals: Vec<ComponentRemoval>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct ComponentRemoval {
    pub component: Vec<usize>,
    pub removed: Vec<usize>,
    pub order: Order,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub usable: Option<Vec<usize>>,
}

impl Removals {
    /// The removals of a subtree, if dependency pairs are at its root and nothing else is below.
    pub fn of(subtree: &[Node]) -> Option<Self> {
        let Inference::DependencyPairs(DependencyPairs { pairs, graph, .. }) = subtree.first()?.inference.clone()
        else {
            return None;
        };
        let listed = |node: &Node| {
            let Inference::Removal(Removal { removed, order, usable }) = node.inference.clone() else { return None };
            Some(ComponentRemoval { component: node.goal.members().to_vec(), removed, order, usable })
        };
        Some(Self { pairs, graph, removals: subtree[1..].iter().map(listed).collect::<Option<_>>()? })
    }

    /// The proof that the rules with these numbers terminate.
    pub fn into_derivation(self, rules: Vec<usize>) -> Option<Derivation> {
        let premises = self.premises();
        let root = (
            Goal::Terminating(rules),
            Inference::DependencyPairs(DependencyPairs { pairs: self.pairs, graph: self.graph, orientation: None }),
        );
        let mut steps = vec![Some(root)];
        for ComponentRemoval { component, removed, order, usable } in self.removals {
            steps
                .push(Some((Goal::NoInfiniteChain(component), Inference::Removal(Removal { removed, order, usable }))));
        }
        let mut nodes = Vec::new();
        let mut todo = vec![0];
        while let Some(step) = todo.pop() {
            let (goal, inference) = steps[step].take()?;
            nodes.push(Node { goal, inference, premises: premises[step].len() });
            todo.extend(premises[step].iter().rev());
        }
        nodes.try_into().ok()
    }

    /// Step 0 is the graph, and the removals follow. Each is a premise of the last step that had its pairs.
    fn premises(&self) -> Vec<Vec<usize>> {
        let mut premises = vec![Vec::new(); self.removals.len() + 1];
        let mut last_step_of_pair = Map::<usize, usize>::default();
        for (removal, step) in self.removals.iter().zip(1..) {
            let parent = removal.component.first().and_then(|pair| last_step_of_pair.get(pair));
            premises[parent.copied().unwrap_or(0)].push(step);
            last_step_of_pair.extend(removal.component.iter().map(|&pair| (pair, step)));
        }
        // The kernel takes components in the order of their first pairs.
        for steps in &mut premises {
            steps.order_by(|step: &usize| self.removals[step - 1].component.first());
        }
        premises
    }
}
