//! Decomposition: what it proves, and a system for each side condition that it must not prove.

use crate::support::*;
use koblenz::{Analyzer, Criterion, Verdict};
use koblenz_kernel::{Fact, Rejection, obligations};
use koblenz_notation::{Notation, Purpose, read, write};
use koblenz_proof::{Decomposition, Derivation, Goal, Independence, Inference, Proof, Property, numbers_of};
use koblenz_terms::{Rule, System};

fn by_decomposition(system: &str) -> koblenz::Analysis {
    Analyzer::native("z3").confluence(system, &options(Some(Criterion::Decomposition), 5.0)).unwrap()
}

fn criteria_of_parts(system: &str) -> (Independence, Vec<Criterion>) {
    let derivation = file(&by_decomposition(system)).derivation.unwrap();
    let Inference::Decomposition(split) = &derivation.root().inference else { panic!() };
    (split.by, derivation.nodes()[1..].iter().filter_map(|node| node.inference.criterion()).collect())
}

#[test]
fn each_part_has_a_criterion_of_its_own() {
    let system = example("decomposition");
    let (by, criteria) = criteria_of_parts(&system);
    assert_eq!((by, criteria[0]), (Independence::Sorts, Criterion::KnuthBendix));
    assert_ne!(criteria[1], Criterion::KnuthBendix);
    let proved = confluence(&system);
    // One part terminates, and the system does not.
    assert_eq!((proved.criterion(), file(&proved).termination), (Some(Criterion::Decomposition), None));
    assert!(Analyzer::native("cvc5").check(&system, &proved.to_json(), &options(None, 30.0)).is_ok());
    crate::formats::snapshot("proof-decomposition", &proved.to_string());
}

#[test]
fn parts_may_share_constructors_and_rules() {
    let sharing_a_rule = "eq(x, x) -> yes\nfrom(x) -> cons(x, from(s(x)))\neq(s(x), zero) -> no\nhalf(zero) -> s(zero)";
    let derivation = file(&by_decomposition(sharing_a_rule)).derivation.unwrap();
    let parts = vec![vec![1, 3, 4], vec![2, 4]];
    assert_eq!(derivation.root().inference, Inference::Decomposition(Decomposition { by: Independence::Sorts, parts }));
    let apart = "f(g(x)) -> h(h(x))\ng(x) -> k(x)\nf(k(x)) -> h(h(x))\nloop(x) -> f(loop(g(x)))";
    assert_eq!(criteria_of_parts(apart).0, Independence::NoOverlaps);
}

#[test]
fn rules_that_parts_add_are_numbered_through() {
    let sums = "add(x, zero) -> x\nadd(s(x), y) -> s(add(x, y))\nadd(x, y) -> add(y, x)\nadd(add(x, y), z) -> add(x, add(y, z))";
    let twice = format!("{sums}\n{}", sums.replace("add", "sum").replace("zero", "nil").replace("s(", "next("));
    let added: Vec<usize> = file(&by_decomposition(&twice))
        .redundant_rules
        .iter()
        .filter(|change| change.added)
        .map(|change| change.rule.number)
        .collect();
    assert!(added.len() >= 2 && added.iter().copied().eq(9..9 + added.len()), "{added:?}");
}

/// The kernel's answer to these parts. Each is confluent, so only the split can be at fault.
fn split(system: &str, by: Independence, parts: &[&[usize]]) -> Rejection {
    let system = read(system, Purpose::Confluence).unwrap();
    let mut analyzer = Inner::native("z3");
    for part in parts {
        let mut rules: Vec<Rule> = part.iter().map(|number| system.rules[number - 1].clone()).collect();
        rules.iter_mut().zip(1..).for_each(|(rule, number)| rule.number = number);
        let text = write(&System { rules, ..system.clone() }, Notation::Rules);
        assert_eq!(
            analyzer.analyse(&text, Property::Confluence, &options(None, 30.0)).unwrap().proof.verdict(),
            Verdict::Yes,
            "{text}"
        );
    }
    let inference =
        Inference::Decomposition(Decomposition { by, parts: parts.iter().map(|part| part.to_vec()).collect() });
    let derivation = Derivation::new(Goal::Confluent(numbers_of(&system.rules)), inference, Vec::new());
    let proof = Proof::new(Property::Confluence, &system.rules, Some(derivation));
    obligations(&system, &proof, &|| false).unwrap_err().rejection
}

#[test]
fn no_split_proves_a_system_that_is_not_confluent() {
    use Independence::{NoOverlaps, Sorts};
    let huet = "f(x, x) -> a\nf(x, g(x)) -> b\nc -> g(c)";
    // The repeated variable's sort holds the other part two levels down, and through the integers.
    let nested = "f(x, x) -> a\nf(box(x), box(g(x))) -> b\nc -> g(c)";
    let through_integers = "c : Int\ng : Int -> Int\nf(x, x) -> a\nf(x, g(x)) -> b\nc -> g(c)";
    let clash = "a -> b\na -> c";
    for (system, by, parts, rejection) in [
        (huet, Sorts, &[&[1, 2][..], &[3]][..], Rejection::PartsInterfere),
        (nested, Sorts, &[&[1, 2], &[3]], Rejection::PartsInterfere),
        (through_integers, Sorts, &[&[1, 2], &[3]], Rejection::PartsInterfere),
        (huet, NoOverlaps, &[&[1, 2], &[3]], Rejection::NotLeftLinear),
        (clash, Sorts, &[&[1], &[2]], Rejection::PartsInterfere),
        (clash, Sorts, &[&[1]], Rejection::PartsInterfere),
        (clash, NoOverlaps, &[&[1], &[2]], Rejection::False(Fact::PartsDoNotOverlap)),
        (clash, NoOverlaps, &[&[1]], Rejection::NoPartition),
        (clash, NoOverlaps, &[&[1], &[2], &[2]], Rejection::NoPartition),
    ] {
        assert_eq!(split(system, by, parts), rejection, "{system}");
        assert_eq!(confluence(system).verdict(), Verdict::No, "{system}");
        assert_eq!(by_decomposition(system).verdict(), Verdict::Maybe, "{system}");
    }
    let calculating = "f(1 + 1) -> a\nf(2) -> a\nb -> c";
    assert_eq!(split(calculating, NoOverlaps, &[&[1, 2], &[3]]), Rejection::False(Fact::PartsDoNotOverlap));
}
