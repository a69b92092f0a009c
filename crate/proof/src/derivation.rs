//! Trees of goals and inferences.

use crate::{Goal, Inference};
use serde::{Deserialize, Serialize};

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Node {
    /// The kernel works the goal out for itself, and rejects a proof that states another.
    pub goal: Goal,
    pub inference: Inference,
    /// How many subtrees follow this node.
    pub premises: usize,
}

/// A tree, kept as the list of its nodes, each before its premises.
///
/// A termination proof can be thousands of steps deep. Nested, it would overflow a browser's stack and JSON readers.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(try_from = "Vec<Node>")]
pub struct Derivation(Vec<Node>);

impl Derivation {
    pub fn new(goal: Goal, inference: Inference, premises: Vec<Derivation>) -> Self {
        let mut nodes = vec![Node { goal, inference, premises: premises.len() }];
        nodes.extend(premises.into_iter().flat_map(|premise| premise.0));
        Self(nodes)
    }

    pub fn nodes(&self) -> &[Node] {
        &self.0
    }

    pub fn root(&self) -> &Node {
        &self.0[0]
    }

    /// The nodes from `index` down to the first that has no premise, or several.
    pub fn trunk(&self, index: usize) -> &[Node] {
        let nodes = &self.0[index..];
        let last = nodes.iter().position(|node| node.premises != 1).unwrap_or(0);
        &nodes[..=last]
    }

    /// The node at `index`, and all below it.
    pub fn subtree(&self, index: usize) -> &[Node] {
        let nodes = &self.0[index..];
        &nodes[..first_tree_length(nodes).unwrap_or(nodes.len())]
    }

    /// The indices of the premises of the node at `index`.
    pub fn premises(&self, index: usize) -> Vec<usize> {
        let mut premises = Vec::new();
        let mut next = index + 1;
        for _ in 0..self.0[index].premises {
            premises.push(next);
            next += self.subtree(next).len();
        }
        premises
    }
}

/// `None` if the nodes end before the tree does.
fn first_tree_length(nodes: &[Node]) -> Option<usize> {
    let mut awaited: usize = 1;
    for (index, node) in nodes.iter().enumerate() {
        awaited = (awaited - 1).checked_add(node.premises)?;
        if awaited == 0 {
            return Some(index + 1);
        }
    }
    None
}

impl TryFrom<Vec<Node>> for Derivation {
    type Error = &'static str;

    fn try_from(nodes: Vec<Node>) -> Result<Self, Self::Error> {
        let is_one_tree = first_tree_length(&nodes) == Some(nodes.len());
        if is_one_tree { Ok(Self(nodes)) } else { Err("the derivation is not one tree") }
    }
}
