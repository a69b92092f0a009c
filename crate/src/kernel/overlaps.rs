//! Constrained critical pairs, and parallel ones.

use crate::proof::{Overlap, Redex};
use koblenz_terms::{Constraint, Namer, Position, Rule, RuleSet, Subst, Term, Unifier, Var, are_parallel, formula};

/// Told of each overlap, whether or not its constraint is satisfiable. `Ok(false)` says that it is not, which holds
/// then for every parallel overlap that extends it.
pub type Visitor<'a> = &'a mut dyn FnMut(Overlap) -> Result<bool, String>;

/// A rule at a position of the peak. The outer rule is variant 1, and the inner ones follow.
type Placed = (Position, Rule);

pub fn each_overlap(rules: &RuleSet, parallel: bool, visit: Visitor) -> Result<(), String> {
    for outer in rules.all() {
        let lhs = outer.lhs.variant(1);
        let mut search = Enumeration { rules, parallel, sites: lhs.applications(), visit };
        search.extend(&mut vec![(Position::new(), outer.clone())], &Unifier::default(), 0)?;
    }
    Ok(())
}

struct Enumeration<'a, 'v> {
    rules: &'a RuleSet,
    parallel: bool,
    sites: Vec<(Position, &'a Term)>,
    visit: Visitor<'v>,
}

impl Enumeration<'_, '_> {
    fn extend(&mut self, placed: &mut Vec<Placed>, unifier: &Unifier, first_site: usize) -> Result<(), String> {
        for site in first_site..self.sites.len() {
            let (position, subterm) = self.sites[site].clone();
            if !placed[1..].iter().all(|(earlier, _)| are_parallel(earlier, &position)) {
                continue;
            }
            for inner in self.rules.at_root_of(subterm) {
                let is_same_step =
                    position.is_empty() && inner.number == placed[0].1.number && !inner.has_extra_variable();
                let mut unifier = unifier.clone();
                if is_same_step || !unifier.unify(&inner.lhs.variant(placed.len() as u32 + 1), subterm) {
                    continue;
                }
                placed.push((position.clone(), inner));
                let mgu = unifier.solve().ok_or("a critical pair is larger than the limit on terms")?;
                if overlap(placed, &mgu).map_or(Ok(false), &mut *self.visit)? && self.parallel {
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
    let (mut redexes, mut formulas, mut logical) = (Vec::new(), Vec::new(), Vec::new());
    for ((position, rule), variant) in placed.iter().zip(1..) {
        let image = |var: Var| (var.clone(), namer.rename(&mgu.image(&var.variant(variant))));
        let substitution: Subst = rule.vars().into_iter().map(image).collect();
        let constraint = rule.constraint_under(&substitution)?;
        formulas.push(constraint.formula);
        logical.extend(constraint.logical);
        redexes.push(Redex { rule: rule.number, position: position.clone(), substitution });
    }
    let (outer, rule) = (redexes.remove(0), &placed[0].1);
    let (peak, right) = (outer.substitution.apply(&rule.lhs), outer.substitution.apply(&rule.rhs));
    let contract = |term: Term, (redex, (_, rule)): (&Redex, &Placed)| {
        term.replace(&redex.position, redex.substitution.apply(&rule.rhs))
    };
    let left = redexes.iter().zip(&placed[1..]).fold(peak.clone(), contract);
    formulas.rotate_left(1);
    Some(Overlap {
        peak,
        left,
        right,
        constraint: Constraint::new(formula::and(formulas), logical),
        inner: redexes,
        outer,
    })
}
