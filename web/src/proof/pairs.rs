//! The critical pairs, a page at a time, with one of them open.

use super::ProofProps;
use super::pair::PairView;
use super::table::table;
use crate::hooks::{emit, set, use_answer};
use crate::view::math::math;
use crate::view::{action, count};
use koblenz::internal::proof::{CriticalPair, Proof, Reach};
use koblenz::internal::report::{constrained, wording};
use koblenz::{Criterion, Verdict};
use koblenz_protocol::{Cell, Request, surveyed};
use koblenz_terms::{Rule, equation};
use yew::prelude::*;

const PAGE: usize = 8;

/// The rules that the pairs are formed from.
pub fn rules_in_force(proof: &Proof) -> Vec<Rule> {
    let dropped = proof.redundant_rules.iter().filter(|change| !change.added).map(|change| change.rule.number);
    let dropped: std::collections::BTreeSet<usize> = dropped.collect();
    proof.all_rules().into_iter().filter(|rule| !dropped.contains(&rule.number)).collect()
}

/// The pair that says most: one that stopped a criterion, or else the first that takes a step or a split.
fn most_telling(proof: &Proof) -> Option<usize> {
    let is_telling =
        |pair: &CriticalPair| pair.closings.iter().flatten().any(|case| case.left.len() + case.right.len() > 0);
    let split = proof.critical_pairs.iter().position(|pair| pair.closings.iter().any(|closing| closing.len() > 1));
    let failed = proof.attempts.iter().rev().find_map(|attempt| attempt.pair);
    let telling = failed.or(split).or_else(|| proof.critical_pairs.iter().position(is_telling));
    (proof.verdict != Verdict::No).then_some(telling.unwrap_or(0))
}

#[component]
pub fn Pairs(ProofProps { proof, settings, stale, pair, onpair, around }: &ProofProps) -> Html {
    let (ordinary, total) = (proof.critical_pairs.len(), proof.critical_pairs.len() + proof.parallel_pairs.len());
    let open = pair.filter(|pair| *pair < total).or_else(|| most_telling(proof));
    let (inspected, folded) = (use_state(|| None::<Criterion>), use_state(|| false));
    let first = open.unwrap_or(0) / PAGE * PAGE;
    let (page, columns) = (first..total.min(first + PAGE), first.min(ordinary)..ordinary.min(first + PAGE));
    let rules = use_memo(proof.clone(), |proof| rules_in_force(proof));
    let overlaps = proof.critical_pairs[columns.clone()].iter().map(|pair| pair.overlap.clone()).collect();
    let request = Request::Survey { rules: (*rules).clone(), overlaps, steps: settings.steps };
    let survey = use_answer::<Vec<Vec<Cell>>>(Some(request).filter(|_| !stale && !columns.is_empty()), 0, 50);
    if total == 0 {
        return html! { <><h2>{"No critical pairs"}</h2><p>{"No two rules overlap where both their guards can hold."}</p></> };
    }
    // The checked proof's own closings come before the survey's.
    let cell = |criterion: Criterion, index: usize| match survey.current() {
        _ if proof.criterion == Some(criterion) => Some(Ok(proof.critical_pairs[index].closings.clone())),
        Some(Ok(rows)) => rows.get(surveyed().position(|row| row == criterion)?)?.get(index - first).cloned(),
        Some(Err(_)) => Some(Err("was not closed in the time given".to_owned())),
        None => None,
    };
    let (set_inspected, set_folded, onpair) = (inspected.setter(), folded.setter(), onpair.clone());
    let pick = Callback::from(move |(index, criterion)| {
        set_inspected.set(criterion);
        set_folded.set(false);
        onpair.emit(index);
    });
    let detail = |index: usize, CriticalPair { overlap, closings }: &CriticalPair| {
        let closes = |criterion: &Criterion| cell(*criterion, index).is_some_and(|cell| cell.is_ok());
        let proving = proof.criterion.filter(|_| proof.verdict == Verdict::Yes);
        let criterion = (index < ordinary).then(|| inspected.or(proving).or_else(|| surveyed().find(closes))).flatten();
        let (closings, remark) = match criterion.and_then(|criterion| Some((criterion, cell(criterion, index)?))) {
            Some((criterion, Ok(found))) => (
                criterion.shapes(overlap.is_overlay()).iter().copied().zip(found).collect(),
                (Some(criterion) != proving)
                    .then(|| format!("Closed for “{}”, apart from the checked proof.", wording::title(criterion))),
            ),
            Some((criterion, Err(why))) => {
                (Vec::new(), Some(format!("For “{}”, it {why}.", wording::title(criterion))))
            }
            None if index >= ordinary => {
                (closings.iter().map(|one| ((Reach::Many, Reach::Parallel), one.clone())).collect(), None)
            }
            None => {
                (Vec::new(), cell(Criterion::KnuthBendix, index).and_then(Result::err).map(|why| format!("It {why}.")))
            }
        };
        html! {
            <PairView key={format!("{index} {criterion:?}")} proof={proof.clone()} overlap={overlap.clone()} {closings} {remark} around={around.clone()} />
        }
    };
    let item = |index: usize| {
        let pair = proof.critical_pairs.get(index).unwrap_or_else(|| &proof.parallel_pairs[index - ordinary]);
        let (overlap, is_open) = (&pair.overlap, open == Some(index) && !*folded);
        let rules: Vec<usize> = overlap.inner.iter().chain([&overlap.outer]).map(|redex| redex.rule).collect();
        html! {
            <li key={index}>
                <button class="heading" aria-expanded={is_open.to_string()}
                    onclick={if is_open { set(&folded, true) } else { emit(&pick, (index, None)) }}
                    onmouseenter={emit(&around.mark, rules)} onmouseleave={emit(&around.mark, Vec::new())}>
                    <b>{if index < ordinary { (index + 1).to_string() } else { format!("∥{}", index - ordinary + 1) }}</b>
                    {math(&constrained(&equation(overlap.left.clone(), overlap.right.clone()), &overlap.constraint))}
                </button>
                <div>if is_open { {detail(index, pair)} }</div>
            </li>
        }
    };
    html! {
        <>
            <h2>
                {count(ordinary, "critical pair")}
                if total > ordinary { {", and "}{count(total - ordinary, "parallel one")} }
            </h2>
            <div>
                if total > PAGE {
                    <p class="actions">
                        {action("Previous", first > 0, emit(&pick, (first.saturating_sub(PAGE), None)))}
                        {action("Next", page.end < total, emit(&pick, (page.end, None)))}
                        <label>{"Go to pair "}
                            <input class="value" type="number" min="1" max={total.to_string()} value={(open.unwrap_or(0) + 1).to_string()}
                                onchange={pick.reform(move |event: Event| (crate::hooks::value(&event).parse().unwrap_or(1usize).clamp(1, total) - 1, None))} />
                        </label>
                    </p>
                }
            </div>
            <ol class="pairs" data-testid="pairs">{for page.map(item)}</ol>
            if !columns.is_empty() { {table(proof, &rules, columns.clone(), &cell, &pick)} }
        </>
    }
}
