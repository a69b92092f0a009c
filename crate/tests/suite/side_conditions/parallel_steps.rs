//! The parallel step that closes a pair must keep to the variables below the inner steps of its peak.

use super::*;
use koblenz_kernel::steps::fits;
use koblenz_proof::{Case, Labelling, ParallelPairs, Reach, Redex, RuleLabelling, Step, end};
use koblenz_search::Rewriter;

/// `g(a)` has the normal forms `f(b, b)` and `h(b, b)`. The peak at `f(a, x)` closes by a step above `x`, so that one
/// parallel step from `f(a, a)` is answered by two nested ones from `g(a)`. The rules for `k` and `h` mirror these.
const NESTING: &str = "
    a -> b
    g(x) -> f(b, x)
    k(x) -> h(b, x)
    f(a, x) -> g(x)
    g(a) -> k(a)
    g(b) -> f(a, a)
    f(b, a) -> f(a, a)
    h(a, x) -> k(x)
    k(a) -> g(a)
    k(b) -> h(a, a)
    h(b, a) -> h(a, a)";
const LABELS: [usize; 11] = [1, 1, 1, 0, 0, 0, 0, 0, 0, 0, 0];
const LONGEST_SEQUENCE: usize = 4;

fn sequences(rewriter: &Rewriter, start: &Term) -> Vec<Vec<Step>> {
    let mut all = vec![Vec::<Step>::new()];
    let mut next = 0;
    while let Some(steps) = all.get(next).filter(|steps| steps.len() < LONGEST_SEQUENCE).cloned() {
        let from = end(start, &steps);
        for one in rewriter.moves(from, &|_| false) {
            all.push([steps.clone(), rewriter.record(from, &[one.redex], &|_| false).unwrap()].concat());
        }
        next += 1;
    }
    all
}

/// Each pair, joined by sequences that suit the step to their side. No left side has two `a`, so these are the parallel pairs too.
fn pairs_joined(system: &Forgery, suits: impl Fn(&Redex, bool, &[Step]) -> bool) -> Vec<CriticalPair> {
    let rewriter = Rewriter::new(system.rules.clone());
    let join = |overlap: Overlap| {
        let (mut lefts, mut rights) = (sequences(&rewriter, &overlap.left), sequences(&rewriter, &overlap.right));
        lefts.retain(|steps| suits(&overlap.inner[0], false, steps));
        rights.retain(|steps| suits(&overlap.outer, true, steps));
        let mut both = lefts.iter().flat_map(|left| rights.iter().map(move |right| (left.clone(), right.clone())));
        let (left, right) = both.find(|(left, right)| end(&overlap.left, left) == end(&overlap.right, right)).unwrap();
        let case = Case { condition: Term::value(true), chosen: Vec::new(), left, right };
        CriticalPair { overlap, closings: vec![vec![case]] }
    };
    system.overlaps().into_iter().map(join).collect()
}

fn is_parallel(system: &Forgery, steps: &[Step]) -> bool {
    fits(&RuleSet::new(system.rules.clone()), steps, Reach::Parallel)
}

#[test]
fn labelling_needs_the_variable_condition() {
    let system = Forgery::not_confluent(NESTING);
    let is_low = |redex: &Redex| LABELS[redex.rule - 1] == 0;
    let pairs = pairs_joined(&system, |own, _, steps| {
        if is_low(own) { is_parallel(&system, steps) } else { steps.iter().all(|step| is_low(&step.redex)) }
    });
    let labelling =
        RuleLabelling { by: Labelling::ParallelSteps, labels: LABELS.to_vec(), pairs, parallel: Vec::new() };
    system.fails(Inference::RuleLabelling(labelling), Vec::new(), "not decreasing");
}

#[test]
fn parallel_critical_pairs_need_the_variable_condition() {
    let system = Forgery::not_confluent(NESTING);
    let pairs = pairs_joined(&system, |_, is_right, steps| is_right || is_parallel(&system, steps));
    let parallel = pairs_joined(&system, |_, is_right, steps| !is_right || is_parallel(&system, steps));
    system.fails(Inference::ParallelPairs(ParallelPairs { pairs, parallel }), Vec::new(), "variable condition");
}
