//! Schema 1 has a field for each method. Its proofs become derivations here.

use super::fields::ProofFile;
use crate::{
    ClosedPairs, Criterion, Derivation, Goal, Inference, KnuthBendix, ParallelPairs, Property, RedundantRules,
    ReversibleRules, Verdict, numbers_of,
};
use koblenz_terms::Set;
use std::mem::take;

/// `None` if the file lacks a part that its verdict needs, or has one that it does not.
pub fn derivation_of_schema_1(mut file: ProofFile) -> Option<Derivation> {
    let rules = numbers_of(&file.rules);
    let derivation = match (file.property, file.verdict, file.criterion) {
        (Property::Confluence, Verdict::Yes, Some(criterion)) => confluence(&mut file, criterion, rules)?,
        (Property::Confluence, Verdict::No, Some(Criterion::Counterexample)) => {
            file.critical_pairs.retain(|pair| !pair.closings.is_empty());
            let inference = Inference::Counterexample(file.counterexample.take()?);
            Derivation::new(Goal::NotConfluent(rules), inference, Vec::new())
        }
        (Property::Termination, Verdict::Yes, None) => file.termination.take()?.into_derivation(rules)?,
        (Property::Termination, Verdict::No, None) => {
            Derivation::new(Goal::NotTerminating(rules), Inference::Loop(file.looping.take()?), Vec::new())
        }
        _ => return None,
    };
    is_used_up(&file).then_some(derivation)
}

fn is_used_up(file: &ProofFile) -> bool {
    file.redundant_rules.is_empty()
        && file.reversible_rules.is_empty()
        && file.critical_pairs.is_empty()
        && file.parallel_pairs.is_empty()
        && file.termination.is_none()
        && file.counterexample.is_none()
        && file.looping.is_none()
        && file.complete_rules.is_none()
}

fn confluence(file: &mut ProofFile, criterion: Criterion, rules: Vec<usize>) -> Option<Derivation> {
    let redundant = RedundantRules { changes: take(&mut file.redundant_rules) };
    let rest = by_criterion(file, criterion, redundant.applied_to(&rules))?;
    if redundant.changes.is_empty() {
        return Some(rest);
    }
    Some(Derivation::new(Goal::Confluent(rules), Inference::RedundantRules(redundant), vec![rest]))
}

fn by_criterion(file: &mut ProofFile, criterion: Criterion, rules: Vec<usize>) -> Option<Derivation> {
    let pairs = take(&mut file.critical_pairs);
    let mut premises = Vec::new();
    let inference = match criterion {
        Criterion::ParallelCriticalPairs => {
            Inference::ParallelPairs(ParallelPairs { pairs, parallel: take(&mut file.parallel_pairs) })
        }
        Criterion::KnuthBendix => {
            premises.push(file.termination.take()?.into_derivation(rules.clone())?);
            Inference::KnuthBendix(KnuthBendix { pairs })
        }
        Criterion::ReversibleRules => {
            let reversible: Set<usize> = take(&mut file.reversible_rules).into_iter().collect();
            let others = rules.iter().copied().filter(|number| !reversible.contains(number)).collect();
            premises.push(file.termination.take()?.into_derivation(others)?);
            Inference::ReversibleRules(ReversibleRules { reversible: reversible.into_iter().collect(), pairs })
        }
        _ => Inference::ClosedPairs(ClosedPairs { criterion, pairs }),
    };
    Some(Derivation::new(Goal::Confluent(rules), inference, premises))
}
