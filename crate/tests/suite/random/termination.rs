//! The orders and transformations get each system without a look for loops, so that those with one put them to the test.

use super::evidence::stops;
use super::oracle::Oracle;
use super::system::{self, System, Term};
use super::{Tally, families, recursions, run_counting};
use crate::support::*;
use fastrand::Rng;
use koblenz::{Analyzer, Verdict};
use koblenz_notation::{Purpose, read};
use koblenz_proof::{Derivation, Inference, Node, Order, Proof, ProofFile, Property};
use koblenz_report::{to_json, to_text};
use koblenz_search::{prove_by_late_orders, prove_by_orders, refute_by_sets};
use koblenz_smt::Smt;
use koblenz_terms::Rule;
use std::cell::RefCell;
use std::collections::BTreeSet;
use std::time::Duration;

/// Looks at the counting clock, in thousands.
const WORK: f64 = 1.5;
const WORK_FOR_LOOPS: f64 = 0.8;
const STARTS: usize = 16;
/// Processors that are left out, by turns: none, and those before maxima, matrices, arctic matrices and weighted paths.
const SKIPPED: [usize; 6] = [0, 0, 7, 11, 12, 13];

thread_local! {
    static SEARCHER: RefCell<Inner> = RefCell::new(Inner::new(Patient::default(), counting_clock()));
}

/// The name of a variant.
fn name(value: &impl std::fmt::Debug) -> String {
    format!("{value:?}").chars().take_while(char::is_ascii_alphabetic).collect()
}

fn kind(node: &Node) -> String {
    match &node.inference {
        Inference::Removal(removal) => match &removal.order {
            Order::Ranking(ranks) if ranks.values().any(|rank| rank.sort() != koblenz_terms::Sort::Int) => {
                "BitVectors".into()
            }
            Order::Linear { dimension: 2.., .. } => "Matrices".into(),
            order => name(order),
        },
        Inference::DependencyPairs(found) if found.orientation.is_some() => "Orientation".into(),
        Inference::ReplacedPairs(replaced) => name(&replaced.by),
        Inference::ReplacedRules(replaced) => name(&replaced.by),
        other => name(other),
    }
}

/// From left sides whose variables stand for redexes, values and small terms.
fn sees_a_loop(oracle: &Oracle, is_plain: bool, random: &mut Rng) -> bool {
    let sides: Vec<&Term> = oracle.instances.iter().map(|(lhs, _)| lhs).collect();
    (0..STARTS.min(sides.len() * STARTS)).any(|_| {
        let filling = [(); 3].map(|()| match random.u8(..3) {
            0 => system::pick(random, &sides).substitute(&|_| Some(Term::App('a', Vec::new()))),
            _ if is_plain => system::without_theory(&system::term(random, &[], 1, 0), &|name| name),
            _ => system::term(random, &[], 0, 0),
        });
        let start =
            system::pick(random, &sides).substitute(&|name| Some(filling[name.as_bytes()[0] as usize % 3].clone()));
        oracle.reducts(&start, 30).loop_from(&start)
    })
}

/// The proof that a search finds, once the kernel has accepted it.
fn checked(
    analyzer: &mut Analyzer,
    text: &str,
    property: Property,
    search: impl FnOnce(&[Rule], &mut Smt) -> Option<Derivation>,
) -> Proof {
    let rules = read(text, Purpose::Termination).unwrap_or_else(|error| panic!("{text}{error}")).rules;
    let found = SEARCHER
        .with_borrow_mut(|searcher| searcher.with_smt(Duration::from_secs_f64(WORK), |smt| search(&rules, smt)));
    let proof = Proof::new(property, &rules, found.unwrap());
    if proof.verdict() != Verdict::Maybe {
        analyzer.check(text, &to_json(&proof), &options(None, 100.0)).unwrap_or_else(|error| panic!("{text}{error}"));
    }
    proof
}

fn trial(analyzer: &mut Analyzer, system: System, seed: u64, tally: &mut Tally) {
    if system.rules.is_empty() {
        return;
    }
    let mut random = Rng::with_seed(!seed);
    let (text, is_innermost) = (system.to_text(""), random.u8(..3) == 0);
    let mut oracle = Oracle::new(&system);
    oracle.is_innermost = is_innermost;
    let property = if is_innermost { Property::InnermostTermination } else { Property::Termination };
    let skipped = random.bool().then(|| system::pick(&mut random, &SKIPPED));
    let proof = checked(analyzer, &text, property, |rules, smt| match skipped {
        Some(skipped) => prove_by_late_orders(rules, is_innermost, skipped, smt),
        None => prove_by_orders(rules, is_innermost, smt),
    });
    let is_proved = proof.verdict() == Verdict::Yes;
    assert!(!is_proved || !sees_a_loop(&oracle, system.plain, &mut random), "seed {seed}:\n{text}{}", to_text(&proof));
    let mut seen: BTreeSet<String> = proof.nodes().iter().map(kind).collect();

    // A plain proof is not worth an opponent.
    if !is_proved || seen.iter().any(|kind| !["Orientation", "DependencyPairs", "Subterm"].contains(&kind.as_str())) {
        let limit = options(None, WORK_FOR_LOOPS);
        let by_sets = (!is_innermost && random.bool()).then(|| checked(analyzer, &text, property, refute_by_sets));
        let opponent = match by_sets.filter(|proof| proof.verdict() == Verdict::No) {
            Some(proof) => to_json(&proof),
            None if is_innermost => analyzer.innermost_termination(&text, &limit).unwrap().to_json(),
            None => analyzer.termination(&text, &limit).unwrap().to_json(),
        };
        let file = ProofFile::parse(&opponent).unwrap();
        let is_refuted = file.verdict == Verdict::No;
        let is_wrong = is_refuted && (is_proved || stops(&oracle, &serde_json::from_str(&opponent).unwrap()));
        assert!(!is_wrong && file.internal_error.is_none(), "seed {seed}:\n{text}{opponent}");
        seen.extend(file.derivation.filter(|_| is_refuted).map(|derivation| kind(derivation.root())));
    }
    seen.into_iter().chain([proof.verdict().to_string()]).for_each(|what| *tally.entry(what).or_default() += 1);
}

macro_rules! families {
    ($($name:ident: $family:expr, $kinds:expr;)*) => {$(
        #[test]
        fn $name() {
            run_counting($family, &trial, &$kinds);
        }
    )*};
}

families! {
    swaps: families::swaps, [("OrderedValues", 10), ("Loop", 10)];
    indirect: recursions::indirect, [("Loop", 10), ("Narrowing", 2), ("InnermostSwitch", 2), ("Matrices", 2), ("RecurrentLanguage", 5)];
    conditions: recursions::conditions, [("Loop", 5), ("Chaining", 10), ("ForwardInstantiation", 10)];
    arithmetic: recursions::arithmetic, [("Loop", 5), ("BitVectors", 5), ("Multiphase", 3), ("Instantiation", 2), ("RecurrentStates", 10)];
    strings: recursions::strings, [("Loop", 5), ("Reversal", 10), ("RuleRemoval", 10)];
    applicative: recursions::applicative, [("Loop", 5), ("Uncurrying", 10), ("Weights", 2), ("Arctic", 1), ("WeightedPath", 2)];
    numerals: recursions::numerals, [("MeasuredPairs", 10), ("DisjointRules", 2)];
}
