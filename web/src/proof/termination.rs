//! The dependency graph with what decreases, or a loop.

use super::shared::Shared;
use crate::hooks::emit;
use crate::view::graph::{Edge, Layout, MOST_NODES, Node, graph};
use crate::view::math::{blocks, math};
use crate::view::{LongList, Surroundings};
use koblenz_notation::{Math, Style};
use koblenz_proof::{DependencyPairs, Loop, Removals, State, Step};
use koblenz_protocol::{Choice, Start, Walk};
use koblenz_report::{dependency_pair, looping};
use koblenz_terms::Constraint;
use yew::prelude::*;

fn dependency_graph(Removals { graph: followers, removals, .. }: &Removals) -> Html {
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

pub fn loop_view(found: &Loop, around: &Surroundings) -> Html {
    html! {
        <section data-testid="loop">
            <h2>{"Loop"}</h2>
            {blocks(looping(found))}
            <p class="actions"><button onclick={emit(&around.step, vec![first_round(found)])}>{"Open in the stepper"}</button></p>
        </section>
    }
}

/// The pairs of the node at `index`, and their graph. Its premises say what decreases.
pub fn pairs_view(proof: &Shared, index: usize, found: &DependencyPairs, around: &Surroundings) -> Html {
    let removals = proof.derivation.as_ref().and_then(|derivation| Removals::of(derivation.subtree(index)));
    let (proof, mark, pairs) = (proof.clone(), around.mark.clone(), found.pairs.clone());
    let pair = move |index: usize| {
        html! {
            <div onmouseenter={emit(&mark, vec![pairs[index].rule])} onmouseleave={emit(&mark, Vec::new())}>
                {math(&dependency_pair(&proof, &pairs[index]))}
            </div>
        }
    };
    html! {
        <>
            <h2>{"Termination"}</h2>
            if found.pairs.is_empty() {
                <p>{"No right-hand side calls a defined symbol, so there is no dependency pair."}</p>
            } else {
                <p>{"Each dependency pair is a call that a rule makes. An arrow joins two calls that may follow one another, so an endless run must go round a cycle. The green pairs decrease."}</p>
                <LongList class="rules" length={found.pairs.len()} item={pair} />
                {removals.as_ref().map(dependency_graph)}
            }
        </>
    }
}
