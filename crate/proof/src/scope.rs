//! What numbers mean at a node of a proof.

use crate::{Completion, Inference, Node, Proof, ReplacedRules};
use koblenz_terms::Rule;

pub struct Scope<'a> {
    proof: &'a Proof,
    /// The node, and then those that it is a premise of, nearest first.
    path: Vec<&'a Node>,
}

impl<'a> Scope<'a> {
    pub fn at(proof: &'a Proof, index: usize) -> Self {
        let nodes = proof.nodes();
        let mut path = vec![&nodes[index]];
        // The whole subtrees that lie between a node and the last one of the path.
        let mut subtrees = 0;
        for node in nodes[..index].iter().rev() {
            if node.premises > subtrees {
                path.push(node);
                subtrees = 0;
            } else {
                subtrees = subtrees - node.premises + 1;
            }
        }
        Self { proof, path }
    }

    pub fn rule(&self, number: usize) -> Option<&'a Rule> {
        for node in &self.path[1..] {
            if let Inference::ReplacedRules(ReplacedRules { rules, .. })
            | Inference::Completion(Completion { rules, .. }) = &node.inference
            {
                return rules.get(number.checked_sub(1)?);
            }
        }
        self.proof.rule(number)
    }

    /// The dependency pair of this index, as a rule without marks.
    pub fn pair(&self, index: usize) -> Option<Rule> {
        self.path.iter().find_map(|node| match &node.inference {
            Inference::ReplacedPairs(replaced) => {
                let mut new = replaced.replacements.iter().flat_map(|replacement| &replacement.pairs);
                new.find(|pair| pair.number == index + 1).cloned()
            }
            Inference::MeasuredPairs(measured) => measured.pairs.iter().find(|pair| pair.number == index + 1).cloned(),
            Inference::DependencyPairs(found) => {
                let pair = found.pairs.get(index)?;
                let rule = self.rule(pair.rule)?;
                Some(Rule { number: index + 1, rhs: rule.rhs.at(&pair.position)?.clone(), ..rule.clone() })
            }
            _ => None,
        })
    }
}
