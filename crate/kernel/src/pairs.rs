//! Checking lists of critical pairs.

use crate::checker::Checker;
use crate::closing::Equation;
use crate::obligation::{Fact, Item};
use crate::overlaps::{InTime, InnerSteps, each_overlap};
use crate::rejection::{Rejection, ensure};
use koblenz_proof::{Criterion, CriticalPair, JOINABLE, Linearity, Overlap, Side, shapes};
use koblenz_terms::{Map, Position, RuleSet};

/// The rules and positions of an overlap's steps, which tell it from all others.
type Origin = Vec<(usize, Position)>;

fn origin(overlap: &Overlap) -> Origin {
    overlap.redexes().map(|redex| (redex.rule, redex.position.clone())).collect()
}

/// Each listed overlap is one of the rules'. `unlisted` is told of the others, and says whether they may have instances.
fn compare(
    rules: &RuleSet,
    steps: InnerSteps,
    listed: Vec<&Overlap>,
    in_time: InTime<Rejection>,
    unlisted: &mut dyn FnMut(&Overlap) -> Result<bool, Rejection>,
) -> Result<(), Rejection> {
    let mut unseen: Map<Origin, &Overlap> = listed.iter().map(|&overlap| (origin(overlap), overlap)).collect();
    ensure(unseen.len() == listed.len(), Rejection::PairListedTwice)?;
    each_overlap(rules, steps, in_time, &mut |overlap| match unseen.swap_remove(&origin(&overlap)) {
        Some(listed) => ensure(*listed == overlap, Rejection::PairChanged).map(|()| true),
        None => unlisted(&overlap),
    })?;
    ensure(unseen.is_empty(), Rejection::NoSuchPair)
}

/// Pairs that are only shown need not be all, but they must be real.
pub fn all_real(rules: &RuleSet, shown: &[Overlap], checker: &Checker) -> Result<(), Rejection> {
    if shown.is_empty() {
        Ok(())
    } else {
        compare(rules, InnerSteps::One, shown.iter().collect(), &checker.timer(), &mut |_| Ok(true))
    }
}

/// The listed pairs are those of the rules. One may be missing only if it is exempt, or has no instance.
pub fn all_listed<'a>(
    rules: &RuleSet,
    steps: InnerSteps,
    listed: impl IntoIterator<Item = &'a CriticalPair>,
    is_exempt: &dyn Fn(&Overlap) -> bool,
    checker: &mut Checker,
) -> Result<(), Rejection> {
    let overlaps = listed.into_iter().map(|pair| &pair.overlap).collect();
    compare(rules, steps, overlaps, &checker.timer(), &mut |unlisted| {
        if is_exempt(unlisted) {
            // One with more inner steps need not be exempt.
            return checker.in_time().map(|()| true);
        }
        checker.place.item = Some(Item::Overlap { inner: unlisted.inner[0].rule, outer: unlisted.outer.rule });
        checker.exclude(&unlisted.constraint.formula, Fact::UnlistedPairImpossible)?;
        checker.place.item = None;
        Ok(false)
    })
}

/// The rules are as linear as the criterion asks, and all their pairs but the exempt ones close as it asks.
pub fn meet_criterion(
    rules: &RuleSet,
    criterion: Criterion,
    pairs: &[CriticalPair],
    is_exempt: &dyn Fn(&Overlap) -> bool,
    checker: &mut Checker,
) -> Result<(), Rejection> {
    match Linearity::needed_for(criterion).violation(rules.all()).map(|repetition| repetition.side) {
        Some(Side::Left) => return Err(Rejection::NotLeftLinear),
        Some(Side::Right) => return Err(Rejection::NotLinear),
        None => {}
    }
    all_listed(rules, InnerSteps::One, pairs, is_exempt, checker)?;
    for (index, pair) in pairs.iter().enumerate() {
        checker.place.item = Some(Item::CriticalPair(index));
        let shapes = shapes(criterion, pair.overlap.is_overlay());
        ensure(!shapes.is_empty(), Rejection::PairForbidden)?;
        ensure(pair.closings.len() == shapes.len(), Rejection::ClosingMissing)?;
        for (closing, &shape) in pair.closings.iter().zip(shapes) {
            Equation::of_pair(&pair.overlap, shape).is_closed_by(closing, rules, checker)?;
        }
    }
    checker.place.item = None;
    Ok(())
}

/// Each pair has one closing, with any steps.
pub fn all_join<'a>(
    rules: &RuleSet,
    pairs: impl Iterator<Item = &'a CriticalPair>,
    checker: &mut Checker,
) -> Result<(), Rejection> {
    for (index, CriticalPair { overlap, closings }) in pairs.enumerate() {
        checker.place.item = Some(Item::CriticalPair(index));
        let [closing] = &closings[..] else { return Err(Rejection::ClosingMissing) };
        Equation::of_pair(overlap, JOINABLE).is_closed_by(closing, rules, checker)?;
    }
    checker.place.item = None;
    Ok(())
}
