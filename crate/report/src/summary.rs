//! The one sentence of why.

use crate::criteria::wording;
use crate::terms::show;
use koblenz_proof::{Inference, Node, Proof, Property, Verdict, end};

pub fn summary(proof: &Proof) -> String {
    let sentence = match (proof.property, proof.verdict()) {
        (Property::Confluence, Verdict::Maybe) => "Neither a proof of confluence nor a counterexample was found.",
        (Property::Confluence, _) => return confluence(proof),
        (Property::Termination, Verdict::Yes) if orients_rules(proof) => {
            "The system terminates: each rule decreases in a path order."
        }
        (Property::Termination, Verdict::Yes) => "The system terminates: something decreases on every cycle of calls.",
        (Property::Termination, Verdict::No) => "The system does not terminate: a term comes back, again and again.",
        (Property::Termination, Verdict::Maybe) => "Neither a proof of termination nor a loop was found.",
    };
    sentence.to_owned()
}

fn orients_rules(proof: &Proof) -> bool {
    matches!(proof.nodes(), [Node { inference: Inference::OrderedValues(_), .. }])
}

fn confluence(proof: &Proof) -> String {
    if let [Node { inference: Inference::Counterexample(found), .. }] = proof.nodes() {
        let peak = show(&found.peak);
        let [left, right] = [&found.left, &found.right].map(|branch| show(end(&found.peak, &branch.steps)));
        return format!("The system is not confluent: {peak} rewrites to {left} and to {right}, which never meet.");
    }
    let reason = proof.criterion().map_or("", |criterion| wording(criterion).reason);
    if proof.verdict() == Verdict::No {
        return format!("The system is not confluent: {reason}.");
    }
    match changes_in_words(proof.trunk()) {
        Some(changes) => format!("The system is confluent, since a changed system is: after {changes}, {reason}."),
        None => format!("The system is confluent: {reason}."),
    }
}

/// What these steps do to the rules.
pub fn changes_in_words(nodes: &[Node]) -> Option<String> {
    let changes = || nodes.iter().flat_map(|node| node.inference.changes());
    let added = changes().filter(|change| change.added).count();
    let dropped = changes().count() - added;
    let rules =
        |count: usize| if count == 1 { "a redundant rule".to_owned() } else { format!("{count} redundant rules") };
    match (added, dropped) {
        (0, 0) => None,
        (_, 0) => Some(format!("adding {}", rules(added))),
        (0, _) => Some(format!("dropping {}", rules(dropped))),
        _ => Some(format!("adding {} and dropping {dropped}", rules(added))),
    }
}
