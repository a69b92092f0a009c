//! A proof, as the page shows it.

mod counterexample;
mod diagram;
mod numbers;
mod pair;
mod pairs;
mod player;
mod table;
mod termination;

use crate::host::host;
use crate::view::math::blocks;
use crate::view::session::{Outcome, Session};
use crate::view::{Later, LongList, Surroundings};
use koblenz::internal::proof::{Proof, Property};
use koblenz::internal::report::{self, wording};
use koblenz::{Analysis, Verdict};
use koblenz_protocol::Settings;
pub use numbers::value_inputs;
pub use pair::exercise;
use pairs::Pairs;
use std::rc::Rc;
use yew::prelude::*;

/// A proof that is the same only as itself, so that comparing properties costs nothing.
#[derive(Clone)]
pub struct Shared(pub Rc<Proof>);

impl PartialEq for Shared {
    fn eq(&self, other: &Self) -> bool {
        Rc::ptr_eq(&self.0, &other.0)
    }
}

impl std::ops::Deref for Shared {
    type Target = Proof;

    fn deref(&self) -> &Proof {
        &self.0
    }
}

#[derive(Properties, Clone, PartialEq)]
pub struct ProofProps {
    pub proof: Shared,
    pub settings: Settings,
    /// A stale proof starts no work.
    pub stale: bool,
    /// The critical pair that is open, if the user has picked one.
    pub pair: Option<usize>,
    pub onpair: Callback<usize>,
    pub around: Surroundings,
}

/// The session's proof. An earlier one keeps its place while the next is found, dimmed and out of reach.
pub fn of_session(
    session: &Session,
    settings: Settings,
    pair: (Option<usize>, Callback<usize>),
    step: Callback<Vec<koblenz_protocol::Walk>>,
) -> Html {
    let (proof, stale) = match (&session.outcome, &session.stale) {
        (Outcome::Done(proof), _) => (proof.clone(), false),
        (_, Some(proof)) => (proof.clone(), true),
        _ => return Html::default(),
    };
    let around = Surroundings { mark: session.mark.clone(), step };
    html! {
        <div class={classes!("proof", stale.then_some("stale"))} inert={stale}>
            <Later>
                <ProofView key={Rc::as_ptr(&proof) as usize} proof={Shared(proof.clone())} {settings} {stale}
                    pair={pair.0} onpair={pair.1} {around} />
            </Later>
        </div>
    }
}

fn exports(proof: &Shared) -> Html {
    let button = |label: &'static str, name: &'static str, write: fn(&Analysis) -> String| {
        let proof = proof.clone();
        let onclick =
            move |_| host().download(name, &write(&Analysis { proof: (*proof).clone(), stats: Default::default() }));
        html! { <button {onclick}>{label}</button> }
    };
    let latex =
        |analysis: &Analysis| report::latex(&analysis.verdict().to_string(), &report::document(&analysis.proof));
    html! {
        <p class="actions exports" role="group" aria-label="Save the proof">
            <span class="quiet">{"Save the proof as"}</span>
            {button("Text", "proof.txt", Analysis::to_string)}
            {button("JSON", "proof.json", Analysis::to_json)}
            {button("LaTeX", "proof.tex", latex)}
        </p>
    }
}

#[component]
fn ProofView(props: &ProofProps) -> Html {
    let proof = &props.proof;
    let (attempts, changes) = (proof.clone(), proof.clone());
    let is_paired =
        proof.property == Property::Confluence && (proof.verdict == Verdict::Yes || !proof.critical_pairs.is_empty());
    let warnings = proof.notes.iter().filter(|note| note.starts_with("Warning") || note.starts_with("The solver"));
    html! {
        <>
            {for warnings.map(|note| html! { <p class="note">{note}</p> })}
            if let Some(criterion) = proof.criterion.filter(|_| proof.verdict == Verdict::Yes) {
                <p class="criterion"><b>{wording::title(criterion)}{wording::changes(proof).map(|changes| format!(", after {changes}"))}{". "}</b>{wording::explanation(criterion)}</p>
            }
            if !proof.attempts.is_empty() {
                <h2>{"What stopped each method"}</h2>
                <LongList class="attempts" length={proof.attempts.len()}
                    item={move |i: usize| Html::from(wording::attempt(&attempts.attempts[i]))} />
            }
            if proof.counterexample.is_some() {
                <counterexample::CounterexampleView proof={proof.clone()} around={props.around.clone()} />
            }
            if !proof.redundant_rules.is_empty() {
                <h2>{"Redundant rules"}</h2>
                <LongList class="plain" length={proof.redundant_rules.len()}
                    item={move |i: usize| blocks(report::redundancy(&changes.redundant_rules[i]))} />
            }
            if let Some(sentence) = wording::reversible(proof) { <p>{sentence}</p> }
            if is_paired { <Pairs ..props.clone() /> }
            {termination::view(proof, &props.around)}
            {exports(proof)}
        </>
    }
}
