//! Finite descriptions of all reducts of a term, by patterns that are closed under rewriting.

use koblenz_kernel::patterns::{Successor, subsumes, successors};
use koblenz_smt::{Answer, Smt};
use koblenz_terms::{Head, RuleSet, Term, Var, definitions, formula};
use std::collections::VecDeque;

/// A closure gives up after so many patterns: some for a start, and more for a greater width and for more rules.
const BASE_FUEL: usize = 100;
const FUEL_PER_WIDTH: usize = 12;
const FUEL_PER_RULE: usize = 4;
const MOST_FUELLED_RULES: usize = 200;
const LARGEST_PATTERN: usize = 400;
/// A step that can choose among more values gets a hole for them.
const MOST_CHOICES: usize = 6;

fn hole(term: &Term) -> Term {
    Term::var(&Var::hole(term.sort()))
}

/// The most specific pattern that covers both.
fn generalise(p: &Term, q: &Term) -> Term {
    let args = || p.args().iter().zip(q.args());
    if p.same_root(q) && args().all(|(a, b)| a.sort() == b.sort()) {
        p.with_args(args().map(|(a, b)| generalise(a, b)).collect())
    } else {
        hole(p)
    }
}

/// Holes for whatever is not fixed.
fn blurred(term: &Term) -> Term {
    let varies = |term: &Term| matches!(term.head(), Head::Computed(_)) || term.as_var().is_some_and(Var::is_variant);
    term.replace_where(|term| varies(term).then(|| hole(term)))
}

pub fn is_normal(rules: &RuleSet, smt: &mut Smt, term: &Term) -> bool {
    successors(rules, term)
        .is_some_and(|all| all.iter().all(|next| smt.satisfy(&next.constraint.formula) == Answer::Unsat))
}

/// Holes for the subterms that might ever be rewritten.
pub fn tcap(rules: &RuleSet, smt: &mut Smt, term: &Term) -> Term {
    term.fold(|term, args| {
        let capped = term.with_args(args);
        let inert = !term.is_application() || (term.as_fun().is_some() && rules.candidates(&capped).is_empty());
        if inert || is_normal(rules, smt, &capped) { capped } else { hole(term) }
    })
}

/// Patterns for the results of one kind of step: one for each choice of values, if there are at most `choices`.
fn outcomes(smt: &mut Smt, next: &Successor, choices: usize) -> Vec<Term> {
    if smt.satisfy(&next.constraint.formula) == Answer::Unsat {
        return Vec::new();
    }
    let (defined, mut open) = definitions(&next.constraint.formula, &|_| true);
    let term = defined.map(|definition| Term::computed(definition.clone())).apply(&next.term);
    let vars: Vec<Var> = term.vars().into_iter().filter(|var| next.constraint.has(var)).collect();
    let mut found = Vec::new();
    while !vars.is_empty() && choices > 1 && found.len() <= choices {
        let values = match smt.satisfy(&open) {
            Answer::Unsat => return found,
            Answer::Unknown => break,
            Answer::Sat(model) => model.completed(&vars).to_subst(),
        };
        found.push(blurred(&values.apply(&term)));
        let same = vars.iter().map(|var| formula::equal(&Term::var(var), &values.image(var)));
        open = formula::and([open, formula::not(&formula::and(same))]);
    }
    vec![blurred(&term)]
}

/// Patterns that cover `term` and all its reducts. Past `width` with one root, the two most alike are merged.
pub fn closure(rules: &RuleSet, smt: &mut Smt, term: &Term, width: usize) -> Option<Vec<Term>> {
    let mut closed = Vec::<Term>::new();
    let mut todo = VecDeque::from([term.clone()]);
    let mut fuel = BASE_FUEL + FUEL_PER_WIDTH * width + FUEL_PER_RULE * rules.all().len().min(MOST_FUELLED_RULES);
    while let Some(mut pattern) = todo.pop_front() {
        if closed.iter().any(|known| subsumes(known, &pattern)) {
            continue;
        }
        let alike: Vec<&Term> = closed.iter().filter(|known| known.same_root(&pattern)).collect();
        if alike.len() >= width {
            let precision = |merged: &Term| merged.applications().len() + merged.size() + constants(merged);
            pattern = alike.into_iter().map(|known| generalise(known, &pattern)).max_by_key(precision)?;
        }
        if fuel == 0 || pattern.is_hole() || pattern.size() > LARGEST_PATTERN || smt.expired() {
            return None;
        }
        fuel -= 1;
        closed.retain(|known| !subsumes(&pattern, known));
        for next in successors(rules, &pattern)? {
            todo.extend(outcomes(smt, &next, width.min(MOST_CHOICES)));
        }
        closed.push(pattern);
    }
    Some(closed)
}

fn constants(term: &Term) -> usize {
    usize::from(term.as_value().is_some()) + term.args().iter().map(constants).sum::<usize>()
}
