//! When one dependency pair can follow another.

use super::cap::{Cap, EARLIER, is_calculable};
use super::{calls::Call, rewriting::Rewriting};
use crate::overlaps::TooLarge;
use koblenz_terms::{Constraint, Subst, Term, Unifier, Var, formula};

/// A pair whose call is capped, so that each next left side in a chain is an instance of `target`.
pub struct Earlier {
    pub pair: Call,
    pub target: Term,
    pub hidden: Vec<(Var, Term)>,
}

/// Two pairs follow one another only in instances of the unifier that satisfy the constraint.
pub struct Succession {
    pub mgu: Subst,
    pub constraint: Constraint,
}

impl Earlier {
    pub fn new(rewriting: &Rewriting, pair: &Call, keeps_variables: bool) -> Self {
        let pair = pair.variant(EARLIER);
        let mut cap = Cap::new(&rewriting.rules, &pair.constraint, keeps_variables);
        let target = cap.below_root(&pair.call);
        let visible = target.vars();
        let hidden = cap.hidden.into_iter().filter(|(var, _)| visible.contains(var)).collect();
        Self { pair, target, hidden }
    }

    /// The variables of `later` must be `LATER`. `None` stands for never.
    pub fn succession(&self, later: &Call, rewriting: &Rewriting) -> Result<Option<Succession>, TooLarge> {
        let Some(unifier) = Unifier::of(&self.target, &later.lhs) else { return Ok(None) };
        let mgu = unifier.solve().ok_or(TooLarge)?;
        if [&self.pair.lhs, &later.lhs].iter().any(|lhs| rewriting.is_innermost && rewriting.forbids(&mgu.apply(lhs))) {
            return Ok(None);
        }
        let Some(mut constraint) = both(&self.pair.constraint, &later.constraint).under(&mgu) else { return Ok(None) };
        for (var, term) in self.hidden.iter().filter(|(_, term)| is_calculable(term, &self.pair.constraint)) {
            let image = mgu.image(var);
            if rewriting.is_innermost && image.is_application() {
                return Ok(None);
            } else if rewriting.is_innermost || image.is_value_under(&|var| constraint.has(var)) {
                constraint = constraint.and(formula::equal(&image, &mgu.apply(term)));
            }
        }
        Ok(Some(Succession { mgu, constraint }))
    }
}

pub fn both(first: &Constraint, second: &Constraint) -> Constraint {
    let logical = first.logical.iter().chain(&second.logical).cloned();
    Constraint::new(formula::and([first.formula.clone(), second.formula.clone()]), logical)
}
