//! Second readings of the text, each settled with one click.

use koblenz_protocol::{Reading, Text};
use koblenz_terms::Doubt;
use std::rc::Rc;
use yew::prelude::*;

#[derive(Properties, PartialEq)]
pub struct DoubtsProps {
    pub text: Text,
    pub reading: Option<Rc<Reading>>,
    /// Whether the reading is of this text. An amendment of an earlier one would lose what was typed since.
    pub is_current: bool,
    pub readonly: bool,
    pub onedit: Callback<Text>,
}

#[derive(Clone, PartialEq)]
struct Amendment {
    before: Text,
    after: Text,
}

#[component]
pub fn Doubts(props: &DoubtsProps) -> Html {
    let last = use_state(|| None::<Amendment>);
    let button = |label: &'static str, amended: &Option<String>| {
        let after: Text = amended.as_deref().filter(|_| !props.readonly)?.into();
        let (last, before) = (last.setter(), props.text.clone());
        let onclick = props.onedit.reform(move |_| {
            last.set(Some(Amendment { before: before.clone(), after: after.clone() }));
            after.clone()
        });
        Some(html! { <button disabled={!props.is_current} {onclick}>{label}</button> })
    };
    let item = |doubt: &Doubt| {
        html! {
            <div class="doubt" data-testid="doubt">
                <p>{&doubt.message}</p>
                {button("Yes, fix it", &doubt.fix)}
                {button("No, keep it", &doubt.keep)}
            </div>
        }
    };
    let undone = last.as_ref().filter(|last| last.after == props.text).map(|last| last.before.clone());
    html! {
        <div aria-live="polite">
            {for props.reading.iter().flat_map(|reading| &reading.doubts).map(item)}
            if let Some(before) = undone {
                <p class="quiet">
                    {"The rules now say what you chose. "}
                    <button class="link" onclick={props.onedit.reform(move |_| before.clone())}>{"Undo"}</button>
                </p>
            }
        </div>
    }
}
