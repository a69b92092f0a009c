use super::*;
use koblenz_kernel::ac::{each_overlap_modulo, split_off_laws};
use koblenz_kernel::overlaps::TooLarge;
use koblenz_proof::{KnuthBendix, ModuloAc, ReversibleRules};

const C: &str = "g(x, y) -> g(y, x)";
const A: &str = "g(g(x, y), z) -> g(x, g(y, z))";

fn modulo(laws: &[usize], pairs: Vec<CriticalPair>) -> Inference {
    Inference::ModuloAc(ModuloAc { laws: laws.to_vec(), pairs })
}

fn overlaps_modulo(system: &Forgery) -> Vec<Overlap> {
    let mut found = Vec::new();
    let rules = split_off_laws(&system.rules).0;
    let visit = &mut |overlap| {
        found.push(overlap);
        Ok::<(), TooLarge>(())
    };
    assert!(each_overlap_modulo(&rules, &|| Ok(()), visit).is_ok());
    found
}

fn closed_by_rearranging(overlap: Overlap) -> CriticalPair {
    CriticalPair { closings: vec![only_case(vec![rearranging(&overlap.right)])], overlap }
}

#[test]
fn pairs_that_plain_unification_misses_count() {
    for (rules, laws) in [
        // Two rules on parts of one sum, a rule with itself in two ways, and a rule on a part of an inner sum.
        (format!("g(a, b) -> c\ng(a, d) -> e\n{C}\n{A}"), &[3, 4][..]),
        (format!("g(f(x), f(y)) -> x\n{C}"), &[2]),
        (format!("g(x, x) -> f(x)\n{C}\n{A}"), &[2, 3]),
        (format!("f(g(a, g(c, b))) -> d\ng(a, b) -> b\n{C}\n{A}"), &[3, 4]),
    ] {
        let system = Forgery::not_confluent(&rules);
        let others: Vec<usize> = (1..laws[0]).collect();
        system.fails(modulo(laws, Vec::new()), system.relative(&others, laws), "unlisted pair");
    }
}

#[test]
fn termination_must_be_modulo_the_laws() {
    let system =
        Forgery::not_confluent(&format!("g(a, b) -> g(c, d)\ng(d, c) -> g(b, a)\ng(a, b) -> one\ng(d, c) -> two\n{C}"));
    let pairs = joined(system.rules.clone(), overlaps_modulo(&system));
    let by_rearranging = |mut pair: CriticalPair| {
        for case in pair.closings.iter_mut().flatten() {
            let swaps = case.left.iter_mut().chain(&mut case.right).filter(|step| step.redex.rule == 5);
            swaps.for_each(|step| *step = rearranging(&step.result));
        }
        pair
    };
    let pairs: Vec<CriticalPair> = pairs.into_iter().map(by_rearranging).collect();
    system.fails(modulo(&[5], pairs.clone()), vec![system.terminating(&[1, 2, 3, 4])], "does not state the goal");
    system.fails(modulo(&[5], pairs), Vec::new(), "1 premises");
}

#[test]
fn only_the_laws_that_the_rules_give_may_rearrange() {
    let not_associative = Forgery::not_confluent(&format!("k -> g(g(a, b), c)\nk -> g(a, g(b, c))\n{C}"));
    let pairs = overlaps_modulo(&not_associative).into_iter().map(closed_by_rearranging).collect();
    not_associative.fails(modulo(&[3], pairs), not_associative.relative(&[1, 2], &[3]), "do not equate");

    let guarded = Forgery::not_confluent("k -> g(0, -1)\nk -> g(-1, 0)\ng(x, y) -> g(y, x) [x > 0]");
    guarded.fails(modulo(&[3], Vec::new()), guarded.relative(&[1, 2], &[3]), "the laws are not");

    let lawless = Forgery::not_confluent("k -> g(a, b)\nk -> g(b, a)");
    let pairs = lawless.overlaps().into_iter().map(closed_by_rearranging).collect();
    lawless.fails(Inference::KnuthBendix(KnuthBendix { pairs }), vec![lawless.terminating(&[1, 2])], "not there");
}

#[test]
fn every_instance_of_a_reversible_rule_must_be_undone() {
    let system = Forgery::not_confluent(
        "f(x) -> g(x) [x > 0]\ng(x) -> f(x) [x > 5]\nf(x) -> h(x) [x > 0]\nh(x) -> f(x) [x > 5]",
    );
    let inference = Inference::ReversibleRules(ReversibleRules { reversible: vec![1, 2, 3, 4], pairs: Vec::new() });
    system.fails(inference, vec![system.terminating(&[])], "can be undone");
}
