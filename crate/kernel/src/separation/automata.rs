//! Tree automata (Genet): two terms never meet if they lie in disjoint languages that are closed under rewriting.

use super::abstraction::Abstraction;
use crate::checker::Checker;
use crate::orders::skeleton_key;
use crate::rejection::{Rejection, ensure};
use koblenz_proof::{Automaton, Transition};
use koblenz_terms::{Set, Term, Var};

pub const MOST_TRANSITIONS: usize = 1_500;
/// Of one left-hand side, at any of its subterms.
const MOST_MATCHES: usize = 20_000;

pub type States = Set<usize>;
/// The states that each variable of a left-hand side has met. A repeated one may have met several.
pub type Assignment = Vec<(Var, usize)>;

/// A left-hand side reaches the state under the assignment, and its right-hand side does not.
pub struct Violation {
    pub rule: usize,
    pub assignment: Assignment,
    pub state: usize,
}

pub fn check(automata: [&Automaton; 2], ends: &[Abstraction; 2], checker: &Checker) -> Result<(), Rejection> {
    for (automaton, end) in automata.iter().zip(ends) {
        checker.in_time()?;
        ensure(automaton.transitions.len() <= MOST_TRANSITIONS, Rejection::PastLimits)?;
        let accepts = states_of(automaton, &end.start, &[]).contains(&automaton.accepting);
        ensure(accepts, Rejection::EndNotListed)?;
        let violations = violations(automaton, &end.rules).ok_or(Rejection::PastLimits)?;
        ensure(violations.is_empty(), Rejection::NotClosed)?;
    }
    ensure(are_disjoint(automata), Rejection::EndsMayMeet)
}

pub fn are_disjoint([left, right]: [&Automaton; 2]) -> bool {
    !sharing_a_term(left, right).contains(&(left.accepting, right.accepting))
}

/// The pairs of a state of each automaton that some term reaches both.
fn sharing_a_term(one: &Automaton, other: &Automaton) -> Set<(usize, usize)> {
    let alike = |p: &Transition, q: &Transition| p.symbol == q.symbol && p.arguments.len() == q.arguments.len();
    let pairs = one.transitions.iter().flat_map(|p| other.transitions.iter().map(move |q| (p, q)));
    let mut waiting: Vec<_> = pairs.filter(|(p, q)| alike(p, q)).collect();
    let mut shared = Set::default();
    loop {
        let known = shared.len();
        waiting.retain(|(p, q)| {
            let applies = p.arguments.iter().zip(&q.arguments).all(|(&a, &b)| shared.contains(&(a, b)));
            shared.extend(applies.then_some((p.target, q.target)));
            !applies
        });
        if shared.len() == known {
            return shared;
        }
    }
}

fn transitions_for<'a>(automaton: &'a Automaton, term: &'a Term) -> impl Iterator<Item = &'a Transition> {
    automaton.transitions.iter().filter(|transition| {
        skeleton_key(term) == Some(&transition.symbol) && transition.arguments.len() == term.args().len()
    })
}

/// The states that a term reaches, where a variable has those of the assignment.
pub fn states_of(automaton: &Automaton, term: &Term, assignment: &[(Var, usize)]) -> States {
    term.fold(|term, args: Vec<States>| {
        if let Some(var) = term.as_var() {
            return assignment.iter().filter(|(other, _)| other == var).map(|(_, state)| *state).collect();
        }
        let applies = |transition: &&Transition| transition.arguments.iter().zip(&args).all(|(q, of)| of.contains(q));
        transitions_for(automaton, term).filter(applies).map(|transition| transition.target).collect()
    })
}

/// With none, the language of each state is closed under the rules. `None` if there are too many matches.
///
/// A repeated variable stands for a term that reaches all its states. So these share a term, and the right-hand side
/// may use any of them.
pub fn violations(automaton: &Automaton, rules: &[[Term; 2]]) -> Option<Vec<Violation>> {
    let shared = sharing_a_term(automaton, automaton);
    let mut found = Vec::new();
    for (rule, [lhs, rhs]) in rules.iter().enumerate() {
        for (assignment, state) in matches(automaton, lhs)? {
            let may_share =
                |(x, p): &(Var, usize)| assignment.iter().all(|(y, q)| x != y || shared.contains(&(*p, *q)));
            let is_reached =
                || states_of(automaton, rhs, &assignment).iter().any(|&q| is_included(automaton, q, state));
            if assignment.iter().all(may_share) && !is_reached() {
                found.push(Violation { rule, assignment, state });
            }
        }
    }
    Some(found)
}

/// Whether every transition into `smaller` leads into `larger` too, and so every term.
fn is_included(automaton: &Automaton, smaller: usize, larger: usize) -> bool {
    let mut into_smaller = automaton.transitions.iter().filter(|transition| transition.target == smaller);
    smaller == larger
        || into_smaller
            .all(|transition| automaton.transitions.contains(&Transition { target: larger, ..transition.clone() }))
}

/// Each way for a term that is no variable to reach a state.
fn matches(automaton: &Automaton, pattern: &Term) -> Option<Set<(Assignment, usize)>> {
    pattern.fold(|term, args: Vec<Option<Set<(Assignment, usize)>>>| {
        let args = args.into_iter().collect::<Option<Vec<_>>>()?;
        let mut found = Set::default();
        for transition in transitions_for(automaton, term) {
            let mut assignments = vec![Assignment::new()];
            for ((arg, of_arg), &state) in term.args().iter().zip(&args).zip(&transition.arguments) {
                let reaching = of_arg.iter().filter(|(_, reached)| *reached == state).map(|(way, _)| way.clone());
                let ways: Vec<Assignment> =
                    reaching.chain(arg.as_var().map(|var| vec![(var.clone(), state)])).collect();
                if found.len() + assignments.len() * ways.len() > MOST_MATCHES {
                    return None;
                }
                assignments = assignments
                    .iter()
                    .flat_map(|so_far| ways.iter().map(move |way| [&so_far[..], way].concat()))
                    .collect();
            }
            found.extend(assignments.into_iter().map(|assignment| (assignment, transition.target)));
        }
        Some(found)
    })
}
