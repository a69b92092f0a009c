//! Adding up the events of a search.

use koblenz_proof::Progress;
use koblenz_report::wording;
use koblenz_search::{Event, Method};
use koblenz_terms::Set;

fn name(method: Method) -> String {
    let name = match method {
        Method::Criterion(criterion) => wording(criterion).title,
        Method::RedundantRules | Method::ChangedSystems => "adding and dropping rules",
        Method::Orders => "orders",
        Method::Loops => "loops",
    };
    name.to_owned()
}

#[derive(Default)]
pub struct Tally {
    pub progress: Progress,
    closed: Set<usize>,
}

impl Tally {
    /// Whether the event is news.
    pub fn note(&mut self, event: Event) -> bool {
        let progress = &mut self.progress;
        match event {
            Event::PairsFound(pairs) => progress.pairs = Some(pairs.len()),
            Event::PairClosed { index, .. } if self.closed.insert(index) => progress.closed.push(index),
            Event::MethodBegun { method, .. } => {
                progress.given_up.retain(|other| *other != name(method));
                progress.running = Some(name(method));
            }
            Event::MethodEnded { obstacle: Some(_), .. } => progress.given_up.extend(progress.running.take()),
            _ => return false,
        }
        true
    }
}
