//! Endrullis and Zantema: a system does not terminate if a non-empty regular language is closed under some of its rules,
//! and each term of it has a redex of these.

use crate::checker::{Check, Checker};
use crate::decomposition::subsystem;
use crate::dependency::Rewriting;
use crate::goal::OpenGoal;
use crate::orders::{rule_skeleton, skeleton, skeleton_key};
use crate::rejection::{Rejection, ensure};
use crate::separation::automata::{MOST_TRANSITIONS, states_of, violations};
use koblenz_proof::{Automaton, RecurrentLanguage};
use koblenz_terms::{Constraint, Fun, Head, Name, Rule, Set, Term, formula};
use std::collections::BTreeSet;

/// The constant that stands for each variable of the start.
pub const VARIABLE: &str = "?x/0";
/// Both sides together.
const LARGEST_RULE: usize = 400;
/// Of the kinds of normal forms, and of the ways to pick one for each argument.
const MOST_KINDS: usize = 100_000;

impl Check for RecurrentLanguage {
    fn premises(&self, goal: &OpenGoal, checker: &mut Checker) -> Result<Vec<OpenGoal>, Rejection> {
        let OpenGoal::NotTerminating(Rewriting { rules, is_innermost: false, .. }) = goal else {
            return Err(Rejection::InferenceMisapplied);
        };
        let rules = subsystem(rules, &self.rules)?;
        ensure(rules.all().iter().all(is_syntactic), Rejection::OtherForm)?;
        ensure(self.automaton.transitions.len() <= MOST_TRANSITIONS, Rejection::PastLimits)?;
        checker.term(&self.start, &|_| false)?;
        let start = skeleton(&self.start, &Constraint::none(), false).map_vars(&mut |var| {
            Some(Term::leaf(Head::Fun(Fun { name: Name::new(VARIABLE), sort: var.sort.clone() })))
        });
        ensure(states_of(&self.automaton, &start, &[]).contains(&self.automaton.accepting), Rejection::EndNotListed)?;
        let sides: Vec<[Term; 2]> = rules.all().iter().map(rule_skeleton).collect();
        ensure(violations(&self.automaton, &sides).ok_or(Rejection::PastLimits)?.is_empty(), Rejection::NotClosed)?;
        ensure(!accepts_normal_form(&self.automaton, &Matcher::new(&sides), checker)?, Rejection::AcceptsNormalForm)?;
        Ok(Vec::new())
    }
}

/// Whether the symbols of a term alone say that the rule applies.
pub fn is_syntactic(rule: &Rule) -> bool {
    let has_theory = |side: &Term| side.any(&|term| term.as_op().is_some() || term.as_value().is_some());
    let is_plain =
        formula::is_true(&rule.guard) && !rule.has_extra_variable() && !has_theory(&rule.lhs) && !has_theory(&rule.rhs);
    is_plain && rule.is_left_linear() && rule.lhs.size() + rule.rhs.size() <= LARGEST_RULE
}

/// The indices of the patterns that match a term.
pub type Profile = BTreeSet<usize>;

/// Finds redexes from the leaves up.
pub struct Matcher {
    /// The subterms of the left sides that are no variables.
    patterns: Set<Term>,
    /// For each rule, the index of its left side.
    pub left_sides: Vec<usize>,
}

impl Matcher {
    pub fn new(rules: &[[Term; 2]]) -> Self {
        let subterms = rules.iter().flat_map(|[lhs, _]| lhs.applications());
        let patterns: Set<Term> = subterms.map(|(_, pattern)| pattern.clone()).collect();
        Self { left_sides: rules.iter().filter_map(|[lhs, _]| patterns.get_index_of(lhs)).collect(), patterns }
    }

    pub fn profile(&self, symbol: &str, args: &[&Profile]) -> Profile {
        let fits = |(pattern, profile): (&Term, &&Profile)| {
            self.patterns.get_index_of(pattern).is_none_or(|index| profile.contains(&index))
        };
        let matches = |pattern: &Term| {
            skeleton_key(pattern) == Some(symbol)
                && pattern.args().len() == args.len()
                && pattern.args().iter().zip(args).all(fits)
        };
        self.patterns.iter().enumerate().filter(|(_, pattern)| matches(pattern)).map(|(index, _)| index).collect()
    }
}

/// A normal form is of the kind of its profile and a state that it reaches.
fn accepts_normal_form(automaton: &Automaton, matcher: &Matcher, checker: &Checker) -> Result<bool, Rejection> {
    let mut kinds = Set::<(usize, Profile)>::default();
    loop {
        let known = kinds.clone();
        for transition in &automaton.transitions {
            checker.in_time()?;
            let mut ways: Vec<Vec<&Profile>> = vec![Vec::new()];
            for argument in &transition.arguments {
                let profiles: Vec<&Profile> =
                    known.iter().filter(|(state, _)| state == argument).map(|(_, profile)| profile).collect();
                ensure(ways.len() * profiles.len() + kinds.len() <= MOST_KINDS, Rejection::PastLimits)?;
                ways = ways.iter().flat_map(|way| profiles.iter().map(|&next| [&way[..], &[next]].concat())).collect();
            }
            let profiles = ways.iter().map(|args| matcher.profile(&transition.symbol, args));
            let normal = profiles.filter(|profile| !matcher.left_sides.iter().any(|lhs| profile.contains(lhs)));
            kinds.extend(normal.map(|profile| (transition.target, profile)));
        }
        if kinds.len() == known.len() {
            return Ok(kinds.iter().any(|(state, _)| *state == automaton.accepting));
        }
    }
}
