//! Invariants for the reducts of a term: guessed from samples, and weakened with each step that breaks them.

use super::doubtful::Apart;
use super::hull::{hull, thresholds};
use crate::effort::{Effort, PerEffort};
use koblenz_kernel::patterns::successors_under;
use koblenz_kernel::separation::invariants::{when_shared, when_within};
use koblenz_proof::{Evidence, Invariant};
use koblenz_smt::{Answer, Smt};
use koblenz_terms::{Constraint, Head, Map, Model, Namer, RuleSet, Sort, Term, Var, formula};
use num_bigint::BigInt;

const MOST_PATTERNS: PerEffort<usize> = PerEffort([4, 10, 24]);
const MOST_SAMPLES: PerEffort<usize> = PerEffort([24, 60, 150]);
/// A reduct gets holes this far below the depth of the term that it comes from.
const EXTRA_DEPTH: usize = 2;

pub fn separate(rules: &RuleSet, ends: [&Term; 2], smt: &mut Smt, effort: Effort) -> Option<Apart> {
    let thresholds = thresholds(rules);
    let mut set_for = |end| invariants(rules, end, &thresholds, smt, effort);
    let mut sets = [set_for(ends[0])?, set_for(ends[1])?];
    if !are_disjoint(&sets, smt) {
        return None;
    }
    weaken(&mut sets, rules, smt);
    let [left, right] = sets;
    Some(Apart::AsGiven(Evidence::Invariants { left, right }))
}

fn invariants(
    rules: &RuleSet,
    end: &Term,
    thresholds: &[BigInt],
    smt: &mut Smt,
    effort: Effort,
) -> Option<Vec<Invariant>> {
    let mut samples = Map::<Term, Vec<Model>>::default();
    let mut namer = Namer::avoiding([end]);
    let mut names = Map::default();
    let mut name = |index: usize, sort: Sort| {
        let like = Var::new(&format!("v{}", index + 1), sort.clone());
        names.entry((index, sort)).or_insert_with(|| namer.fresh(&like)).clone()
    };
    let mut sample = end.clone();
    for _ in 0..MOST_SAMPLES[effort] {
        let (pattern, values) = generalised(&sample, end.depth() + EXTRA_DEPTH, &mut name);
        samples.entry(pattern).or_default().push(values);
        let member = |(pattern, samples): (&Term, &Vec<Model>)| {
            let constraint = Constraint::new(hull(samples, thresholds), samples[0].0.keys().cloned());
            Invariant { pattern: pattern.clone(), constraint }
        };
        let set: Vec<Invariant> = samples.iter().map(member).collect();
        if set.len() > MOST_PATTERNS[effort] || set.iter().any(|member| member.pattern.is_hole()) {
            return None;
        }
        match escape(&set, rules, smt)? {
            Some(outside) => sample = outside,
            None => return Some(set),
        }
    }
    None
}

/// The term with a variable for each value, and holes for what is unknown or too deep; and those values.
fn generalised(term: &Term, depth: usize, name: &mut dyn FnMut(usize, Sort) -> Var) -> (Term, Model) {
    let mut pattern = term.clone();
    let mut values = Model::default();
    term.walk(&mut |position, part| {
        let is_unknown = part.as_var().is_some_and(Var::is_variant) || matches!(part.head(), Head::Computed(_));
        if position.len() > depth {
            return;
        }
        if is_unknown || position.len() == depth {
            pattern = pattern.replace(position, Term::var(&Var::hole(part.sort())));
        } else if let Some(value) = part.as_value() {
            let var = name(values.0.len(), part.sort());
            pattern = pattern.replace(position, Term::var(&var));
            values.0.insert(var, value.clone());
        }
    });
    (pattern, values)
}

/// A reduct of a member that is outside the set, if there is one. `None` if the solver cannot tell.
fn escape(set: &[Invariant], rules: &RuleSet, smt: &mut Smt) -> Option<Option<Term>> {
    for member in set.iter().rev() {
        for next in successors_under(rules, &member.pattern, &member.constraint)? {
            let stays = when_within(set, &next.term, &|var| next.constraint.has(var));
            match smt.refute(&next.constraint.formula, &stays) {
                Answer::Sat(model) => {
                    return Some(Some(model.completed(&next.constraint.logical).to_subst().apply(&next.term)));
                }
                Answer::Unsat if !smt.expired() => {}
                _ => return None,
            }
        }
    }
    Some(None)
}

fn are_disjoint([lefts, rights]: &[Vec<Invariant>; 2], smt: &mut Smt) -> bool {
    lefts.iter().all(|left| rights.iter().all(|right| smt.satisfy(&when_shared(left, right)) == Answer::Unsat))
}

/// Drops each conjunct that the argument can do without, so that what is left is the reason.
fn weaken(sets: &mut [Vec<Invariant>; 2], rules: &RuleSet, smt: &mut Smt) {
    let members = |side: usize| (0..sets[side].len()).map(move |index| (side, index));
    for (side, index) in members(0).chain(members(1)).collect::<Vec<_>>() {
        let whole = sets[side][index].constraint.formula.clone();
        for conjunct in formula::conjuncts(&whole).iter().rev() {
            let before = sets[side][index].constraint.formula.clone();
            let others = formula::conjuncts(&before).iter().filter(|other| *other != conjunct);
            sets[side][index].constraint.formula = formula::and(others.cloned());
            if smt.expired() || !are_disjoint(sets, smt) || escape(&sets[side], rules, smt) != Some(None) {
                sets[side][index].constraint.formula = before;
            }
        }
    }
}
