//! Above the editor: examples and drafts, files, and the other notation.

use super::desk::{Change, Desk};
use super::shelf;
use crate::hooks::{Answer, ask, value};
use crate::host::{Subscription, host, read_files};
use koblenz_protocol::{Request, Text};
use koblenz_terms::limits::PROOF_BYTES;
use yew::prelude::*;

pub fn open_files(event: &Event, change: &Callback<Change>) {
    let change = change.clone();
    read_files(event, PROOF_BYTES, move |file| change.emit(Change::File(file)));
}

#[derive(Properties, PartialEq)]
pub struct ToolbarProps {
    pub desk: Desk,
    pub is_ari: bool,
    pub change: Callback<Change>,
}

#[component]
pub fn Toolbar(ToolbarProps { desk, is_ari, change }: &ToolbarProps) -> Html {
    let fixed = use_memo((), |()| {
        [host().own_examples(), host().gallery()].map(|texts| texts.into_iter().map(Text::from).collect::<Vec<_>>())
    });
    let converting = use_mut_ref(|| None::<Subscription>);
    let groups = [("Your examples", fixed[0].clone()), ("Gallery", fixed[1].clone()), ("Your drafts", shelf::drafts())];
    let all: Vec<Text> = groups.iter().flat_map(|(_, texts)| texts.clone()).collect();
    let chosen = all.iter().position(|text| *text == desk.text);
    let picker = use_node_ref();
    use_effect_with((picker.clone(), chosen, all.len()), |(picker, chosen, _)| {
        let index = chosen.map(|index| index.to_string()).unwrap_or_default();
        picker.cast::<web_sys::HtmlSelectElement>().inspect(|picker| picker.set_value(&index));
    });
    // A conversion of an earlier text must not replace what was typed since.
    use_effect_with(desk.text.clone(), {
        let converting = converting.clone();
        move |_| drop(converting.take())
    });
    let mut numbers = 0usize..;
    let groups = groups.into_iter().filter(|(_, texts)| !texts.is_empty()).map(|(label, texts)| {
        let options = texts
            .iter()
            .zip(&mut numbers)
            .map(|(text, index)| html! { <option value={index.to_string()}>{shelf::title(text)}</option> });
        html! { <optgroup {label}>{for options}</optgroup> }
    });
    let pick = change
        .filter_reform(move |event: Event| Some(Change::Open(all.get(value(&event).parse::<usize>().ok()?)?.clone())));
    let (request, converted) = (Request::Convert { system: desk.text.clone(), to_ari: !is_ari }, change.clone());
    let convert = move |_| {
        let change = converted.clone();
        let then = move |answer: Answer<String>| match answer {
            Ok(text) => change.emit(Change::Open(text.as_str().into())),
            Err(_) => change.emit(Change::Notice(Some(
                "Mend the errors first: only rules that can be read can be converted.".into(),
            ))),
        };
        *converting.borrow_mut() = Some(ask(&request, 0, then));
    };
    let (opened, left) = (change.clone(), desk.left.clone());
    html! {
        <div class="actions">
            <select ref={picker} aria-label="Example" onchange={move |event| _ = pick.emit(event)}>
                <option value="" disabled=true>{"Examples"}</option>
                {for groups}
            </select>
            <label class="button">{"Open"}<input class="unseen" type="file" onchange={move |event: Event| open_files(&event, &opened)} /></label>
            <button onclick={convert}>{if *is_ari { "To textbook notation" } else { "To ARI" }}</button>
            if let Some(left) = left {
                <button class="link" onclick={change.reform(move |_| Change::Open(left.clone()))}>{"Back to your draft"}</button>
            } else if desk.draft.is_some() {
                <button class="link" onclick={change.reform(|_| Change::DeleteDraft)}>{"Forget this draft"}</button>
            }
        </div>
    }
}
