//! Criteria against critical pairs.

use crate::hooks::emit;
use koblenz::Criterion;
use koblenz::internal::confluence::criteria::linearity_obstacle;
use koblenz::internal::proof::Proof;
use koblenz::internal::report::wording;
use koblenz_protocol::{Cell, surveyed};
use koblenz_terms::Rule;
use std::ops::Range;
use yew::prelude::*;

/// `cell` is `None` while it is being worked out.
pub fn table(
    proof: &Proof,
    rules: &[Rule],
    columns: Range<usize>,
    cell: &dyn Fn(Criterion, usize) -> Option<Cell>,
    pick: &Callback<(usize, Option<Criterion>)>,
) -> Html {
    let row = |criterion: Criterion| {
        let title = wording::title(criterion);
        let cells = columns.clone().map(|index| {
            let (sign, class, words) = match cell(criterion, index) {
                Some(Ok(_)) => ("✓", "closed", "closes".to_owned()),
                Some(Err(why)) => ("✗", "open", why),
                None => ("·", "pending", "is being tried".to_owned()),
            };
            let label = format!("{title}: pair {} {words}", index + 1);
            html! { <td><button {class} aria-label={label.clone()} title={label} onclick={emit(pick, (index, Some(criterion)))}>{sign}</button></td> }
        });
        let proves = proof.criterion == Some(criterion);
        let further = match criterion {
            _ if proves => Some("gives the proof".to_owned()),
            Criterion::KnuthBendix => Some("also needs termination".to_owned()),
            _ => linearity_obstacle(criterion, rules).map(|obstacle| format!("ruled out: {obstacle}")),
        };
        let further =
            further.or((criterion == Criterion::ParallelCriticalPairs).then(|| "also needs the parallel pairs".into()));
        html! {
            <tr class={classes!(proves.then_some("proves"))}>
                <th scope="row">
                    <details><summary>{title}</summary><p>{wording::explanation(criterion)}</p></details>
                    if let Some(further) = further { <small>{further}</small> }
                </th>
                {for cells}
            </tr>
        }
    };
    html! {
        <>
            <h2>{"Which criterion closes which pair"}</h2>
            <div class="scroll">
                <table data-testid="criteria">
                    <thead><tr>
                        <th scope="col">{"Criterion"}</th>
                        {for columns.clone().map(|index| html! { <th scope="col">{index + 1}</th> })}
                    </tr></thead>
                    <tbody>{for surveyed().map(row)}</tbody>
                </table>
            </div>
        </>
    }
}
