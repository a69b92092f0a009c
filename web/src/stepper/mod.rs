//! Rewriting by hand.

mod driver;
mod exploration;
mod offer;
mod shapes;

use crate::hooks::{emit, submit, value};
use crate::host::host;
use crate::view::math::math;
use crate::view::prose::problem;
use crate::view::{LongList, action, count, switch};
use driver::{Command, use_driver};
use exploration::Exploration;
use koblenz_proof::{Inspection, Strategy};
use koblenz_protocol::{Start, Text, Walk};
use koblenz_report::{constrained, step_label};
use koblenz_terms::{Position, as_equation};
use offer::OfferView;
use shapes::{Redexes, reducts};
use std::rc::Rc;
use yew::prelude::*;

/// Where the user has got to. The widget's event carries it.
#[derive(Clone, PartialEq, serde::Serialize)]
#[serde(rename_all = "camelCase")]
pub struct Progress {
    pub term: String,
    pub steps: usize,
    pub normal_form: bool,
    pub closed: bool,
    #[serde(skip)]
    pub walk: Walk,
}

#[derive(Properties, PartialEq)]
pub struct StepperProps {
    pub system: Text,
    /// Walks from one term. The stepper starts at the end of the last.
    pub walks: Rc<[Walk]>,
    /// Whether the user may type another term.
    pub typing: bool,
    pub mark: Callback<Vec<usize>>,
    pub onprogress: Callback<Progress>,
}

/// The term of a comment `Try: …`, which the stepper starts with.
pub fn suggested_term(text: &str) -> Option<&str> {
    text.lines()
        .find_map(|line| line.trim_start().strip_prefix(['#', ';'])?.trim().strip_prefix("Try:"))
        .map(str::trim)
        .filter(|term| !term.is_empty())
}

pub fn spelled(start: &Start) -> String {
    match start {
        Start::Text(text) => text.clone(),
        Start::State(state) => constrained(&state.term, &state.constraint).ascii(),
    }
}

fn status(inspection: &Inspection, is_equation: bool) -> (&'static str, &'static str) {
    match inspection {
        Inspection { unsatisfiable: true, .. } => ("note", "The constraint never holds, so this stands for no term."),
        Inspection { trivial: true, .. } => {
            ("success", "Closed: the equation is trivial. Its sides are the same in every instance.")
        }
        Inspection { normal: true, .. } if is_equation => {
            ("note", "No step is left, and the equation is not trivial. Undo, and try another way.")
        }
        Inspection { normal: true, .. } => ("success", "This is a normal form."),
        _ if inspection.offers.iter().all(|offer| offer.outcome.is_err()) => {
            ("note", "No rule applies for all values that the constraint allows, though one may apply for some.")
        }
        _ if is_equation => ("quiet", "Not trivial yet: the sides can differ. Choose a step on either side."),
        _ => ("quiet", "Choose a rule below. To see only the rules for one subterm, click that subterm."),
    }
}

fn trail(exploration: &Exploration) -> Html {
    let exploration = exploration.clone();
    let length = exploration.trail.len() + 1;
    let item = move |i: usize| {
        let arc = i.checked_sub(1).map(|i| &exploration.arcs[exploration.trail[i]]);
        let state = &exploration.visits[arc.map_or(0, |arc| arc.to)].state;
        html! {
            <>
                <span class="math">{if arc.is_some() { "→ " } else { "" }}</span>
                {math(&constrained(&state.term, &state.constraint))}
                if let Some(arc) = arc { <small>{step_label(&arc.step.redex)}</small> }
            </>
        }
    };
    html! { <LongList class="trail" {length} {item} /> }
}

#[component]
pub fn Stepper(StepperProps { system, walks, typing, mark, onprogress }: &StepperProps) -> Html {
    let (driver, root) = (use_driver(), use_node_ref());
    let (typed, as_tree) = (use_state(String::new), use_state(|| false));
    let selection = use_state(|| None::<(usize, Position)>);
    // What was last opened, and the trail since, which is walked again when the rules change.
    let latest = use_mut_ref(|| (Rc::<[Walk]>::default(), Vec::<Walk>::new()));
    let has_acted = use_mut_ref(|| false);
    let exploration = &driver.exploration;
    use_effect_with((system.clone(), walks.clone()), {
        let (dispatcher, latest, typed) = (driver.dispatcher(), latest.clone(), typed.setter());
        move |(system, walks)| {
            let mut latest = latest.borrow_mut();
            if !Rc::ptr_eq(&latest.0, walks) {
                *latest = (walks.clone(), walks.to_vec());
                typed.set(walks.last().map(|walk| spelled(&walk.start)).unwrap_or_default());
            }
            dispatcher.dispatch(Command::Open(system.clone(), latest.1.clone()));
        }
    });
    let inspected = exploration.current().and_then(|visit| Some((&visit.state, visit.inspection.as_ref()?)));
    let start = latest.borrow().1.last().map(|walk| walk.start.clone());
    let progress =
        inspected.zip(start).filter(|_| driver.pending.is_empty()).map(|((state, inspection), start)| Progress {
            term: constrained(&state.term, &state.constraint).ascii(),
            steps: exploration.trail.len(),
            normal_form: inspection.normal,
            closed: inspection.trivial,
            walk: exploration.walk(start),
        });
    use_effect_with(progress, {
        let (latest, onprogress, root, has_acted) =
            (latest.clone(), onprogress.clone(), root.clone(), has_acted.clone());
        move |progress| {
            let Some(progress) = progress else { return };
            latest.borrow_mut().1 = vec![progress.walk.clone()];
            onprogress.emit(progress.clone());
            if let Some(root) = root.cast().filter(|_| has_acted.take()) {
                host().focus(&root, ".redex, [data-testid=status]", false);
            }
        }
    });
    let (dispatcher, text, unmark) = (driver.dispatcher(), system.clone(), mark.clone());
    let take = Callback::from(move |(choice, strategy)| {
        has_acted.replace(true);
        unmark.emit(Vec::new());
        dispatcher.dispatch(Command::Take(text.clone(), choice, strategy));
    });
    let show = |change: fn(&Exploration, usize) -> Exploration| {
        let (driver, text) = (driver.clone(), system.clone());
        Callback::from(move |index| driver.dispatch(Command::Show(text.clone(), change(&driver.exploration, index))))
    };
    let onstart = Callback::from({
        let (dispatcher, system, walks) = (driver.dispatcher(), system.clone(), vec![Walk::from_text(&typed)]);
        move |()| {
            latest.borrow_mut().1 = walks.clone();
            dispatcher.dispatch(Command::Open(system.clone(), walks.clone()));
        }
    });
    let (set_typed, set_tree, set_selection, at) =
        (typed.setter(), as_tree.setter(), selection.setter(), exploration.at());
    let board = inspected.map(|(state, inspection)| {
        let selected = selection.as_ref().filter(|(visit, _)| *visit == at).map(|(_, position)| position);
        let selected = selected.filter(|position| inspection.offers.iter().any(|offer| offer.position == **position));
        let before = selected.cloned();
        let select = Callback::from(move |position| {
            set_selection.set(Some((at, position)).filter(|(_, now)| Some(now) != before.as_ref()))
        });
        let redexes = Redexes { state, offers: &inspection.offers, selected, select: &select };
        let offers: Vec<_> = inspection
            .offers
            .iter()
            .filter(|offer| selected.is_none_or(|position| offer.position == *position))
            .cloned()
            .collect();
        let (term, ontake, mark, length) =
            (state.term.clone(), take.reform(|choice| (Some(choice), None)), mark.clone(), offers.len());
        let item = move |i: usize| {
            let redex = term.at(&offers[i].position).unwrap_or(&term).clone();
            html! { <OfferView offer={offers[i].clone()} {redex} ontake={&ontake} mark={&mark} /> }
        };
        let (class, words) = status(inspection, as_equation(&state.term).is_some());
        html! {
            <>
                <div class="board">{if *as_tree { redexes.tree() } else { redexes.text() }}</div>
                <p {class} role="status" tabindex="-1" data-testid="status">{words}</p>
                <LongList class="plain offers" {length} {item} />
            </>
        }
    });
    let (steps, can_step) = (exploration.trail.len(), inspected.is_some_and(|(_, inspection)| !inspection.normal));
    html! {
        <div class="stepper" ref={root} aria-busy={(!driver.pending.is_empty()).to_string()}>
            <div>
                if *typing {
                    <form class="entry">
                        <label>{"Term"}
                            <input value={(*typed).clone()} placeholder="max(x + y, 6) [x >= 2 && y >= 4]" spellcheck="false" autocapitalize="off"
                                oninput={move |event: InputEvent| set_typed.set(value(&event))} />
                        </label>
                        <button onclick={submit(&onstart, ())}>{"Start"}</button>
                    </form>
                }
            </div>
            <div>{driver.problem.as_deref().map(problem)}</div>
            <div>{board}</div>
            if !exploration.visits.is_empty() {
                <div class="actions">
                    {action("Undo", steps > 0, emit(&show(Exploration::back_to), steps.saturating_sub(1)))}
                    {action("Restart", steps > 0, emit(&show(Exploration::back_to), 0))}
                    {action("Run innermost", can_step, emit(&take, (None, Some(Strategy::Innermost))))}
                    {action("Run outermost", can_step, emit(&take, (None, Some(Strategy::Outermost))))}
                    {switch("Show the term as", [(false, "Text"), (true, "Tree")], &*as_tree, &Callback::from(move |tree| set_tree.set(tree)))}
                </div>
                if steps > 0 { <h2>{count(steps, "step")}</h2>{trail(exploration)} }
                if exploration.visits.len() > 1 {
                    <section data-testid="reducts"><h2>{"Reducts explored"}</h2>{reducts(exploration, &show(Exploration::go_to))}</section>
                }
            } else if walks.is_empty() && driver.problem.is_none() {
                <p class="quiet">{"Type a term, a constrained term such as f(x) [x > 0], or an equation s ≈ t (~ will do)."}</p>
            }
        </div>
    }
}
