//! Choosing which dependency pairs to replace, and how.

use super::graph::{connect, new_edges};
use crate::effort::{Effort, PerEffort};
use koblenz_kernel::dependency::{Call, DependencyGraph, transformed};
use koblenz_proof::PairTransformation::{Chaining, ForwardInstantiation, Instantiation, Narrowing};
use koblenz_proof::{PairTransformation, ReplacedPairs, Replacement};
use koblenz_smt::{Answer, Smt};
use koblenz_terms::{Fun, Position, Set, Sorting, Subst, Term, equation, formula, matching};

/// How often the pairs on one branch of a proof are transformed, and how often besides a part of a call is evaluated.
const MOST_ROUNDS: PerEffort<usize> = PerEffort([0, 5, 10]);
const MOST_EVALUATIONS: usize = 16;
/// How many pairs a component may grow by in one round.
const MOST_GROWTH: PerEffort<usize> = PerEffort([0, 16, 32]);
/// Both sides and the constraint together.
const LARGEST_PAIR: usize = 400;

/// What has been done to the pairs of a component.
#[derive(Clone, Copy, Default)]
pub struct History {
    evaluations: usize,
    rounds: usize,
    /// The index in `TURNS` of what comes next.
    turn: usize,
}

/// They take turns, so that none that could go on for ever keeps out the others.
const TURNS: [PairTransformation; 4] = [ForwardInstantiation, Narrowing, Instantiation, Chaining];

pub struct Outcome {
    pub inference: ReplacedPairs,
    pub graph: DependencyGraph,
    pub pairs: Set<usize>,
    pub history: History,
}

/// A pair's index, the position that is narrowed, and the pairs that take its place.
type Change = (usize, Position, Vec<Call>);

pub fn next(
    graph: &DependencyGraph,
    component: &[usize],
    history: History,
    effort: Effort,
    smt: &mut Smt,
) -> Option<Outcome> {
    let mut choice = Choice { graph, component, smt };
    let room = MOST_GROWTH[effort];
    if graph.rewriting.is_innermost && history.evaluations < MOST_EVALUATIONS {
        let changes = choice.fitting(room, |choice, pair| choice.evaluation(pair));
        if !changes.is_empty() {
            let history = History { evaluations: history.evaluations + 1, ..history };
            return choice.apply(Narrowing, changes, history);
        }
    }
    let changes = choice.shortcuts();
    if !changes.is_empty() {
        return choice.apply(Chaining, changes, history);
    }
    for turn in (history.turn..history.turn + TURNS.len()).filter(|_| history.rounds < MOST_ROUNDS[effort]) {
        let by = TURNS[turn % TURNS.len()];
        let changes = match by {
            Chaining => apart(choice.fitting(room, Choice::chaining), graph),
            Narrowing => choice.fitting(room, Choice::narrowing),
            Instantiation | ForwardInstantiation => choice.fitting(room, |choice, pair| choice.instantiation(by, pair)),
        };
        if !changes.is_empty() {
            return choice.apply(by, changes, History { rounds: history.rounds + 1, turn: turn + 1, ..history });
        }
    }
    None
}

/// Of two pairs that follow one another, it is enough to chain one.
fn apart(changes: Vec<Change>, graph: &DependencyGraph) -> Vec<Change> {
    let mut kept: Vec<Change> = Vec::new();
    for change in changes {
        if !kept
            .iter()
            .any(|(other, ..)| graph.edges[*other].contains(&change.0) || graph.edges[change.0].contains(other))
        {
            kept.push(change);
        }
    }
    kept
}

struct Choice<'a, 'b> {
    graph: &'a DependencyGraph,
    component: &'a [usize],
    smt: &'a mut Smt<'b>,
}

impl Choice<'_, '_> {
    /// The changes that add the fewest pairs, as far as there is room.
    fn fitting(&mut self, mut room: usize, change: impl Fn(&mut Self, usize) -> Option<Change>) -> Vec<Change> {
        let mut changes: Vec<Change> = self.component.iter().filter_map(|&pair| change(self, pair)).collect();
        changes.order_by(|(.., pairs)| pairs.len());
        changes.retain(|(.., pairs)| room.checked_sub(pairs.len().saturating_sub(1)).map(|left| room = left).is_some());
        changes
    }

    /// Without the new pairs that have no instance.
    fn change(&mut self, by: PairTransformation, pair: usize, position: Position) -> Option<Change> {
        if self.smt.expired() {
            return None;
        }
        let mut new = transformed(self.graph, self.component, by, (pair, &position)).ok()?;
        let size = |pair: &Call| pair.lhs.size() + pair.call.size() + pair.constraint.formula.size();
        let is_small = new.pairs.iter().all(|pair| size(pair) <= LARGEST_PAIR);
        if !is_small || !self.smt.implies(&self.graph.calls[pair].constraint.formula, &new.proviso) {
            return None;
        }
        new.pairs.retain(|pair| self.smt.satisfy(&pair.constraint.formula) != Answer::Unsat);
        Some((pair, position, new.pairs))
    }

    /// An innermost part that is rewritten in every instance. A calculation is made only for a rule that waits for it.
    fn evaluation(&mut self, pair: usize) -> Option<Change> {
        let (Call { call, .. }, rules) = (&*self.graph.calls[pair], &self.graph.rewriting.rules);
        let is_defined = |term: &Term| term.as_fun().is_some_and(|fun| rules.defines(fun));
        let calls = call.applications().into_iter().skip(1).filter(|(_, term)| is_defined(term));
        for (position, redex) in calls.rev().filter(|(_, term)| !term.args().iter().any(|arg| arg.any(&is_defined))) {
            let calculations = redex.args().iter().zip(1..).filter(|(arg, _)| arg.as_op().is_some());
            let sites = calculations.map(|(_, i)| [&position[..], &[i]].concat()).chain([position.clone()]);
            for site in sites {
                let change = self.change(Narrowing, pair, site);
                // What takes a recursive call apart only gets larger.
                let recurs =
                    |new: &Call| new.call.at(&position).is_some_and(|part| part.any(&|term| term.same_root(redex)));
                let is_progress = |(_, site, pairs): &Change| *site != position || !pairs.iter().any(recurs);
                if change.as_ref().is_some_and(is_progress) {
                    return change;
                }
            }
        }
        None
    }

    /// Chains all pairs into some symbols that then are on no cycle, where that leaves no more pairs.
    fn shortcuts(&mut self) -> Vec<Change> {
        let graph = self.graph;
        let ends = |pair: usize| [&graph.calls[pair].lhs, &graph.calls[pair].call].map(Term::as_fun);
        // A symbol that waits for a certain argument goes first, since chaining turns that into a guard.
        let mut pairs = self.component.to_vec();
        pairs.order_by(|&pair| graph.calls[pair].lhs.args().iter().all(|arg| arg.as_var().is_some()));
        let symbols: Set<Option<&Fun>> = pairs.into_iter().map(|pair| ends(pair)[0]).collect();
        let (mut changes, mut touched) = (Vec::new(), Set::default());
        for symbol in symbols {
            let [out, into] = [0, 1]
                .map(|end| Vec::from_iter(self.component.iter().copied().filter(|&pair| ends(pair)[end] == symbol)));
            if into.iter().chain(&out).any(|pair| touched.contains(pair)) || into.iter().any(|pair| out.contains(pair))
            {
                continue;
            }
            let Some(chained) = into.iter().map(|&pair| self.chaining(pair)).collect::<Option<Vec<Change>>>() else {
                continue;
            };
            if chained.iter().map(|(.., pairs)| pairs.len()).sum::<usize>() <= into.len() + out.len() {
                changes.extend(chained);
                touched.extend(into.into_iter().chain(out));
            }
        }
        changes
    }

    /// On pairs without a theory, instantiation does as much with smaller terms.
    fn chaining(&mut self, pair: usize) -> Option<Change> {
        let Call { call, constraint, .. } = &*self.graph.calls[pair];
        let has_theory = !constraint.logical.is_empty() || call.args().iter().any(|arg| arg.sort().is_theory());
        has_theory.then(|| self.change(Chaining, pair, Position::new()))?
    }

    fn narrowing(&mut self, pair: usize) -> Option<Change> {
        let arguments = self.graph.calls[pair].call.args().iter().zip(1..).filter(|(arg, _)| !arg.is_theory());
        let mut positions: Vec<Position> = arguments.map(|(_, i)| vec![i]).collect();
        positions.push(Position::new());
        let changes = positions.into_iter().filter_map(|position| self.change(Narrowing, pair, position));
        changes.min_by_key(|(.., pairs)| pairs.len())
    }

    /// Only if each instance says more than the pair did.
    fn instantiation(&mut self, by: PairTransformation, pair: usize) -> Option<Change> {
        let old = &self.graph.calls[pair];
        let facts = |pair: &Call| formula::conjuncts(&pair.constraint.with_dummies()).len();
        let sides = |pair: &Call| equation(pair.lhs.clone(), pair.call.clone());
        let says_more =
            |new: &Call| facts(new) > facts(old) || !matching(&sides(new), &sides(old), &mut Subst::default());
        self.change(by, pair, Position::new()).filter(|(.., pairs)| pairs.iter().all(says_more))
    }

    fn apply(&mut self, by: PairTransformation, mut changes: Vec<Change>, history: History) -> Option<Outcome> {
        let (mut graph, first_new) = (self.graph.clone(), self.graph.calls.len());
        let mut members: Set<usize> = self.component.iter().copied().collect();
        let mut replacements = Vec::new();
        changes.order_by(|(pair, ..)| *pair);
        for (pair, position, calls) in changes {
            members.shift_remove(&pair);
            let pairs = calls.iter().zip(graph.calls.len()..).map(|(call, index)| call.as_rule(index)).collect();
            members.extend(calls.into_iter().map(|call| graph.add(call)));
            replacements.push(Replacement { pair, position, pairs });
        }
        connect(&mut graph, &members, first_new, self.smt).ok()?;
        let edges = new_edges(&graph, &members, first_new);
        Some(Outcome { inference: ReplacedPairs { by, replacements, edges }, graph, pairs: members, history })
    }
}
