//! Narrowing: rewriting a term while instantiating its variables as the rules need.

use super::Rewriter;
use crate::proof::Redex;
use koblenz_terms::{Constraint, Op, Rule, Subst, Term, Unifier, Var, definitions, formula};

/// Under the constraint, the redexes take `start` to `end`. All variables are variants.
#[derive(Clone)]
pub struct Derivation {
    pub start: Term,
    pub redexes: Vec<Redex>,
    pub end: Term,
    pub constraint: Constraint,
}

impl Derivation {
    pub fn empty(term: Term, constraint: Constraint) -> Self {
        Self { start: term.clone(), redexes: Vec::new(), end: term, constraint }
    }

    /// `None` if a logical variable would be no value, or a term too large.
    pub fn instance(&self, subst: &Subst) -> Option<Self> {
        let logical: Vec<Term> = self.constraint.logical.iter().map(|var| subst.image(var)).collect();
        let (start, end) = (subst.apply(&self.start), subst.apply(&self.end));
        if logical.iter().any(Term::is_application) || !start.is_within_limits() || !end.is_within_limits() {
            return None;
        }
        let constraint = Constraint::new(subst.formula(&self.constraint.formula), logical.iter().flat_map(Term::vars));
        Some(Self {
            start,
            redexes: self.redexes.iter().map(|redex| redex.map(|t| subst.apply(t))).collect(),
            end,
            constraint,
        })
    }

    /// Replaces the variables that the constraint makes equal to another one, or to a value.
    fn tidied(self) -> Self {
        let is_alias = |part: &&Term| part.args().iter().all(|arg| !arg.is_application());
        let aliases = formula::and(formula::conjuncts(&self.constraint.formula).iter().filter(is_alias).cloned());
        let (solved, _) = definitions(&aliases, &|var| !self.start.has_var(&|other| other == var));
        let Some(mut tidied) = self.instance(&solved) else { return self };
        let is_reflexive = |part: &&Term| part.as_op() == Some(Op::Eq) && part.args()[0] == part.args()[1];
        let kept = formula::conjuncts(&tidied.constraint.formula).iter().filter(|part| !is_reflexive(part));
        tidied.constraint.formula = formula::and(kept.cloned());
        tidied
    }
}

impl Rewriter {
    /// A fresh variant of the rule, and its redex. A calculation gets a variable for its result.
    fn fresh(&self, rule: &Rule, position: &[u32]) -> (Rule, Constraint, Redex) {
        let variant = self.fresh_variant();
        let substitution: Subst =
            rule.vars().into_iter().map(|var| (var.clone(), Term::var(&var.variant(variant)))).collect();
        let mut fresh = rule.variant(variant);
        let mut constraint = fresh.constraint();
        if rule.number == Rule::CALCULATION {
            fresh.rhs = Term::var(&Var::new("z", fresh.lhs.sort()).variant(variant));
            constraint = constraint.and(formula::equal(&fresh.rhs, &fresh.lhs));
        }
        (fresh, constraint, Redex { rule: rule.number, position: position.to_vec(), substitution })
    }

    /// The derivation of one root step with a rule.
    pub fn derivation(&self, rule: &Rule) -> Derivation {
        let (rule, constraint, redex) = self.fresh(rule, &[]);
        Derivation { start: rule.lhs, redexes: vec![redex], end: rule.rhs, constraint }.tidied()
    }

    /// One more step at the end. The constraint may have become unsatisfiable.
    pub fn narrow(&self, from: &Derivation, position: &[u32], rule: &Rule) -> Option<Derivation> {
        let (rule, constraint, redex) = self.fresh(rule, position);
        let mgu = Unifier::of(&rule.lhs, from.end.at(position)?)?.solve()?;
        let mut longer = from.joined(constraint);
        longer.redexes.push(redex);
        longer.end = from.end.replace(position, rule.rhs);
        longer.instance(&mgu).map(Derivation::tidied)
    }

    /// One more step before the start.
    pub fn narrow_back(&self, from: &Derivation, position: &[u32], rule: &Rule) -> Option<Derivation> {
        let (rule, constraint, redex) = self.fresh(rule, position);
        let mgu = Unifier::of(&rule.rhs, from.start.at(position)?)?.solve()?;
        let mut longer = from.joined(constraint);
        longer.redexes.insert(0, redex);
        longer.start = from.start.replace(position, rule.lhs);
        longer.instance(&mgu)
    }

    pub fn narrowings(&self, from: &Derivation) -> Vec<Derivation> {
        let sites = from.end.applications();
        let steps = sites.iter().flat_map(|(position, subterm)| {
            self.rules.at_root_of(subterm).into_iter().map(move |rule| (position, rule))
        });
        steps.filter_map(|(position, rule)| self.narrow(from, position, &rule)).collect()
    }
}

impl Derivation {
    fn joined(&self, other: Constraint) -> Self {
        let formula = formula::and([self.constraint.formula.clone(), other.formula]);
        let logical = self.constraint.logical.iter().cloned().chain(other.logical);
        Self { constraint: Constraint::new(formula, logical), ..self.clone() }
    }
}
