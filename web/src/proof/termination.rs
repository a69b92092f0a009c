//! The dependency graph with what decreases, or a loop.

use super::Shared;
use crate::hooks::emit;
use crate::view::graph::{Edge, Layout, MOST_NODES, Node, graph};
use crate::view::math::{blocks, math};
use crate::view::{LongList, Surroundings};
use koblenz::internal::proof::{Loop, Step, Termination};
use koblenz::internal::report::termination::{dependency_pair, looping, removal};
use koblenz::internal::rewrite::stepper::State;
use koblenz_notation::{Math, Style};
use koblenz_protocol::{Choice, Start, Walk};
use koblenz_terms::Constraint;
use std::rc::Rc;
use yew::prelude::*;

fn dependency_graph(Termination { graph: followers, removals, .. }: &Termination) -> Html {
    let node = |index: usize| {
        let decreases = removals.iter().any(|removal| removal.removed.contains(&index));
        Node {
            label: Math::styled(Style::Value, &(index + 1).to_string()),
            class: classes!(decreases.then_some("accent")),
            note: None,
            press: None,
        }
    };
    let edges = followers.iter().enumerate().take(MOST_NODES);
    let edges = edges.flat_map(|(from, next)| next.iter().map(move |&to| Edge { from, to, label: String::new() }));
    graph("The dependency graph", Layout::Ring, (0..followers.len()).map(node).collect(), edges.collect())
}

fn first_round(found: &Loop) -> Walk {
    let concrete =
        |step: &Step| Choice::of(&Step { redex: step.redex.map(|image| found.witness.apply(image)), ..step.clone() });
    let start = State { term: found.witness.apply(&found.term), constraint: Constraint::none() };
    Walk { start: Start::State(start), moves: found.steps.iter().map(concrete).collect() }
}

pub fn view(proof: &Shared, around: &Surroundings) -> Html {
    if let Some(found) = &proof.looping {
        return html! {
            <section data-testid="loop">
                <h2>{"Loop"}</h2>
                {blocks(looping(found))}
                <p class="actions"><button onclick={emit(&around.step, vec![first_round(found)])}>{"Open in the stepper"}</button></p>
            </section>
        };
    }
    let Some(termination) = proof.termination.clone().map(Rc::new) else { return Html::default() };
    let (rules, mark, pairs) = (proof.all_rules(), around.mark.clone(), termination.clone());
    let decrease = {
        let (rules, termination) = (rules.clone(), termination.clone());
        move |index: usize| blocks(removal(&rules, &termination.removals[index]))
    };
    let pair = move |index: usize| {
        html! {
            <div onmouseenter={emit(&mark, vec![pairs.pairs[index].rule])} onmouseleave={emit(&mark, Vec::new())}>
                {math(&dependency_pair(&rules, &pairs.pairs[index]))}
            </div>
        }
    };
    html! {
        <section data-testid="termination">
            <h2>{"Termination"}</h2>
            if termination.pairs.is_empty() {
                <p>{"No right-hand side calls a defined symbol, so there is no dependency pair."}</p>
            } else {
                <p>{"Each dependency pair is a call that a rule makes. An arrow joins two calls that may follow one another, so an endless run must go round a cycle. The green pairs decrease."}</p>
                <LongList class="rules" length={termination.pairs.len()} item={pair} />
                {dependency_graph(&termination)}
                <LongList class="plain" length={termination.removals.len()} item={decrease} />
                <p>{"No cycle is left."}</p>
            }
        </section>
    }
}
