//! Rewrite steps in words.

use crate::document::{Line, words};
use crate::terms::{show, show_values};
use koblenz_notation::{Math, Style};
use koblenz_proof::{Hindrance, Naming, Redex, Step};
use koblenz_terms::{Rule, formula};

pub fn step_label(redex: &Redex) -> String {
    let rule = match redex.rule {
        Rule::CALCULATION => "calculation".to_owned(),
        Rule::REARRANGEMENT => "rearranging".to_owned(),
        number => format!("rule {number}"),
    };
    let position: Vec<String> = redex.position.iter().map(u32::to_string).collect();
    if position.is_empty() {
        format!("{rule} at the root")
    } else {
        format!("{rule} at position {}", position.join("."))
    }
}

pub fn step_lines(side: &str, steps: &[Step], naming: &mut Naming) -> Vec<Line> {
    let mut lines = Vec::new();
    for step in steps {
        let known = naming.equations().len();
        let step = naming.step(step);
        let result = Math::styled(Style::Operator, "-> ").then("", Math::of(&step.result));
        lines.push(words![side, result.under(&formula::and(naming.equations()[known..].iter().cloned()))]);
        let mut reason = words![format!("    by {}", step_label(&step.redex))];
        let substitution = Math::substitution(&step.redex.substitution);
        if let Some(substitution) = substitution.filter(|_| step.redex.names_a_rule()) {
            reason.extend(words![" with ", substitution]);
        }
        if !formula::is_true(&step.obligation) {
            reason.extend(words![", since ", Math::of(&step.obligation)]);
        }
        lines.push(reason);
    }
    lines
}

/// Why a rule that matches gives no step.
pub fn hindrance_in_words(hindrance: &Hindrance) -> String {
    match hindrance {
        Hindrance::NoValue(term) if term.as_var().is_some() => {
            format!("{} is a variable outside the constraint, and so not a value", show(term))
        }
        Hindrance::NoValue(term) => format!("{} is not a value yet", show(term)),
        Hindrance::GuardFails { part, .. } if part.is_ground() => format!("{} is false", show(part)),
        Hindrance::GuardFails { part, values } => {
            format!("{} does not follow: take {}", show(part), show_values(values))
        }
        Hindrance::Undecided(formula) => format!("the solver could not decide whether {} follows", show(formula)),
        Hindrance::TooLarge => "the result is past the limit on terms and numbers".to_owned(),
    }
}
