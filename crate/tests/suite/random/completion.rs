//! Random systems, read as equations. Finite models say whether a rule follows, and brute force whether the rules are complete.

use super::evidence::Evidence;
use super::families::unguarded;
use super::oracle::Oracle;
use super::system::{System, Term, from_wire};
use super::{Tally, families, recursions, run_counting};
use crate::support::*;
use fastrand::Rng;
use koblenz::{Analyzer, Verdict};

/// Looks at the counting clock, in thousands.
const WORK: f64 = 0.8;
const MODELS_TRIED: usize = 300;

/// In the algebra on `0..size` whose tables the seed makes up.
fn value(term: &Term, (seed, size): (u64, u64), assignment: u64) -> u64 {
    match term {
        Term::Var(name) => {
            Rng::with_seed(name.bytes().fold(assignment, |all, byte| all * 257 + u64::from(byte))).u64(..size)
        }
        Term::App(symbol, args) => {
            let entry = args
                .iter()
                .fold(seed << 8 | *symbol as u64, |entry, arg| entry * size + value(arg, (seed, size), assignment));
            Rng::with_seed(entry).u64(..size)
        }
        Term::Value(_) => unreachable!("the system is plain"),
    }
}

/// On so many assignments that none is likely to be missed.
fn holds_in(system: &System, model: (u64, u64)) -> bool {
    system.rules.iter().all(|rule| {
        (0..400).all(|assignment| value(&rule.lhs, model, assignment) == value(&rule.rhs, model, assignment))
    })
}

fn trial(analyzer: &mut Analyzer, system: System, seed: u64, tally: &mut Tally) {
    if system.rules.is_empty() {
        return;
    }
    let text = system.to_text("");
    let analysis = analyzer.complete(&text, &options(None, WORK)).unwrap_or_else(|error| panic!("{text}{error}"));
    assert_eq!(file(&analysis).internal_error, None, "seed {seed}:\n{text}");
    let mut count = |what: &str| *tally.entry(what.to_owned()).or_default() += 1;
    count(&analysis.verdict().to_string());
    let Some(complete) = analysis.complete_system() else { return };
    if !json(&analysis)["derivation"][0]["inference"]["completion"]["lemmas"].as_array().unwrap().is_empty() {
        count("with lemmas");
    }
    if !system.plain {
        let limit = options(None, WORK);
        let verdicts = [analyzer.confluence(complete, &limit), analyzer.termination(complete, &limit)]
            .map(|analysis| analysis.unwrap().verdict());
        return assert!(!verdicts.contains(&Verdict::No), "seed {seed}:\n{text}{analysis}");
    }

    let side = |rule: &serde_json::Value, side: &str| from_wire(rule[side].as_str().unwrap()).unwrap();
    let rules = json(&analysis)["completeRules"]
        .as_array()
        .unwrap()
        .iter()
        .map(|rule| unguarded(side(rule, "lhs"), side(rule, "rhs")))
        .collect();
    let complete = System { rules, ..system.clone() };
    let (oracle, mut random) = (Oracle::new(&complete), Rng::with_seed(!seed));
    let evidence = Evidence::of(&complete, &mut random);
    let is_apart = |sides: [&Term; 2]| {
        let [left, right] = sides.map(|side| oracle.reducts(side, 100));
        left.complete && right.complete && !left.meet(&right)
    };
    let is_wrong =
        evidence.diverges || evidence.loops || system.rules.iter().any(|rule| is_apart([&rule.lhs, &rule.rhs]));
    let models: Vec<(u64, u64)> = (0..MODELS_TRIED)
        .map(|_| (random.u64(..1 << 32), random.u64(2..=3)))
        .filter(|&model| holds_in(&system, model))
        .collect();
    assert!(!is_wrong && models.iter().all(|&model| holds_in(&complete, model)), "seed {seed}:\n{text}{analysis}");
    if !models.is_empty() {
        count("with a model");
    }
}

#[test]
fn plain() {
    let generate =
        |random: &mut Rng| if random.bool() { recursions::strings(random) } else { System::in_two_parts(random) };
    run_counting(generate, &trial, &[("with lemmas", 20), ("with a model", 20)]);
}

#[test]
fn guarded() {
    let generate =
        |random: &mut Rng| if random.bool() { families::guarded_reversals(random) } else { System::random(random) };
    run_counting(generate, &trial, &[("with lemmas", 20)]);
}
