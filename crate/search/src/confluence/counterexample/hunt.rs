//! Exploring one peak: first for two normal forms, and then for two reducts whose own reducts stay apart.

use super::peaks::Peak;
use super::reducts::{closure, is_normal, tcap};
use super::tree::{End, Tree};
use crate::effort::{Effort, PerEffort};
use crate::rewrite::Rewriter;
use Cover::{Capped, Closure};
use koblenz_kernel::patterns::have_common_instance;
use koblenz_proof::{Counterexample, Separation, Strategy};
use koblenz_smt::Smt;
use koblenz_terms::{Map, Set, Term};

/// Terms whose reducts are all listed, breadth first.
const MOST_EXPANDED: PerEffort<usize> = PerEffort([12, 80, 400]);
const LARGEST_TREE: usize = 3_000;
/// A larger term is neither expanded nor covered.
const LARGEST_TERM: usize = 300;
/// Values tried for a step that chooses one.
const CHOICES: PerEffort<u64> = PerEffort([2, 3, 4]);

/// Runs towards a normal form, from each first sequence.
const RUNS: PerEffort<usize> = PerEffort([1, 2, 4]);
const LONGEST_RUN: PerEffort<usize> = PerEffort([60, 200, 1_500]);
const LARGEST_IN_RUN: usize = 600;
const DEEPEST_IN_RUN: usize = 200;
/// Keeps the random choices under one seed apart from those under the next.
const SEED_STRIDE: u64 = 97;

/// Reducts that are compared with each other. The first few of the tree are among them in any case.
const MOST_COMPARED: PerEffort<usize> = PerEffort([4, 16, 50]);
const FIRST_FEW: usize = 8;
/// In a long program, a closure follows the whole of it.
const MOST_RULES_FOR_CLOSURE: PerEffort<usize> = PerEffort([1_000, usize::MAX, usize::MAX]);
const COVERS: PerEffort<&[Cover]> = PerEffort([
    &[Closure(8), Capped],
    &[Capped, Closure(1), Closure(3), Closure(12)],
    &[Capped, Closure(2), Closure(6), Closure(40)],
]);

/// A way to describe all reducts of a term.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Cover {
    /// By tcap.
    Capped,
    /// By at most so many patterns with one root.
    Closure(usize),
}

pub struct Hunt<'a, 's> {
    pub smt: &'a mut Smt<'s>,
    rewriter: &'a Rewriter,
    effort: Effort,
    covers: Map<(Term, Cover), Option<Vec<Term>>>,
}

impl<'a, 's> Hunt<'a, 's> {
    pub fn new(rewriter: &'a Rewriter, smt: &'a mut Smt<'s>, effort: Effort) -> Self {
        Self { smt, rewriter, effort, covers: Map::default() }
    }

    pub fn among(&mut self, peaks: Vec<Peak>, seed: u64) -> Option<Counterexample> {
        peaks.iter().find_map(|peak| if self.smt.expired() { None } else { self.explore(peak, seed) })
    }

    fn explore(&mut self, peak: &Peak, seed: u64) -> Option<Counterexample> {
        let mut tree = Tree::new(peak.term.clone());
        let first_ends = tree.follow(self.rewriter, &peak.sequences)?;
        let mut normal_forms = Set::default();
        let expanded = self.expand(&mut tree, &mut normal_forms);
        if expanded < tree.size() {
            self.run_from_each(&first_ends, &mut tree, &mut normal_forms, seed);
        }
        if normal_forms.len() >= 2 {
            let ends =
                [normal_forms[0], normal_forms[1]].map(|node| End { node, reducts: vec![tree.term(node).clone()] });
            return tree.counterexample(self.rewriter, ends, Separation::NormalForms);
        }
        let near_root = 1..expanded.max(tree.size().min(FIRST_FEW));
        let candidates = first_ends.into_iter().chain(normal_forms).chain(near_root);
        self.separate(&tree, &candidates.take(MOST_COMPARED[self.effort]).collect())
    }

    /// Breadth first, until two normal forms are found. Gives the number of nodes that it has expanded.
    fn expand(&mut self, tree: &mut Tree, normal_forms: &mut Set<usize>) -> usize {
        let mut node = Tree::ROOT;
        while node < tree.size().min(MOST_EXPANDED[self.effort]) && tree.size() < LARGEST_TREE {
            if normal_forms.len() >= 2 || self.smt.expired() {
                break;
            }
            let term = tree.term(node).clone();
            let is_small = term.size() <= LARGEST_TERM;
            let reducts =
                if is_small { self.rewriter.reducts(self.smt, &term, CHOICES[self.effort]) } else { Vec::new() };
            if reducts.is_empty() && is_normal(&self.rewriter.rules, self.smt, &term) {
                normal_forms.insert(node);
            }
            for (redex, reduct) in reducts {
                tree.grow(node, redex, reduct);
            }
            node += 1;
        }
        node
    }

    /// The strategies take turns. All runs but the very first choose among the rules at random.
    fn run_from_each(&mut self, starts: &[usize], tree: &mut Tree, normal_forms: &mut Set<usize>, seed: u64) {
        let mut runs = 0;
        for round in 0..RUNS[self.effort] {
            let strategy = if round % 2 == 0 { Strategy::Innermost } else { Strategy::Outermost };
            for &start in starts {
                if normal_forms.len() >= 2 {
                    return;
                }
                runs += 1;
                let run_seed = if round == 0 && seed == 0 { 0 } else { runs + SEED_STRIDE * seed };
                normal_forms.extend(self.run(tree, start, strategy, run_seed));
            }
        }
    }

    /// Follows a strategy from a node, and gives the normal form that it reaches.
    fn run(&mut self, tree: &mut Tree, mut node: usize, strategy: Strategy, mut seed: u64) -> Option<usize> {
        for _ in 0..LONGEST_RUN[self.effort] {
            let term = tree.term(node).clone();
            if term.size() > LARGEST_IN_RUN || term.depth() > DEEPEST_IN_RUN || self.smt.expired() {
                return None;
            }
            match self.rewriter.step(self.smt, &term, strategy, &mut seed) {
                Some((redex, reduct)) => node = tree.grow(node, redex, reduct),
                None => return is_normal(&self.rewriter.rules, self.smt, &term).then_some(node),
            }
        }
        None
    }

    fn cover(&mut self, tree: &Tree, node: usize, cover: Cover) -> Option<End> {
        let term = Some(tree.term(node)).filter(|term| term.size() <= LARGEST_TERM)?;
        let rules = &self.rewriter.rules;
        let compute = || match cover {
            Capped => Some(tcap(rules, self.smt, term)).filter(|capped| !capped.is_hole()).map(|capped| vec![capped]),
            Closure(_) if rules.all().len() > MOST_RULES_FOR_CLOSURE[self.effort] => None,
            Closure(width) => closure(rules, self.smt, term, width),
        };
        let reducts = self.covers.entry((term.clone(), cover)).or_insert_with(compute).clone()?;
        Some(End { node, reducts })
    }

    /// Looks for two nodes whose covers have no term in common.
    pub fn separate(&mut self, tree: &Tree, nodes: &Set<usize>) -> Option<Counterexample> {
        let mut covered: Vec<End> = Vec::new();
        for &cover in COVERS[self.effort] {
            for &node in nodes {
                if self.smt.expired() {
                    return None;
                }
                let Some(end) = self.cover(tree, node, cover) else { continue };
                if let Some(other) = covered.iter().find(|other| are_apart(other, &end)) {
                    return self.plainest(tree, [other.clone(), end]);
                }
                covered.push(end);
            }
        }
        None
    }

    /// Where there are holes, one pattern for each end reads best, if that keeps them apart.
    fn plainest(&mut self, tree: &Tree, ends: [End; 2]) -> Option<Counterexample> {
        let has_hole = ends.iter().flat_map(|end| &end.reducts).any(|pattern| pattern.any(&Term::is_hole));
        if !has_hole {
            return tree.counterexample(self.rewriter, ends, Separation::FiniteReducts);
        }
        let ends = match ends.each_ref().map(|end| self.cover(tree, end.node, Capped)) {
            [Some(left), Some(right)] if are_apart(&left, &right) => [left, right],
            _ => ends,
        };
        tree.counterexample(self.rewriter, ends, Separation::Patterns)
    }
}

fn are_apart(one: &End, other: &End) -> bool {
    !one.reducts.iter().any(|p| other.reducts.iter().any(|q| have_common_instance(p, q)))
}
