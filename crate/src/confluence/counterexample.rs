//! Looking for a term with two reducts that never meet.

use super::criteria::Problem;
use super::peaks::{self, Peak};
use super::reducts::{closure, is_normal, tcap};
use crate::kernel::patterns::have_common_instance;
use crate::proof::{Branch, Counterexample, Redex, Separation};
use crate::rewrite::{Rewriter, Strategy};
use koblenz_smt::Smt;
use koblenz_terms::{Map, Set, Term};

/// Peaks come in order of promise, and each gets more work at a higher effort.
pub fn find(problem: &Problem, smt: &mut Smt, effort: usize) -> Option<Counterexample> {
    let mut hunt = Hunt { rewriter: &problem.rewriter, smt, effort, closures: Map::default() };
    let others = (0..problem.overlaps.len()).filter(|index| !problem.suspects.contains_key(index));
    let order: Vec<usize> = problem.suspects.keys().copied().chain(others).take([40, 1_000, 10_000][effort]).collect();
    for seed in 0..[1, 3, 12][effort] {
        for &index in &order {
            let peaks = peaks::instances(problem, hunt.smt, index, seed);
            if let found @ Some(_) = hunt.among(peaks, seed) {
                return found;
            } else if hunt.smt.expired() {
                return None;
            }
        }
        if seed == 0 {
            let peaks = peaks::variable_overlaps(hunt.rewriter, hunt.smt, [6, 40, 200][effort]);
            if let found @ Some(_) = hunt.among(peaks, seed) {
                return found;
            }
        }
        for &index in order.iter().filter(|_| seed == 1) {
            let peaks = peaks::narrowed(hunt.rewriter, hunt.smt, &problem.overlaps[index], [0, 8, 60][effort]);
            if let found @ Some(_) = hunt.among(peaks, seed) {
                return found;
            }
        }
    }
    None
}

struct Hunt<'a, 's> {
    rewriter: &'a Rewriter,
    smt: &'a mut Smt<'s>,
    effort: usize,
    closures: Map<(Term, usize), Option<Vec<Term>>>,
}

/// Reducts of the first term, each with the term and the redex that it came from.
type Tree = Map<Term, Option<(usize, Redex)>>;

fn grow(tree: &mut Tree, from: usize, redex: Redex, reduct: Term) -> usize {
    let entry = tree.entry(reduct);
    let index = entry.index();
    entry.or_insert(Some((from, redex)));
    index
}

/// The nodes on the way from the root.
fn ancestry(tree: &Tree, node: usize) -> Vec<usize> {
    let mut nodes: Vec<usize> =
        std::iter::successors(Some(node), |&node| tree[node].as_ref().map(|edge| edge.0)).collect();
    nodes.reverse();
    nodes
}

impl Hunt<'_, '_> {
    fn among(&mut self, peaks: Vec<Peak>, seed: u64) -> Option<Counterexample> {
        peaks.iter().find_map(|peak| if self.smt.expired() { None } else { self.explore(peak, seed) })
    }

    fn explore(&mut self, peak: &Peak, seed: u64) -> Option<Counterexample> {
        let (mut tree, mut ends) = (Tree::from_iter([(peak.term.clone(), None)]), Vec::new());
        for sequence in &peak.sequences {
            let steps = self.rewriter.record(&peak.term, sequence, &|_| false)?;
            ends.push(steps.into_iter().fold(0, |from, step| grow(&mut tree, from, step.redex, step.result)));
        }
        let (mut next, mut normal) = (0, Vec::new());
        while next < tree.len().min([12, 80, 400][self.effort])
            && tree.len() < 3_000
            && normal.len() < 2
            && !self.smt.expired()
        {
            let term = tree.get_index(next)?.0.clone();
            let reducts = if term.size() <= 300 {
                self.rewriter.reducts(self.smt, &term, 2 + self.effort as u64)
            } else {
                Vec::new()
            };
            if reducts.is_empty() && is_normal(&self.rewriter.rules, self.smt, &term) {
                normal.push(next);
            }
            reducts.into_iter().for_each(|(redex, reduct)| _ = grow(&mut tree, next, redex, reduct));
            next += 1;
        }
        let (explored, complete) = (next, next == tree.len());
        for (run, &from) in ends.iter().cycle().take(ends.len() * [1, 2, 4][self.effort]).enumerate() {
            if normal.len() < 2 && !complete {
                let round = run / ends.len();
                let strategy = if round % 2 == 0 { Strategy::Innermost } else { Strategy::Outermost };
                let last = self.run(
                    &mut tree,
                    from,
                    strategy,
                    if round == 0 && seed == 0 { 0 } else { 1 + run as u64 + 97 * seed },
                );
                normal.extend(last.filter(|last| !normal.contains(last)));
            }
        }
        if let [a, b, ..] = normal[..] {
            let alone = |node: usize| Some((node, vec![tree.get_index(node)?.0.clone()]));
            return self.assemble(&tree, [alone(a)?, alone(b)?], Separation::NormalForms);
        }
        let candidates = ends.iter().chain(&normal).copied().chain(1..explored.max(tree.len().min(8)));
        let candidates: Set<usize> = candidates.take([4, 16, 50][self.effort]).collect();
        self.separate(&tree, &candidates.into_iter().collect::<Vec<_>>())
    }

    /// Follows a strategy from a node, and gives the normal form that it reaches.
    fn run(&mut self, tree: &mut Tree, mut node: usize, strategy: Strategy, mut seed: u64) -> Option<usize> {
        for _ in 0..[60, 200, 1_500][self.effort] {
            let term = tree
                .get_index(node)
                .filter(|(term, _)| term.size() <= 600 && term.depth() <= 200 && !self.smt.expired())?
                .0
                .clone();
            match self.rewriter.step(self.smt, &term, strategy, &mut seed) {
                Some((redex, reduct)) => node = grow(tree, node, redex, reduct),
                None => return is_normal(&self.rewriter.rules, self.smt, &term).then_some(node),
            }
        }
        None
    }

    fn patterns(&mut self, term: &Term, width: usize) -> Option<Vec<Term>> {
        let (rules, smt) = (&self.rewriter.rules, &mut *self.smt);
        let compute = || match width {
            0 => Some(vec![tcap(rules, smt, term)]).filter(|capped| !capped[0].is_hole()),
            _ => closure(rules, smt, term, width),
        };
        self.closures.entry((term.clone(), width)).or_insert_with(compute).clone()
    }

    fn separate(&mut self, tree: &Tree, nodes: &[usize]) -> Option<Counterexample> {
        let widths: &[usize] = [&[8, 0][..], &[0, 1, 3, 12], &[0, 2, 6, 40]][self.effort];
        let mut described: Vec<(usize, Vec<Term>)> = Vec::new();
        for (&width, &node) in widths.iter().flat_map(|width| nodes.iter().map(move |node| (width, node))) {
            let term = tree.get_index(node).filter(|_| !self.smt.expired())?.0;
            let Some(patterns) = (term.size() <= 300).then(|| self.patterns(term, width)).flatten() else { continue };
            let apart = |(_, other): &&(usize, Vec<Term>)| {
                !other.iter().any(|p| patterns.iter().any(|q| have_common_instance(p, q)))
            };
            if let Some(other) = described.iter().find(apart) {
                let ends = [other.clone(), (node, patterns)];
                if !ends.iter().flat_map(|end| &end.1).any(|pattern| pattern.any(&Term::is_hole)) {
                    return self.assemble(tree, ends, Separation::FiniteReducts);
                }
                let capped = self.capped(tree, [other.0, node]);
                return self.assemble(tree, capped.unwrap_or(ends), Separation::Patterns);
            }
            described.push((node, patterns));
        }
        None
    }

    /// One pattern for each end, which reads best, if that keeps them apart.
    fn capped(&mut self, tree: &Tree, nodes: [usize; 2]) -> Option<[(usize, Vec<Term>); 2]> {
        let [p, q] = nodes.map(|node| self.patterns(tree.get_index(node)?.0, 0));
        let (p, q) = p.zip(q).filter(|(p, q)| !have_common_instance(&p[0], &q[0]))?;
        Some([(nodes[0], p), (nodes[1], q)])
    }

    /// The peak is the last term that the two sequences share.
    fn assemble(&self, tree: &Tree, ends: [(usize, Vec<Term>); 2], reason: Separation) -> Option<Counterexample> {
        let ways = [ancestry(tree, ends[0].0), ancestry(tree, ends[1].0)];
        let shared = ways[0].iter().zip(&ways[1]).take_while(|(a, b)| a == b).count();
        let peak = tree.get_index(ways[0][shared - 1])?.0.clone();
        let branch = |side: usize| {
            let redexes: Vec<Redex> =
                ways[side][shared..].iter().filter_map(|&node| Some(tree[node].as_ref()?.1.clone())).collect();
            Some(Branch { steps: self.rewriter.record(&peak, &redexes, &|_| false)?, reducts: ends[side].1.clone() })
        };
        Some(Counterexample { left: branch(0)?, right: branch(1)?, peak, reason })
    }
}
