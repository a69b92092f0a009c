//! What a `<koblenz-widget>` shows: an analysis, the stepper, equations to complete, or an exercise.

mod attributes;

use crate::completion::Completion;
use crate::exercise::{ExerciseView, Report};
use crate::hooks::{set, use_answer};
use crate::progress::Slot;
use crate::proof::{exercise, of_session};
use crate::stepper::{Progress, Stepper, suggested_term};
use crate::view::outcome::Outcome;
use crate::view::prose;
use crate::view::session::{Question, use_session};
use crate::view::system::{SystemView, numbered_rules};
use crate::view::verdict::Loading;
pub use attributes::Attributes;
use attributes::Mode;
use koblenz_proof::exercise::Kind;
use koblenz_proof::{Board, Move, Overlap, Property};
use koblenz_protocol::{Refusal, Request, Settings, Text, Walk, to_js};
use koblenz_report::{origin, to_file};
use std::rc::Rc;
use wasm_bindgen::JsValue;
use yew::prelude::*;

/// The detail of a result that is none.
#[derive(serde::Serialize)]
struct Failure<'a> {
    error: &'a str,
}

/// The detail of a completion that is under way.
#[derive(serde::Serialize)]
struct Unfinished {
    equations: usize,
    rules: usize,
    moves: usize,
}

impl Unfinished {
    fn of(board: &Board) -> Self {
        let rules = board.entries.iter().filter(|entry| entry.is_rule).count();
        Self { equations: board.entries.len() - rules, rules, moves: board.history.len() }
    }
}

#[derive(Properties, PartialEq)]
pub struct WidgetProps {
    pub attributes: Attributes,
    pub report: Callback<(&'static str, JsValue)>,
    /// A preview neither finds progress nor leaves any.
    pub is_preview: bool,
}

#[component]
pub fn Widget(WidgetProps { attributes, report, is_preview }: &WidgetProps) -> Html {
    let (text, pair) = (use_state(|| attributes.rules.clone()), use_state(|| None));
    let opened = use_state(|| None::<Rc<[Walk]>>);
    let read = attributes.read();
    let (mode, settings) = read.clone().unwrap_or((Mode::Step, Settings::default()));
    let property = match mode {
        Mode::Analyse(property) => Some(property),
        Mode::Complete => Some(Property::Completion),
        _ => None,
    };
    let slot = match mode {
        Mode::Complete => Some(Slot::new(&["complete", &text])),
        Mode::Close(index) => Some(Slot::new(&["exercise", &text, &(index + 1).to_string()])),
        _ => None,
    };
    let slot = slot.filter(|_| !is_preview);
    let moves = use_state_eq(|| (Text::default(), Rc::<[Move]>::default()));
    let session = use_session(Question { system: (*text).clone(), property, settings, proof: None });
    let wants_pairs = matches!(mode, Mode::Close(_)) && session.reading.ready().is_some();
    let overlaps = use_answer::<Vec<Overlap>>(wants_pairs.then(|| Request::Pairs { system: (*text).clone() }), 0, 0);
    let task = match (mode, overlaps.current()) {
        (Mode::Close(index), Some(Ok(all))) => Some(all.get(index).cloned().ok_or(format!(
            "there is no critical pair {}: the system has {}",
            index + 1,
            all.len()
        ))),
        (_, Some(Err(refusal))) => Some(Err(refusal.message())),
        _ => None,
    };
    let problem = read.err().or(task.clone().and_then(Result::err));
    let overlap = task.and_then(Result::ok);
    let term = attributes.term.clone().or(suggested_term(&text).map(str::to_owned));
    let walks = use_memo((overlap.clone(), term, slot.clone()), |(overlap, term, slot)| {
        let resumed =
            |overlap| Walk { moves: slot.as_ref().and_then(Slot::load).unwrap_or_default(), ..exercise(overlap) };
        Rc::<[Walk]>::from_iter(overlap.as_ref().map(resumed).or(term.as_deref().map(Walk::from_text)))
    });
    let result = report.reform(|detail: JsValue| ("result", detail));
    let failure =
        problem.clone().or(session.reading.current().and_then(|answer| answer.as_ref().err().map(Refusal::message)));
    use_effect_with((session.outcome.clone(), failure), {
        let result = result.clone();
        move |outcome| match outcome {
            (_, Some(message)) | (Outcome::Refused(message), _) => result.emit(to_js(&Failure { error: message })),
            (Outcome::Done(proof), _) => result.emit(to_js(&to_file(proof))),
            _ => {}
        }
    });
    let set_text = text.setter();
    let onedit = report.reform(move |text: Text| {
        set_text.set(text.clone());
        ("edit", JsValue::from_str(&text))
    });
    let stepper = |walks: &Rc<[Walk]>, typing: bool, onprogress: Callback<Progress>| {
        html! {
            <Stepper system={(*text).clone()} walks={walks.clone()} {typing} mark={&session.mark} {onprogress} />
        }
    };
    let onprogress = {
        let slot = slot.clone();
        result.reform(move |progress: Progress| {
            slot.iter().for_each(|slot| slot.store(&progress.walk.moves));
            to_js(&progress)
        })
    };
    let (set_pair, set_opened) = (pair.setter(), opened.setter());
    let readonly = attributes.readonly.is_some() || matches!(mode, Mode::Exercise(_));
    // Steps name their rules by number, so these modes list them, and once is enough.
    let only_lists_rules = readonly && matches!(mode, Mode::Step | Mode::Close(_) | Mode::Exercise(_));
    let reading = session.reading.latest.clone().and_then(Result::ok);
    let doubts = session.doubts(readonly, &onedit);
    let body = match (mode, &*opened, &overlap) {
        _ if problem.is_some() => prose::problem(&problem.unwrap_or_default()),
        (Mode::Analyse(_), None, _) => html! {
            <>
                {session.verdict()}
                {doubts.clone()}
                <details class="why">
                    <summary>{"Why"}</summary>
                    {of_session(&session, settings, (*pair, Callback::from(move |index| set_pair.set(Some(index)))),
                        Callback::from(move |walks: Vec<Walk>| set_opened.set(Some(walks.into()))))}
                </details>
            </>
        },
        (Mode::Analyse(_), Some(walks), _) => html! {
            <><p><button onclick={set(&opened, None)}>{"Back to the proof"}</button></p>{stepper(walks, true, Callback::noop())}</>
        },
        (Mode::Complete, ..) if reading.is_some() => {
            let (set_moves, system) = (moves.setter(), (*text).clone());
            let stored = || slot.as_ref().and_then(Slot::load::<Vec<Move>>).unwrap_or_default().into();
            let moves = if moves.0 == *text { moves.1.clone() } else { stored() };
            let onmoves = Callback::from(move |moves: Rc<[Move]>| {
                slot.iter().for_each(|slot| slot.store(&moves));
                set_moves.set((system.clone(), moves));
            });
            let onboard = result.reform(|board: Rc<Board>| match &board.proof {
                Some(proof) => to_js(&to_file(proof)),
                None => to_js(&Unfinished::of(&board)),
            });

            html! { <Completion system={(*text).clone()} {settings} {moves} {onmoves} {onboard} /> }
        }
        (Mode::Step, ..) if reading.is_some() => stepper(&walks, !readonly || attributes.term.is_none(), onprogress),
        (Mode::Close(_), _, Some(overlap)) => html! {
            <><p>{format!("Close this critical pair, from {}.", origin(overlap))}</p>{stepper(&walks, false, onprogress)}</>
        },
        (Mode::Exercise(kind), ..) if reading.is_some() => {
            let onreport = result.reform(|report: Result<Report, String>| {
                report.map_or_else(|error| to_js(&Failure { error: &error }), |report| to_js(&report))
            });
            let rules = reading.as_ref().map_or(0, |reading| reading.rules.len());
            html! { <ExerciseView system={(*text).clone()} {rules} exercise={attributes.exercise(kind)} is_preview={*is_preview} {onreport} /> }
        }
        _ => Html::default(),
    };
    let rules = reading.map(|reading| match mode {
    Mode::Exercise(Kind::Fix) => Html::default(),
    _ if only_lists_rules => numbered_rules(reading),
    _ => html! {
        <details class="why" open={property.is_none()}><summary>{"The rules, as read"}</summary><SystemView {reading} has_equations={mode == Mode::Complete} /></details>
    },
});
    html! {
        <>
            if !only_lists_rules || session.errors().is_some() { {session.editor(readonly, &onedit)} }
            <div>
                {session.errors()}
                if !matches!(mode, Mode::Analyse(_)) { {doubts} }
                {rules}
            </div>
            <Loading />
            <div>{body}</div>
        </>
    }
}
