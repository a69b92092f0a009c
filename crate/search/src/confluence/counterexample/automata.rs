//! Tree automata by completion (Genet): transitions are added until each rule's right side follows its left.

use super::doubtful::Apart;
use crate::effort::{Effort, PerEffort};
use koblenz_kernel::orders::skeleton_key;
use koblenz_kernel::separation::Abstraction;
use koblenz_kernel::separation::automata::{Violation, are_disjoint, states_of, violations};
use koblenz_proof::{Automaton, Evidence, Transition};
use koblenz_smt::Smt;
use koblenz_terms::{Map, RuleSet, Set, Term};

/// So many states each stand for one new subterm exactly. Later subterms share a state for each place in a rule.
const EXACT_STATES: PerEffort<&[usize]> = PerEffort([&[0], &[0, 8], &[0, 4, 12, 30]]);
const MOST_TRANSITIONS: PerEffort<usize> = PerEffort([60, 150, 400]);

pub struct Automata<'a> {
    rules: &'a RuleSet,
    effort: Effort,
    /// For each term, those that accept all its reducts.
    known: Map<Term, Vec<Automaton>>,
}

impl<'a> Automata<'a> {
    pub fn new(rules: &'a RuleSet, effort: Effort) -> Self {
        Self { rules, effort, known: Map::default() }
    }

    pub fn separate(&mut self, ends: [&Term; 2], smt: &mut Smt) -> Option<Apart> {
        for end in ends {
            if !self.known.contains_key(end) {
                let abstraction = Abstraction::of(self.rules, end)?;
                let completed = |&exact: &usize| complete(&abstraction, exact, MOST_TRANSITIONS[self.effort], smt);
                self.known.insert(end.clone(), EXACT_STATES[self.effort].iter().filter_map(completed).collect());
            }
        }
        let [lefts, rights] = ends.map(|end| &self.known[end]);
        let mut pairs = lefts.iter().flat_map(|left| rights.iter().map(move |right| [left, right]));
        let [left, right] = pairs.find(|&pair| are_disjoint(pair))?.map(Automaton::clone);
        Some(Apart::AsGiven(Evidence::Automata { left, right }))
    }
}

/// What a state was made for.
#[derive(PartialEq, Eq, Hash)]
enum Origin {
    /// A symbol on these states.
    Exact(String, Vec<usize>),
    /// A subterm of the right side of the rule with this index.
    Place(usize, Term),
}

struct Completion {
    automaton: Automaton,
    states: Set<Origin>,
    most_exact: usize,
}

fn complete(abstraction: &Abstraction, exact: usize, most: usize, smt: &Smt) -> Option<Automaton> {
    let mut completion = Completion { automaton: Automaton::default(), states: Set::default(), most_exact: usize::MAX };
    let start = Violation { rule: 0, assignment: Vec::new(), state: 0 };
    completion.automaton.accepting = completion.state_for(&abstraction.start, &start)?;
    completion.most_exact = completion.states.len() + exact;
    while !smt.expired() {
        let violations = violations(&completion.automaton, &abstraction.rules)?;
        if violations.is_empty() {
            return Some(completion.automaton);
        }
        for violation in violations {
            completion.mend(&abstraction.rules[violation.rule][1], &violation)?;
            if completion.automaton.transitions.len() > most {
                return None;
            }
        }
    }
    None
}

impl Completion {
    fn add(&mut self, transition: Transition) {
        if !self.automaton.transitions.contains(&transition) {
            self.automaton.transitions.push(transition);
        }
    }

    fn mend(&mut self, rhs: &Term, violation: &Violation) -> Option<()> {
        let target = violation.state;
        if let Some(symbol) = skeleton_key(rhs) {
            if !states_of(&self.automaton, rhs, &violation.assignment).contains(&target) {
                let arguments = rhs.args().iter().map(|arg| self.state_for(arg, violation)).collect::<Option<_>>()?;
                self.add(Transition { symbol: symbol.to_owned(), arguments, target });
            }
        } else {
            let source = self.state_for(rhs, violation)?;
            for transition in self.automaton.transitions.clone().into_iter().filter(|into| into.target == source) {
                self.add(Transition { target, ..transition });
            }
        }
        Some(())
    }

    /// A state that the term reaches, with transitions added as needed.
    fn state_for(&mut self, term: &Term, violation: &Violation) -> Option<usize> {
        term.fold(|term, arguments: Vec<Option<usize>>| {
            let Some(symbol) = skeleton_key(term) else {
                return violation
                    .assignment
                    .iter()
                    .find(|(var, _)| term.as_var() == Some(var))
                    .map(|(_, state)| *state);
            };
            let arguments: Vec<usize> = arguments.into_iter().collect::<Option<_>>()?;
            let exact = Origin::Exact(symbol.to_owned(), arguments.clone());
            let is_exact = arguments.is_empty() || self.states.len() < self.most_exact || self.states.contains(&exact);
            let (target, _) =
                self.states.insert_full(if is_exact { exact } else { Origin::Place(violation.rule, term.clone()) });
            self.add(Transition { symbol: symbol.to_owned(), arguments, target });
            Some(target)
        })
    }
}
