//! Constrained rewrite rules.

use crate::{Constraint, Set, Subst, Term, Var, formula};
use serde::{Deserialize, Serialize};
use std::cell::LazyCell;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Rule {
    /// Counted from 1. Rule 0 is the calculation rule of the redex at hand.
    pub number: usize,
    pub lhs: Term,
    pub rhs: Term,
    pub guard: Term,
}

impl Rule {
    pub const CALCULATION: usize = 0;
    /// What a step names in place of a rule if it rearranges a subterm by associativity and commutativity.
    pub const REARRANGEMENT: usize = u32::MAX as usize;

    /// `op(x₁, …, xₙ) → y [y = op(x₁, …, xₙ)]` for the root of `term`, with `y` substituted.
    pub fn calculation(term: &Term) -> Option<Self> {
        term.as_op()?;
        let vars = term.args().iter().zip(1..).map(|(arg, i)| Var::new(&format!("x{i}"), arg.sort()));
        let lhs = term.with_args(vars.map(|var| Term::var(&var)).collect());
        Some(Self { number: Self::CALCULATION, rhs: Term::computed(lhs.clone()), lhs, guard: formula::truth(true) })
    }

    pub fn vars(&self) -> Set<Var> {
        let mut vars = self.lhs.vars();
        self.rhs.add_vars(&mut vars);
        self.guard.add_vars(&mut vars);
        vars
    }

    /// LVar: the variables of the guard, and those of a theory sort that only the right-hand side has.
    pub fn logical(&self) -> Set<Var> {
        if self.number == Self::CALCULATION {
            return self.lhs.vars();
        }
        let mut vars = self.guard.vars();
        let left = LazyCell::new(|| self.lhs.vars());
        self.rhs.each_var(&mut |var| {
            if var.sort.is_theory() && !vars.contains(var) && !left.contains(var) {
                vars.insert(var.clone());
            }
        });
        vars
    }

    pub fn constraint(&self) -> Constraint {
        Constraint::new(self.guard.clone(), self.logical())
    }

    /// Whether Var(r) ⊄ Var(ℓ), which makes the rule overlap with itself at the root.
    pub fn has_extra_variable(&self) -> bool {
        let left = self.lhs.vars();
        self.rhs.has_var(&|var| !left.contains(var))
    }

    /// A variable that only the right-hand side has and that no value can replace. Only a plain TRS has one.
    pub fn unbound_variable(&self) -> Option<Var> {
        let left = self.lhs.vars();
        self.rhs.vars().into_iter().find(|var| !var.sort.is_theory() && !left.contains(var))
    }

    /// A repeated logical variable does not count, since no instance has it.
    pub fn repeated_variables(&self, side: &Term) -> Set<Var> {
        let logical = LazyCell::new(|| self.logical());
        let mut seen = Set::default();
        let mut repeated = Set::default();
        side.each_var(&mut |var| {
            if !seen.insert(var.clone()) && !logical.contains(var) {
                repeated.insert(var.clone());
            }
        });
        repeated
    }

    pub fn repeated_variable(&self, side: &Term) -> Option<Var> {
        self.repeated_variables(side).into_iter().next()
    }

    pub fn is_left_linear(&self) -> bool {
        self.repeated_variable(&self.lhs).is_none()
    }

    pub fn is_linear(&self) -> bool {
        self.is_left_linear() && self.repeated_variable(&self.rhs).is_none()
    }

    pub fn variant(&self, variant: u32) -> Self {
        let [lhs, rhs, guard] = [&self.lhs, &self.rhs, &self.guard].map(|term| term.variant(variant));
        Self { number: self.number, lhs, rhs, guard }
    }

    /// The rule's constraint under a substitution, if that leaves its logical variables values or variables.
    pub fn constraint_under(&self, subst: &Subst) -> Option<Constraint> {
        self.constraint().under(subst)
    }
}
