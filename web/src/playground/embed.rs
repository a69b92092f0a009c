//! Making a widget from the rules in the editor: of the view that is open, or of an exercise.

use super::desk::{Change, Desk};
use super::link::Tab;
use super::panels::Copyable;
use crate::exercise::setting::{Setting, trimmed};
use crate::hooks::set;
use crate::host::host;
use crate::stepper::spelled;
use crate::view::switch;
use crate::widget::{Attributes, Widget};
use koblenz_protocol::to_js;
use yew::prelude::*;

const SUBJECTS: [(bool, &str); 2] = [(false, "This view"), (true, "An exercise")];

fn attributes(desk: &Desk, tab: Tab) -> Attributes {
    let rules = Attributes { rules: desk.text.clone(), ..Attributes::default() };
    let given = |text: String| Some(text).filter(|text| !text.trim().is_empty());
    match tab {
        Tab::Confluence => Attributes {
            criterion: desk.settings.criterion.map(|criterion| criterion.to_string()),
            plain: desk.settings.plain.then(String::new),
            ..rules
        },
        Tab::Termination if desk.innermost => Attributes { mode: Some("innermost-termination".into()), ..rules },
        Tab::Termination => Attributes { mode: Some("termination".into()), ..rules },
        Tab::Completion => Attributes { mode: Some("complete".into()), ..rules },
        Tab::Stepper => {
            Attributes { mode: Some("step".into()), term: desk.walk.as_ref().map(|walk| spelled(&walk.start)), ..rules }
        }
        Tab::Exercises => {
            let exercise = trimmed(desk.exercise.clone());
            let [term, strategy, method, keep] =
                [exercise.term, exercise.strategy, exercise.method, exercise.keep].map(given);
            Attributes { mode: Some(exercise.kind.name().into()), term, strategy, method, keep, ..rules }
        }
    }
}

#[derive(Properties, PartialEq)]
pub struct EmbedProps {
    pub desk: Desk,
    pub change: Callback<Change>,
}

#[component]
pub fn Embed(EmbedProps { desk, change }: &EmbedProps) -> Html {
    let (wants_exercise, is_previewed) = (use_state(|| false), use_state(|| false));
    let tab = if *wants_exercise { Tab::Exercises } else { desk.tab };
    let attributes = attributes(desk, tab);
    let snippets = host().snippets(to_js(&attributes));
    let preview = html! { <Widget key={snippets.concat()} {attributes} report={Callback::noop()} is_preview=true /> };
    let labels = ["For a page that allows scripts", "For a platform that strips them"];
    let set_subject = wants_exercise.setter();
    html! {
        <>
            <div class="subject">
                if desk.tab != Tab::Exercises {
                    {switch("What to embed", SUBJECTS, &*wants_exercise, &Callback::from(move |subject| set_subject.set(subject)))}
                }
            </div>
            if tab == Tab::Exercises { <Setting system={desk.text.clone()} exercise={desk.exercise.clone()} onchange={change.reform(Change::Exercise)} /> }
            <p><button aria-expanded={is_previewed.to_string()} onclick={set(&is_previewed, !*is_previewed)}>{"Preview as a student"}</button></p>
            if *is_previewed { <div class="widget" data-testid="preview">{for [preview]}</div> }
            {for labels.into_iter().zip(snippets).map(|(label, text)| html! { <Copyable {label} {text} /> })}
        </>
    }
}
