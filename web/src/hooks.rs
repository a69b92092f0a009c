//! Asking the engine from a component.

use crate::host::{Subscription, subscribe};
use koblenz_protocol::{Found, Refusal, Request, from_js, to_js};
use serde::de::DeserializeOwned;
use std::rc::Rc;
use wasm_bindgen::JsValue;
use yew::prelude::*;

pub type Answer<T> = Result<Rc<T>, Refusal>;

/// Dropping the subscription cancels the request.
pub fn ask<T: DeserializeOwned>(request: &Request, delay_ms: u32, then: impl Fn(Answer<T>) + 'static) -> Subscription {
    follow(request, delay_ms, Callback::noop(), then)
}

fn follow<T: DeserializeOwned>(
    request: &Request,
    delay_ms: u32,
    onfound: Callback<Found>,
    then: impl Fn(Answer<T>) + 'static,
) -> Subscription {
    let timeout_ms = request.timeout().as_secs_f64() * 1e3;
    subscribe(
        |host, listener| host.ask(to_js(request), timeout_ms, delay_ms, listener),
        move |told| match progress_in(&told) {
            Some(found) => from_js(found).into_iter().for_each(|found| onfound.emit(found)),
            None => then(from_js(told).flatten()),
        },
    )
}

fn progress_in(told: &JsValue) -> Option<JsValue> {
    js_sys::Reflect::get(told, &"found".into()).ok().filter(JsValue::is_object)
}

pub struct Asked<T> {
    /// The last answer, which may be to an earlier request.
    pub latest: Option<Answer<T>>,
    pub is_current: bool,
}

impl<T> Asked<T> {
    pub fn current(&self) -> Option<&Answer<T>> {
        self.latest.as_ref().filter(|_| self.is_current)
    }

    pub fn ready(&self) -> Option<&Rc<T>> {
        self.current()?.as_ref().ok()
    }
}

/// Asks whenever the request or `round` changes, and cancels what was asked before.
#[hook]
pub fn use_answer<T>(request: Option<Request>, round: u32, delay_ms: u32) -> Asked<T>
where
    T: DeserializeOwned + 'static,
{
    use_answer_and_progress(request, round, delay_ms, Callback::noop())
}

#[hook]
pub fn use_answer_and_progress<T>(
    request: Option<Request>,
    round: u32,
    delay_ms: u32,
    onfound: Callback<Found>,
) -> Asked<T>
where
    T: DeserializeOwned + 'static,
{
    let answered = use_state(|| None::<((Option<Request>, u32), Answer<T>)>);
    let (key, setter) = ((request, round), answered.setter());
    let is_current = answered.as_ref().is_some_and(|(asked, _)| *asked == key);
    use_effect_with(key, move |key| {
        let asked = key.clone();
        let request = key.0.as_ref().filter(|_| !is_current);
        let running = request
            .map(|request| follow(request, delay_ms, onfound, move |got| setter.set(Some((asked.clone(), got)))));
        move || drop(running)
    });
    Asked { latest: answered.as_ref().map(|(_, answer)| answer.clone()), is_current }
}

/// A handler that sets a state, whatever its event.
pub fn set<T: Clone + 'static, E: 'static>(state: &UseStateHandle<T>, value: T) -> Callback<E> {
    let setter = state.setter();
    Callback::from(move |_| setter.set(value.clone()))
}

/// A handler that passes on a value, whatever its event.
pub fn emit<T: Clone + 'static, E: 'static>(callback: &Callback<T>, value: T) -> Callback<E> {
    callback.reform(move |_| value.clone())
}

/// The value of the input or select that an event comes from.
pub fn value(event: &Event) -> String {
    let value = event.target().and_then(|target| js_sys::Reflect::get(&target, &"value".into()).ok());
    value.and_then(|value| value.as_string()).unwrap_or_default()
}

/// A handler for the click on a form's first button, which Enter in a field makes too. A sandboxed frame submits no form.
pub fn submit<T: Clone + 'static>(callback: &Callback<T>, value: T) -> Callback<MouseEvent> {
    callback.reform(move |event: MouseEvent| {
        event.prevent_default();
        value.clone()
    })
}
