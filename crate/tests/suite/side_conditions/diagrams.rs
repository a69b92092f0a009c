use super::*;
use koblenz_kernel::subsystem::peak_steps;
use koblenz_proof::{Labelling, Reduction, RuleLabelling, Subsystem};

/// Each pair joins by the first three rules. Only the parallel peak at `f(a, a)` shows that it is not confluent.
const COPYING: &str = "f(a, a) -> c\nf(b, x) -> f(x, x)\nf(x, b) -> f(x, x)\na -> b";

fn labelled(by: Labelling, labels: &[usize], pairs: Vec<CriticalPair>) -> Inference {
    Inference::RuleLabelling(RuleLabelling { by, labels: labels.to_vec(), pairs, parallel: Vec::new() })
}

fn split(by: Reduction, rules: &[usize], pairs: Vec<CriticalPair>) -> Subsystem {
    Subsystem { by, rules: rules.to_vec(), pairs, parallel: Vec::new(), peak_steps: Vec::new() }
}

#[test]
fn left_linearity_is_needed() {
    let system = Forgery::not_confluent(HUET);
    system.fails(labelled(Labelling::ParallelSteps, &[0, 0, 0], Vec::new()), Vec::new(), "not left-linear");
    system.fails(Inference::Subsystem(split(Reduction::Empty, &[], Vec::new())), Vec::new(), "not left-linear");
}

#[test]
fn no_labels_make_a_merely_locally_confluent_system_decreasing() {
    let system = Forgery::not_confluent(KLEENE);
    let pairs = system.pairs();
    for number in 0..3_usize.pow(4) {
        let labels = [1, 3, 9, 27].map(|place| number / place % 3);
        for by in [Labelling::SingleSteps, Labelling::ParallelSteps] {
            system.fails(labelled(by, &labels, pairs.clone()), Vec::new(), "not decreasing");
        }
    }
    system.fails(labelled(Labelling::Compositional, &[0; 4], Vec::new()), Vec::new(), "1 premises");
}

#[test]
fn copying_needs_termination_or_the_parallel_pairs() {
    let system = Forgery::not_confluent(COPYING);
    let pairs = system.pairs();
    system.fails(labelled(Labelling::SingleSteps, &[1, 1, 1, 2], pairs.clone()), Vec::new(), "1 premises");
    system.fails(labelled(Labelling::ParallelSteps, &[1, 1, 1, 2], pairs.clone()), Vec::new(), "unlisted pair");
    let confluent = || vec![confluent(&system.part(&[1, 2, 3]))];
    system.fails(
        Inference::Subsystem(split(Reduction::Confluent, &[1, 2, 3], pairs.clone())),
        confluent(),
        "unlisted pair",
    );
    system.fails(
        Inference::Subsystem(split(Reduction::CopyingTerminates, &[1, 2, 3], pairs)),
        confluent(),
        "2 premises",
    );
}

#[test]
fn a_pair_is_exempt_only_if_both_its_steps_have_the_label_0() {
    let system = Forgery::not_confluent("f(a) -> c\na -> b");
    for (labels, lowest) in [([0, 1], 1), ([1, 0], 2)] {
        let base = vec![confluent(&system.part(&[lowest]))];
        system.fails(labelled(Labelling::Compositional, &labels, Vec::new()), base, "unlisted pair");
    }
}

/// The step at the first `a` has the label 0, as the outer one has. With the step at `d` it is no longer exempt.
#[test]
fn a_parallel_pair_counts_although_its_first_step_is_exempt() {
    let system = Forgery::of("f(a, d) -> c\na -> b\nf(b, x) -> c\nd -> e\nf(x, e) -> c");
    let mut pairs = system.pairs();
    pairs.retain(|pair| pair.overlap.redexes().any(|redex| redex.rule > 3));
    let base = vec![confluent(&system.part(&[1, 2, 3]))];
    system.fails(labelled(Labelling::Compositional, &[0, 0, 0, 2, 1], pairs), base, "unlisted pair");
}

#[test]
fn single_steps_need_no_variable_condition() {
    let system = Forgery::of("f(a, x) -> g(x)\na -> b\nf(b, x) -> h(x)\ng(x) -> h(x)");
    let by = |steps| labelled(steps, &[0, 1, 0, 1], system.pairs());
    system.fails(by(Labelling::ParallelSteps), Vec::new(), "not decreasing");
    assert_eq!(system.check(Goal::Confluent, by(Labelling::SingleSteps), Vec::new()), Ok(()));
}

/// The kernel keeps to the published condition, but by this argument no wrong verdict breaks only it.
/// Let ⇉ be a parallel step of the other rules. If s ⇉ t, then s↓ ⇉ · ↔* t, where ↓ and ↔* are by the subsystem:
/// by induction on t under the subsystem's steps, then the number of redexes, then s. So ↔* · ⇉ · ↔* has the diamond property.
#[test]
fn a_terminating_subsystem_takes_one_parallel_step_after_an_inner_one() {
    let system = Forgery::of("f(a) -> c\na -> b\nf(b) -> d\nd -> c");
    let inference = Inference::Subsystem(split(Reduction::Terminating, &[3, 4], system.pairs()));
    system.fails(inference, vec![system.terminating(&[3, 4])], "not of the kind");
}

#[test]
fn a_peak_that_the_subsystem_does_not_join_must_terminate() {
    let system = Forgery::not_confluent(KLEENE);
    let mut unlisted = split(Reduction::Confluent, &[1, 4], system.pairs());
    system.fails(
        Inference::Subsystem(unlisted.clone()),
        vec![confluent(&system.part(&[1, 4]))],
        "not those of the peaks",
    );
    unlisted.peak_steps = peak_steps(&unlisted, 4);
    system.fails(Inference::Subsystem(unlisted.clone()), vec![confluent(&system.part(&[1, 4]))], "2 premises");
    let terminating = Subsystem { by: Reduction::Terminating, ..unlisted };
    system.fails(Inference::Subsystem(terminating), vec![system.terminating(&[1, 4])], "outside the subsystem");
    for by in [Reduction::Terminating, Reduction::Confluent, Reduction::CopyingTerminates] {
        system.fails(Inference::Subsystem(split(by, &[1, 2, 3, 4], system.pairs())), Vec::new(), "1 premises");
    }
}

#[test]
fn a_subsystem_whose_copying_terminates_is_enough() {
    let system = Forgery::of("f(a) -> d(c)\na -> b\nf(b) -> g(c, c)\nd(x) -> g(x, x)\nloop -> loop");
    let premises = [vec![confluent(&system.part(&[3, 4]))], system.relative(&[4], &[1, 2, 3, 5])].concat();
    let inference = Inference::Subsystem(split(Reduction::CopyingTerminates, &[3, 4], system.pairs()));
    assert_eq!(system.check(Goal::Confluent, inference, premises), Ok(()));
}
