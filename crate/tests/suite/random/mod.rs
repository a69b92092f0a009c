//! Random systems against brute force. `cargo xtask soak` runs many more of them.

mod completion;
mod evidence;
mod exercises;
mod families;
mod inferences;
mod oracle;
mod recursions;
mod system;
mod termination;

use crate::support::*;
use evidence::Evidence;
use fastrand::Rng;
use koblenz::{Analyzer, Criterion, Notation, Verdict, convert};
use koblenz_proof::Inference;
use oracle::Oracle;
use proptest::strategy::Strategy;
use std::cell::RefCell;
use std::collections::BTreeMap;
use system::{Rule, System, Term};

/// Looks at the counting clock.
const WORK: f64 = 2.5;

/// Rules that never overlap, and one `h(ℓ) → h(t)` where `ℓ →* t`. How many steps that takes, and whether they nest,
/// is what tells the criteria apart.
fn with_a_shortcut(random: &mut Rng) -> System {
    let names = ["x", "y"].map(str::to_owned);
    let mut rule = |(symbol, arity): (char, usize)| {
        let lhs = Term::App(symbol, names[..arity].iter().cloned().map(Term::Var).collect());
        Rule { lhs, rhs: system::term(random, &names[..arity], 3, 1), guard: Vec::new() }
    };
    let mut system = System {
        rules: [('a', 0), ('f', 1), ('k', 1), ('g', 2)].map(&mut rule).into(),
        wraps: random.bool(),
        plain: false,
    };
    let Rule { lhs, mut rhs, .. } = random.choice(&system.rules).unwrap().clone();
    for _ in 0..random.usize(1..4) {
        let small = Oracle::new(&system).step(&rhs).into_iter().filter(|term| term.subterms().len() <= 20);
        rhs = random.choice(small.collect::<Vec<_>>()).unwrap_or(rhs);
    }
    // Now and then the shortcut is off by a variable.
    let is_wrong = random.u8(..5) == 0;
    let rhs = rhs.substitute(&|name| (is_wrong && name == "y").then(|| Term::Var("x".into())));
    system.rules.push(Rule { lhs: Term::App('h', vec![lhs]), rhs: Term::App('h', vec![rhs]), guard: Vec::new() });
    system
}

type Tally = BTreeMap<String, usize>;

/// The system of a seed. It shrinks by losing rules.
fn shrinking(generate: fn(&mut Rng) -> System, seed: u64) -> impl Strategy<Value = System> {
    let whole = generate(&mut Rng::with_seed(seed));
    vec![proptest::bool::weighted(1.0); whole.rules.len()].prop_map(move |kept| {
        let rules = whole.rules.iter().zip(kept).filter(|(_, is_kept)| *is_kept).map(|(rule, _)| rule.clone());
        System { rules: rules.collect(), ..whole.clone() }
    })
}

fn try_system(analyzer: &mut Analyzer, mut system: System, seed: u64, tally: &mut Tally) {
    if system.rules.is_empty() {
        return;
    }
    let mut random = Rng::with_seed(!seed);
    let (evidence, text) = (Evidence::of(&system, &mut random), system.to_text(""));
    let mut count = |what: String| *tally.entry(what).or_default() += 1;
    let mut verdicts = Vec::new();
    // The other criteria have families of their own, and take part here where all are tried.
    let more = [Criterion::ReversibleRules, Criterion::Decomposition, Criterion::Counterexample];
    for criterion in Criterion::CLOSING.iter().copied().chain(more).map(Some).chain([None]) {
        let analysis =
            analyzer.confluence(&text, &options(criterion, WORK)).unwrap_or_else(|error| panic!("{text}{error}"));
        assert!(!evidence.contradicts(&analysis), "seed {seed}, {criterion:?}:\n{text}{analysis}");
        count(format!(
            "{}: {}",
            criterion.map_or("all criteria".to_owned(), |one| one.to_string()),
            analysis.verdict()
        ));
        if let Some(criterion) =
            criterion.filter(|_| analysis.verdict() == Verdict::Yes && !analysis.is_about_changed_system())
        {
            count(format!("{criterion}: YES, by itself"));
        }
        if let Some(Inference::Decomposition(split)) =
            file(&analysis).derivation.as_ref().map(|tree| &tree.root().inference)
        {
            count(format!("decomposition by {:?}, by itself", split.by));
        }
        verdicts.push(analysis.verdict());
    }
    random.shuffle(&mut system.rules);
    for same in [system.to_text("q"), convert(&text, Notation::Rules).unwrap()] {
        verdicts.push(
            analyzer.confluence(&same, &options(None, WORK)).unwrap_or_else(|error| panic!("{same}{error}")).verdict(),
        );
    }
    assert!(
        !(verdicts.contains(&Verdict::Yes) && verdicts.contains(&Verdict::No)),
        "seed {seed}: {verdicts:?}\n{text}"
    );
    let analysis = analyzer.termination(&text, &options(None, WORK)).unwrap();
    assert!(!evidence.contradicts(&analysis), "seed {seed}, termination:\n{text}{analysis}");
    count(format!("termination: {}", analysis.verdict()));
    count(format!("brute force sees divergence: {}", evidence.diverges));
    count(format!("brute force sees a loop: {}", evidence.loops));
}

/// Tries one system for each `rarity` that the run asks for.
fn try_family(generate: fn(&mut Rng) -> System, rarity: u64, check: fn(&Tally, usize) -> bool) {
    run_family(generate, rarity, &try_system, &check);
}

type Trial<'a> = &'a (dyn Fn(&mut Analyzer, System, u64, &mut Tally) + Sync);

fn run_family(
    generate: fn(&mut Rng) -> System,
    rarity: u64,
    trial: Trial,
    check: &(dyn Fn(&Tally, usize) -> bool + Sync),
) {
    let setting = |name: &str, default: u64| std::env::var(name).map_or(default, |number| number.parse().unwrap());
    let (first, systems) = (setting("KOBLENZ_SEED", 0), (setting("KOBLENZ_SYSTEMS", 300) / rarity).max(100));
    with_stack(|| {
        let (analyzer, tally) = (RefCell::new(counting(Patient::default())), RefCell::new(Tally::new()));
        for seed in first..first + systems {
            for_all(1, shrinking(generate, seed), |system| {
                trial(&mut analyzer.borrow_mut(), system, seed, &mut tally.borrow_mut())
            });
            if (seed + 1) % 1_000 == 0 {
                println!("up to seed {seed}, no disagreement");
            }
        }
        let tally = tally.take();
        println!("{systems} systems, no disagreement: {tally:#?}");
        assert!(check(&tally, systems as usize), "too little was decided or seen for this run to show anything");
    });
}

/// Each of the kinds must come up in so many of 100 trials.
fn run_counting(generate: fn(&mut Rng) -> System, trial: Trial, kinds: &[(&str, usize)]) {
    let is_telling = |tally: &Tally, systems: usize| {
        kinds.iter().all(|(kind, percent)| tally.get(*kind).is_some_and(|count| count * 100 >= systems * percent))
    };
    run_family(generate, if std::env::var_os("KOBLENZ_SYSTEMS").is_some() { 1 } else { 3 }, trial, &is_telling);
}

#[test]
fn no_verdict_of_any_criterion_contradicts_brute_force() {
    try_family(System::random, 1, |tally, systems| {
        tally
            .iter()
            .filter(|(what, count)| !what.ends_with("MAYBE") && !what.ends_with("itself") && **count * 10 >= systems)
            .count()
            >= 18
    });
}

#[test]
fn nor_on_systems_that_tell_the_criteria_apart() {
    try_family(with_a_shortcut, 10, |tally, _| {
        let proved = |criterion: &str| tally.get(&format!("{criterion}: YES, by itself"));
        proved("weakly-orthogonal") < proved("parallel-closed")
            && proved("parallel-closed") < proved("development-closed")
    });
}

#[test]
fn nor_on_systems_that_fall_into_parts() {
    try_family(System::in_two_parts, 10, |tally, systems| {
        let count = |what: &str| tally.get(what).copied().unwrap_or(0);
        count("decomposition by Sorts, by itself") * 10 >= systems
            && count("brute force sees divergence: true") * 10 >= systems
    });
}
