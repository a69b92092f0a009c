//! Ranking functions, and Leike and Heizmann's nested ones for loops with several phases.
//!
//! After a strict pair every ranked argument is a number, and each later pair keeps it so. The first phase falls for
//! ever. Once a phase is negative the next one falls too, and the last is bounded.

use crate::checker::Checker;
use crate::dependency::{Call, Rewriting, numeric, parameter};
use crate::obligation::Fact;
use crate::rejection::{Rejection, ensure};
use koblenz_proof::Ranks;
use koblenz_terms::{Op, Set, Sort, Subst, Term, Var, formula};

pub fn check(
    phases: &[Ranks],
    pairs: &[(&Call, bool)],
    rewriting: &Rewriting,
    checker: &mut Checker,
) -> Result<(), Rejection> {
    for &(pair, strict) in pairs {
        let pair = numeric(rewriting, pair);
        let claim = when_ranked(phases, &pair, strict)?;
        checker.require(&pair.constraint.formula, claim, Fact::RankDecreases)?;
    }
    Ok(())
}

/// When a numeric pair does not increase, or decreases.
pub fn when_ranked(phases: &[Ranks], pair: &Call, strict: bool) -> Result<Term, Rejection> {
    let (mut given, mut needed) = (Set::default(), Set::default());
    let mut claims = Vec::new();
    let mut previous: Option<Term> = None;
    for ranks in phases {
        let (before, after) = (rank(&pair.lhs, ranks, &mut given)?, rank(&pair.call, ranks, &mut needed)?);
        let [greater, at_least] = match (before.sort(), after.sort()) {
            (Sort::Int, Sort::Int) => [Op::Gt, Op::Ge],
            (Sort::BitVec(left), Sort::BitVec(right)) if left == right && phases.len() == 1 => [Op::BvUgt, Op::BvUge],
            _ => return Err(Rejection::NoRank),
        };
        if strict {
            let slack = previous.map_or(before.clone(), |previous| Term::op(Op::Add, [before.clone(), previous]));
            claims.push(Term::op(greater, [slack, after]));
        } else if before != after {
            claims.push(Term::op(at_least, [before.clone(), after]));
        }
        previous = Some(before);
    }
    let last = previous.ok_or(Rejection::NoRank)?;
    claims.extend((strict && last.sort() == Sort::Int).then(|| Term::op(Op::Ge, [last, Term::value(0)])));
    let is_number = |var: &Var| pair.constraint.has(var) || (!strict && given.contains(var));
    ensure(needed.iter().all(is_number), Rejection::RankedArgumentNoNumber)?;
    Ok(formula::and(claims))
}

/// Adds the variables of the arguments that it depends on to `vars`.
fn rank(call: &Term, ranks: &Ranks, vars: &mut Set<Var>) -> Result<Term, Rejection> {
    let function = call.as_fun().and_then(|fun| ranks.get(fun.name.as_str())).ok_or(Rejection::NoRank)?;
    let parameters = function.vars();
    let numbered = call.args().iter().enumerate().map(|(index, arg)| (parameter(index, arg.sort()), arg.clone()));
    let arguments: Subst = numbered.filter(|(parameter, _)| parameters.contains(parameter)).collect();
    let is_closed = arguments.iter().count() == parameters.len();
    ensure(is_closed && formula::sort_of(function).is_some(), Rejection::NoRank)?;
    ensure(
        arguments.iter().all(|(_, arg)| arg.is_theory() && arg.sort().is_theory()),
        Rejection::RankedArgumentNoNumber,
    )?;
    vars.extend(arguments.iter().flat_map(|(_, arg)| arg.vars()));
    Ok(arguments.apply(function))
}
