//! Telling the page how far an analysis has got.

use crate::bridge::Bridge;
use koblenz_analysis::{Analyzer, Tally};
use koblenz_protocol::{Found, to_js};
use koblenz_search::Event;
use std::cell::{Cell, RefCell};
use std::rc::Rc;

/// More would take longer to pass on than to find.
const MOST_PAIRS_TOLD: usize = 2_000;
/// Of many pairs, the page hears that they close in so many batches.
const BATCHES: usize = 50;

/// The turns of the schedule that an engine takes: the first, and from there each `stride`th.
#[derive(Clone, Copy)]
pub struct Turns {
    pub first: usize,
    pub stride: usize,
}

/// For the next analysis.
pub fn follow(analyzer: &mut Analyzer, bridge: Bridge, Turns { first, stride }: Turns) {
    let (tally, turn) = (RefCell::new(Tally::default()), Rc::new(Cell::new(0)));
    let asked = turn.clone();
    analyzer.claim = Box::new(move |turn| {
        asked.set(turn);
        turn >= first && (turn - first).is_multiple_of(stride)
    });
    analyzer.observer = Box::new(move |event| {
        let mut tally = tally.borrow_mut();
        let is_news = tally.note(event);
        let batch = tally.progress.pairs.unwrap_or(0) / BATCHES + 1;
        let overlaps = match event {
            Event::PairsFound(pairs) if pairs.len() <= MOST_PAIRS_TOLD => Some(pairs.to_vec()),
            Event::PairClosed { .. } if !is_news || !tally.progress.closed.len().is_multiple_of(batch) => return,
            Event::MethodEnded { .. } => return,
            _ => None,
        };
        bridge.report(to_js(&Found { progress: tally.progress.clone(), turn: turn.get(), overlaps }));
    });
}
