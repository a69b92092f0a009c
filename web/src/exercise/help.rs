//! Hints in stages, and a solution.

use super::form::written;
use crate::hooks::Asked;
use crate::view::prose::prose;
use koblenz_proof::exercise::{Feedback, Kind};
use yew::prelude::*;

/// What to say in place of help that is not there.
fn lack(asked: &Asked<Feedback>, what: &str) -> Html {
    let words = match asked.current() {
        None => format!("Looking for {what}."),
        Some(Ok(_)) => format!("Koblenz cannot find {what} here."),
        Some(Err(refusal)) => format!("Koblenz cannot find {what} here: {}.", refusal.message()),
    };
    html! { <p class="quiet">{prose(&words)}</p> }
}

pub fn hints(asked: &Asked<Feedback>, stages: usize) -> Html {
    let Some(all) = asked.ready().map(|feedback| &feedback.hints).filter(|all| !all.is_empty()) else {
        return lack(asked, "a hint");
    };
    let hint = |(index, words): (usize, &String)| {
        html! { <p class="note" data-testid="hint"><b>{format!("Hint {} of {}. ", index + 1, all.len())}</b>{prose(words)}</p> }
    };
    all.iter().take(stages).enumerate().map(hint).collect()
}

pub fn solution(asked: &Asked<Feedback>, kind: Kind) -> Html {
    let Some(answer) = asked.ready().and_then(|feedback| feedback.solution.as_ref()) else {
        return lack(asked, "a solution");
    };
    html! { <div class="solution" data-testid="solution"><b>{"One solution"}</b>{written(kind, answer)}</div> }
}
