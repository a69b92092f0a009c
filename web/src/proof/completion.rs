//! The proof of a completion. Its rules are not the editor's, so nothing here points there.

use super::shared::Shared;
use crate::view::LongList;
use crate::view::math::blocks;
use koblenz_proof::Completion;
use koblenz_report::completion::{ABOUT_LEMMAS, complete_rules, decision, joins, lemma};
use koblenz_report::{Block, completeness_in_words};
use yew::prelude::*;

pub fn view(proof: &Shared, completion: &Completion) -> Html {
    let (shared, first) = (proof.clone(), proof.rules.len() + 1);
    let item = move |index: usize| {
        blocks(shared.completion().map(|found| lemma(&found.lemmas[index], first + index)).unwrap_or_default())
    };
    html! {
        <>
            {blocks(koblenz_report::input(proof).into())}
            {blocks(complete_rules(completion))}
            {blocks(decision(&proof.nodes()[0].goal, completion))}
            if !completion.lemmas.is_empty() {
                <h3>{"Derivation"}</h3>
                <p>{ABOUT_LEMMAS}</p>
                <LongList class="plain" length={completion.lemmas.len()} {item} />
            }
            <details><summary>{"The rules join the given equations"}</summary>{in_pieces(joins(proof, completion))}</details>
            <details><summary>{"The rules terminate, and their critical pairs join"}</summary>{in_pieces(completeness_in_words(proof))}</details>
        </>
    }
}

fn in_pieces(all: Vec<Block>) -> Html {
    html! { <LongList class="plain" length={all.len()} item={move |index: usize| blocks(vec![all[index].clone()])} /> }
}
