//! Constraints that hold again after each round of a loop.

use koblenz_smt::{Smt, simplify};
use koblenz_terms::{Op, Set, Sort, Subst, Term, Value, Var, formula, limits};

const MOST_REPAIRS: usize = 5;
const LARGEST_INVARIANT: usize = 2_000;

/// How a conjunct that does not last is made to.
#[derive(Clone, Copy, PartialEq)]
enum Repair {
    /// A bound lasts if its term moves away from it, and two bit-vectors differ for good in a bit that never changes.
    ByDirection,
    /// Any formula lasts a round longer if it holds next time.
    ByLookingAhead,
}

/// A satisfiable strengthening of the guards that implies itself after the update.
pub fn lasting(smt: &mut Smt, guards: Term, update: &Subst, logical: &Set<Var>) -> Option<Term> {
    let unchanged = logical.iter().map(|var| formula::equal(&Term::var(var), &update.image(var)));
    let fixpoint = formula::and([guards.clone()].into_iter().chain(unchanged));
    if smt.satisfy(&fixpoint).model().is_some() {
        return Some(fixpoint);
    }
    let starts: Set<Term> = branches(&guards).into_iter().chain([guards]).collect();
    starts.iter().find_map(|start| {
        strengthened(smt, start, update, Repair::ByDirection)
            .or_else(|| strengthened(smt, start, update, Repair::ByLookingAhead))
    })
}

fn strengthened(smt: &mut Smt, start: &Term, update: &Subst, repair: Repair) -> Option<Term> {
    let mut invariant = start.clone();
    for _ in 0..MOST_REPAIRS {
        if invariant.size() >= LARGEST_INVARIANT || smt.satisfy(&invariant).model().is_none() {
            return None;
        }
        let parts = formula::conjuncts(&invariant).iter();
        let broken: Vec<&Term> = parts.filter(|part| !smt.implies(&invariant, &update.formula(part))).collect();
        if broken.is_empty() {
            return Some(invariant);
        }
        let repairs = broken.into_iter().map(|part| repaired(part, update, repair));
        invariant = simplify(&formula::and([invariant.clone()].into_iter().chain(repairs)));
    }
    None
}

/// For `s ≠ t` on bit-vectors: that they differ in the low bits which an even stride leaves alone.
fn apart_in_low_bits(part: &Term, update: &Subst) -> Option<Term> {
    let (Some(Op::Ne), sides @ [side, _]) = (part.as_op(), part.args()) else { return None };
    if !matches!(side.sort(), Sort::BitVec(_)) {
        return None;
    }
    let distance = Term::op(Op::BvSub, sides);
    let stride = Term::op(Op::BvSub, [update.formula(&distance), distance]);
    let Value::BitVec(_, stride) = stride.evaluate(&|var| Some(Value::numbered(&var.sort, &0.into())))? else {
        return None;
    };
    let highest = u32::try_from(stride.trailing_zeros()?).ok()?.checked_sub(1)?;
    let low_bits = |side: &Term| Term::op(Op::Extract(highest, 0), [side.clone()]);
    Some(Term::op(Op::Ne, [low_bits(&sides[0]), low_bits(&sides[1])]))
}

fn repaired(part: &Term, update: &Subst, repair: Repair) -> Term {
    if repair == Repair::ByDirection
        && let Some(apart) = apart_in_low_bits(part, update)
    {
        return apart;
    }
    let (Some(op @ (Op::Ge | Op::Lt)), [sum, bound]) = (part.as_op(), part.args()) else { return update.formula(part) };
    if repair == Repair::ByDirection && sum.sort() == Sort::Int && bound.is_ground() {
        let away = if op == Op::Ge { Op::Ge } else { Op::Le };
        Term::op(away, [update.formula(sum), sum.clone()])
    } else {
        update.formula(part)
    }
}

/// The first few ways to satisfy a simplified formula, with `s ≠ n` as below or above. A loop may keep to one.
fn branches(formula: &Term) -> Vec<Term> {
    const MOST: usize = 4;
    match (formula.as_op(), formula.args()) {
        _ if formula.depth() > limits::RECURSION => vec![formula.clone()],
        (Some(Op::And), parts) => parts.iter().fold(vec![formula::truth(true)], |all, part| {
            let ways = branches(part);
            all.iter().flat_map(|a| ways.iter().map(|b| formula::and([a.clone(), b.clone()]))).take(MOST).collect()
        }),
        (Some(Op::Or), parts) => parts.iter().flat_map(branches).take(MOST).collect(),
        (Some(Op::Ne), sides @ [sum, _]) if sum.sort() == Sort::Int => {
            [Op::Lt, Op::Gt].map(|op| simplify(&Term::op(op, sides))).into()
        }
        _ => vec![formula.clone()],
    }
}
