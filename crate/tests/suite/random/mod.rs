//! Random systems against brute force. `cargo xtask soak` runs many more of them.

mod oracle;
mod system;

use crate::support::*;
use fastrand::Rng;
use koblenz::{Analysis, Analyzer, Criterion, Notation, Verdict, convert};
use koblenz_proof::Inference;
use oracle::{Oracle, Pair, Reducts};
use proptest::strategy::Strategy;
use serde_json::Value;
use std::cell::RefCell;
use std::collections::BTreeMap;
use system::{Rule, System, Term, from_wire};

/// Looks at the counting clock.
const WORK: f64 = 2.5;

/// What brute force has seen of a system.
struct Evidence {
    oracle: Oracle,
    pairs: Vec<Pair>,
    diverges: bool,
    loops: bool,
}

impl Evidence {
    fn of(system: &System, random: &mut Rng) -> Self {
        let oracle = Oracle::new(system);
        let pairs = random.choose_multiple(oracle.critical_pairs(), 40);
        let sides: Vec<&Term> = oracle.instances.iter().map(|(lhs, _)| lhs).collect();
        // Redexes in place of variables show what no critical pair does.
        let starts = (0..sides.len().min(12) * 2).map(|_| {
            let filling =
                [sides[random.usize(..sides.len())].clone(), system::term(random, &[], 1, 1), Term::Var("v".into())];
            let shift = random.usize(..3);
            sides[random.usize(..sides.len())]
                .substitute(&|name| Some(filling[(name.as_bytes()[0] as usize + shift) % 3].clone()))
        });
        let explored: Vec<(Reducts, Term)> = starts.map(|start| (oracle.reducts(&start, 30), start)).collect();
        let is_apart = |pair: &Pair| {
            let [left, right] = [&pair.left, &pair.right].map(|side| oracle.reducts(side, 30));
            left.complete && right.complete && !left.meet(&right)
        };
        let diverges = pairs.iter().any(is_apart) || explored.iter().any(|(reducts, _)| reducts.part_for_good());
        let loops = explored.iter().any(|(reducts, start)| reducts.loop_from(start));
        Self { oracle, pairs, diverges, loops }
    }

    /// Whether the criterion fails on the instances, as the textbook states it for a plain TRS.
    fn refutes(&self, criterion: Criterion) -> bool {
        let oracle = &self.oracle;
        let repeats =
            |term: &Term| term.vars().iter().collect::<std::collections::BTreeSet<_>>().len() < term.vars().len();
        let is_strong = criterion == Criterion::StronglyClosed;
        let non_linear = oracle.instances.iter().any(|(lhs, rhs)| repeats(lhs) || (is_strong && repeats(rhs)));
        let may_reach = |from: &Term, test: &dyn Fn(&Term) -> bool| {
            let reducts = oracle.reducts(from, 30);
            !reducts.complete || reducts.steps.keys().any(test)
        };
        let strongly = |s: &Term, t: &Term| may_reach(s, &|u| u == t || oracle.step(t).contains(u));
        let closes = |Pair { left, right, is_overlay }: &Pair| {
            let almost = |nested, free| match free {
                true => may_reach(right, &|u| oracle.at_once(left, u, nested)),
                false => oracle.at_once(left, right, nested),
            };
            match criterion {
                Criterion::Orthogonal | Criterion::WeaklyOrthogonal => false,
                Criterion::StronglyClosed => strongly(left, right) && strongly(right, left),
                Criterion::ParallelClosed => almost(false, false),
                Criterion::AlmostParallelClosed => almost(false, *is_overlay),
                Criterion::DevelopmentClosed => almost(true, false),
                Criterion::AlmostDevelopmentClosed => almost(true, *is_overlay),
                Criterion::ParallelCriticalPairs => almost(false, true),
                _ => true,
            }
        };
        match criterion {
            Criterion::KnuthBendix => self.loops,
            Criterion::Decomposition => false,
            _ => non_linear || !self.pairs.iter().all(closes),
        }
    }

    /// Whether a step of the counterexample is none, or its ends meet after all.
    fn refutes_counterexample(&self, found: &Value) -> bool {
        let term = |text: &Value| from_wire(text.as_str()?);
        let replay = |side: &str| {
            let results = found[side]["steps"].as_array()?.iter().map(|step| &step["result"]);
            let terms = [&found["peak"]].into_iter().chain(results).map(term).collect::<Option<Vec<Term>>>()?;
            let is_real = terms.windows(2).all(|step| self.oracle.step(&step[0]).contains(&step[1]));
            Some((is_real, self.oracle.reducts(terms.last()?, 100)))
        };
        replay("left").zip(replay("right")).is_some_and(|(left, right)| !left.0 || !right.0 || left.1.meet(&right.1))
    }

    fn contradicts(&self, analysis: &Analysis) -> bool {
        let json: Value = serde_json::from_str(&analysis.to_json()).unwrap();
        let is_direct = json.get("redundantRules").is_none();
        json.get("internalError").is_some()
            || match (analysis.verdict(), analysis.criterion()) {
                (Verdict::Maybe, _) => false,
                (Verdict::Yes, Some(criterion)) => self.diverges || (is_direct && self.refutes(criterion)),
                (Verdict::No, Some(_)) => self.refutes_counterexample(&json["counterexample"]),
                (Verdict::Yes, None) => self.loops,
                (Verdict::No, None) => from_wire(json["loop"]["term"].as_str().unwrap()).is_some_and(|term| {
                    let start = term.substitute(&|name| {
                        let mut values = json["loop"]["witness"].as_object()?.iter();
                        from_wire(values.find(|(var, _)| var.starts_with(&format!("?{name}:")))?.1.as_str()?)
                    });
                    let reducts = self.oracle.reducts(&start, 100);
                    reducts.complete && !reducts.loop_from(&start)
                }),
            }
    }
}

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
    for criterion in Criterion::ALL.iter().copied().map(Some).chain([None]) {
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
    let setting = |name: &str, default: u64| std::env::var(name).map_or(default, |number| number.parse().unwrap());
    let (first, systems) = (setting("KOBLENZ_SEED", 0), (setting("KOBLENZ_SYSTEMS", 300) / rarity).max(100));
    with_stack(|| {
        let (analyzer, tally) = (RefCell::new(counting(Patient::default())), RefCell::new(Tally::new()));
        for seed in first..first + systems {
            for_all(1, shrinking(generate, seed), |system| {
                try_system(&mut analyzer.borrow_mut(), system, seed, &mut tally.borrow_mut())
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
