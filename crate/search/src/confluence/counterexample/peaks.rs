//! Concrete terms from which two sequences might part for good.

use crate::confluence::problem::Problem;
use crate::rewrite::{Rewriter, Sequence};
use koblenz_proof::{Overlap, Redex};
use koblenz_smt::Smt;
use koblenz_terms::{Constraint, Namer, Rule, Subst, Term, Unifier, Var, equation, formula};
use std::collections::VecDeque;

/// A term, and the first steps of some sequences from it.
pub struct Peak {
    pub term: Term,
    pub sequences: Vec<Vec<Redex>>,
}

impl Peak {
    fn of(overlap: &Overlap, values: &Subst) -> Self {
        let first = |redex: &Redex| vec![redex.map(|image| values.apply(image))];
        Self { term: values.apply(&overlap.peak), sequences: vec![first(&overlap.inner[0]), first(&overlap.outer)] }
    }

    fn named(term: &Term, sequences: &[&[Redex]], values: &Subst) -> Self {
        let mut namer = Namer::default();
        let mut concrete = |term: &Term| namer.rename(&values.apply(term));
        let term = concrete(term);
        let sequences = sequences.iter().map(|redexes| redexes.iter().map(|redex| redex.map(&mut concrete)).collect());
        Self { term, sequences: sequences.collect() }
    }
}

/// Instances of a pair whose sides differ. Seed 0 gives those that the criteria could not close.
pub fn instances(problem: &Problem, smt: &mut Smt, index: usize, seed: u64) -> Vec<Peak> {
    let overlap @ Overlap { left, right, constraint, .. } = &problem.overlaps[index];
    let mut instances: Vec<Subst> = problem.suspects.get(&index).filter(|_| seed == 0).cloned().unwrap_or_default();
    if instances.is_empty() && left != right {
        let same = formula::sameness(left, right, &|var| constraint.has(var)).unwrap_or_else(|| formula::truth(false));
        let differ = formula::and([constraint.formula.clone(), formula::not(&same)]);
        instances.extend(smt.varied(&differ, &constraint.logical, seed).map(|model| model.to_subst()));
    }
    // A variable blocks every guard, so a value in its place can lead elsewhere.
    let is_free = |var: &Var| var.sort.is_theory() && !constraint.has(var);
    let free: Vec<Var> = overlap.peak.vars().into_iter().filter(is_free).collect();
    if let Some(first) = instances.first().filter(|_| seed != 0 && !free.is_empty()) {
        let mut values = smt.varied(&formula::truth(true), &free, seed).unwrap_or_default().to_subst();
        first.iter().for_each(|(var, value)| values.insert(var.clone(), value.clone()));
        instances.push(values);
    }
    instances.iter().map(|values| Peak::of(overlap, values)).collect()
}

/// The positions of the two sides of an equation.
const LEFT: u32 = 1;
const RIGHT: u32 = 2;

/// Instances of a pair from which one side can go further, found by narrowing with the guards on the way.
pub fn narrowed(rewriter: &Rewriter, smt: &mut Smt, overlap: &Overlap, most: usize) -> Vec<Peak> {
    let first = as_sequence(overlap, rewriter.fresh_variant());
    if first.end.has_computed() {
        return Vec::new();
    }
    let mut todo = VecDeque::from([first]);
    let mut peaks = Vec::new();
    while let Some(from) = todo.pop_front().filter(|_| peaks.len() < most && !smt.expired()) {
        for next in rewriter.narrowings(&from).into_iter().take(most) {
            let Some(model) = smt.varied(&next.constraint.formula, &next.constraint.logical, 0) else { continue };
            let [left, right] = [LEFT, RIGHT].map(|side| redexes_below(side, &next.redexes));
            peaks.push(Peak::named(&next.start.args()[0], &[&left, &right], &model.to_subst()));
            todo.push_back(next);
        }
    }
    peaks
}

/// From `peak ≈ peak` to `left ≈ right`.
fn as_sequence(overlap: &Overlap, variant: u32) -> Sequence {
    let on_side = |redex: &Redex, side: u32| Redex {
        position: [&[side], &redex.position[..]].concat(),
        ..redex.map(|image| image.variant(variant))
    };
    let logical = overlap.constraint.logical.iter().map(|var| var.variant(variant));
    Sequence {
        start: equation(overlap.peak.clone(), overlap.peak.clone()).variant(variant),
        redexes: vec![on_side(&overlap.inner[0], LEFT), on_side(&overlap.outer, RIGHT)],
        end: equation(overlap.left.clone(), overlap.right.clone()).variant(variant),
        constraint: Constraint::new(overlap.constraint.formula.variant(variant), logical),
    }
}

fn redexes_below(side: u32, redexes: &[Redex]) -> Vec<Redex> {
    let on_side = redexes.iter().filter(|redex| redex.position[0] == side);
    on_side.map(|redex| Redex { position: redex.position[1..].to_vec(), ..redex.clone() }).collect()
}

/// Left-hand sides with a redex in place of a repeated variable, and terms that rewrite to such left-hand sides.
pub fn variable_overlaps(rewriter: &Rewriter, smt: &mut Smt, most: usize) -> Vec<Peak> {
    let rules = rewriter.rules.all();
    let repeating = || rules.iter().filter(|rule| !rule.is_left_linear());
    let combinations = repeating().flat_map(|outer| rules.iter().map(move |inner| (outer, inner))).take(most);
    let mut found: Vec<Sequence> =
        combinations.filter_map(|(outer, inner)| with_redex(rewriter, outer, inner)).collect();

    let mut next = found.len();
    found.extend(repeating().map(|rule| rewriter.sequence_of(rule)));
    while next < found.len() && found.len() < 2 * most && !smt.expired() {
        let from = found[next].clone();
        for (position, _) in from.start.applications() {
            found.extend(rules.iter().take(most).filter_map(|rule| rewriter.narrow_back(&from, &position, rule)));
        }
        next += 1;
    }
    found.iter().take(2 * most).filter_map(|from| concrete(from, smt)).collect()
}

/// An instance of a rule's left-hand side.
pub fn redex(rewriter: &Rewriter, smt: &mut Smt, rule: &Rule) -> Option<Peak> {
    concrete(&rewriter.sequence_of(rule), smt)
}

fn concrete(from: &Sequence, smt: &mut Smt) -> Option<Peak> {
    let model = smt.varied(&from.constraint.formula, &from.constraint.logical, 0)?;
    Some(Peak::named(&from.start, &[&from.redexes], &model.to_subst()))
}

/// A step with `outer`, whose repeated variable is a redex of `inner`.
fn with_redex(rewriter: &Rewriter, outer: &Rule, inner: &Rule) -> Option<Sequence> {
    let step = rewriter.sequence_of(outer);
    let redex = rewriter.sequence_of(inner);
    let repeated = Rule { lhs: step.start.clone(), ..outer.clone() }.repeated_variable(&step.start)?;
    let filled = step.instance(&Unifier::of(&Term::var(&repeated), &redex.start)?.solve()?)?;
    Some(Sequence { constraint: filled.constraint.and(redex.constraint.with_dummies()), ..filled })
}
