//! Termination as a first course proves it: by one order on the rules, or by ranks alone.

use super::graph::connect;
use super::orders::{Demand, for_rules};
use super::ranks::{bit_vectors, linear};
use super::schedule::ORIENTATIONS;
use koblenz_kernel::dependency::{Call, DependencyGraph, Rewriting, calls, components, numeric};
use koblenz_kernel::orders::rule_skeleton;
use koblenz_kernel::ranking::when_ranked;
use koblenz_proof::{
    DependencyPairs, Derivation, Goal, Inference, MonotoneOrder, Node, Order, Ranks, Removal, numbers_of,
};
use koblenz_smt::Smt;
use koblenz_terms::{Rule, RuleSet, Set, Term};

/// A path order and a linear interpretation, as far as there are such, in which all rules decrease.
pub fn orientations(rules: &[Rule], smt: &Smt) -> Vec<MonotoneOrder> {
    let sides: Vec<[Term; 2]> = rules.iter().map(rule_skeleton).collect();
    ORIENTATIONS.iter().filter_map(|&family| for_rules(family, &sides, Demand::All, smt)).collect()
}

/// A call on a cycle that the ranks do not bring to an end, as a step on numbers.
pub struct Unranked {
    pub pair: Call,
    /// The index of the last ranks that were tried on it.
    pub level: usize,
    /// Whether they may go up, and not merely fail to fall.
    pub rises: bool,
}

/// Picks the ranks for some pairs, given how many have been used on them.
type Chooser<'a> = &'a mut dyn FnMut(&Rewriting, &[&Call], usize, &mut Smt) -> Option<Ranks>;

/// The later ranks need hold only where the earlier ones do not fall. The proof has not passed the kernel.
pub fn prove_by_ranks(rules: &[Rule], levels: &[Ranks], smt: &mut Smt) -> Result<Derivation, Option<Unranked>> {
    by_ranks(rules, &mut |_, _, level, _| levels.get(level).cloned(), smt)
}

/// Ranks that `prove_by_ranks` accepts. A symbol may lack the later ones.
pub fn find_ranks(rules: &[Rule], smt: &mut Smt) -> Option<Vec<Ranks>> {
    let mut levels: Vec<Ranks> = Vec::new();
    let mut choose = |rewriting: &Rewriting, pairs: &[&Call], level: usize, smt: &mut Smt| {
        let found = linear::find(rewriting, pairs, 1, smt).or_else(|| bit_vectors::find(rewriting, pairs, smt))?;
        let Order::Ranking(ranks) = found.order else { return None };
        levels.resize_with(levels.len().max(level + 1), Ranks::default);
        levels[level].extend(ranks.clone());
        Some(ranks)
    };
    by_ranks(rules, &mut choose, smt).ok()?;
    // Two cycles through one symbol may have been given different ranks, of which only one is kept.
    prove_by_ranks(rules, &levels, smt).ok().map(|_| levels)
}

fn by_ranks(rules: &[Rule], choose: Chooser, smt: &mut Smt) -> Result<Derivation, Option<Unranked>> {
    let rewriting = Rewriting::new(RuleSet::new(rules.to_vec()).into(), false);
    let mut graph = DependencyGraph::without_edges(rewriting.clone(), calls(&rewriting.rules));
    let all: Set<usize> = (0..graph.calls.len()).collect();
    connect(&mut graph, &all, 0, smt).map_err(|_| None)?;
    let pairs = graph.calls.iter().map(|call| call.pair.clone()).collect();
    let inference =
        Inference::DependencyPairs(DependencyPairs { pairs, graph: graph.edges.clone(), orientation: None });
    let mut todo: Vec<(Vec<usize>, usize)> =
        components(&graph.edges, &all).into_iter().rev().map(|component| (component, 0)).collect();
    let mut nodes = vec![Node { goal: Goal::Terminating(numbers_of(rules)), inference, premises: todo.len() }];
    while let Some((component, level)) = todo.pop() {
        let pairs: Vec<&Call> = component.iter().map(|&pair| &*graph.calls[pair]).collect();
        let unranked =
            |pair: &Call, level: usize, rises: bool| Some(Unranked { pair: numeric(&rewriting, pair), level, rises });
        let ranks =
            choose(&rewriting, &pairs, level, smt).ok_or_else(|| unranked(pairs[0], level.saturating_sub(1), false))?;
        let mut holds = |pair: &Call, strict: bool| {
            let pair = numeric(&rewriting, pair);
            when_ranked(std::slice::from_ref(&ranks), &pair, strict)
                .is_ok_and(|claim| smt.implies(&pair.constraint.formula, &claim))
        };
        if let Some(rising) = pairs.iter().find(|pair| !holds(pair, false)) {
            return Err(unranked(rising, level, true));
        }
        let (removed, kept): (Vec<usize>, Vec<usize>) =
            component.iter().partition(|&&pair| holds(&graph.calls[pair], true));
        let rest = components(&graph.edges, &kept.into_iter().collect());
        let inference = Inference::Removal(Removal { removed, order: Order::Ranking(ranks), usable: None });
        nodes.push(Node { goal: Goal::NoInfiniteChain(component), inference, premises: rest.len() });
        todo.extend(rest.into_iter().rev().map(|component| (component, level + 1)));
    }
    nodes.try_into().map_err(|_| None)
}
