//! Orders on whole rules, in words.

use crate::document::{Block, Line, words};
use crate::numbered;
use crate::termination::{filter, generic, interpretation};
use koblenz_notation::{Math, Style};
use koblenz_proof::{Goal, Monomial, MonotoneOrder, OrderedValues, Polynomial, RuleRemoval};
use koblenz_terms::limits;

/// `f(x1, x2) = x1 * x2 + 1`.
pub fn polynomial((key, polynomial): (&String, &Polynomial)) -> Line {
    let call = generic(key, limits::ARITY);
    let summand = |Monomial { coefficient, factors }: &Monomial| {
        let number = Math::styled(Style::Value, &coefficient.to_string());
        let number = (*coefficient != 1 || factors.is_empty()).then_some(number);
        let arguments = factors.iter().filter_map(|&factor| call.at(&[factor])).map(Math::of);
        Math::joined(number.into_iter().chain(arguments), " * ")
    };
    let zero = polynomial.is_empty().then(|| Math::styled(Style::Value, "0"));
    words![Math::of(&call).then(" = ", Math::joined(polynomial.iter().map(summand).chain(zero), " + "))]
}

pub fn rule_removal(goal: &Goal, removal: &RuleRemoval) -> Vec<Block> {
    let (numbers, lines): (String, Vec<Line>) = match &removal.order {
        MonotoneOrder::Polynomial { least, symbols } => {
            let numbers = if *least == 0 { "a natural number".to_owned() } else { format!("a number from {least} on") };
            (numbers, symbols.iter().map(polynomial).collect())
        }
        MonotoneOrder::Linear { dimension, symbols } => {
            let numbers = if *dimension == 1 { "a natural number" } else { "a vector of natural numbers" };
            (numbers.to_owned(), symbols.iter().map(interpretation).collect())
        }
    };
    let claim = match goal {
        Goal::RelativelyTerminating { rules, relative_to } if !relative_to.is_empty() => {
            format!("Termination of {}, relative to {}", numbered("rule", rules), numbered("rule", relative_to))
        }
        _ => format!("Termination of {}", numbered("rule", goal.members())),
    };
    let removed = numbered("rule", &removal.removed);
    vec![
        Block::Heading(claim),
        Block::Paragraph(words![format!("Read each term as {numbers}:")]),
        Block::Lines(lines),
        Block::Paragraph(words![format!(
            "No step makes a term larger, and a step with {removed} makes it smaller. So such steps come only finitely often."
        )]),
    ]
}

pub fn ordered_values(order: &OrderedValues) -> Vec<Block> {
    let greater = if order.reversed { "smaller" } else { "larger" };
    let sentence = format!(
        "No rule makes a new value, so a sequence meets only finitely many. Of two numbers, let the {greater} count as \
         greater. Then each rule decreases in this path order, wherever its guard holds:"
    );
    vec![
        Block::Heading("Termination, by a path order on symbols and numbers".into()),
        Block::Paragraph(words![sentence]),
        Block::Lines(order.symbols.iter().map(filter).collect()),
    ]
}
