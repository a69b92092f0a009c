//! A rule that matches: the step that it gives, or why it gives none.

use crate::proof::value_inputs;
use crate::view::math::{math, term};
use koblenz_notation::Math;
use koblenz_proof::Offer;
use koblenz_protocol::{Choice, Values};
use koblenz_report::hindrance_in_words;
use koblenz_terms::{Rule, Term};
use yew::prelude::*;

#[derive(Properties, PartialEq)]
pub struct OfferProps {
    pub offer: Offer,
    pub redex: Term,
    pub ontake: Callback<Choice>,
    pub mark: Callback<Vec<usize>>,
}

#[component]
pub fn OfferView(OfferProps { offer, redex, ontake, mark }: &OfferProps) -> Html {
    let typed = use_state(|| None::<(Offer, Values)>);
    // A choice that no one value serves stays a variable, unless the user gives one.
    let suggest = |value: &Term| value.as_value().map(ToString::to_string).unwrap_or_default();
    let values = match &*typed {
        Some((about, values)) if about == offer => values.clone(),
        _ => offer.choices.iter().map(|(var, value)| (var.to_string(), suggest(value))).collect(),
    };
    let (setter, about) = (typed.setter(), offer.clone());
    let change = Callback::from(move |values| setter.set(Some((about.clone(), values))));
    let given = values.iter().filter(|(_, text)| !text.trim().is_empty()).cloned().collect();
    let choice = Choice { position: offer.position.clone(), rule: offer.rule, values: given };

    let name = if offer.rule == Rule::CALCULATION { "Calculate".to_owned() } else { format!("Rule {}", offer.rule) };
    html! {
        <form class="offer" onmouseenter={crate::hooks::emit(mark, vec![offer.rule])} onmouseleave={crate::hooks::emit(mark, Vec::new())}>
            {match &offer.outcome {
                Ok(taken) => html! {
                    <>
                        <button onclick={crate::hooks::submit(ontake, choice)}>{name}</button>
                        <span>
                            {math(&Math::of(redex).then(" -> ", taken.step.result.at(&offer.position).map(Math::of).unwrap_or_default()))}
                            if !values.is_empty() { <span class="actions">{"choosing "}{value_inputs(&values, &change)}</span> }
                        </span>
                    </>
                },
                Err(reason) => html! {
                    <><span class="quiet">{name}</span><span class="why-not" data-testid="why-not">{"does not apply to "}{term(redex)}{": "}{hindrance_in_words(reason)}</span></>
                },
            }}
        </form>
    }
}
