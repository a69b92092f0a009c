//! Rewrite steps, and the shapes that a sequence of them can have.

use crate::rejection::{Rejection, ensure};
use koblenz_proof::{Reach, Redex, Step};
use koblenz_terms::{Laws, Rule, RuleSet, Set, Term, Var, are_parallel, equation, formula, limits, match_values};

/// A redex or a result in a proof is a side of a rule under a substitution, so it may be larger than one.
const LARGEST_TERM: usize = 4 * limits::INPUT_TERM_SIZE;
const LARGEST_GUARD: usize = 10 * LARGEST_TERM;

/// The step at a redex. It is a real step wherever its obligation holds.
pub fn contract(
    rules: &RuleSet,
    term: &Term,
    redex: &Redex,
    logical: &dyn Fn(&Var) -> bool,
) -> Result<Step, Rejection> {
    let subterm = term.at(&redex.position).ok_or(Rejection::NoSuchPosition)?;
    if redex.rule == Rule::REARRANGEMENT {
        return rearrange(rules.laws(), term, subterm, redex);
    }
    let rule = rules.named(redex.rule, subterm).ok_or(Rejection::NoSuchRule)?;
    contract_with(&rule, &rule.logical(), term, redex, logical)
}

/// The same with a given rule, of whose variables `values` must stand for values.
pub fn contract_with(
    rule: &Rule,
    values: &Set<Var>,
    term: &Term,
    redex: &Redex,
    logical: &dyn Fn(&Var) -> bool,
) -> Result<Step, Rejection> {
    let subterm = term.at(&redex.position).ok_or(Rejection::NoSuchPosition)?;
    let subst = &redex.substitution;
    let vars = rule.vars();
    let is_total = subst.iter().count() == vars.len() && vars.iter().all(|var| subst.get(var).is_some());
    ensure(is_total, Rejection::WrongDomain)?;
    let respects_guard = values.iter().all(|var| subst.image(var).is_value_under(logical));
    ensure(respects_guard, Rejection::NoValue)?;

    let lhs = subst.apply(&rule.lhs);
    let result = term.replace(&redex.position, subst.apply(&rule.rhs));
    let guard = subst.formula(&rule.guard);
    let is_small = lhs.size().max(result.size()) <= LARGEST_TERM && guard.size() <= LARGEST_GUARD;
    ensure(is_small && result.depth() <= limits::PROOF_DEPTH, Rejection::PastLimits)?;

    let matches = formula::sameness(subterm, &lhs, logical).ok_or(Rejection::NoMatch)?;
    let guard = formula::conjuncts(&guard).iter().filter(|part| !formula::is_reflexive(part)).cloned();
    Ok(Step { redex: redex.clone(), obligation: formula::and([matches].into_iter().chain(guard)), result })
}

/// When one step at the root takes `from` to `to`, as a formula over their logical variables. `None` stands for never,
/// and for a rule with a variable that only its guard has.
pub fn when_step(rule: &Rule, [from, to]: [&Term; 2], logical: &dyn Fn(&Var) -> bool) -> Option<Term> {
    let sides = equation(rule.lhs.clone(), rule.rhs.clone());
    let (matcher, equations) = match_values(&sides, &equation(from.clone(), to.clone()), logical)?;
    let is_value = |var: &Var| matcher.get(var).is_some_and(|image| image.is_value_under(logical));
    rule.logical().iter().all(is_value).then(|| formula::and([equations, matcher.formula(&rule.guard)]))
}

/// It stands for any number of steps with the laws, which only some inferences put at hand.
fn rearrange(laws: &Laws, term: &Term, subterm: &Term, redex: &Redex) -> Result<Step, Rejection> {
    ensure(!laws.is_empty(), Rejection::NoSuchRule)?;
    let (_, arranged) = redex.substitution.iter().next().ok_or(Rejection::WrongDomain)?;
    ensure(*redex == Redex::rearrangement(&redex.position, arranged), Rejection::WrongDomain)?;
    ensure(laws.equate(subterm, arranged), Rejection::NoRearrangement)?;
    let result = term.replace(&redex.position, arranged.clone());
    ensure(result.depth() <= limits::PROOF_DEPTH, Rejection::PastLimits)?;
    Ok(Step { redex: redex.clone(), obligation: formula::truth(true), result })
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
