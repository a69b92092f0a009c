//! One inference at a time, on its own family. Brute force checks each verdict, and so do the methods for the other one.

use super::evidence::Evidence;
use super::oracle::Oracle;
use super::system::System;
use super::{Tally, families, run_counting};
use crate::support::*;
use fastrand::Rng;
use koblenz::{Analysis, Analyzer, Criterion, Verdict};
use koblenz_proof::{Goal, Inference, Node};

/// Looks at the counting clock, in thousands.
const WORK: f64 = 0.6;
const WORK_FOR_LONG_PROOFS: f64 = 2.5;
const WORK_OF_OPPONENT: f64 = 0.2;
/// Brute force takes most of the time, and can say nothing against a MAYBE. It looks at one in so many, to count near misses.
const SAMPLED: u64 = 10;

/// What a step of a proof is counted as.
fn kind(node: &Node) -> Option<String> {
    Some(match &node.inference {
        Inference::RuleLabelling(labelling) if !labelling.pairs.is_empty() => format!("{:?}", labelling.by),
        Inference::Subsystem(split) if !split.pairs.is_empty() => format!("{:?}", split.by),
        Inference::NonOverlapping(form) => format!("{form:?}"),
        Inference::Counterexample(found) => format!("{:?}", found.reason),
        Inference::ModuloAc(modulo) if !modulo.pairs.is_empty() => "ModuloAc".into(),
        Inference::ReversibleRules(_) => "ReversibleRules".into(),
        Inference::KleinHirokawa(_) => "KleinHirokawa".into(),
        Inference::RuleRemoval(_) => "RuleRemoval".into(),
        Inference::Ground(_) => format!("Ground, {}", matches!(node.goal, Goal::Confluent(_))),
        Inference::RedundantRules(redundant) if redundant.changes.iter().any(|change| change.measure.is_some()) => {
            "Induction".into()
        }
        Inference::RedundantRules(_) => "RedundantRules".into(),
        _ => return None,
    })
}

/// Whether a rule that is said to apply only finitely often brings its own left side back.
fn refutes_relative_termination(system: &System, goal: &Goal) -> bool {
    let Goal::RelativelyTerminating { rules, relative_to } = goal else { return false };
    let oracle_for = |numbers: &[usize]| {
        let rules = numbers.iter().filter_map(|number| system.rules.get(number - 1)).cloned().collect();
        Oracle::new(&System { rules, ..system.clone() })
    };
    let all = oracle_for(&[&rules[..], relative_to].concat());
    oracle_for(rules)
        .instances
        .iter()
        .any(|(lhs, rhs)| all.reducts(rhs, 30).steps.keys().any(|term| term.subterms().contains(&lhs)))
}

fn is_opposed(analyzer: &mut Analyzer, text: &str, analysis: &Analysis) -> bool {
    let opponents: &[Criterion] = match analysis.verdict() {
        Verdict::Yes => &[Criterion::Counterexample, Criterion::TreeAutomata],
        Verdict::No => &[Criterion::ParallelLabelling, Criterion::KnuthBendix],
        Verdict::Maybe => &[],
    };
    opponents.iter().any(|&opponent| {
        let verdict = analyzer.confluence(text, &options(Some(opponent), WORK_OF_OPPONENT)).unwrap().verdict();
        ![Verdict::Maybe, analysis.verdict()].contains(&verdict)
    })
}

fn try_inference(criterion: Criterion, generate: fn(&mut Rng) -> System, kinds: &[(&str, usize)]) {
    let trial = |analyzer: &mut Analyzer, system: System, seed: u64, tally: &mut Tally| {
        if system.rules.is_empty() {
            return;
        }
        let text = system.to_text("");
        let work =
            if matches!(criterion, Criterion::Lemmas | Criterion::ModuloAc) { WORK_FOR_LONG_PROOFS } else { WORK };
        let analysis = analyzer.confluence(&text, &options(Some(criterion), work));
        let analysis = analysis.unwrap_or_else(|error| panic!("{text}{error}"));
        *tally.entry(analysis.verdict().to_string()).or_default() += 1;
        let is_sampled = seed.is_multiple_of(SAMPLED);
        if analysis.verdict() == Verdict::Maybe && file(&analysis).internal_error.is_none() && !is_sampled {
            return;
        }
        let evidence = Evidence::of(&system, &mut Rng::with_seed(!seed));
        let derivation = file(&analysis).derivation;
        let nodes = derivation.as_ref().map_or(&[][..], |derivation| derivation.nodes());
        let is_wrong = evidence.contradicts(&analysis)
            || nodes.iter().any(|node| refutes_relative_termination(&system, &node.goal))
            || is_opposed(analyzer, &text, &analysis);
        assert!(!is_wrong, "seed {seed}, {criterion:?}:\n{text}{analysis}");
        let mut seen: std::collections::BTreeSet<String> = nodes.iter().filter_map(kind).collect();
        seen.extend((is_sampled && evidence.diverges).then(|| format!("refuted by brute force, of one in {SAMPLED}")));
        seen.into_iter().for_each(|what| *tally.entry(what).or_default() += 1);
    };
    run_counting(generate, &trial, kinds);
}

macro_rules! families {
    ($($name:ident: $criterion:expr, $family:ident, $kinds:expr;)*) => {$(
        #[test]
        fn $name() {
            try_inference($criterion, families::$family, &$kinds);
        }
    )*};
}

families! {
    modulo_ac: Criterion::ModuloAc, sums, [("ModuloAc", 10), ("RuleRemoval", 10)];
    guarded_reversible_rules: Criterion::ReversibleRules, guarded_reversals, [("ReversibleRules", 10)];
    invariants: Criterion::Invariants, counters, [("Invariants", 10)];
    tree_automata: Criterion::TreeAutomata, growing, [("Automata", 10)];
    interpretation: Criterion::Interpretation, growing, [("Interpretation", 10)];
    rule_labelling: Criterion::RuleLabelling, left_linear, [("SingleSteps", 10)];
    parallel_labelling: Criterion::ParallelLabelling, left_linear, [("ParallelSteps", 10)];
    subsystem: Criterion::Subsystem, left_linear, [("Terminating", 10), ("Confluent", 1)];
    lemmas: Criterion::Lemmas, loops, [("Induction", 5), ("RedundantRules", 2)];
    klein_hirokawa: Criterion::KleinHirokawa, repeating, [("KleinHirokawa", 10)];
    non_overlapping: Criterion::NonOverlapping, repeating, [("Shallow", 2), ("WeaklyShallow", 2)];
    ground: Criterion::Ground, ground, [("Ground, true", 10), ("Ground, false", 10)];
}
