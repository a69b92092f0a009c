//! A text that is read and analysed as it changes: what the playground and the widget have in common.

use super::doubts::Doubts;
use super::editor::Editor;
use super::outcome::Outcome;
use super::partial::Partial;
use super::verdict::VerdictView;
use crate::hooks::{Asked, set, use_answer, use_answer_and_progress};
use koblenz_notation::EQUATIONS_REFUSED;
use koblenz_proof::{Obstacle, Proof, Property, Verdict};
use koblenz_protocol::{Analysed, Reading, Refusal, Request, Settings, Text};
use std::rc::Rc;
use yew::prelude::*;

/// How long after the last key the text is read, and how long after it analysed.
const PAUSES_MS: (u32, u32) = (120, 250);
/// A search that gives up within this share of its time has run out of ideas, and not of time.
const SHARE_THAT_IS_HURRIED: f64 = 0.1;
const TIMES_LONGER: f64 = 4.0;

#[derive(Clone, PartialEq)]
pub struct Question {
    pub system: Text,
    /// `None` to read it only.
    pub property: Option<Property>,
    pub settings: Settings,
    /// A proof file to check, in place of a search.
    pub proof: Option<Text>,
}

pub struct Session {
    question: Question,
    pub reading: Asked<Reading>,
    pub outcome: Outcome,
    /// The proof of an earlier question, while this one runs.
    pub stale: Option<Rc<Proof>>,
    /// What the search has found, while it runs or after it was stopped.
    pub partial: Option<Partial>,
    /// If more time might help.
    longer: Option<Callback<()>>,
    /// In seconds.
    timeout: f64,
    pub run: Callback<()>,
    pub stop: Callback<()>,
    pub mark: Callback<Vec<usize>>,
    marked: UseStateHandle<Vec<usize>>,
    typed: UseStateHandle<Option<Text>>,
}

#[hook]
pub fn use_session(question: Question) -> Session {
    let round = use_state(|| 0);
    let stopped = use_state(|| None::<(Question, u32)>);
    let marked = use_state_eq(Vec::new);
    let typed = use_state(|| None::<Text>);
    let (partial, extension) = (use_reducer(Partial::default), use_state(|| None::<(Question, f64)>));
    let Question { system, property, mut settings, proof } = question.clone();
    if let Some((_, timeout)) = extension.as_ref().filter(|(extended, _)| *extended == question) {
        settings.timeout = *timeout;
    }
    let subject = property.map(|property| (system.clone(), property));
    let (dispatcher, about) = (partial.dispatcher(), subject.clone());
    let onfound = Callback::from(move |found| {
        about.clone().zip(Some(found)).into_iter().for_each(|told| dispatcher.dispatch(told))
    });
    let pauses = if typed.as_ref() == Some(&system) { PAUSES_MS } else { (0, 0) };
    let read = Request::Read { system: system.clone(), property: property.unwrap_or(Property::Confluence) };
    let reading = use_answer::<Reading>(Some(read), *round, pauses.0);
    let is_stopped = stopped.as_ref().is_some_and(|(stopped, at)| *stopped == question && *at == *round);
    // Completion is by hand, so a session only reads the equations and checks a file about them.
    let is_asked = |property: &Property| *property != Property::Completion || proof.is_some();
    let request = property.filter(is_asked).filter(|_| !matches!(reading.current(), Some(Err(_))) && !is_stopped).map(
        |property| match proof {
            Some(proof) => Request::Check { system, proof, settings },
            None => Request::Analyse { system, property, settings },
        },
    );
    let analysis = use_answer_and_progress::<Analysed>(request, *round, pauses.1, onfound);
    let was_hurried = analysis.current().is_some_and(|answer| match answer {
        Ok(analysed) => {
            analysed.verdict == Verdict::Maybe
                && analysed.stats.total_ms > settings.timeout * 1e3 * SHARE_THAT_IS_HURRIED
        }
        Err(refusal) => matches!(refusal, Refusal::Interrupted(_)),
    });
    let outcome = match (reading.current(), analysis.current(), property) {
        (Some(Err(_)), ..) => Outcome::Unreadable,
        _ if is_stopped => Outcome::Stopped,
        (_, Some(Ok(analysed)), _) => Outcome::Done(analysed.proof.clone()),
        (Some(Ok(read)), Some(Err(Refusal::Interrupted(reason))), Some(property)) => {
            Outcome::Done(Proof::given_up(property, &read.rules, Obstacle::Interrupted(reason.clone())).into())
        }
        (_, Some(Err(refusal)), _) => Outcome::Refused(refusal.message()),
        _ => Outcome::Running,
    };
    let stale = analysis.latest.and_then(Result::ok).filter(|_| outcome == Outcome::Running);
    let (next, at_once) = (set(&round, *round + 1), set(&typed, None));
    let is_unfinished = matches!(outcome, Outcome::Running | Outcome::Stopped);
    Session {
        partial: (is_unfinished && subject.is_some() && partial.subject == subject).then(|| (*partial).clone()),
        longer: was_hurried.then(|| set(&extension, Some((question.clone(), settings.timeout * TIMES_LONGER)))),
        timeout: settings.timeout,
        stop: set(&stopped, Some((question.clone(), *round))),
        run: Callback::from(move |()| [&at_once, &next].iter().for_each(|part| part.emit(()))),
        mark: use_callback(marked.setter(), |rules, setter| setter.set(rules)),
        stale: stale.map(|analysed| analysed.proof.clone()),
        question,
        reading,
        outcome,
        marked,
        typed,
    }
}

impl Session {
    pub fn editor(&self, readonly: bool, onedit: &Callback<Text>) -> Html {
        let errors = self.reading.current().map(|answer| match answer {
            Err(Refusal::Input { places, .. }) => places.clone(),
            _ => Vec::new(),
        });
        let place = |rule: &usize| self.reading.ready()?.places.get(rule.checked_sub(1)?).cloned();
        let marks: Vec<_> = self.marked.iter().filter_map(place).collect();
        let names = self.reading.ready().map(|reading| reading.names.clone());
        let typed = self.typed.setter();
        let onedit = onedit.reform(move |text: Text| {
            typed.set(Some(text.clone()));
            text
        });
        html! { <Editor text={self.question.system.clone()} {errors} {names} {marks} {readonly} {onedit} onrun={&self.run} /> }
    }

    pub fn is_refuted(&self) -> bool {
        matches!(&self.outcome, Outcome::Done(proof) if proof.verdict() == Verdict::No && proof.property == Property::Confluence)
    }

    /// Whether the text is refused for having equations.
    pub fn has_equations(&self) -> bool {
        matches!(self.reading.current(), Some(Err(Refusal::Input { diagnostics, .. })) if diagnostics.iter().any(|one| one.message == EQUATIONS_REFUSED))
    }

    pub fn errors(&self) -> Option<Html> {
        self.reading.latest.as_ref()?.as_ref().err().map(super::system::refusal)
    }

    pub fn doubts(&self, readonly: bool, onedit: &Callback<Text>) -> Html {
        let reading = self.reading.latest.clone().and_then(Result::ok);
        let is_current = self.reading.ready().is_some();
        html! { <Doubts text={self.question.system.clone()} {reading} {is_current} {readonly} {onedit} /> }
    }

    /// The verdict in a word, or the first error, for a screen that has no room for more.
    pub fn brief(&self) -> (String, String) {
        match (&self.outcome, self.reading.current()) {
            (_, Some(Err(Refusal::Input { diagnostics, .. }))) => {
                let first = diagnostics.iter().next().map(|first| format!("Line {}: {}", first.line, first.message));
                (String::new(), first.unwrap_or_default())
            }
            (Outcome::Done(proof), _) => (proof.verdict().to_string(), koblenz_report::summary(proof)),
            (Outcome::Running, _) => (String::new(), "Analysing.".into()),
            _ => (String::new(), "No verdict.".into()),
        }
    }

    pub fn verdict(&self) -> Html {
        html! {
            <VerdictView outcome={self.outcome.clone()} timeout={self.timeout} onlonger={self.longer.clone()}
                from_file={self.question.proof.is_some()} onrun={&self.run} onstop={&self.stop} />
        }
    }
}
