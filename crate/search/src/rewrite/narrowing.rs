//! Narrowing: rewriting a term while instantiating its variables as the rules need.

use super::rewriter::Rewriter;
use koblenz_proof::Redex;
use koblenz_terms::{Constraint, Rule, Subst, Term, Unifier, Var, definitions, formula};

/// Under the constraint, the redexes take `start` to `end`. All variables are variants.
#[derive(Clone)]
pub struct Sequence {
    pub start: Term,
    pub redexes: Vec<Redex>,
    pub end: Term,
    pub constraint: Constraint,
}

impl Sequence {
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

    fn joined(&self, other: Constraint) -> Self {
        let formula = formula::and([self.constraint.formula.clone(), other.formula]);
        let logical = self.constraint.logical.iter().cloned().chain(other.logical);
        Self { constraint: Constraint::new(formula, logical), ..self.clone() }
    }

    /// Replaces the variables that the constraint makes equal to another one, or to a value.
    fn tidied(self) -> Self {
        let is_alias = |part: &&Term| part.args().iter().all(|arg| !arg.is_application());
        let aliases = formula::and(formula::conjuncts(&self.constraint.formula).iter().filter(is_alias).cloned());
        let (solved, _) = definitions(&aliases, &|var| !self.start.has_var(&|other| other == var));
        let Some(mut tidied) = self.instance(&solved) else { return self };
        let kept = formula::conjuncts(&tidied.constraint.formula).iter().filter(|part| !formula::is_reflexive(part));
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

    /// The sequence of one root step with a rule.
    pub fn sequence_of(&self, rule: &Rule) -> Sequence {
        let (rule, constraint, redex) = self.fresh(rule, &[]);
        Sequence { start: rule.lhs, redexes: vec![redex], end: rule.rhs, constraint }.tidied()
    }

    /// One more step at the end. The constraint may have become unsatisfiable.
    pub fn narrow(&self, from: &Sequence, position: &[u32], rule: &Rule) -> Option<Sequence> {
        let (rule, constraint, redex) = self.fresh(rule, position);
        let mgu = Unifier::of(&rule.lhs, from.end.at(position)?)?.solve()?;
        let mut longer = from.joined(constraint);
        longer.redexes.push(redex);
        longer.end = from.end.replace(position, rule.rhs);
        longer.instance(&mgu).map(Sequence::tidied)
    }

    /// One more step before the start.
    pub fn narrow_back(&self, from: &Sequence, position: &[u32], rule: &Rule) -> Option<Sequence> {
        let (rule, constraint, redex) = self.fresh(rule, position);
        let mgu = Unifier::of(&rule.rhs, from.start.at(position)?)?.solve()?;
        let mut longer = from.joined(constraint);
        longer.redexes.insert(0, redex);
        longer.start = from.start.replace(position, rule.lhs);
        longer.instance(&mgu)
    }

    pub fn narrowings(&self, from: &Sequence) -> Vec<Sequence> {
        let sites = from.end.applications();
        let steps = sites.iter().flat_map(|(position, subterm)| {
            self.rules.at_root_of(subterm).into_iter().map(move |rule| (position, rule))
        });
        steps.filter_map(|(position, rule)| self.narrow(from, position, &rule)).collect()
    }
}
