//! Keeps an exploration in step with the engine.

use super::exploration::Exploration;
use crate::hooks::ask;
use koblenz_proof::Strategy;
use koblenz_protocol::{Choice, Request, Text, Walk, Walked};
use std::rc::Rc;
use yew::prelude::*;

#[derive(Clone, Default, PartialEq)]
pub struct Driver {
    pub exploration: Exploration,
    /// The walks that are still to be taken. The first is with the engine.
    pub pending: Vec<Pending>,
    pub problem: Option<String>,
}

#[derive(Clone, PartialEq)]
pub struct Pending {
    request: Request,
    /// Whether it starts at the first term, not at the one at hand.
    restarts: bool,
}

pub enum Command {
    /// Walks from one term, of which the last is the trail.
    Open(Text, Vec<Walk>),
    Take(Text, Option<Choice>, Option<Strategy>),
    Show(Text, Exploration),
    Arrived(crate::hooks::Answer<Walked>),
}

impl Driver {
    fn go_on(&mut self, system: Text, choice: Option<Choice>, strategy: Option<Strategy>) {
        let Some(visit) = self.exploration.current() else { return };
        let walk = Walk { moves: Vec::from_iter(choice), ..Walk::from_state(visit.state.clone()) };
        self.pending = vec![Pending { request: Request::Walk { system, walk, strategy }, restarts: false }];
    }
}

impl Reducible for Driver {
    type Action = Command;

    fn reduce(self: Rc<Self>, command: Command) -> Rc<Self> {
        let mut next = Self { problem: None, ..(*self).clone() };
        match command {
            Command::Open(system, walks) => {
                let request = |walk| Request::Walk { system: system.clone(), walk, strategy: None };
                let pending = walks.into_iter().map(|walk| Pending { request: request(walk), restarts: true });
                next = Self { pending: pending.collect(), ..Self::default() };
            }
            Command::Take(system, choice, strategy) => next.go_on(system, choice, strategy),
            Command::Show(system, exploration) => {
                next = Self { exploration, ..Self::default() };
                if next.exploration.current().is_some_and(|visit| visit.inspection.is_none()) {
                    next.go_on(system, None, None);
                }
            }
            Command::Arrived(_) if next.pending.is_empty() => return self,
            Command::Arrived(Ok(walked)) => {
                if next.pending.remove(0).restarts {
                    next.exploration.trail.clear();
                }
                next.exploration.extend(&walked);
                next.problem = walked.halted.clone();
            }
            Command::Arrived(Err(refusal)) => (next.pending, next.problem) = (Vec::new(), Some(refusal.message())),
        }
        next.into()
    }
}

#[hook]
pub fn use_driver() -> UseReducerHandle<Driver> {
    let driver = use_reducer(Driver::default);
    let dispatcher = driver.dispatcher();
    use_effect_with(driver.pending.clone(), move |pending| {
        let running = pending
            .first()
            .map(|first| ask(&first.request, 0, move |answer| dispatcher.dispatch(Command::Arrived(answer))));
        move || drop(running)
    });
    driver
}
