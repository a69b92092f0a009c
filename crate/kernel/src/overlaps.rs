//! Constrained critical pairs, and parallel ones.

use koblenz_proof::{Overlap, Redex};
use koblenz_terms::{
    Constraint, Namer, Position, Rule, RuleSet, Set, Subst, Term, Unifier, Var, are_parallel, formula,
};

/// Trying so many rules at one place costs no more than a few looks at the clock.
pub const FEW_CANDIDATES: usize = 16;

/// A unifier is past the limits on terms.
pub struct TooLarge;

/// Told of each overlap, whether or not its constraint is satisfiable. `Ok(false)` says that it is not, which holds
/// then for every parallel overlap that extends it.
pub type Visitor<'a, E> = &'a mut dyn FnMut(Overlap) -> Result<bool, E>;

/// Asked now and then, since a great many attempts to unify may fail before anything is visited.
pub type InTime<'a, E> = &'a dyn Fn() -> Result<(), E>;

/// A rule at a position of the peak. The outer rule is variant 1, and the inner ones follow.
type Placed = (Position, Rule);

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum InnerSteps {
    One,
    /// One or more, at parallel positions.
    Parallel,
}

pub fn each_overlap<E: From<TooLarge>>(
    rules: &RuleSet,
    steps: InnerSteps,
    in_time: InTime<E>,
    visit: Visitor<E>,
) -> Result<(), E> {
    for outer in rules.all() {
        let lhs = outer.lhs.variant(1);
        let mut enumeration = Enumeration { rules, steps, sites: lhs.applications(), in_time, visit };
        enumeration.extend(&mut vec![(Position::new(), outer.clone())], &Unifier::default(), 0)?;
    }
    Ok(())
}

/// The overlap of two rules at one position of the outer left side, if they have one within the limits.
pub fn overlap_at(outer: &Rule, position: &[u32], inner: &Rule) -> Option<Overlap> {
    let mgu = Unifier::of(&inner.lhs.variant(2), &outer.lhs.at(position)?.variant(1))?.solve()?;
    overlap(&[(Position::new(), outer.clone()), (position.to_vec(), inner.clone())], &mgu)
}

/// With a fresh variable wherever a left side repeats one that is not logical.
pub fn linearised(rules: &RuleSet) -> RuleSet {
    let linear = |rule: &Rule| {
        let mut namer = Namer::avoiding([&rule.lhs, &rule.rhs, &rule.guard]);
        let logical = rule.logical();
        let mut seen = Set::default();
        let lhs = rule.lhs.map_vars(&mut |var| {
            let is_repeated = !logical.contains(var) && !seen.insert(var.clone());
            is_repeated.then(|| Term::var(&namer.fresh(var)))
        });
        Rule { lhs, ..rule.clone() }
    };
    RuleSet::new(rules.all().iter().map(linear).collect())
}

struct Enumeration<'a, 'v, E> {
    rules: &'a RuleSet,
    steps: InnerSteps,
    /// Where in the outer rule's left side an inner step might be.
    sites: Vec<(Position, &'a Term)>,
    in_time: InTime<'a, E>,
    visit: Visitor<'v, E>,
}

impl<E: From<TooLarge>> Enumeration<'_, '_, E> {
    /// Visits the overlaps that have one more inner step than `placed`, at `first_site` or later.
    fn extend(&mut self, placed: &mut Vec<Placed>, unifier: &Unifier, first_site: usize) -> Result<(), E> {
        for site in first_site..self.sites.len() {
            let (position, subterm) = self.sites[site].clone();
            if !placed[1..].iter().all(|(earlier, _)| are_parallel(earlier, &position)) {
                continue;
            }
            let candidates = self.rules.at_root_of(subterm);
            if candidates.len() > FEW_CANDIDATES {
                (self.in_time)()?;
            }
            for inner in candidates {
                let is_same_step =
                    position.is_empty() && inner.number == placed[0].1.number && !inner.has_extra_variable();
                let mut unifier = unifier.clone();
                if is_same_step || !unifier.unify(&inner.lhs.variant(placed.len() as u32 + 1), subterm) {
                    continue;
                }
                placed.push((position.clone(), inner));
                let mgu = unifier.solve().ok_or(TooLarge)?;
                let is_possible = overlap(placed, &mgu).map_or(Ok(false), &mut *self.visit)?;
                if is_possible && self.steps == InnerSteps::Parallel {
                    self.extend(placed, &unifier, site + 1)?;
                }
                placed.pop();
            }
        }
        Ok(())
    }
}

/// `None` if the unifier gives a logical variable something that can be no value.
///
/// Proof files record the names chosen here, so the choice must stay as it is.
fn overlap(placed: &[Placed], mgu: &Subst) -> Option<Overlap> {
    let mut namer = Namer::default();
    let mut redexes = Vec::new();
    let mut formulas = Vec::new();
    let mut logical = Vec::new();
    for ((position, rule), variant) in placed.iter().zip(1..) {
        let image = |var: Var| (var.clone(), namer.rename(&mgu.image(&var.variant(variant))));
        let substitution: Subst = rule.vars().into_iter().map(image).collect();
        let constraint = rule.constraint_under(&substitution)?;
        formulas.push(constraint.formula);
        logical.extend(constraint.logical);
        redexes.push(Redex { rule: rule.number, position: position.clone(), substitution });
    }
    let outer = redexes.remove(0);
    let outer_rule = &placed[0].1;
    let peak = outer.substitution.apply(&outer_rule.lhs);
    let right = outer.substitution.apply(&outer_rule.rhs);
    let mut left = peak.clone();
    for (redex, (_, rule)) in redexes.iter().zip(&placed[1..]) {
        left = left.replace(&redex.position, redex.substitution.apply(&rule.rhs));
    }
    // The outer guard comes last.
    formulas.rotate_left(1);
    let constraint = Constraint::new(formula::and(formulas), logical);
    Some(Overlap { peak, left, right, constraint, inner: redexes, outer })
}
