//! How far a search has got, in a line.

use koblenz_proof::Progress;

pub fn progress_in_words(Progress { pairs, closed, running, given_up }: &Progress) -> String {
    let parts = [
        pairs.map(|pairs| format!("{} of {pairs} critical pairs closed", closed.len())),
        running.as_ref().map(|method| format!("trying “{method}”")),
        (!given_up.is_empty()).then(|| format!("{} without success", given_up.len())),
    ];
    format!("Not yet checked: {}", parts.into_iter().flatten().collect::<Vec<_>>().join("; "))
}
