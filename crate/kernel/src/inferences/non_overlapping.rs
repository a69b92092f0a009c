//! Systems without overlaps that are confluent although a left side repeats a variable.
//!
//! The theorems are about finite plain systems. A peak uses finitely many instances of rules and calculations, and
//! these make such a system, in which logical variables have become constants.

use super::decomposition::subsystem;
use crate::checker::{Check, Checker};
use crate::goal::OpenGoal;
use crate::obligation::{Fact, Item};
use crate::overlaps::{InnerSteps, each_overlap, linearised};
use crate::rejection::{Rejection, ensure};
use crate::typing::within_repeated_variables;
use koblenz_proof::{NonOverlapping, Overlap};
use koblenz_terms::{Map, Rule, RuleSet, Set, Term, Var, formula};

impl Check for NonOverlapping {
    fn premises(&self, goal: &OpenGoal, checker: &mut Checker) -> Result<Vec<OpenGoal>, Rejection> {
        let rules = goal.confluence_of()?;
        ensure(rules.all().iter().all(|rule| has_form(*self, rule, rules)), Rejection::OtherForm)?;
        each_overlap(&overlapping_rules(*self, rules), InnerSteps::One, &checker.timer(), &mut |overlap| {
            checker.place.item = Some(Item::Overlap { inner: overlap.inner[0].rule, outer: overlap.outer.rule });
            checker.require(&overlap.constraint.formula, when_harmless(*self, &overlap), Fact::NoOverlap).map(|()| true)
        })?;
        let within = if *self == Self::TerminatingSorts { within_repeated_variables(rules) } else { Vec::new() };
        let terminating = subsystem(rules, &within)?;
        Ok(Vec::from_iter((!within.is_empty()).then(|| OpenGoal::termination(terminating))))
    }
}

/// The rules whose overlaps count. Linear left sides show also those that steps in a repeated variable could make.
pub fn overlapping_rules(form: NonOverlapping, rules: &RuleSet) -> RuleSet {
    if matches!(form, NonOverlapping::Shallow | NonOverlapping::TerminatingSorts) {
        rules.clone()
    } else {
        linearised(rules)
    }
}

pub fn when_harmless(form: NonOverlapping, overlap: &Overlap) -> Term {
    let trivial = formula::sameness(&overlap.left, &overlap.right, &|var| overlap.constraint.has(var));
    trivial.filter(|_| form == NonOverlapping::Shallow).unwrap_or(formula::truth(false))
}

pub fn has_form(form: NonOverlapping, rule: &Rule, rules: &RuleSet) -> bool {
    let logical = rule.logical();
    let is_open = |term: &Term| term.has_var(&|var| !logical.contains(var));
    let collapses = rule.rhs.as_var().is_some() && is_open(&rule.rhs);
    let [left, right] = [&rule.lhs, &rule.rhs].map(|side| depths(side, &logical));
    match form {
        // Sakai and Ogawa.
        NonOverlapping::Shallow => !collapses && left.values().chain(right.values()).flatten().all(|&depth| depth <= 1),
        // Sakai, Oyamaguchi and Ogawa.
        NonOverlapping::WeaklyShallow => {
            let is_defined =
                |term: &Term| term.as_op().is_some() || term.as_fun().is_some_and(|fun| rules.defines(fun));
            let mut args = rule.lhs.args().iter().chain(rule.rhs.args());
            !collapses && !args.any(|arg| arg.any(&|term| is_defined(term) && is_open(term)))
        }
        // Gomi, Oyamaguchi and Ohta.
        NonOverlapping::DepthPreserving => right
            .iter()
            .all(|(var, after)| left.get(var).is_some_and(|before| after.iter().max() <= before.iter().min())),
        // Ohta, Oyamaguchi and Toyama.
        NonOverlapping::RightLinear => {
            right.iter().all(|(var, after)| after.len() == 1 && left.get(var).is_some_and(|before| before.len() == 1))
        }
        // Suzuki, Aoto and Toyama.
        NonOverlapping::TerminatingSorts => true,
    }
}

/// The depth of each occurrence of each variable that is not logical.
fn depths(term: &Term, logical: &Set<Var>) -> Map<Var, Vec<usize>> {
    let mut depths = Map::<Var, Vec<usize>>::default();
    term.walk(&mut |position, subterm| {
        if let Some(var) = subterm.as_var().filter(|var| !logical.contains(*var)) {
            depths.entry(var.clone()).or_default().push(position.len());
        }
    });
    depths
}
