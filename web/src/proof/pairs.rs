//! The critical pairs, a page at a time, with one of them open.

use super::listing::{Listed, Listing, rules_in_force};
use super::pair::PairView;
use super::shared::Shown;
use super::table::table;
use crate::hooks::{Answer, emit, set, use_answer, value};
use crate::view::math::math;
use crate::view::{action, count};
use koblenz_proof::{Closing, Criterion, Shape, Unclosed, shapes};
use koblenz_protocol::{Cell, Request, surveyed};
use koblenz_report::{constrained, unclosed_in_words, wording};
use koblenz_terms::equation;
use std::ops::Range;
use yew::prelude::*;

const PAGE: usize = 8;
/// So that the proof is drawn before the survey starts.
const SURVEY_DELAY_MS: u32 = 50;

/// A pair's index, and the criterion whose closing is to be shown.
type Pick = Callback<(usize, Option<Criterion>)>;

/// What is known of how the criteria close the pairs of a page.
struct Closings<'a> {
    listing: &'a Listing<'a>,
    survey: Option<&'a Answer<Vec<Vec<Cell>>>>,
    /// The index of the survey's first column.
    first: usize,
}

impl Closings<'_> {
    /// `None` while it is being worked out. The checked proof's own closings come before the survey's.
    fn cell(&self, criterion: Criterion, index: usize) -> Option<Cell> {
        if self.listing.proving == Some(criterion) {
            return Some(Ok(self.listing.pairs[index].closings.to_vec()));
        }
        let Ok(rows) = self.survey? else { return Some(Err(Unclosed::OutOfTime)) };
        let row = surveyed().position(|row| row == criterion)?;
        rows.get(row)?.get(index - self.first).cloned()
    }

    /// The criterion that the user asked for, or that of the proof, or the first that closes the pair.
    fn criterion_for(&self, index: usize, inspected: Option<Criterion>) -> Option<Criterion> {
        let closes = |&criterion: &Criterion| self.cell(criterion, index).is_some_and(|cell| cell.is_ok());
        inspected.or(self.listing.proving).or_else(|| surveyed().find(closes))
    }

    /// The closings to show, and where they come from or why there are none.
    fn shown(&self, index: usize, criterion: Option<Criterion>) -> (Vec<(Shape, Closing)>, Option<String>) {
        let Listed { overlap, closings } = self.listing.pairs[index];
        if index >= self.listing.ordinary {
            return (closings.iter().map(|closing| (self.listing.parallel_shape, closing.clone())).collect(), None);
        }
        let Some((criterion, cell)) = criterion.and_then(|criterion| Some((criterion, self.cell(criterion, index)?)))
        else {
            let why = self.cell(Criterion::KnuthBendix, index).and_then(Result::err);
            return (Vec::new(), why.map(|why| format!("This pair {}.", unclosed_in_words(&why))));
        };
        let title = wording(criterion).title;
        match cell {
            Ok(found) => {
                let is_extra = Some(criterion) != self.listing.proving;
                let remark = is_extra.then(|| format!("This is how the criterion “{title}” would close it. The verdict does not depend on these steps."));
                (shapes(criterion, overlap.is_overlay()).iter().copied().zip(found).collect(), remark)
            }
            Err(why) => (
                Vec::new(),
                Some(format!("The criterion “{title}” fails here: this pair {}.", unclosed_in_words(&why))),
            ),
        }
    }
}

fn pager(page: &Range<usize>, open: usize, total: usize, pick: &Pick) -> Html {
    let go_to = pick.reform(move |event: Event| (value(&event).parse().unwrap_or(1usize).clamp(1, total) - 1, None));
    html! {
        <p class="actions">
            {action("Previous", page.start > 0, emit(pick, (page.start.saturating_sub(PAGE), None)))}
            {action("Next", page.end < total, emit(pick, (page.end, None)))}
            <label>{"Go to pair "}
                <input class="value" type="number" min="1" max={total.to_string()} value={(open + 1).to_string()} onchange={go_to} />
            </label>
        </p>
    }
}

#[derive(Properties, PartialEq)]
pub struct PairsProps {
    pub shown: Shown,
    /// The node of the derivation that closes them, if any.
    pub node: Option<usize>,
    /// While the search goes on: the indices of the pairs that it has closed.
    #[prop_or_default]
    pub closed_so_far: Option<Vec<usize>>,
}

#[component]
pub fn Pairs(PairsProps { shown, node, closed_so_far }: &PairsProps) -> Html {
    let Shown { proof, settings, stale, pair, onpair, around } = shown;
    let inspected = use_state(|| None::<Criterion>);
    let folded = use_state(|| false);
    let rules = use_memo((proof.clone(), *node), |(proof, node)| rules_in_force(proof, *node));

    let listing = Listing::of(proof, *node);
    let (ordinary, total) = (listing.ordinary, listing.pairs.len());
    let open = pair.filter(|pair| *pair < total).or_else(|| listing.most_telling(proof));
    let first = open.unwrap_or(0) / PAGE * PAGE;
    let page = first..total.min(first + PAGE);
    let columns = first.min(ordinary)..ordinary.min(first + PAGE);

    let overlaps = listing.pairs[columns.clone()].iter().map(|pair| pair.overlap.clone()).collect();
    let request = Request::Survey { rules: (*rules).clone(), overlaps, settings: *settings };
    let survey = use_answer(Some(request).filter(|_| !stale && !columns.is_empty()), 0, SURVEY_DELAY_MS);
    if total == 0 {
        return html! { <><h2>{"No critical pairs"}</h2><p>{"No two rules overlap where both their guards can hold."}</p></> };
    }
    let known = Closings { listing: &listing, survey: survey.current(), first };

    let (set_inspected, set_folded, onpair) = (inspected.setter(), folded.setter(), onpair.clone());
    let pick: Pick = Callback::from(move |(index, criterion)| {
        set_inspected.set(criterion);
        set_folded.set(false);
        onpair.emit(index);
    });
    let is_closed = |index: usize| closed_so_far.as_ref().is_some_and(|closed| closed.contains(&index));
    let detail = |index: usize| {
        let criterion = if index < ordinary { known.criterion_for(index, *inspected) } else { None };
        let (closings, remark) = known.shown(index, criterion);
        let overlap = listing.pairs[index].overlap.clone();
        html! { <PairView key={format!("{index} {criterion:?}")} proof={proof.clone()} {overlap} {closings} {remark} is_closed={is_closed(index)} around={around.clone()} /> }
    };
    let item = |index: usize| {
        let overlap = listing.pairs[index].overlap;
        let is_open = open == Some(index) && !*folded;
        let rules: Vec<usize> = overlap.redexes().map(|redex| redex.rule).collect();
        html! {
            <li key={index}>
                <button class="heading" aria-expanded={is_open.to_string()}
                    onclick={if is_open { set(&folded, true) } else { emit(&pick, (index, None)) }}
                    onmouseenter={emit(&around.mark, rules)} onmouseleave={emit(&around.mark, Vec::new())}>
                    <b>{listing.label(index)}</b>
                    {math(&constrained(&equation(overlap.left.clone(), overlap.right.clone()), &overlap.constraint))}
                    if is_closed(index) { <small data-testid="closed">{"✓ closes"}</small> }
                </button>
                <div>if is_open { {detail(index)} }</div>
            </li>
        }
    };
    html! {
        <>
            <h2>
                {count(ordinary, "critical pair")}
                if total > ordinary { {", and "}{count(total - ordinary, "parallel one")} }
            </h2>
            <div>if total > PAGE { {pager(&page, open.unwrap_or(0), total, &pick)} }</div>
            <ol class="pairs" data-testid={if closed_so_far.is_some() { "pairs-so-far" } else { "pairs" }}>{for page.map(item)}</ol>
            if !columns.is_empty() && closed_so_far.is_none() {
                {table(listing.proving, &rules, columns.clone(), &|criterion, index| known.cell(criterion, index), &pick)}
            }
        </>
    }
}
