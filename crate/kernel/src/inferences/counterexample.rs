//! A system is not confluent if a term has two reducts whose own reducts lie in sets with no term in common.

use crate::checker::{Check, Checker};
use crate::goal::OpenGoal;
use crate::obligation::Fact;
use crate::patterns::{covers, have_common_instance, subsumes, successors};
use crate::rejection::{Rejection, ensure};
use crate::separation::{Abstraction, automata, interpretation, invariants};
use koblenz_proof::{Branch, Counterexample, Evidence, Separation, end};
use koblenz_terms::{RuleSet, Term, Var, formula};

impl Check for Counterexample {
    fn premises(&self, goal: &OpenGoal, checker: &mut Checker) -> Result<Vec<OpenGoal>, Rejection> {
        let OpenGoal::NotConfluent(rules) = goal else { return Err(Rejection::InferenceMisapplied) };
        checker.term(&self.peak, &|_| false)?;
        for Branch { steps, .. } in [&self.left, &self.right] {
            let guards = checker.replay(rules, &self.peak, steps, &|_| false)?;
            checker.require(&formula::truth(true), guards, Fact::GuardsHold)?;
        }
        let ends = [&self.left, &self.right].map(|branch| end(&self.peak, &branch.steps));
        match &self.evidence {
            None => by_patterns(self, ends, rules, checker)?,
            Some(evidence) => {
                let lists_nothing = self.left.reducts.is_empty() && self.right.reducts.is_empty();
                ensure(lists_nothing && self.reason == evidence.reason(), Rejection::ReductsMisdescribed)?;
                by_evidence(evidence, ends, rules, checker)?;
            }
        }
        Ok(Vec::new())
    }
}

fn by_evidence(evidence: &Evidence, ends: [&Term; 2], rules: &RuleSet, checker: &mut Checker) -> Result<(), Rejection> {
    let abstracted = || match ends.map(|end| Abstraction::of(rules, end)) {
        [Some(left), Some(right)] => Ok([left, right]),
        _ => Err(Rejection::PastLimits),
    };
    match evidence {
        Evidence::Invariants { left, right } => invariants::check([left, right], ends, rules, checker),
        Evidence::Automata { left, right } => automata::check([left, right], &abstracted()?, checker),
        Evidence::Interpretation(meaning) => interpretation::check(meaning, &abstracted()?, checker),
    }
}

fn by_patterns(
    found: &Counterexample,
    ends: [&Term; 2],
    rules: &RuleSet,
    checker: &mut Checker,
) -> Result<(), Rejection> {
    let is_listed = matches!(found.reason, Separation::NormalForms | Separation::FiniteReducts | Separation::Patterns);
    ensure(is_listed, Rejection::ReductsMisdescribed)?;
    for (Branch { reducts, .. }, last) in [&found.left, &found.right].into_iter().zip(ends) {
        ensure(reducts.iter().any(|pattern| subsumes(pattern, last)), Rejection::EndNotListed)?;
        closed_under_rewriting(rules, reducts, found.reason, checker)?;
    }
    for left in &found.left.reducts {
        checker.in_time()?;
        ensure(!found.right.reducts.iter().any(|right| have_common_instance(left, right)), Rejection::EndsMayMeet)?;
    }
    Ok(())
}

pub(super) fn is_normal_form(rules: &RuleSet, term: &Term, checker: &mut Checker) -> Result<(), Rejection> {
    closed_under_rewriting(rules, std::slice::from_ref(term), Separation::NormalForms, checker)
}

/// Every reduct of an instance of a pattern is an instance of a pattern. A normal form has none.
fn closed_under_rewriting(
    rules: &RuleSet,
    patterns: &[Term],
    reason: Separation,
    checker: &mut Checker,
) -> Result<(), Rejection> {
    let is_normal_form = reason == Separation::NormalForms;
    ensure(!is_normal_form || patterns.len() == 1, Rejection::ReductsMisdescribed)?;
    let targets = if is_normal_form { &[] } else { patterns };
    for pattern in patterns {
        // A computed value could equal another one that is written differently.
        ensure(!pattern.has_computed(), Rejection::NoProperTerm)?;
        ensure(checker.signature.sort_of(pattern).is_some(), Rejection::IllSorted)?;
        ensure(reason == Separation::Patterns || !pattern.any(&Term::is_hole), Rejection::ReductsMisdescribed)?;
        for next in successors(rules, pattern).ok_or(Rejection::PastLimits)? {
            let logical = |var: &Var| next.constraint.has(var);
            let is_covered = formula::or(targets.iter().filter_map(|target| covers(target, &next.term, &logical)));
            checker.require(&next.constraint.formula, is_covered, Fact::ReductsComplete)?;
        }
    }
    Ok(())
}
