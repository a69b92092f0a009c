//! Critical pairs, their closings and counterexamples, in words.

use super::document::words;
use super::{Block, Line, Naming, constrained, tidy, wording};
use crate::proof::{
    Closing, Counterexample, CriticalPair, Overlap, Proof, Reach, Redex, Redundancy, Separation, Shape, Step, Verdict,
    end,
};
use koblenz_notation::{Math, Style};
use koblenz_terms::{Constraint, Rule, Term, equation, formula};

pub fn step_label(redex: &Redex) -> String {
    let rule = if redex.rule == Rule::CALCULATION { "calculation".to_owned() } else { format!("rule {}", redex.rule) };
    let position: Vec<String> = redex.position.iter().map(u32::to_string).collect();
    if position.is_empty() {
        format!("{rule} at the root")
    } else {
        format!("{rule} at position {}", position.join("."))
    }
}

pub fn origin(overlap: &Overlap) -> String {
    let inner: Vec<String> = overlap.inner.iter().map(step_label).collect();
    format!("{} against {}", inner.join(" and "), step_label(&overlap.outer))
}

/// What holds in case `index`, beyond the equation's own constraint.
pub fn assumptions(closing: &Closing, index: usize) -> Term {
    let earlier = closing[..index].iter().map(|case| formula::not(&case.condition));
    formula::and(earlier.chain([closing[index].condition.clone()]))
}

pub fn separation(found: &Counterexample) -> Vec<Block> {
    let listed = |name: &str, reducts: &[Term]| {
        words![
            format!("{name}: "),
            reducts.iter().map(Math::of).reduce(|all, next| all.then(",  ", next)).unwrap_or_default()
        ]
    };
    let lists = Block::Lines(vec![
        listed("from the left", &found.left.reducts),
        listed("from the right", &found.right.reducts),
    ]);
    let sentence = match found.reason {
        Separation::NormalForms => return vec![Block::Paragraph(words!["The two ends are different normal forms."])],
        Separation::FiniteReducts => "These are all the reducts of the two ends, and none is common to both:",
        Separation::Patterns => {
            "Every reduct of an end has one of these forms, where _ is any term. No term has a form from both lists:"
        }
    };
    vec![Block::Paragraph(words![sentence]), lists]
}

pub(super) fn step_lines(side: &str, steps: &[Step], naming: &mut Naming) -> Vec<Line> {
    let mut lines = Vec::new();
    for step in steps {
        let known = naming.equations().len();
        let step = naming.step(step);
        let result = Math::styled(Style::Operator, "-> ").then("", Math::of(&step.result));
        lines.push(words![side, result.under(&formula::and(naming.equations()[known..].iter().cloned()))]);
        let mut reason = words![format!("    by {}", step_label(&step.redex))];
        if step.redex.rule != Rule::CALCULATION && !step.redex.substitution.is_empty() {
            reason.extend(words![" with ", Math::substitution(&step.redex.substitution)]);
        }
        if !formula::is_true(&step.obligation) {
            reason.extend(words![", since ", Math::of(&step.obligation)]);
        }
        lines.push(reason);
    }
    lines
}

fn closing_lines([left, right]: [&Term; 2], constraint: &Constraint, closing: &Closing) -> Vec<Line> {
    let mut lines = Vec::from_iter(closing.is_empty().then(|| words!["The constraint never holds."]));
    for (i, case) in closing.iter().enumerate() {
        let chosen: Vec<Term> = case.chosen.iter().map(Term::var).collect();
        let mut naming = Naming::new(constraint, [left, right].into_iter().chain(&chosen));
        naming.term(&equation(left.clone(), right.clone()));
        if closing.len() > 1 {
            lines.push(words![format!("Case {}: ", i + 1), Math::of(&assumptions(closing, i))]);
        }
        lines.extend(chosen.iter().map(|var| words!["for a suitable value ", Math::of(var)]));
        lines.extend(step_lines("left  ", &case.left, &mut naming));
        lines.extend(step_lines("right ", &case.right, &mut naming));
        let ends = equation(end(left, &case.left).clone(), end(right, &case.right).clone());
        lines.push(words![Math::of(&naming.term(&ends)), " is trivial"]);
    }
    lines
}

fn pair_blocks(title: String, pair: &CriticalPair, shapes: &[Shape], blocks: &mut Vec<Block>) {
    let overlap @ Overlap { peak, left, right, constraint, .. } = &pair.overlap;
    blocks.push(Block::Heading(title));
    blocks.push(Block::Paragraph(words![constrained(&equation(left.clone(), right.clone()), constraint)]));
    blocks.push(Block::Paragraph(words!["from ", Math::of(peak), format!(", by {}", origin(overlap))]));
    for (closing, shape) in pair.closings.iter().zip(shapes) {
        blocks.push(Block::Paragraph(words![format!("Closed with {}:", wording::shape(*shape))]));
        blocks.push(Block::Lines(closing_lines([left, right], constraint, closing)));
    }
}

pub fn redundancy(Redundancy { added, rule, closing }: &Redundancy) -> Vec<Block> {
    let sides = Math::of(&rule.lhs).then(" -> ", Math::of(&rule.rhs)).under(&tidy(&rule.constraint(), &rule.lhs));
    vec![
        Block::Heading(format!(
            "Rule {} is redundant, and is {}",
            rule.number,
            if *added { "added" } else { "dropped" }
        )),
        Block::Paragraph(words![sides]),
        Block::Lines(closing_lines([&rule.lhs, &rule.rhs], &rule.constraint(), closing)),
    ]
}

pub(super) fn describe(proof: &Proof, blocks: &mut Vec<Block>) {
    if let Some(found) = &proof.counterexample {
        blocks.push(Block::Heading("Counterexample".into()));
        for branch in [&found.left, &found.right] {
            blocks.push(Block::Paragraph(words![Math::of(&found.peak)]));
            blocks.push(Block::Lines(step_lines("", &branch.steps, &mut Naming::new(&Constraint::none(), []))));
        }
        blocks.extend(separation(found));
    }
    blocks.extend(proof.redundant_rules.iter().flat_map(redundancy));
    blocks.extend(wording::reversible(proof).map(|sentence| Block::Paragraph(words![sentence])));
    // Only a YES rests on every pair.
    let shown = if proof.verdict == Verdict::Yes { usize::MAX } else { 100 };
    let count = proof.critical_pairs.len();
    for (i, pair) in proof.critical_pairs.iter().enumerate() {
        if i < shown || proof.attempts.iter().any(|attempt| attempt.pair == Some(i)) {
            let shapes = proof.criterion.map_or(&[][..], |criterion| criterion.shapes(pair.overlap.is_overlay()));
            pair_blocks(format!("Critical pair {} of {count}", i + 1), pair, shapes, blocks);
        }
    }
    for (pair, number) in proof.parallel_pairs.iter().zip(1..) {
        pair_blocks(format!("Parallel critical pair {number}"), pair, &[(Reach::Many, Reach::Parallel)], blocks);
    }
}
