//! The reducts of a term that have been seen, each with one way to it.

use crate::rewrite::Rewriter;
use koblenz_proof::{Branch, Counterexample, Redex, Separation};
use koblenz_terms::{Map, Term};

/// Nodes are numbered as they are found.
pub struct Tree(Map<Term, Option<Edge>>);

struct Edge {
    from: usize,
    redex: Redex,
}

/// A node, with patterns that cover all its reducts.
#[derive(Clone)]
pub struct End {
    pub node: usize,
    pub reducts: Vec<Term>,
}

impl Tree {
    pub const ROOT: usize = 0;

    pub fn new(root: Term) -> Self {
        Self(Map::from_iter([(root, None)]))
    }

    pub fn size(&self) -> usize {
        self.0.len()
    }

    pub fn term(&self, node: usize) -> &Term {
        self.0.get_index(node).map(|(term, _)| term).expect("only `grow` gives out nodes")
    }

    /// The node of the reduct, which keeps its way if it has one.
    pub fn grow(&mut self, from: usize, redex: Redex, reduct: Term) -> usize {
        let entry = self.0.entry(reduct);
        let node = entry.index();
        entry.or_insert(Some(Edge { from, redex }));
        node
    }

    /// Takes each sequence from the root, and gives the nodes at their ends.
    pub fn follow(&mut self, rewriter: &Rewriter, sequences: &[Vec<Redex>]) -> Option<Vec<usize>> {
        let mut ends = Vec::new();
        for sequence in sequences {
            let steps = rewriter.record(self.term(Self::ROOT), sequence, &|_| false)?;
            ends.push(steps.into_iter().fold(Self::ROOT, |from, step| self.grow(from, step.redex, step.result)));
        }
        Some(ends)
    }

    pub fn common_term(&self, other: &Self) -> Option<&Term> {
        self.0.keys().find(|&term| other.0.contains_key(term))
    }

    /// The nodes on the way from the root.
    fn way_to(&self, node: usize) -> Vec<usize> {
        let parent = |&node: &usize| self.0[node].as_ref().map(|edge| edge.from);
        let mut nodes: Vec<usize> = std::iter::successors(Some(node), parent).collect();
        nodes.reverse();
        nodes
    }

    /// Its peak is the last term that the ways to the two ends share.
    pub fn counterexample(
        &self,
        rewriter: &Rewriter,
        [left, right]: [End; 2],
        reason: Separation,
    ) -> Option<Counterexample> {
        let left_way = self.way_to(left.node);
        let right_way = self.way_to(right.node);
        let shared = left_way.iter().zip(&right_way).take_while(|(a, b)| a == b).count();
        let peak = self.term(left_way[shared - 1]);
        let branch = |way: &[usize], end: End| {
            let edges = way[shared..].iter().filter_map(|&node| self.0[node].as_ref());
            let redexes: Vec<Redex> = edges.map(|edge| edge.redex.clone()).collect();
            Some(Branch { steps: rewriter.record(peak, &redexes, &|_| false)?, reducts: end.reducts })
        };
        Some(Counterexample {
            peak: peak.clone(),
            left: branch(&left_way, left)?,
            right: branch(&right_way, right)?,
            reason,
            evidence: None,
        })
    }
}
