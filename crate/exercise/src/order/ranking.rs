//! A ranking function for the recursive calls. A tuple is compared from left to right, and an argument that is no number counts as its size.

use super::definitions::{self, generic, symbols, written};
use crate::sheet::{Judged, Sheet, typed};
use koblenz_kernel::dependency::parameter;
use koblenz_kernel::ranking::when_ranked;
use koblenz_proof::{Property, Ranks};
use koblenz_report::{show, show_values};
use koblenz_search::{Unranked, find_ranks, prove_by_ranks};
use koblenz_smt::Smt;
use koblenz_terms::{Sort, Subst, Term, Var};

fn as_number(sort: Sort) -> Sort {
    if sort.is_theory() { sort } else { Sort::Int }
}

fn rank_of<'a>(ranks: &'a Ranks, call: &Term) -> Option<&'a Term> {
    ranks.get(call.as_fun()?.name.as_str())
}

pub fn prove(sheet: &Sheet, text: &str, smt: &mut Smt) -> Judged<bool> {
    let mut levels: Vec<Ranks> = Vec::new();
    for definition in definitions::read(sheet, text, as_number)?.into_values() {
        let Some(fun) = definition.call.as_fun() else { continue };
        levels.resize_with(levels.len().max(definition.values.len()), Ranks::default);
        levels
            .iter_mut()
            .zip(definition.values)
            .for_each(|(ranks, value)| _ = ranks.insert(fun.name.as_str().to_owned(), value));
    }
    match prove_by_ranks(&sheet.system.rules, &levels, smt) {
        Ok(proof) => Ok(sheet.confirms(Property::Termination, proof, smt)),
        Err(unranked) => unranked.and_then(|unranked| failure(sheet, &unranked, &levels, smt)).map_or(Ok(false), Err),
    }
}

fn failure(
    sheet: &Sheet,
    Unranked { pair, level, rises }: &Unranked,
    levels: &[Ranks],
    smt: &mut Smt,
) -> Option<String> {
    let rule = sheet.rewriter.rules.get(pair.pair.rule)?;
    let (from, to) = (&rule.lhs, rule.rhs.at(&pair.pair.position)?);
    let ranks = [levels.get(*level).cloned().unwrap_or_default()];
    if let Some(call) = [from, to].into_iter().find(|call| rank_of(&ranks[0], call).is_none()) {
        let rank = if *level == 0 { "rank" } else { "further rank" };
        return Some(format!("`{}` is on a cycle of calls, and has no {rank} yet.", typed(&generic(sheet, call))));
    }
    let place = format!("In rule {}, {} calls {}", rule.number, show(from), show(to));
    let Ok(claim) = when_ranked(&ranks, pair, !rises) else {
        return Some(format!(
            "{place}. The rank must be an integer there, and use only arguments that are known to be numbers or have a size."
        ));
    };
    let vars = [&pair.lhs, &pair.call].into_iter().flat_map(Term::vars).filter(|var| var.sort.is_theory());
    let values =
        smt.refute(&pair.constraint.formula, &claim).model()?.completed(&vars.collect::<Vec<Var>>()).to_subst();
    let rank = |call: &Term| {
        let arguments: Subst = call
            .args()
            .iter()
            .enumerate()
            .map(|(index, arg)| (parameter(index, arg.sort()), values.apply(arg)))
            .collect();
        rank_of(&ranks[0], call).map(|function| show(&Term::computed(arguments.apply(function))))
    };
    let named: Subst =
        values.iter().filter(|(var, _)| !var.is_variant()).map(|(var, value)| (var.clone(), value.clone())).collect();
    let when = if named.is_empty() { "There".to_owned() } else { format!("For {},", show_values(&named)) };
    let demand = if *rises { "It must never go up" } else { "It must fall, and be at least 0 before it does" };
    Some(format!("{place}. {when} the rank goes from {} to {}. {demand}.", rank(&pair.lhs)?, rank(&pair.call)?))
}

pub fn solve(sheet: &Sheet, smt: &mut Smt) -> Option<Vec<String>> {
    let levels = find_ranks(&sheet.system.rules, smt)?;
    let line = |like: &Term| {
        let values: Vec<Term> = levels.iter().map_while(|ranks| rank_of(ranks, like)).cloned().collect();
        (!values.is_empty()).then(|| written(sheet, like, &values, as_number))
    };
    Some(symbols(sheet).values().filter_map(line).collect())
}
