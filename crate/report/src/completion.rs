//! A completion in words: the complete system, how each rule comes about, and what it decides.

use crate::document::{Block, Line, paragraph, words};
use crate::pairs::closing_lines;
use crate::steps::step_lines;
use crate::terms::{constrained, show, show_equation, show_values, tidy};
use koblenz_notation::{Math, Style};
use koblenz_proof::{Completion, Decision, Goal, Identity, Lemma, Naming, Proof, Remedy, end};
use koblenz_terms::{Constraint, Rule};

pub fn identity(identity: &Identity) -> Math {
    constrained(&identity.as_term(), &identity.constraint)
}

/// The same as a rule.
pub fn oriented(rule: &Identity) -> Math {
    Math::of(&rule.left).then(" -> ", Math::of(&rule.right).detached()).under(&tidy(&rule.constraint, &rule.as_term()))
}

fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

/// The one sentence of why.
pub fn summary(proof: &Proof) -> String {
    let (Some(completion), Some(root)) = (proof.completion(), proof.nodes().first()) else {
        return "No complete system was found for the equations.".into();
    };
    let shown = |Identity { left, right, constraint }: &Identity| show_equation(left, right, constraint);
    match (&root.goal, &completion.decision) {
        (Goal::Follows(identity), _) => {
            format!("{} follows from the equations: its sides have the same normal form.", shown(identity))
        }
        (Goal::DoesNotFollow(identity), Some(Decision::Apart { values, left, right })) => {
            let [s, t] = [(&identity.left, left), (&identity.right, right)]
                .map(|(side, steps)| show(end(&values.apply(side), steps)));
            let when = if values.is_empty() { String::new() } else { format!("for {}, ", show_values(values)) };
            format!(
                "{} does not follow from the equations: {when}its sides have the normal forms {s} and {t}.",
                shown(identity)
            )
        }
        _ => format!(
            "The equations have a complete system of {}: it terminates, is confluent, and converts the same terms.",
            counted(completion.rules.len(), "rule")
        ),
    }
}

pub fn complete_rules(completion: &Completion) -> Vec<Block> {
    let line = |(rule, source): (&Rule, &usize)| {
        words![format!("{}. ", rule.number), oriented(&Identity::of(rule)), format!("    (E{source})")]
    };
    vec![
        Block::Heading("Complete system".into()),
        Block::Lines(completion.rules.iter().zip(&completion.sources).map(line).collect()),
    ]
}

/// How the further equation is decided, if there is one.
pub fn decision(goal: &Goal, completion: &Completion) -> Vec<Block> {
    let (Goal::Follows(identity) | Goal::DoesNotFollow(identity), Some(decision)) = (goal, &completion.decision) else {
        return Vec::new();
    };
    let (title, lines) = match decision {
        Decision::Joined(closing) => {
            ("The conversion", closing_lines([&identity.left, &identity.right], &identity.constraint, closing))
        }
        Decision::Apart { values, left, right } => {
            let mut lines = Vec::new();
            for (label, side, steps) in [("left  ", &identity.left, left), ("right ", &identity.right, right)] {
                lines.push(words![label, "   ", Math::of(&values.apply(side))]);
                lines.extend(step_lines(label, steps, &mut Naming::new(&Constraint::none(), [])));
            }
            ("The two normal forms", lines)
        }
    };
    vec![Block::Heading(title.into()), Block::Paragraph(words![self::identity(identity)]), Block::Lines(lines)]
}

/// A computed value is written as its calculation, so the steps that only calculate would show nothing.
pub fn lemma(Lemma { identity, links }: &Lemma, number: usize) -> Vec<Block> {
    let mut lines: Vec<Line> = vec![words!["  ", Math::of(&identity.left)]];
    let mut last = identity.left.clone();
    for link in links {
        let result = link.result.expression();
        if link.equation != Rule::CALCULATION || result != last {
            let reason = if link.equation == Rule::CALCULATION {
                "calculating".to_owned()
            } else {
                format!("E{}", link.equation)
            };
            lines.push(words![
                Math::styled(Style::Operator, "= ").then("", Math::of(&result)),
                format!("    by {reason}")
            ]);
        }
        last = result;
    }
    if last != identity.right {
        lines.push(words![Math::styled(Style::Operator, "= ").then("", Math::of(&identity.right)), "    by the guard"]);
    }
    vec![Block::Paragraph(words![format!("E{number}. "), self::identity(identity)]), Block::Lines(lines)]
}

pub const ABOUT_LEMMAS: &str =
    "Each equation follows from earlier ones. Those that the rules do not need are left out.";

/// That nothing of the input is lost.
pub fn joins(proof: &Proof, completion: &Completion) -> Vec<Block> {
    let mut blocks = Vec::new();
    for (rule, closing) in proof.rules.iter().zip(&completion.joins) {
        let input = Identity::of(rule);
        blocks.push(Block::Paragraph(words![format!("E{}. ", rule.number), identity(&input)]));
        blocks.push(Block::Lines(closing_lines([&input.left, &input.right], &input.constraint, closing)));
    }
    blocks
}

pub fn completion(proof: &Proof, goal: &Goal, completion: &Completion) -> Vec<Block> {
    let mut blocks = [complete_rules(completion), decision(goal, completion)].concat();
    if !completion.lemmas.is_empty() {
        blocks.extend([Block::Heading("Derivation".into()), paragraph(ABOUT_LEMMAS)]);
        blocks.extend(
            completion.lemmas.iter().zip(proof.rules.len() + 1..).flat_map(|(found, number)| lemma(found, number)),
        );
    }
    blocks.push(Block::Heading("The rules join the given equations".into()));
    blocks.extend(joins(proof, completion));
    blocks
}

/// What to do, what that means, and the rules.
pub fn remedy(remedy: &Remedy) -> Vec<Block> {
    let (title, meaning, rules) = match remedy {
        Remedy::AddedRules(rules) => (
            if rules.len() == 1 { "Add a rule".to_owned() } else { format!("Add {} rules", rules.len()) },
            "This keeps the meaning: the same terms are convertible as before.",
            rules,
        ),
        Remedy::TightenedGuards(rules) => (
            format!("Tighten the guard of {}", crate::terms::numbered("rule", &koblenz_proof::numbers_of(rules))),
            "This changes the meaning: some steps are no longer possible.",
            rules,
        ),
    };
    let lines = rules.iter().map(|rule| words![format!("{}. ", rule.number), Math::rule(rule)]);
    vec![Block::Heading(title), Block::Lines(lines.collect()), paragraph(meaning)]
}
