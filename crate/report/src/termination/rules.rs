//! What is done with whole rules to show that they terminate, in words.

use super::comparisons::{Sides, comparison};
use crate::document::{Block, Line, paragraph, words};
use crate::orders::{interpretation, path, polynomial, weight};
use crate::pairs::joined_pairs;
use crate::terms::numbered;
use koblenz_notation::{Math, Style, symbol_name};
use koblenz_proof::{
    DisjointRules, Goal, InnermostSwitch, MonotoneOrder, OrderedValues, Proof, ReplacedRules, RuleRemoval,
    RuleTransformation, Scope,
};

/// The order, and how each rule of a node's goal compares in it.
fn comparisons(proof: &Proof, index: usize, order: &MonotoneOrder, is_strict: &dyn Fn(usize) -> bool) -> Vec<Block> {
    let (how, meanings): (String, Vec<Line>) = match order {
        MonotoneOrder::Polynomial { least: 0, symbols } => {
            ("Read each term as a natural number:".into(), symbols.iter().map(polynomial).collect())
        }
        MonotoneOrder::Polynomial { least, symbols } => {
            (format!("Read each term as a number from {least} on:"), symbols.iter().map(polynomial).collect())
        }
        MonotoneOrder::Linear { dimension, symbols } => {
            let numbers = if *dimension == 1 { "a natural number" } else { "a vector of natural numbers" };
            (format!("Read each term as {numbers}:"), symbols.iter().map(interpretation).collect())
        }
        MonotoneOrder::Path { weights: None, symbols } => {
            ("Compare terms by the lexicographic path order, with:".into(), path(symbols))
        }
        MonotoneOrder::Path { weights: Some(weights), symbols } => (
            "Compare terms by these weights, and where that does not decide, by the path order:".into(),
            weights.iter().map(weight).chain(path(symbols)).collect(),
        ),
    };
    let linear = if let MonotoneOrder::Linear { symbols, .. } = order { Some(symbols) } else { None };
    let (scope, goal) = (Scope::at(proof, index), &proof.nodes()[index].goal);
    let others = if let Goal::RelativelyTerminating { relative_to, .. } = goal { &relative_to[..] } else { &[] };
    let rules: Vec<_> = goal.members().iter().chain(others).filter_map(|&number| scope.rule(number)).collect();
    let has_values = rules.iter().any(|rule| {
        !rule.logical().is_empty()
            || [&rule.lhs, &rule.rhs].iter().any(|side| side.any(&|term| term.as_value().is_some()))
    });
    let then = if has_values {
        "All values, and the variables that stand for them, count as the least term. Then:"
    } else {
        "Then:"
    };
    let lines = rules.iter().map(|rule| comparison(rule, Sides::OfRule, is_strict(rule.number), linear));
    vec![paragraph(how), Block::Lines(meanings), paragraph(then), Block::Lines(lines.collect())]
}

pub fn orientation(proof: &Proof, index: usize, order: &MonotoneOrder) -> Vec<Block> {
    let means = if matches!(order, MonotoneOrder::Path { .. }) { "a path order" } else { "an interpretation" };
    let mut blocks = vec![Block::Heading(format!("Termination, by {means}"))];
    blocks.extend(comparisons(proof, index, order, &|_| true));
    blocks.push(paragraph("So each step with a rule makes the whole term smaller, and that cannot go on for ever."));
    blocks
}

pub fn rule_removal(proof: &Proof, index: usize, removal: &RuleRemoval) -> Vec<Block> {
    let node = &proof.nodes()[index];
    let removed = numbered("rule", &removal.removed);
    let title = match &node.goal {
        Goal::RelativelyTerminating { rules, relative_to } if !relative_to.is_empty() => {
            format!("Termination of {}, relative to {}", numbered("rule", rules), numbered("rule", relative_to))
        }
        _ => format!("Removing {removed}"),
    };
    let rest = match node.premises {
        0 => "Nothing else has to stop.".to_owned(),
        _ => format!("That leaves {}.", numbered("rule", proof.nodes()[index + 1].goal.members())),
    };
    let mut blocks = vec![Block::Heading(title)];
    blocks.extend(comparisons(proof, index, &removal.order, &|number| removal.removed.contains(&number)));
    blocks.push(paragraph(format!(
        "So no step makes a term larger, and {removed} can apply only finitely often. {rest}"
    )));
    blocks
}

pub fn ordered_values(proof: &Proof, index: usize, order: &OrderedValues) -> Vec<Block> {
    let (greater, within) = if order.reversed { ("smaller", "at most") } else { ("larger", "at least") };
    let numbers = match order.bound {
        Some(bound) => format!("Of two integers, the {greater} counts as greater, if it is {within} {bound}."),
        None => format!(
            "No rule makes a new value, so a sequence meets only finitely many. Of two numbers, the {greater} counts as greater."
        ),
    };
    let scope = Scope::at(proof, index);
    let rules = proof.nodes()[index].goal.members().iter().filter_map(|&number| scope.rule(number));
    vec![
        Block::Heading("Termination, by a path order on symbols and numbers".into()),
        paragraph(format!("{numbers} Symbols are above all numbers, with:")),
        Block::Lines(path(&order.symbols)),
        paragraph("Then each rule decreases, wherever its guard holds:"),
        Block::Lines(rules.map(|rule| comparison(rule, Sides::OfRule, true, None)).collect()),
    ]
}

pub fn replaced_rules(replaced: &ReplacedRules) -> Vec<Block> {
    let (title, how) = match &replaced.by {
        RuleTransformation::Reversal => {
            ("Reversal", words!["Read each string from its other end. A run is then still a run."])
        }
        RuleTransformation::Uncurrying(name) => (
            "Uncurrying",
            words![
                "The symbol ",
                Math::styled(Style::Symbol, &symbol_name(name)),
                " applies a function to an argument. A new symbol stands for each function that has taken in some arguments, and the last rules let it do so."
            ],
        ),
    };
    let lines = replaced.rules.iter().map(|rule| words![format!("{}. ", rule.number), Math::rule(rule)]);
    vec![
        Block::Heading(title.into()),
        Block::Paragraph(how),
        paragraph("It is enough that these rules terminate. From here on, numbers refer to them."),
        Block::Lines(lines.collect()),
    ]
}

pub fn innermost_switch(switch: &InnermostSwitch) -> Vec<Block> {
    let overlaps = if switch.pairs.is_empty() {
        "No two rules overlap."
    } else {
        "Rules overlap only at the root, and these pairs all join."
    };
    let consequence =
        "So if there is an endless run, there is one that always rewrites the arguments first (Gramlich).";
    let mut blocks =
        vec![Block::Heading("Innermost steps are enough".into()), paragraph(format!("{overlaps} {consequence}"))];
    blocks.extend(joined_pairs(&switch.pairs));
    blocks
}

pub fn disjoint_rules(DisjointRules { rules }: &DisjointRules) -> Vec<Block> {
    vec![
        Block::Heading("Rules that stand apart".into()),
        paragraph(format!(
            "Set {} apart. This part shares no symbol with the rest, copies no variable, and has none for a right side. So it is enough that each part terminates (Middeldorp).",
            numbered("rule", rules)
        )),
    ]
}
