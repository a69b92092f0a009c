//! A small tree automaton whose terms never reach a normal form, as a SAT solver finds it.

use crate::effort::{Effort, PerEffort};
use crate::sat::{Bit, Circuit, FALSE, Solution};
use koblenz_kernel::dependency::{Call, Rewriting, calls, usable_rules};
use koblenz_kernel::orders::{key, rule_skeleton, skeleton_key};
use koblenz_kernel::recurrent_language::{Matcher, Profile, VARIABLE, is_syntactic};
use koblenz_proof::{Automaton, RecurrentLanguage, Transition};
use koblenz_smt::Smt;
use koblenz_terms::{Map, Rule, RuleSet, Set, Term, Var};
use std::ops::Range;

const STATES: PerEffort<Range<usize>> = PerEffort([0..0, 1..5, 4..7]);
const MOST_RULES: usize = 40;
/// Of the ways to pick a state or a profile for each argument or variable.
const MOST_CHOICES: usize = 20_000;
const MOST_PROFILES: usize = 100;

/// A symbol, the profiles of its arguments, and the profile that it makes of them.
type ProfileRow = (String, Vec<usize>, usize);

/// Among the rules with these numbers, and those that their calls use.
pub fn find(rules: &RuleSet, smt: &Smt, open: &Set<usize>, effort: Effort) -> Option<RecurrentLanguage> {
    let rewriting = Rewriting::new(rules.clone().into(), false);
    let calls = calls(rules);
    let open_calls: Vec<&Call> = calls.iter().filter(|call| open.contains(&call.pair.rule)).collect();
    let usable: Set<usize> =
        usable_rules(&rewriting, &open_calls, &|_, _| true).iter().map(|rule| rule.number).collect();
    let is_wanted = |rule: &&Rule| (open.contains(&rule.number) || usable.contains(&rule.number)) && is_syntactic(rule);
    let rules: Vec<&Rule> = rules.all().iter().filter(is_wanted).collect();
    if rules.is_empty() || rules.len() > MOST_RULES {
        return None;
    }
    STATES[effort]
        .clone()
        .take_while(|_| !smt.expired())
        .find_map(|states| Problem::new(&rules, states)?.solve(&rules, smt))
}

/// All lists of this length over `0..base`. `None` if they are too many.
fn choices(base: usize, length: usize) -> Option<Vec<Vec<usize>>> {
    let count = base.checked_pow(length as u32).filter(|&count| count <= MOST_CHOICES)?;
    Some((0..count).map(|number| (0..length).map(|place| number / base.pow(place as u32) % base).collect()).collect())
}

struct Problem {
    circuit: Circuit,
    states: usize,
    /// For each key, a term that has it at its root.
    symbols: Map<String, Term>,
    /// For a key and the states of the arguments, whether each state is reached.
    transitions: Map<(String, Vec<usize>), Vec<Bit>>,
}

impl Problem {
    /// Each state is reached from earlier ones, and the last one accepts.
    fn new(rules: &[&Rule], states: usize) -> Option<Self> {
        let subterms = rules.iter().flat_map(|rule| [&rule.lhs, &rule.rhs]).flat_map(Term::applications);
        let mut symbols: Map<String, Term> = subterms.map(|(_, term)| (key(term, false), term.clone())).collect();
        if symbols.values().all(|term| !term.args().is_empty()) {
            symbols.insert(VARIABLE.to_owned(), Term::var(&Var::new("x", rules[0].lhs.vars().first()?.sort.clone())));
        }
        let (mut circuit, mut transitions) = (Circuit::default(), Map::default());
        for (key, term) in &symbols {
            for arguments in choices(states, term.args().len())? {
                transitions
                    .insert((key.clone(), arguments), (0..states).map(|_| circuit.unknown()).collect::<Vec<_>>());
            }
        }
        for state in 0..states {
            let from_earlier =
                transitions.iter().filter(|((_, arguments), _)| arguments.iter().all(|&other| other < state));
            circuit.demand(&from_earlier.map(|(_, targets)| targets[state]).collect::<Vec<_>>());
        }
        Some(Self { circuit, states, symbols, transitions })
    }

    fn solve(mut self, rules: &[&Rule], smt: &Smt) -> Option<RecurrentLanguage> {
        let sides: Vec<[Term; 2]> = rules.iter().map(|rule| rule_skeleton(rule)).collect();
        let chosen: Vec<Bit> = rules.iter().map(|_| self.circuit.unknown()).collect();
        self.demand_no_normal_form(&Matcher::new(&sides), &chosen, smt)?;
        for (sides, &is_chosen) in sides.iter().zip(&chosen) {
            self.demand_closed(sides, is_chosen, smt)?;
        }
        let solution = self.circuit.solve(&[], smt)?;
        let rules =
            rules.iter().zip(chosen).filter(|(_, bit)| solution.holds(*bit)).map(|(rule, _)| rule.number).collect();
        let automaton = self.automaton(&solution);
        Some(RecurrentLanguage { start: self.start(&automaton)?, rules, automaton })
    }

    fn demand_closed(&mut self, sides: &[Term; 2], when: Bit, smt: &Smt) -> Option<()> {
        let vars = sides[0].vars();
        for assignment in choices(self.states, vars.len())? {
            let state_of = |var: &Var| vars.get_index_of(var).map(|index| assignment[index]);
            let [left, right] =
                sides.each_ref().map(|side| side.fold(|term, args| self.reached(term, args, &state_of)));
            for (left, right) in left?.into_iter().zip(right?) {
                self.circuit.demand(&[!when, !left, right]);
            }
            if self.circuit.is_too_large() || smt.expired() {
                return None;
            }
        }
        Some(())
    }

    /// For each state, whether a term reaches it, given the same for its arguments.
    fn reached(
        &mut self,
        term: &Term,
        args: Vec<Option<Vec<Bit>>>,
        state_of: &dyn Fn(&Var) -> Option<usize>,
    ) -> Option<Vec<Bit>> {
        if let Some(var) = term.as_var() {
            return Some((0..self.states).map(|state| (Some(state) == state_of(var)).into()).collect());
        }
        let args: Vec<Vec<Bit>> = args.into_iter().collect::<Option<_>>()?;
        let mut ways = vec![Vec::new(); self.states];
        for arguments in choices(self.states, args.len())? {
            let applies = self.circuit.and(args.iter().zip(&arguments).map(|(arg, &state)| arg[state]));
            if applies != FALSE {
                for (ways, &target) in
                    ways.iter_mut().zip(&self.transitions[&(skeleton_key(term)?.to_owned(), arguments)])
                {
                    ways.push(self.circuit.and([applies, target]));
                }
            }
        }
        Some(ways.into_iter().map(|ways| self.circuit.or(ways)).collect())
    }

    /// The profiles of all terms, with the profile that each symbol makes of those of its arguments.
    fn profiles(&self, matcher: &Matcher) -> Option<(Set<Profile>, Vec<ProfileRow>)> {
        let mut profiles = Set::<Profile>::default();
        while profiles.len() <= MOST_PROFILES {
            let (known, mut table) = (profiles.len(), Vec::new());
            for (key, term) in &self.symbols {
                for arguments in choices(known, term.args().len())? {
                    let profile =
                        matcher.profile(key, &arguments.iter().map(|&index| &profiles[index]).collect::<Vec<_>>());
                    table.push((key.clone(), arguments, profiles.insert_full(profile).0));
                }
            }
            if profiles.len() == known {
                return Some((profiles, table));
            }
        }
        None
    }

    /// For each profile and state, a bit holds if some normal form has both.
    fn demand_no_normal_form(&mut self, matcher: &Matcher, chosen: &[Bit], smt: &Smt) -> Option<()> {
        let (profiles, table) = self.profiles(matcher)?;
        let normal: Vec<Vec<Bit>> =
            profiles.iter().map(|_| (0..self.states).map(|_| self.circuit.unknown()).collect()).collect();
        normal.iter().for_each(|states| self.circuit.demand(&[!states[self.states - 1]]));
        for (key, of_arguments, profile) in table {
            let matching = matcher.left_sides.iter().zip(chosen).filter(|(lhs, _)| profiles[profile].contains(lhs));
            let is_redex = self.circuit.or(matching.map(|(_, &is_chosen)| is_chosen));
            for arguments in choices(self.states, of_arguments.len())? {
                let not_normal: Vec<Bit> =
                    of_arguments.iter().zip(&arguments).map(|(&profile, &state)| !normal[profile][state]).collect();
                for (&target, &is_normal) in self.transitions[&(key.clone(), arguments)].iter().zip(&normal[profile]) {
                    self.circuit.demand(&[&not_normal[..], &[!target, is_redex, is_normal]].concat());
                }
            }
            if self.circuit.is_too_large() || smt.expired() {
                return None;
            }
        }
        Some(())
    }

    fn automaton(&self, solution: &Solution) -> Automaton {
        let mut transitions = Vec::new();
        for ((symbol, arguments), targets) in &self.transitions {
            let reached = (0..self.states).filter(|&target| solution.holds(targets[target]));
            transitions.extend(reached.map(|target| Transition {
                symbol: symbol.clone(),
                arguments: arguments.clone(),
                target,
            }));
        }
        Automaton { transitions, accepting: self.states - 1 }
    }

    /// `None` if the first term that it accepts is not well sorted.
    fn start(&self, automaton: &Automaton) -> Option<Term> {
        let mut terms: Vec<Term> = Vec::new();
        for state in 0..self.states {
            let term = |Transition { symbol, arguments, .. }: &Transition| {
                let like = &self.symbols[symbol];
                let arg = |(&state, like): (&usize, &Term)| {
                    terms.get(state).filter(|term| term.sort() == like.sort()).cloned()
                };
                Some(like.with_args(arguments.iter().zip(like.args()).map(arg).collect::<Option<_>>()?))
            };
            let into = automaton.transitions.iter().filter(|transition| transition.target == state);
            terms.push(into.filter_map(term).min_by_key(Term::size)?);
        }
        terms.pop()
    }
}
