//! The system as Koblenz read it, or what is wrong with its text.

use super::math::{math, term};
use super::prose::{problem, prose};
use super::{LongList, count};
use koblenz_notation::{Diagnostic, Math, Style};
use koblenz_protocol::{Reading, Refusal};
use koblenz_terms::{Rule, Term};
use std::rc::Rc;
use yew::prelude::*;

fn rule(rule: &Rule) -> Html {
    let logical = rule.logical();
    let variables =
        logical.iter().enumerate().map(|(i, var)| html! { <>{(i > 0).then_some(", ")}{term(&Term::var(var))}</> });
    let repeats = [(&rule.lhs, "left"), (&rule.rhs, "right")].into_iter().filter_map(|(side, name)| {
        let var = Term::var(&rule.repeated_variable(side)?);
        Some(html! { <small>{"repeats "}{term(&var)}{" on the "}{name}</small> })
    });
    html! {
        <>
            {math(&Math::rule(rule))}
            if !logical.is_empty() { <small>{"values only: "}{for variables}</small> }
            {for repeats}
        </>
    }
}

/// The rules alone, with their numbers.
pub fn numbered_rules(reading: Rc<Reading>) -> Html {
    html! { <LongList class="rules" length={reading.rules.len()} item={move |i: usize| math(&Math::rule(&reading.rules[i]))} /> }
}

fn declaration((name, sorts): &(String, Vec<String>)) -> Html {
    let declared = sorts.iter().enumerate().fold(Math::styled(Style::Symbol, name), |so_far, (i, sort)| {
        let sign = if i == 0 {
            " : "
        } else if i + 1 == sorts.len() {
            " -> "
        } else {
            " × "
        };
        so_far.then(sign, Math::styled(Style::Symbol, sort))
    });
    math(&declared)
}

#[derive(Properties, PartialEq)]
pub struct SystemProps {
    pub reading: Rc<Reading>,
    /// The equations are shown where they are completed.
    #[prop_or_default]
    pub has_equations: bool,
}

#[component]
pub fn SystemView(SystemProps { reading, has_equations }: &SystemProps) -> Html {
    let linearity = match (reading.rules.iter().all(Rule::is_left_linear), reading.rules.iter().all(Rule::is_linear)) {
        (_, true) => "linear",
        (true, _) => "left-linear, but not linear",
        _ => "not left-linear",
    };
    let (rules, symbols) = (reading.clone(), reading.clone());
    html! {
        <div data-testid="system">
            if *has_equations {
                <p class="quiet">{format!("{} in {}.", count(reading.rules.len(), "equation"), reading.format)}</p>
            } else {
                <p class="quiet">{format!("{} in {}. The system is {linearity}.", count(reading.rules.len(), "rule"), reading.format)}</p>
                <LongList class="rules" length={reading.rules.len()} item={move |i: usize| rule(&rules.rules[i])} />
            }
            <LongList class="signature" length={reading.signature.len()} item={move |i: usize| declaration(&symbols.signature[i])} />
            {for reading.notes.iter().take(20).map(|note| html! { <p class="note">{prose(note)}</p> })}
        </div>
    }
}

pub fn refusal(refusal: &Refusal) -> Html {
    let Refusal::Input { diagnostics, .. } = refusal else {
        return problem(&refusal.message());
    };
    let place = |one: &Diagnostic| format!("line {}, column {}", one.line, one.column);
    let item = |one: &Diagnostic| {
        html! {
            <li>
                <b>{place(one)}</b>
                if !one.text.is_empty() { {", at "}<code>{&one.text}</code> }
                {": "}{prose(&one.message)}
                if let Some(other) = &one.related { <small>{prose(&format!("See {}: {}", place(other), other.message))}</small> }
                <small>{"Hint: "}{prose(&one.hint)}</small>
            </li>
        }
    };
    html! { <ul class="problem" data-testid="errors" aria-live="polite">{for diagnostics.iter().map(item)}</ul> }
}
