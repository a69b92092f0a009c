//! Concrete terms from which two sequences might part for good.

use super::criteria::Problem;
use crate::proof::{Overlap, Redex};
use crate::rewrite::{Rewriter, narrowing::Derivation};
use koblenz_smt::Smt;
use koblenz_terms::{Constraint, Head, Model, Namer, Rule, Subst, Term, Unifier, equation, formula};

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

/// An instance of a pair whose sides differ. Seed 0 gives those that the criteria could not close.
pub fn instances(problem: &Problem, smt: &mut Smt, index: usize, seed: u64) -> Vec<Peak> {
    let overlap @ Overlap { left, right, constraint, .. } = &problem.overlaps[index];
    let mut models: Vec<Model> = problem.suspects.get(&index).filter(|_| seed == 0).cloned().unwrap_or_default();
    if models.is_empty() && left != right {
        let same = formula::sameness(left, right, &|var| constraint.has(var)).unwrap_or_else(|| formula::truth(false));
        models.extend(smt.varied(
            &formula::and([constraint.formula.clone(), formula::not(&same)]),
            &constraint.logical,
            seed,
        ));
    }
    let mut peaks: Vec<Peak> = models.iter().map(|model| Peak::of(overlap, &model.to_subst())).collect();
    // A variable blocks every guard, so a value in its place can lead elsewhere.
    let free: Vec<_> =
        overlap.peak.vars().into_iter().filter(|var| var.sort.is_theory() && !constraint.has(var)).collect();
    if let (Some(model), false) = (models.first(), free.is_empty() || seed == 0) {
        let mut values = smt.varied(&formula::truth(true), &free, seed).unwrap_or_default();
        values.0.extend(model.0.clone());
        peaks.push(Peak::of(overlap, &values.to_subst()));
    }
    peaks
}

/// Instances of a pair from which one side can go further, found by narrowing with the guards on the way.
pub fn narrowed(rewriter: &Rewriter, smt: &mut Smt, overlap: &Overlap, most: usize) -> Vec<Peak> {
    let variant = rewriter.fresh_variant();
    let pair = |a: &Term, b: &Term| equation(a.variant(variant), b.variant(variant));
    let logical = overlap.constraint.logical.iter().map(|var| var.variant(variant));
    let constraint = Constraint::new(overlap.constraint.formula.variant(variant), logical);
    let first = [(&overlap.inner[0], 1), (&overlap.outer, 2)].map(|(redex, side)| Redex {
        position: [&[side], &redex.position[..]].concat(),
        ..redex.map(|image| image.variant(variant))
    });
    if pair(&overlap.left, &overlap.right).any(&|term| matches!(term.head(), Head::Computed(_))) {
        return Vec::new();
    }
    let (start, end) = (pair(&overlap.peak, &overlap.peak), pair(&overlap.left, &overlap.right));
    let mut todo = std::collections::VecDeque::from([Derivation { start, redexes: first.into(), end, constraint }]);
    let mut peaks = Vec::new();
    while let Some(from) = todo.pop_front().filter(|_| peaks.len() < most && !smt.expired()) {
        for next in rewriter.narrowings(&from).into_iter().take(most) {
            let Some(model) = smt.varied(&next.constraint.formula, &next.constraint.logical, 0) else { continue };
            let side = |side: u32| -> Vec<Redex> {
                let on_side = next.redexes.iter().filter(|redex| redex.position[0] == side);
                on_side.map(|redex| Redex { position: redex.position[1..].to_vec(), ..redex.clone() }).collect()
            };
            peaks.push(Peak::named(&next.start.args()[0], &[&side(1), &side(2)], &model.to_subst()));
            todo.push_back(next);
        }
    }
    peaks
}

/// Left-hand sides with a redex in place of a repeated variable, and terms that rewrite to left-hand sides.
pub fn variable_overlaps(rewriter: &Rewriter, smt: &mut Smt, most: usize) -> Vec<Peak> {
    let rules = rewriter.rules.all();
    let mut found: Vec<Derivation> = Vec::new();
    for (rule, inner) in rules
        .iter()
        .filter(|rule| !rule.is_left_linear())
        .flat_map(|rule| rules.iter().map(move |inner| (rule, inner)))
        .take(most)
    {
        let (outer, inner) = (rewriter.derivation(rule), rewriter.derivation(inner));
        let repeated = Rule { lhs: outer.start.clone(), ..rule.clone() }.repeated_variable(&outer.start);
        let filled = repeated.and_then(|var| Unifier::of(&Term::var(&var), &inner.start)?.solve());
        found.extend(filled.and_then(|subst| outer.instance(&subst)).map(|outer| {
            let constraint = outer.constraint.and(inner.constraint.with_dummies());
            Derivation { constraint, ..outer }
        }));
    }
    let mut next = found.len();
    found.extend(rules.iter().filter(|rule| !rule.is_left_linear()).map(|rule| rewriter.derivation(rule)));
    while next < found.len() && found.len() < 2 * most && !smt.expired() {
        let from = found[next].clone();
        for (position, _) in from.start.applications() {
            found.extend(rules.iter().take(most).filter_map(|rule| rewriter.narrow_back(&from, &position, rule)));
        }
        next += 1;
    }
    let concrete = |from: &Derivation| {
        let model = smt.varied(&from.constraint.formula, &from.constraint.logical, 0)?;
        Some(Peak::named(&from.start, &[&from.redexes], &model.to_subst()))
    };
    found.iter().take(2 * most).filter_map(concrete).collect()
}
