//! What opens below the toolbar: sharing, the offline copy and the options.

use super::desk::{Change, Desk};

use super::shelf;
use crate::hooks::{emit, value};
use crate::host::{host, read_files};

use koblenz_proof::Criterion;
use koblenz_protocol::{Settings, Text};
use koblenz_report::wording;
use koblenz_terms::limits::FILE_BYTES;
use std::rc::Rc;
use wasm_bindgen::JsCast;
use yew::prelude::*;

#[derive(Properties, PartialEq)]
pub struct CopyProps {
    pub label: &'static str,
    pub text: String,
}

#[component]
pub fn Copyable(CopyProps { label, text }: &CopyProps) -> Html {
    let copied = use_state(String::new);
    let (setter, copy) = (copied.setter(), text.clone());
    let onclick = move |_| {
        host().copy(&copy);
        setter.set(copy.clone());
    };
    html! {
        <div class="entry">
            <label>{*label}<textarea readonly=true rows={text.lines().count().clamp(2, 6).to_string()} value={text.clone()} /></label>
            <button {onclick}>{if *copied == *text { "Copied" } else { "Copy" }}</button>
        </div>
    }
}

pub fn share(desk: &Desk) -> Html {
    html! {
        <>
            <Copyable label="Link" text={format!("{}#{}", host().address(), desk.link().encode())} />
            <p class="quiet">{"The link itself holds the rules and this view. Nothing is sent to a server."}</p>
        </>
    }
}

pub fn options(settings: Settings, change: &Callback<Change>) -> Html {
    let onchange = |update: fn(&mut Settings, &str)| {
        change.reform(move |event: Event| {
            let mut settings = settings;
            update(&mut settings, &value(&event));
            Change::Settings(settings)
        })
    };
    let criteria = Criterion::ALL.iter().map(|&criterion| html! {
        <option value={criterion.to_string()} selected={settings.criterion == Some(criterion)}>{wording(criterion).title}</option>
    });
    html! {
        <p class="actions">
            <label>{"Criterion "}
                <select onchange={onchange(|settings, name| settings.criterion = name.parse().ok())}>
                    <option value="" selected={settings.criterion.is_none()}>{"all"}</option>
                    {for criteria}
                </select>
            </label>
            <label title="No rule is added or dropped, and no pair is split into cases">
                <input type="checkbox" checked={settings.plain} onchange={onchange(|settings, _| settings.plain = !settings.plain)} />
                {" Plain criteria, on the rules as written"}
            </label>
            <label>{"Timeout in seconds "}
                <input class="value" type="number" min="0.1" step="any" value={settings.timeout.to_string()}
                    onchange={onchange(|settings, text| settings.timeout = text.parse().unwrap_or(settings.timeout).clamp(0.1, 3600.0))} />
            </label>
            <label>{"Most steps to close a pair "}
                <input class="value" type="number" min="0" max="1000" value={settings.steps.to_string()}
                    onchange={onchange(|settings, text| settings.steps = text.parse().unwrap_or(settings.steps).min(1_000))} />
            </label>
        </p>
    }
}

#[derive(PartialEq)]
struct Collection(Vec<Text>);

impl Reducible for Collection {
    /// A text, and whether it is to be there.
    type Action = (Text, bool);

    fn reduce(self: Rc<Self>, (text, wanted): Self::Action) -> Rc<Self> {
        let others = self.0.iter().filter(|other| **other != text).cloned();
        let texts: Vec<Text> = others.chain(wanted.then(|| text.clone())).collect();
        shelf::save_collected(&texts);
        Self(texts).into()
    }
}

#[derive(Properties, PartialEq)]
pub struct OfflineProps {
    pub text: Text,
}

#[component]
pub fn Offline(OfflineProps { text }: &OfflineProps) -> Html {
    let (collection, status) = (use_reducer(|| Collection(shelf::collected())), use_state(String::new));
    let dispatcher = collection.dispatcher();
    let keep = Callback::from(move |change| dispatcher.dispatch(change));
    let add_files = {
        let (keep, status) = (keep.clone(), status.setter());
        move |event: Event| {
            let (keep, status) = (keep.clone(), status.clone());
            read_files(&event, FILE_BYTES, move |file| {
                file.map_or_else(|why| status.set(why), |text| keep.emit((text.into(), true)))
            });
        }
    };
    let (texts, setter) = (collection.0.clone(), status.setter());
    let save = move |_| {
        let (saving, status) =
            (host().save_offline(texts.iter().map(|text| text.to_string()).collect()), setter.clone());
        status.set("Saving…".into());
        wasm_bindgen_futures::spawn_local(async move {
            status.set(match wasm_bindgen_futures::JsFuture::from(saving).await {
                Ok(_) => "Saved as koblenz-offline.html.".into(),
                Err(error) => {
                    format!("It was not saved: {}.", String::from(error.unchecked_into::<js_sys::Error>().message()))
                }
            });
        });
    };
    let item = |text: &Text| {
        html! {
            <li>{shelf::title(text)}{" "}<button class="link" onclick={emit(&keep, (text.clone(), false))}>{"Remove"}</button></li>
        }
    };
    html! {
        <>
            <p>{"One file with Z3 and the gallery inside, which works by double-click with no network. Your own examples come first in it, each named by its first line."}</p>
            <ol>{for collection.0.iter().map(item)}</ol>
            <p class="actions">
                <button onclick={emit(&keep, (text.clone(), true))}>{"Add the current system"}</button>
                <label class="button">{"Add files"}<input class="unseen" type="file" multiple=true onchange={add_files} /></label>
                <button class="primary" onclick={save}>{"Save the file"}</button>
                <span role="status">{&*status}</span>
            </p>
        </>
    }
}
