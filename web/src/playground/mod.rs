//! The whole page: rules on one side, and what follows from them on the other.

mod answers;
mod desk;
mod embed;
mod link;
mod panels;
mod shelf;
mod toolbar;

use crate::hooks::set;
use crate::host::{host, subscribe, text};
use crate::stepper::Progress;
use crate::view::prose::prose;
use crate::view::session::{Question, Session, use_session};
use crate::view::switch;
use crate::view::system::SystemView;
use crate::view::tabs::{PANEL, SELECTED, tabs};
use crate::view::verdict::Loading;
use answers::Answers;
use desk::{Change, Desk};
use koblenz_proof::Property;
use link::Tab;
use toolbar::{Toolbar, open_files};
use yew::prelude::*;

const THEME: &str = "koblenz.theme.v1";
const TABS: [(Tab, &str); 5] = [
    (Tab::Confluence, "Confluence"),
    (Tab::Termination, "Termination"),
    (Tab::Completion, "Completion"),
    (Tab::Stepper, "Stepper"),
    (Tab::Exercises, "Exercises"),
];
const STRATEGIES: [(bool, &str); 2] = [(false, "Any strategy"), (true, "Innermost only")];

#[derive(Clone, Copy, PartialEq)]
enum Panel {
    Options,
    Share,
    Embed,
    Offline,
}

#[component]
pub fn Playground() -> Html {
    let (desk, panel, answers) = (use_reducer_eq(Desk::at_start), use_state(|| None::<Panel>), use_node_ref());
    let theme = use_state(|| host().load(THEME).unwrap_or_else(|| "auto".to_owned()));
    let change = use_callback(desk.dispatcher(), |change, dispatcher| dispatcher.dispatch(change));
    use_effect_with(change.clone(), |change| {
        let change = change.clone();
        let watching = subscribe(
            |host, listener| host.watch_fragment(listener),
            move |now| change.emit(Change::Follow(text(&now))),
        );
        move || drop(watching)
    });
    let property = match desk.tab {
        Tab::Confluence => Some(Property::Confluence),
        Tab::Termination if desk.innermost => Some(Property::InnermostTermination),
        Tab::Termination => Some(Property::Termination),
        Tab::Completion => Some(Property::Completion),
        Tab::Stepper | Tab::Exercises => None,
    };
    let session = use_session(Question {
        system: desk.text.clone(),
        property,
        settings: desk.settings,
        proof: desk.proof.clone(),
    });
    let reading = session.reading.latest.clone().and_then(Result::ok);
    let onstep = use_callback((change.clone(), answers.clone()), |walks, (change, answers)| {
        change.emit(Change::Step(walks));
        answers.cast().iter().for_each(|answers| host().focus(answers, SELECTED, true));
    });
    let onpair = use_callback(change.clone(), |pair, change| change.emit(Change::Pair(pair)));
    let onprogress =
        use_callback(change.clone(), |progress: Progress, change| change.emit(Change::Walked(progress.walk)));
    let opener = |(kind, label): (Panel, &'static str)| {
        let is_open = *panel == Some(kind);
        html! { <button aria-expanded={is_open.to_string()} onclick={set(&panel, (!is_open).then_some(kind))}>{label}</button> }
    };
    let openers = [
        (Panel::Options, "Options"),
        (Panel::Share, "Share"),
        (Panel::Embed, "Embed"),
        (Panel::Offline, "Offline copy"),
    ];
    let (set_theme, dropped) = (theme.setter(), change.clone());
    let choose_theme = Callback::from(move |theme: String| {
        host().store(THEME, &theme);
        set_theme.set(theme);
    });
    let themes = [("auto", "Auto"), ("light", "Light"), ("dark", "Dark")].map(|(name, label)| (name.to_owned(), label));
    let has_verdict = matches!(desk.tab, Tab::Confluence | Tab::Termination);
    let show_answers = {
        let answers = answers.clone();
        Callback::from(move |_| {
            answers.cast().iter().for_each(|answers| host().focus(answers, ".verdict button", true))
        })
    };
    html! {
        <div class="koblenz playground" data-theme={(*theme).clone()} ondragover={|event: DragEvent| event.prevent_default()}
            ondrop={move |event: DragEvent| open_files(&event, &dropped)}>
            <header>
                <h1>{"Koblenz"}<small>{"confluence of logically constrained rewrite systems"}</small></h1>
                <div class="actions">{for openers.map(opener)}</div>
                if let Some(kind) = *panel {
                    <div class="panel">
                        {match kind {
                            Panel::Options => panels::options(desk.settings, &change),
                            Panel::Share => panels::share(&desk),
                            Panel::Embed => html! { <embed::Embed desk={(*desk).clone()} change={&change} /> },
                            Panel::Offline => html! { <panels::Offline text={desk.text.clone()} /> },
                        }}
                    </div>
                }
            </header>
            <main>
                <section class="source" aria-label="Rules">
                    <Toolbar desk={(*desk).clone()} is_ari={reading.as_ref().is_some_and(|reading| reading.format == "ARI")} change={&change} />
                    <div>
                        if let Some(notice) = &desk.notice {
                            <p class="note" role="alert">{prose(notice)}{" "}<button class="link" onclick={change.reform(|_| Change::Notice(None))}>{"Dismiss"}</button></p>
                        }
                    </div>
                    if has_verdict { {brief(&session, show_answers)} }
                    {session.editor(false, &change.reform(Change::Edit))}
                    {session.errors()}
                    if let Some(reading) = reading { <h2>{"As Koblenz reads it"}</h2><SystemView {reading} has_equations={desk.tab == Tab::Completion} /> }
                </section>
                <section class="answers" aria-label="Answers" ref={answers}>
                    {tabs("Question", &TABS, desk.tab, &change.reform(Change::Tab))}
                    <div id={PANEL} role="tabpanel" aria-label={TABS.iter().find(|(tab, _)| *tab == desk.tab).map(|(_, name)| *name)}>
                        if desk.tab == Tab::Termination {
                            <div class="strategy">{switch("Strategy", STRATEGIES, &desk.innermost, &change.reform(Change::Innermost))}</div>
                        }
                        <Loading />
                        {Answers { desk: &desk, session: &session, change: &change, onpair, onstep, onprogress }.view()}
                    </div>
                </section>
            </main>
            <footer>
                <p>
                    {"After Schöpf and Middeldorp, "}<cite>{"Confluence Criteria for Logically Constrained Rewrite Systems"}</cite>
                    {" (CADE 2023). Z3 decides the constraints, in this browser. "}
                    <a href={host().lecture()}>{"A short course"}</a>{" · "}
                    <button class="link" onclick={|_| host().save_notices()}>{"Licences"}</button>
                </p>
                {switch("Theme", themes, &*theme, &choose_theme)}
            </footer>
        </div>
    }
}

/// On a narrow screen the verdict is below the editor, so this stays above it.
fn brief(session: &Session, onclick: Callback<MouseEvent>) -> Html {
    let (word, sentence) = session.brief();
    html! { <button class={classes!("brief", word.to_lowercase())} data-testid="brief" {onclick}><b>{word}</b>{" "}{prose(&sentence)}</button> }
}
