//! The sentences about verdicts and criteria.

use crate::proof::{Attempt, Criterion, Proof, Property, Reach, Shape, Verdict};

/// Its title, why a system that meets it is confluent, and a longer explanation.
#[rustfmt::skip]
fn wording(criterion: Criterion) -> [&'static str; 3] {
    match criterion {
        Criterion::Orthogonal => ["orthogonal", "it is left-linear and has no critical pairs",
            "No two rules overlap and no left-hand side repeats a variable, so one step never destroys another."],
        Criterion::WeaklyOrthogonal => ["weakly orthogonal", "it is left-linear and all its critical pairs are trivial",
            "Rules may overlap, but wherever they do, both give the same term. The rules must be left-linear."],
        Criterion::StronglyClosed => ["strongly closed", "it is linear and all its critical pairs are strongly closed",
            "Each side of a pair reaches a term that the other side reaches in at most one step. No rule may repeat a variable on either side."],
        Criterion::ParallelClosed => ["parallel closed", "it is left-linear and one parallel step closes each critical pair",
            "The result of the inner step reaches that of the outer step by contracting disjoint redexes, all at once. The rules must be left-linear."],
        Criterion::AlmostParallelClosed => ["almost parallel closed", "it is left-linear and almost parallel closed",
            "As parallel closed, but where two rules overlap at the root, the other side may take any steps too."],
        Criterion::DevelopmentClosed => ["development closed", "it is left-linear and one multi-step closes each critical pair",
            "As parallel closed, but the redexes contracted at once may be nested, if all are there from the start."],
        Criterion::AlmostDevelopmentClosed => ["almost development closed", "it is left-linear and almost development closed",
            "As development closed, but where two rules overlap at the root, the other side may take any steps too."],
        Criterion::ParallelCriticalPairs => ["parallel critical pairs", "it is left-linear and its critical pairs and parallel critical pairs all close",
            "Each pair closes by one parallel step against any steps. So does each overlap of several inner steps at once, the other way round. The rules must be left-linear."],
        Criterion::KnuthBendix => ["Knuth–Bendix", "it terminates and all its critical pairs are joinable",
            "If no term rewrites for ever, it is enough that the sides of each pair meet, after any number of steps."],
        Criterion::ReversibleRules => ["reversible rules", "its critical pairs close up to its reversible rules, and the other rules terminate",
            "Rules such as commutativity can be undone, and so never terminate. They are set apart. The other rules must terminate and be left-linear, and bring the sides of each pair to within one reversible step."],
        Criterion::Counterexample => ["counterexample", "",
            "One term rewrites to two terms that have no common reduct."],
    }
}

pub fn title(criterion: Criterion) -> &'static str {
    wording(criterion)[0]
}

pub fn explanation(criterion: Criterion) -> &'static str {
    wording(criterion)[2]
}

/// What was done to the rules before the criterion was applied.
pub fn changes(proof: &Proof) -> Option<String> {
    let count = |added: bool| proof.redundant_rules.iter().filter(|change| change.added == added).count();
    let rules =
        |count: usize| if count == 1 { "a redundant rule".to_owned() } else { format!("{count} redundant rules") };
    match (count(true), count(false)) {
        (0, 0) => None,
        (added, 0) => Some(format!("adding {}", rules(added))),
        (0, dropped) => Some(format!("dropping {}", rules(dropped))),
        (added, dropped) => Some(format!("adding {} and dropping {dropped}", rules(added))),
    }
}

/// One sentence of why.
pub fn summary(proof: &Proof) -> String {
    match (proof.property, proof.verdict, proof.criterion, &proof.counterexample) {
        (Property::Confluence, Verdict::Yes, Some(criterion), _) => {
            let reason = wording(criterion)[1];
            match changes(proof) {
                Some(changes) => {
                    format!("The system is confluent, since a changed system is: after {changes}, {reason}.")
                }
                None => format!("The system is confluent: {reason}."),
            }
        }
        (Property::Confluence, Verdict::No, _, Some(found)) => {
            let [left, right] =
                [&found.left, &found.right].map(|branch| super::show(crate::proof::end(&found.peak, &branch.steps)));
            format!(
                "The system is not confluent: {} rewrites to {left} and to {right}, which never meet.",
                super::show(&found.peak)
            )
        }
        (Property::Confluence, ..) => "Neither a proof of confluence nor a counterexample was found.".to_owned(),
        (Property::Termination, Verdict::Yes, ..) => {
            "The system terminates: something decreases on every cycle of calls.".to_owned()
        }
        (Property::Termination, Verdict::No, ..) => {
            "The system does not terminate: a term comes back, again and again.".to_owned()
        }
        (Property::Termination, ..) => "Neither a proof of termination nor a loop was found.".to_owned(),
    }
}

/// Which rules a proof sets apart as reversible, if any.
pub fn reversible(proof: &Proof) -> Option<String> {
    let numbers = proof.reversible_rules.iter().map(usize::to_string).reduce(|all, next| format!("{all}, {next}"))?;
    Some(format!(
        "The reversible rules are {numbers}. Their overlaps with each other need no closing, and termination is about the other rules."
    ))
}

pub fn attempt(attempt: &Attempt) -> String {
    attempt
        .criterion
        .map_or(attempt.obstacle.clone(), |criterion| format!("{}: {}", title(criterion), attempt.obstacle))
}

pub fn internal_error(error: &str) -> String {
    format!("Internal error: the kernel rejected the proof that the search found ({error}). Please report this system.")
}

pub fn shape((left, right): Shape) -> String {
    let words = |reach| match reach {
        Reach::Stay => "no step",
        Reach::One => "at most one step",
        Reach::Parallel => "one parallel step",
        Reach::Multi => "one multi-step",
        Reach::Many => "any steps",
    };
    format!("{} on the left, {} on the right", words(left), words(right))
}
