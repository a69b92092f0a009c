//! Rewrite steps, and the shapes that a sequence of them can have.

use super::{Checked, Kernel, ensure};
use crate::proof::{Reach, Redex, Step};
use koblenz_terms::{Head, Op, Rule, RuleSet, Set, Subst, Term, Var, are_parallel, formula, limits};

/// The step at a redex. It is a real step wherever its obligation holds.
pub fn contract(rules: &RuleSet, term: &Term, redex: &Redex, logical: &dyn Fn(&Var) -> bool) -> Checked<Step> {
    let subterm = term.at(&redex.position).ok_or("a step is at a position that the term does not have")?;
    let rule = rules.named(redex.rule, subterm).ok_or("a step names a rule that is not there")?;
    let (subst, vars) = (&redex.substitution, rule.vars());
    let total = subst.iter().count() == vars.len() && vars.iter().all(|var| subst.get(var).is_some());
    ensure(total, "a substitution is not for the variables of its rule")?;
    let respects = rule.logical().iter().all(|var| subst.image(var).is_value_under(logical));
    ensure(respects, "a step gives a logical variable something that is no value")?;
    let [lhs, rhs] = [&rule.lhs, &rule.rhs].map(|side| subst.apply(side));
    let result = term.replace(&redex.position, rhs);
    let guard = subst.formula(&rule.guard);
    let sizes = [lhs.size(), result.size(), guard.size() / 10];
    let small = sizes.iter().all(|&size| size <= 4 * limits::INPUT_TERM_SIZE);
    ensure(small && result.depth() <= limits::PROOF_DEPTH, "a step makes a term past the limits")?;
    let matches = formula::sameness(subterm, &lhs, logical).ok_or("a step's rule does not match its redex")?;
    let is_reflexive = |part: &&Term| part.as_op() == Some(Op::Eq) && part.args()[0] == part.args()[1];
    let guard = formula::conjuncts(&guard).iter().filter(|part| !is_reflexive(part)).cloned();
    Ok(Step { redex: redex.clone(), obligation: formula::and([matches].into_iter().chain(guard)), result })
}

/// Whether steps that are known to be correct make up what `reach` allows. `Multi` needs left-linear rules.
pub fn fits(rules: &RuleSet, steps: &[Step], reach: Reach) -> bool {
    let each_later = |allows: &dyn Fn(&Redex, &Redex) -> bool| {
        (0..steps.len()).all(|i| steps[..i].iter().all(|earlier| allows(&earlier.redex, &steps[i].redex)))
    };
    let apart = |earlier: &Redex, later: &Redex| are_parallel(&earlier.position, &later.position);
    match reach {
        Reach::Stay => steps.is_empty(),
        Reach::One => steps.len() <= 1,
        Reach::Parallel => each_later(&apart),
        // A later redex must have been one from the start: what changed lies within its non-logical variables.
        Reach::Multi => each_later(&|earlier, later| {
            let inside = earlier.position.strip_prefix(&later.position[..]).zip(rules.get(later.rule));
            apart(earlier, later) || inside.is_some_and(|(position, rule)| is_in_term_variable(rule, position))
        }),
        Reach::Many => true,
    }
}

/// Whether a position lies at or below a non-logical variable of the left-hand side.
pub fn is_in_term_variable(rule: &Rule, position: &[u32]) -> bool {
    let var = (1..=position.len()).find_map(|length| rule.lhs.at(&position[..length])?.as_var());
    var.is_some_and(|var| !rule.logical().contains(var))
}

/// The non-logical variables below the redexes' positions.
pub fn variables_below<'a>(
    term: &Term,
    redexes: impl IntoIterator<Item = &'a Redex>,
    logical: &dyn Fn(&Var) -> bool,
) -> Set<Var> {
    let subterms = redexes.into_iter().filter_map(|redex| term.at(&redex.position));
    subterms.flat_map(Term::vars).filter(|var| !logical(var)).collect()
}

impl Kernel<'_> {
    /// A term from the proof must be well sorted, without holes, and compute with logical variables only.
    pub(super) fn term(&self, term: &Term, logical: &dyn Fn(&Var) -> bool) -> Checked {
        ensure(self.signature.sort_of(term).is_some(), "a term is not well sorted")?;
        let is_stray =
            |term: &Term| matches!(term.head(), Head::Computed(inner) if inner.has_var(&|var| !logical(var)));
        ensure(
            !term.any(&|term| term.is_hole() || is_stray(term)),
            "a term has a hole, or computes with what is no value",
        )
    }

    pub(super) fn substitution(&self, subst: &Subst, logical: &dyn Fn(&Var) -> bool) -> Checked {
        subst.iter().try_for_each(|(var, image)| {
            self.term(image, logical)?;
            ensure(image.sort() == var.sort, "a substitution changes a sort")
        })
    }

    /// Replays steps, and returns the conjunction of their obligations.
    pub(super) fn replay(&self, start: &Term, steps: &[Step], logical: &dyn Fn(&Var) -> bool) -> Checked<Term> {
        let mut term = start;
        for step in steps {
            ensure(!(self.expired)(), super::OUT_OF_TIME)?;
            self.substitution(&step.redex.substitution, logical)?;
            let replayed = contract(&self.rules, term, &step.redex, logical)?;
            ensure(replayed == *step, "a step does not have the result or the obligation that it records")?;
            term = &step.result;
        }
        Ok(formula::and(steps.iter().map(|step| step.obligation.clone())))
    }
}
