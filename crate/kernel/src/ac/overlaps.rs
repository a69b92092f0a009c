//! Critical pairs modulo the laws, with Peterson and Stickel's extended rules.

use super::unify::unifiers;
use crate::overlaps::TooLarge;
use koblenz_proof::{Overlap, Redex};
use koblenz_terms::{Constraint, Laws, Namer, Position, Rule, RuleSet, Subst, Term, Var, formula};

const OUTER: u32 = 1;
const INNER: u32 = 2;

/// The rules that do more than rearrange, which may be applied modulo the laws; and those that only rearrange.
pub fn split_off_laws(rules: &[Rule]) -> (RuleSet, Vec<Rule>) {
    let laws = Laws::of(rules);
    let (rearranging, others) = rules.iter().cloned().partition(|rule| laws.equate(&rule.lhs, &rule.rhs));
    (RuleSet::new(others).modulo(laws), rearranging)
}

/// `ℓ + rest → r + rest`, by which a rule acts on a part of a sum.
pub fn extension(rule: &Rule, laws: &Laws) -> Option<Rule> {
    let vars = rule.vars();
    let is_taken = |var: &Var| vars.iter().any(|other| other.spelling() == var.spelling());
    let rest = Term::var(&Var::new("rest", rule.lhs.sort()).avoiding(is_taken));
    let extended = |side: &Term| Term::new(rule.lhs.head().clone(), vec![side.clone(), rest.clone()]);
    laws.is_sum(&rule.lhs).then(|| Rule { lhs: extended(&rule.lhs), rhs: extended(&rule.rhs), ..rule.clone() })
}

/// A rule as it takes part in an overlap.
struct Party<'a> {
    rule: &'a Rule,
    /// The rule or its extension, renamed apart.
    form: Rule,
    variant: u32,
    /// Of the rule's own left side within the form's.
    position: Position,
}

fn parties<'a>(rule: &'a Rule, laws: &Laws, variant: u32) -> Vec<Party<'a>> {
    let party = |form: &Rule, position: Position| Party { rule, form: form.variant(variant), variant, position };
    [party(rule, Vec::new())].into_iter().chain(extension(rule, laws).map(|form| party(&form, vec![1]))).collect()
}

/// Visits every overlap whose sides the laws do not equate, whether or not its constraint is satisfiable.
pub fn each_overlap_modulo<E: From<TooLarge>>(
    rules: &RuleSet,
    in_time: &dyn Fn() -> Result<(), E>,
    visit: &mut dyn FnMut(Overlap) -> Result<(), E>,
) -> Result<(), E> {
    let laws = rules.laws();
    for rule in rules.all() {
        let outers = parties(rule, laws, OUTER);
        for (position, subterm) in sites(&rule.lhs, laws) {
            // An overlap at the root is the same from both sides. Below it, an extension adds only a context.
            let is_root = position.is_empty();
            let candidates = rules.defining(subterm).filter(|inner| !is_root || inner.number >= rule.number);
            for inner in candidates.chain(&Rule::calculation(subterm)) {
                for outer in if is_root { &outers[..] } else { &outers[..1] } {
                    in_time()?;
                    for inner in parties(inner, laws, INNER) {
                        overlaps(laws, outer, &inner, &position)?.into_iter().try_for_each(&mut *visit)?;
                    }
                }
            }
        }
    }
    Ok(())
}

/// A sum directly inside a sum is no site: the extensions cover it.
fn sites<'a>(lhs: &'a Term, laws: &Laws) -> Vec<(Position, &'a Term)> {
    let is_nested = |position: &[u32], term: &Term| {
        let parent = position.split_last().and_then(|(_, above)| lhs.at(above));
        laws.is_sum(term) && parent.is_some_and(|parent| parent.same_root(term))
    };
    lhs.applications().into_iter().filter(|(position, term)| !is_nested(position, term)).collect()
}

fn overlaps(laws: &Laws, outer: &Party, inner: &Party, position: &[u32]) -> Result<Vec<Overlap>, TooLarge> {
    let Some(subterm) = outer.form.lhs.at(position) else { return Ok(Vec::new()) };
    let logical: Vec<Var> = outer.form.logical().into_iter().chain(inner.form.logical()).collect();
    let unifiers = unifiers(laws, &inner.form.lhs, subterm, &logical)?;
    let all = unifiers.iter().filter_map(|mgu| overlap(outer, inner, position, mgu));
    Ok(all.filter(|overlap| !laws.equate(&overlap.left, &overlap.right)).collect())
}

/// The inner redex is there once the peak is rearranged.
fn overlap(outer: &Party, inner: &Party, position: &[u32], mgu: &Subst) -> Option<Overlap> {
    let (above, below) = (outer.form.constraint_under(mgu)?, inner.form.constraint_under(mgu)?);
    let mut namer = Namer::default();
    let mut instance = |term: &Term| namer.rename(&mgu.apply(term));
    let peak = instance(&outer.form.lhs);
    let left = instance(&outer.form.lhs.replace(position, inner.form.rhs.clone()));
    let right = instance(&outer.form.rhs);
    let formula = instance(&formula::and([below.formula, above.formula]));
    let logical = below.logical.iter().chain(&above.logical).flat_map(|var| instance(&Term::var(var)).vars());
    let constraint = Constraint::new(formula, logical.collect::<Vec<_>>());
    let mut redex = |party: &Party, site: &[u32]| {
        let image = |var: Var| (var.clone(), instance(&Term::var(&var.variant(party.variant))));
        let substitution = party.rule.vars().into_iter().map(image).collect();
        Redex { rule: party.rule.number, position: [site, &party.position].concat(), substitution }
    };
    Some(Overlap { peak, left, right, constraint, inner: vec![redex(inner, position)], outer: redex(outer, &[]) })
}
