//! Rules terminate if other rules do that can follow each of their steps.
//!
//! Uncurrying is by Hirokawa, Middeldorp and Zankl, and for heads with arguments of their own by Sternagel and Thiemann.

use super::disjoint_rules::has_one_sort;
use crate::checker::{Check, Checker};
use crate::goal::OpenGoal;
use crate::rejection::{Rejection, ensure};
use koblenz_proof::{ReplacedRules, RuleTransformation};
use koblenz_terms::{Fun, Head, Map, Name, Namer, Rule, RuleSet, Term, Var, formula};

/// Uncurrying makes a rule for each number of arguments.
const MOST_APPLIED: usize = 32;

impl Check for ReplacedRules {
    fn premises(&self, goal: &OpenGoal, checker: &mut Checker) -> Result<Vec<OpenGoal>, Rejection> {
        let OpenGoal::Terminating(rewriting) = goal else { return Err(Rejection::InferenceMisapplied) };
        let rules = replaced(rewriting.rules.all(), &self.by).ok_or(Rejection::OtherForm)?;
        checker.in_time()?;
        ensure(rules == self.rules, Rejection::OtherRules)?;
        Ok(vec![OpenGoal::termination(RuleSet::new(rules))])
    }
}

/// Numbered from 1. The rules must have one sort, and nothing of a theory.
pub fn replaced(rules: &[Rule], by: &RuleTransformation) -> Option<Vec<Rule>> {
    let sort = rules.first()?.lhs.sort();
    if !has_one_sort(rules) || !rules.iter().all(|rule| rule.lhs.is_within_limits() && rule.rhs.is_within_limits()) {
        return None;
    }
    let sides: Vec<[Term; 2]> = rules.iter().map(|rule| [rule.lhs.clone(), rule.rhs.clone()]).collect();
    let sides = match by {
        RuleTransformation::Reversal => {
            sides.iter().map(|[lhs, rhs]| Some([reversed(lhs)?, reversed(rhs)?])).collect::<Option<_>>()?
        }
        RuleTransformation::Uncurrying(name) => uncurried(sides, &Fun { name: Name::new(name), sort })?,
    };
    let rule = |([lhs, rhs], number): ([Term; 2], usize)| Rule { number, lhs, rhs, guard: formula::truth(true) };
    Some(sides.into_iter().zip(1..).map(rule).collect())
}

/// `None` unless the term is a string: unary symbols over a variable.
fn reversed(mut string: &Term) -> Option<Term> {
    let mut letters = Vec::new();
    while let [rest] = string.args() {
        letters.push(string);
        string = rest;
    }
    let end = Term::var(string.as_var()?);
    Some(letters.into_iter().fold(end, |rest, letter| letter.with_args(vec![rest])))
}

/// The head of a term, and how many arguments are applied to it.
fn spine<'a>(mut term: &'a Term, apply: &Fun) -> (&'a Term, usize) {
    let mut count = 0;
    while let ([function, _], true) = (term.args(), term.as_fun() == Some(apply)) {
        (term, count) = (function, count + 1);
    }
    (term, count)
}

/// `None` if a left side applies a variable, since it could then match a function that has taken in its argument.
fn uncurried(mut rules: Vec<[Term; 2]>, apply: &Fun) -> Option<Vec<[Term; 2]>> {
    let applies_variable = |term: &Term| term.is_application() && spine(term, apply).0.as_var().is_some();
    if rules.iter().any(|[lhs, _]| lhs.any(&applies_variable)) {
        return None;
    }
    // For each symbol, how many arguments it has of its own, and the most that are applied to it.
    let mut arities = Map::<Fun, (usize, usize)>::default();
    for (_, term) in rules.iter().flatten().flat_map(Term::applications) {
        let (head, applied) = spine(term, apply);
        if let Some(fun) = head.as_fun() {
            let most = &mut arities.entry(fun.clone()).or_insert((head.args().len(), 0)).1;
            *most = applied.max(*most);
        }
    }
    if arities.contains_key(apply) || arities.values().any(|&(_, most)| most > MOST_APPLIED) {
        return None;
    }
    let applied_to = |function: Term, argument: Term| Term::new(Head::Fun(apply.clone()), vec![function, argument]);
    // A redex may be applied to more arguments, which its head then takes in.
    for [mut lhs, mut rhs] in rules.clone() {
        let (head, applied) = spine(&lhs, apply);
        for _ in applied..arities[head.as_fun()?].1 {
            let more = Term::var(&Namer::avoiding([&lhs]).fresh(&Var::new("z", apply.sort.clone())));
            (lhs, rhs) = (applied_to(lhs, more.clone()), applied_to(rhs, more));
            rules.push([lhs.clone(), rhs.clone()]);
        }
    }
    let (next, taking_in) = successors(&arities, apply);
    let take_in = |term: &Term, args: Vec<Term>| match &args[..] {
        [function, argument] if term.as_fun() == Some(apply) => match function.as_fun().and_then(|fun| next.get(fun)) {
            Some(longer) => Term::new(Head::Fun(longer.clone()), [function.args(), &args[1..]].concat()),
            None => applied_to(function.clone(), argument.clone()),
        },
        _ => term.with_args(args),
    };
    let rules = rules.iter().map(|sides| sides.each_ref().map(|side| side.fold(take_in)));
    Some(rules.chain(taking_in.into_iter().map(|lhs| [lhs.clone(), lhs.fold(take_in)])).collect())
}

/// For each symbol that can take in an argument, a new one that has done so; and the terms where this happens.
fn successors(arities: &Map<Fun, (usize, usize)>, apply: &Fun) -> (Map<Fun, Fun>, Vec<Term>) {
    let (mut next, mut redexes) = (Map::<Fun, Fun>::default(), Vec::new());
    let variable = |index: usize| Term::var(&Var::new(&format!("x{}", index + 1), apply.sort.clone()));
    for (first, &(own, most)) in arities {
        let mut shorter = first.clone();
        for applied in 0..most {
            let mut longer =
                Fun { name: Name::new(&format!("{}{}", first.name.as_str(), applied + 1)), ..first.clone() };
            while longer == *apply || arities.contains_key(&longer) || next.values().any(|taken| *taken == longer) {
                longer.name = Name::new(&format!("{}'", longer.name.as_str()));
            }
            let function = Term::new(Head::Fun(shorter.clone()), (0..own + applied).map(variable).collect());
            redexes.push(Term::new(Head::Fun(apply.clone()), vec![function, variable(own + applied)]));
            next.insert(std::mem::replace(&mut shorter, longer.clone()), longer);
        }
    }
    (next, redexes)
}
