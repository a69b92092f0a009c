//! What a `<koblenz-widget>` shows: an analysis, the stepper, a pair to close by hand, or equations to complete.

use crate::completion::Completion;
use crate::hooks::{set, use_answer};
use crate::proof::{exercise, of_session};
use crate::stepper::{Progress, Stepper};
use crate::view::outcome::Outcome;
use crate::view::session::{Question, use_session};
use crate::view::system::SystemView;
use crate::view::verdict::Loading;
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

/// As the author wrote them.
#[derive(Clone, Default, PartialEq, serde::Serialize, serde::Deserialize, tsify::Tsify)]
pub struct Attributes {
    #[tsify(type = "string")]
    pub rules: Text,
    pub mode: Option<String>,
    pub term: Option<String>,
    pub pair: Option<String>,
    pub criterion: Option<String>,
    pub plain: Option<String>,
    pub timeout: Option<String>,
    pub readonly: Option<String>,
}

#[derive(Clone, Copy, PartialEq)]
enum Mode {
    Analyse(Property),
    Complete,
    Step,
    /// With the index of the pair.
    Exercise(usize),
}

impl Attributes {
    fn read(&self) -> Result<(Mode, Settings), String> {
        let pair =
            self.pair.as_deref().unwrap_or("1").trim().parse::<usize>().ok().and_then(|pair| pair.checked_sub(1));
        let mode = match self.mode.as_deref().unwrap_or("analyze") {
            "analyze" | "analyse" => Mode::Analyse(Property::Confluence),
            "termination" => Mode::Analyse(Property::Termination),
            "innermost-termination" => Mode::Analyse(Property::InnermostTermination),
            "complete" => Mode::Complete,
            "step" => Mode::Step,
            "exercise" => Mode::Exercise(pair.ok_or("`pair` must be a number, from 1")?),
            other => {
                return Err(format!(
                    "there is no mode `{other}`; choose from analyze, termination, innermost-termination, complete, step, exercise"
                ));
            }
        };
        let mut settings =
            Settings { criterion: self.criterion.as_deref().map(str::parse).transpose()?, ..Settings::default() };
        settings.plain = self.plain.is_some();
        if let Some(timeout) = &self.timeout {
            settings.timeout = timeout
                .parse()
                .ok()
                .filter(|seconds| *seconds > 0.0)
                .ok_or("`timeout` must be a positive number of seconds")?;
        }
        Ok((mode, settings))
    }
}

#[derive(Properties, PartialEq)]
pub struct WidgetProps {
    pub attributes: Attributes,
    pub report: Callback<(&'static str, JsValue)>,
}

#[component]
pub fn Widget(WidgetProps { attributes, report }: &WidgetProps) -> Html {
    let (text, pair) = (use_state(|| attributes.rules.clone()), use_state(|| None));
    let opened = use_state(|| None::<Rc<[Walk]>>);
    let read = attributes.read();
    let (mode, settings) = read.clone().unwrap_or((Mode::Step, Settings::default()));
    let property = match mode {
        Mode::Analyse(property) => Some(property),
        Mode::Complete => Some(Property::Completion),
        _ => None,
    };
    let moves = use_state_eq(|| (Text::default(), Rc::<[Move]>::default()));
    let session = use_session(Question { system: (*text).clone(), property, settings, proof: None });
    let wants_pairs = matches!(mode, Mode::Exercise(_)) && session.reading.ready().is_some();
    let overlaps = use_answer::<Vec<Overlap>>(wants_pairs.then(|| Request::Pairs { system: (*text).clone() }), 0, 0);
    let task = match (mode, overlaps.current()) {
        (Mode::Exercise(index), Some(Ok(all))) => Some(all.get(index).cloned().ok_or(format!(
            "there is no critical pair {}: the system has {}",
            index + 1,
            all.len()
        ))),
        (_, Some(Err(refusal))) => Some(Err(refusal.message())),
        _ => None,
    };
    let problem = read.err().or(task.clone().and_then(Result::err));
    let overlap = task.and_then(Result::ok);
    let walks = use_memo((overlap.clone(), attributes.term.clone()), |(overlap, term)| {
        Rc::<[Walk]>::from_iter(overlap.as_ref().map(exercise).or(term.as_deref().map(Walk::from_text)))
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
    let (onprogress, set_pair, set_opened) =
        (result.reform(|progress: Progress| to_js(&progress)), pair.setter(), opened.setter());
    let readonly = attributes.readonly.is_some();
    let reading = session.reading.latest.clone().and_then(Result::ok);
    let doubts = session.doubts(readonly, &onedit);
    let body = match (mode, &*opened, &overlap) {
        _ if problem.is_some() => html! { <p class="problem" role="alert">{problem}</p> },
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
            let onmoves = Callback::from(move |moves| set_moves.set((system.clone(), moves)));
            let onboard = result.reform(|board: Rc<Board>| match &board.proof {
                Some(proof) => to_js(&to_file(proof)),
                None => to_js(&Unfinished::of(&board)),
            });
            let moves = if moves.0 == *text { moves.1.clone() } else { Rc::default() };
            html! { <Completion system={(*text).clone()} {settings} {moves} {onmoves} {onboard} /> }
        }
        (Mode::Step, ..) if reading.is_some() => stepper(&walks, !readonly || attributes.term.is_none(), onprogress),
        (Mode::Exercise(_), _, Some(overlap)) => html! {
            <><p>{format!("Close this critical pair, from {}.", origin(overlap))}</p>{stepper(&walks, false, onprogress)}</>
        },
        _ => Html::default(),
    };
    html! {
        <>
            {session.editor(readonly, &onedit)}
            <div>
                {session.errors()}
                if !matches!(mode, Mode::Analyse(_)) { {doubts} }
                if let Some(reading) = reading {
                    <details class="why" open={property.is_none()}><summary>{"The rules, as read"}</summary><SystemView {reading} has_equations={mode == Mode::Complete} /></details>
                }
            </div>
            <Loading />
            <div>{body}</div>
        </>
    }
}
