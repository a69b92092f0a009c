//! Checking that cases close an equation.

use crate::checker::Checker;
use crate::obligation::Fact;
use crate::rejection::{Rejection, ensure};
use crate::steps::{fits, variables_below};
use koblenz_proof::{Case, Overlap, Shape, Step, end};
use koblenz_terms::{Constraint, Op, RuleSet, Set, Term, Var, formula};

/// `left ≈ right [constraint]`, with the steps that may close it.
pub struct Equation<'a> {
    pub left: &'a Term,
    pub right: &'a Term,
    pub constraint: &'a Constraint,
    pub shape: Shape,
    /// The non-logical variables that the right side's contracta may have, if they are restricted.
    pub allowed: Option<Set<Var>>,
    /// The number of a rule that steps may use only where this measure is smaller.
    pub hypothesis: Option<(usize, &'a Term)>,
}

impl<'a> Equation<'a> {
    pub fn of_pair(overlap: &'a Overlap, shape: Shape) -> Self {
        Self::new(&overlap.left, &overlap.right, &overlap.constraint, shape)
    }

    pub fn new(left: &'a Term, right: &'a Term, constraint: &'a Constraint, shape: Shape) -> Self {
        Self { left, right, constraint, shape, allowed: None, hypothesis: None }
    }

    /// Every instance falls under some case, whose steps close it.
    pub fn is_closed_by(&self, cases: &[Case], rules: &RuleSet, checker: &mut Checker) -> Result<(), Rejection> {
        let mut uncovered = self.constraint.formula.clone();
        for case in cases {
            checker.formula(&case.condition, &|var| self.constraint.has(var))?;
            let closes = self.when_steps_close(case, rules, checker)?;
            let in_case = formula::and([uncovered.clone(), case.condition.clone()]);
            checker.require(&in_case, closes, Fact::StepsClose)?;
            uncovered = formula::and([uncovered, formula::not(&case.condition)]);
        }
        checker.exclude(&uncovered, Fact::CasesExhaustive)
    }

    /// The formula under which, for some chosen values, the steps exist and their ends are the same.
    fn when_steps_close(&self, case: &Case, rules: &RuleSet, checker: &Checker) -> Result<Term, Rejection> {
        let is_chosen = |var: &Var| case.chosen.contains(var);
        let are_fresh = !self.left.has_var(&is_chosen)
            && !self.right.has_var(&is_chosen)
            && !self.constraint.logical.iter().any(is_chosen);
        ensure(are_fresh && case.chosen.iter().all(|var| var.sort.is_theory()), Rejection::ChosenNotFresh)?;

        let logical = |var: &Var| self.constraint.has(var) || is_chosen(var);
        let left_guards = checker.replay(rules, self.left, &case.left, &logical)?;
        let right_guards = checker.replay(rules, self.right, &case.right, &logical)?;
        let (left_reach, right_reach) = self.shape;
        ensure(fits(rules, &case.left, left_reach) && fits(rules, &case.right, right_reach), Rejection::WrongShape)?;

        let right_end = end(self.right, &case.right);
        let same = formula::sameness(end(self.left, &case.left), right_end, &logical).ok_or(Rejection::NotTrivial)?;
        if let Some(allowed) = &self.allowed {
            let used = variables_below(right_end, case.right.iter().map(|step| &step.redex), &logical);
            ensure(used.is_subset(allowed), Rejection::VariableCondition)?;
        }
        let claims =
            [left_guards, right_guards, same].into_iter().chain(case.steps().filter_map(|step| self.descent(step)));
        Ok(formula::exists(&case.chosen, &formula::and(claims)))
    }

    /// What a step must satisfy if it uses the induction hypothesis.
    fn descent(&self, step: &Step) -> Option<Term> {
        let (_, measure) = self.hypothesis.filter(|(rule, _)| *rule == step.redex.rule)?;
        Some(Term::op(Op::Lt, [step.redex.substitution.formula(measure), measure.clone()]))
    }
}
