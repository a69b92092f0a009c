//! Ranks for counters that are bit-vectors: how many steps are left until one meets a limit, also by wrapping round.

use crate::termination::decrease::Decrease;
use koblenz_kernel::dependency::{Call, Rewriting, numeric, parameter};
use koblenz_kernel::ranking::when_ranked;
use koblenz_proof::{Order, Ranks};
use koblenz_smt::Smt;
use koblenz_terms::{Op, Set, Sort, Term, Value};
use num_bigint::BigInt;

const MOST_CANDIDATES: usize = 200;

/// All symbols get the same rank.
pub fn find(rewriting: &Rewriting, pairs: &[&Call], smt: &mut Smt) -> Option<Decrease> {
    let candidates = candidates(pairs);
    if candidates.is_empty() {
        return None;
    }
    let pairs: Vec<Call> = pairs.iter().map(|pair| numeric(rewriting, pair)).collect();
    let symbols: Set<&str> = pairs.iter().filter_map(|pair| Some(pair.lhs.as_fun()?.name.as_str())).collect();
    candidates.into_iter().take(MOST_CANDIDATES).find_map(|function| {
        let ranks: [Ranks; 1] = [symbols.iter().map(|&symbol| (symbol.to_owned(), function.clone())).collect()];
        let mut holds = |pair: &Call, strict: bool| {
            !smt.expired()
                && when_ranked(&ranks, pair, strict).is_ok_and(|claim| smt.implies(&pair.constraint.formula, &claim))
        };
        let none_increases = pairs.iter().all(|pair| holds(pair, false));
        let strict: Vec<bool> = pairs.iter().map(|pair| none_increases && holds(pair, true)).collect();
        let [ranks] = ranks;
        strict.contains(&true).then_some(Decrease { order: Order::Ranking(ranks), strict, usable: None })
    })
}

fn candidates(pairs: &[&Call]) -> Set<Term> {
    let mut constants = Set::default();
    for part in pairs.iter().flat_map(|pair| [&pair.call, &pair.constraint.formula]) {
        part.walk(&mut |_, term| constants.extend(term.as_value().cloned()));
    }
    let arguments = pairs[0].lhs.args().iter().enumerate();
    let parameters: Vec<Term> = arguments.map(|(index, arg)| Term::var(&parameter(index, arg.sort()))).collect();
    let mut found = Set::default();
    for counter in &parameters {
        let Sort::BitVec(width) = counter.sort() else { continue };
        let others = parameters.iter().cloned().chain(constants.iter().cloned().map(Term::value));
        let limits = others.filter(|limit| limit != counter && limit.sort() == counter.sort());
        let mut distances =
            vec![counter.clone(), Term::op(Op::BvNot, [counter.clone()]), Term::op(Op::BvNeg, [counter.clone()])];
        for limit in limits {
            distances.extend(
                [[limit.clone(), counter.clone()], [counter.clone(), limit]].map(|sides| Term::op(Op::BvSub, sides)),
            );
        }
        found.extend(distances.clone());
        // An odd stride meets every value, and the number of steps is the distance times its inverse.
        for inverse in constants.iter().filter_map(|stride| inverse(stride, width)) {
            found.extend(distances.iter().map(|distance| Term::op(Op::BvMul, [inverse.clone(), distance.clone()])));
        }
    }
    found
}

fn inverse(stride: &Value, width: u32) -> Option<Term> {
    let Value::BitVec(_, bits) = stride else { return None };
    let inverse = bits.modinv(&(BigInt::from(1) << width))?;
    (inverse != BigInt::from(1)).then(|| Term::value(Value::bit_vec(width, &inverse)))
}
