//! What the open tab shows.

use super::desk::{Change, Desk};
use super::link::Tab;
use crate::completion::Completion;
use crate::exercise::ExerciseView;
use crate::exercise::setting::{Setting, trimmed};
use crate::hooks::emit;
use crate::proof::of_session;
use crate::stepper::{Progress, Stepper};
use crate::view::repairs::Repairs;
use crate::view::session::Session;
use koblenz_proof::exercise::Kind;
use koblenz_protocol::Walk;
use koblenz_report::wording;
use yew::prelude::*;

/// The callbacks keep their identity, so that a proof is not drawn again on each key.
pub struct Answers<'a> {
    pub desk: &'a Desk,
    pub session: &'a Session,
    pub change: &'a Callback<Change>,
    pub onpair: Callback<usize>,
    pub onstep: Callback<Vec<Walk>>,
    pub onprogress: Callback<Progress>,
}

impl Answers<'_> {
    pub fn view(self) -> Html {
        let Self { desk, session, change, .. } = self;
        let view = match desk.tab {
            Tab::Stepper => {
                html! { <Stepper system={desk.text.clone()} walks={desk.walks.clone()} typing=true mark={&session.mark} onprogress={self.onprogress} /> }
            }
            Tab::Exercises => self.exercise(),
            Tab::Completion if desk.proof.is_none() => self.completion(),
            _ => return self.analysis(),
        };
        html! { <>{session.doubts(false, &change.reform(Change::Edit))}{view}</> }
    }

    fn exercise(&self) -> Html {
        let Self { desk, session, change, .. } = *self;
        html! {
            <>
                <Setting system={desk.text.clone()} exercise={desk.exercise.clone()} onchange={change.reform(Change::Exercise)} />
                {match &session.reading.latest {
                    Some(Err(_)) => html! { <p class="quiet">{"Mend the errors in the rules first."}</p> },
                    _ if desk.exercise.kind == Kind::Normalise && desk.exercise.term.trim().is_empty() => html! { <p class="quiet">{"Type a term to rewrite."}</p> },
                    Some(Ok(reading)) => html! { <ExerciseView system={desk.text.clone()} rules={reading.rules.len()} exercise={trimmed(desk.exercise.clone())} /> },
                    None => Html::default(),
                }}
            </>
        }
    }

    fn completion(&self) -> Html {
        let Self { desk, session, change, .. } = *self;
        if session.errors().is_some() {
            return html! { <p class="quiet">{"Mend the errors first. An equation is written s = t, with any guard after it."}</p> };
        }
        html! {
            <Completion system={desk.text.clone()} settings={desk.settings} moves={desk.moves()}
                onmoves={change.reform(Change::Played)} onopen={change.reform(Change::OpenComplete)} />
        }
    }

    fn analysis(self) -> Html {
        let Self { desk, session, change, .. } = self;
        html! {
            <div>
                {session.verdict()}
                {session.doubts(false, &change.reform(Change::Edit))}
                if session.has_equations() {
                    <p><button class="primary" onclick={emit(&change.reform(Change::Tab), Tab::Completion)}>{"Complete these equations"}</button></p>
                }
                <Repairs text={desk.text.clone()} is_refuted={session.is_refuted()} onedit={change.reform(Change::Edit)} />
                if let Some(criterion) = desk.settings.criterion.filter(|_| desk.tab == Tab::Confluence) {
                    <p class="quiet">{format!("Only “{}” is tried; see Options.", wording(criterion).title)}</p>
                }
                if desk.settings.plain && desk.tab == Tab::Confluence {
                    <p class="quiet">{"Criteria are applied to the rules as written, without case splits; see Options."}</p>
                }
                <div>{of_session(session, desk.settings, (desk.pair, self.onpair), self.onstep)}</div>
            </div>
        }
    }
}
