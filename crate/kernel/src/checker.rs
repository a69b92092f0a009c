//! What every inference's check has at hand.

use crate::goal::OpenGoal;
use crate::obligation::{Fact, Obligation, Obligations, Place};
use crate::rejection::{Rejection, ensure};
use crate::steps::contract;
use koblenz_proof::Step;
use koblenz_terms::{Head, Model, RuleSet, Signature, Sort, Subst, Term, Var, formula};

/// The side conditions of an inference.
pub trait Check {
    /// The goals that together imply `goal`, provided that the obligations given to `checker` hold.
    fn premises(&self, goal: &OpenGoal, checker: &mut Checker) -> Result<Vec<OpenGoal>, Rejection>;
}

pub struct Checker<'a> {
    pub signature: &'a Signature,
    pub obligations: Obligations,
    /// The part of the proof at hand.
    pub place: Place,
    /// The highest number that a rule has had so far.
    pub last_rule: usize,
    pub expired: &'a dyn Fn() -> bool,
}

impl<'a> Checker<'a> {
    /// `in_time`, for use while the checker is lent out.
    pub fn timer(&self) -> impl Fn() -> Result<(), Rejection> + use<'a> {
        let expired = self.expired;
        move || ensure(!expired(), Rejection::OutOfTime)
    }

    pub fn in_time(&self) -> Result<(), Rejection> {
        self.timer()()
    }

    /// Demands that the premise implies the conclusion. What evaluation does not settle becomes an obligation.
    pub fn require(&mut self, premise: &Term, conclusion: Term, fact: Fact) -> Result<(), Rejection> {
        let no_values = Model::default();
        let known = formula::conjuncts(premise);
        let is_open = |part: &&Term| !known.contains(part) && no_values.satisfies(part) != Some(true);
        let open = formula::and(formula::conjuncts(&conclusion).iter().filter(is_open).cloned());
        let violation = formula::and([premise.clone(), formula::not(&open)]);
        match no_values.satisfies(&violation) {
            Some(true) => return Err(Rejection::False(fact)),
            Some(false) => {}
            None => {
                self.obligations.entry(violation).or_insert(Obligation { place: self.place, fact });
            }
        }
        self.in_time()
    }

    /// Demands that the formula is unsatisfiable.
    pub fn exclude(&mut self, formula: &Term, fact: Fact) -> Result<(), Rejection> {
        self.require(formula, formula::truth(false), fact)
    }

    /// A term from the proof must be well sorted, without holes, and compute with logical variables only.
    pub fn term(&self, term: &Term, logical: &dyn Fn(&Var) -> bool) -> Result<(), Rejection> {
        ensure(self.signature.sort_of(term).is_some(), Rejection::IllSorted)?;
        let is_improper = |term: &Term| match term.head() {
            Head::Computed(expression) => expression.has_var(&|var| !logical(var)),
            _ => term.is_hole(),
        };
        ensure(!term.any(&is_improper), Rejection::NoProperTerm)
    }

    pub fn formula(&self, formula: &Term, logical: &dyn Fn(&Var) -> bool) -> Result<(), Rejection> {
        let is_boolean = formula::sort_of(formula) == Some(Sort::Bool);
        ensure(is_boolean && !formula.has_var(&|var| !logical(var)), Rejection::NoFormula)
    }

    pub fn substitution(&self, subst: &Subst, logical: &dyn Fn(&Var) -> bool) -> Result<(), Rejection> {
        for (var, image) in subst.iter() {
            self.term(image, logical)?;
            ensure(image.sort() == var.sort, Rejection::IllSorted)?;
        }
        Ok(())
    }

    /// Replays steps, and returns the conjunction of their obligations.
    pub fn replay(
        &self,
        rules: &RuleSet,
        start: &Term,
        steps: &[Step],
        logical: &dyn Fn(&Var) -> bool,
    ) -> Result<Term, Rejection> {
        let mut term = start;
        for step in steps {
            self.in_time()?;
            self.substitution(&step.redex.substitution, logical)?;
            let replayed = contract(rules, term, &step.redex, logical)?;
            ensure(replayed == *step, Rejection::StepMisrecorded)?;
            term = &step.result;
        }
        Ok(formula::and(steps.iter().map(|step| step.obligation.clone())))
    }
}
