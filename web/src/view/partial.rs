//! What a search has found before its verdict.

use koblenz_proof::{Progress, Proof, Property};
use koblenz_protocol::{Found, Text};
use std::rc::Rc;
use yew::prelude::*;

#[derive(Clone, Default)]
pub struct Partial {
    /// What it is about.
    pub subject: Option<(Text, Property)>,
    pub progress: Progress,
    /// A MAYBE with nothing but the critical pairs.
    pub pairs: Option<Rc<Proof>>,
}

impl Reducible for Partial {
    type Action = ((Text, Property), Found);

    fn reduce(self: Rc<Self>, (subject, Found { progress, overlaps, .. }): Self::Action) -> Rc<Self> {
        let told = overlaps.map(|open_pairs| Rc::new(Proof { open_pairs, ..Proof::new(subject.1, &[], None) }));
        let subject = Some(subject);
        let pairs = told.or(self.pairs.clone().filter(|_| self.subject == subject));
        Self { subject, progress, pairs }.into()
    }
}

pub fn methods(Progress { running, given_up, .. }: &Progress, is_stopped: bool) -> Html {
    let until = if is_stopped { "This is what was found before the stop." } else { "The search goes on." };
    html! {
        <div class="partial" data-testid="partial">
            <p>
                <b>{"Not yet checked. "}</b>{until}
                if let Some(method) = running.as_ref().filter(|_| !is_stopped) { {format!(" Now trying: {method}.")} }
            </p>
            if !given_up.is_empty() { <p class="quiet">{format!("Without success so far: {}.", given_up.join(", "))}</p> }
        </div>
    }
}
