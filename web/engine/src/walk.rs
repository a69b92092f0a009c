//! The stepper's steps. A walk may come from a share link, so nothing in it is trusted.

use super::instance::read_values;
use super::reading::refusal;
use koblenz_notation::read_term;
use koblenz_proof::{State, Strategy, Taken};
use koblenz_protocol::{Choice, Refusal, Start, Walk, Walked};
use koblenz_report::hindrance_in_words;
use koblenz_search::{Rewriter, Stepper};
use koblenz_smt::Smt;
use koblenz_terms::{Constraint, Sort, System, Term, as_equation, formula};

const RUN_LENGTH: usize = 200;

fn start(system: &System, start: &Start) -> Result<State, Refusal> {
    match start {
        Start::Text(text) => {
            let (term, constraint) = read_term(system, text).map_err(|diagnostics| refusal(text, diagnostics))?;
            Ok(State { term, constraint })
        }
        Start::State(State { term, constraint }) => {
            let sort = |term: &Term| system.signature.sort_of(term);
            let sorted = as_equation(term).map_or(sort(term), |(s, t)| sort(s).filter(|_| sort(s) == sort(t)));
            let logical = constraint.logical.iter().all(|var| var.sort.is_theory());
            if sorted.is_none() || !logical || formula::sort_of(&constraint.formula) != Some(Sort::Bool) {
                return Err(Refusal::Message("this term does not fit the rules as they now stand".into()));
            }
            let constraint = Constraint::new(constraint.formula.clone(), constraint.logical.iter().cloned());
            Ok(State { term: term.clone(), constraint })
        }
    }
}

fn take(stepper: &mut Stepper, state: &State, choice: &Choice) -> Result<Taken, String> {
    let misfit = || "a step no longer fits the rules".to_owned();
    let rule = state.term.at(&choice.position).and_then(|redex| stepper.rewriter.rules.named(choice.rule, redex));
    let rule = rule.ok_or_else(misfit)?;
    let given = read_values(&rule.vars(), &choice.values)?;
    stepper
        .offer(state, &choice.position, &rule, &given)
        .ok_or_else(misfit)?
        .outcome
        .map_err(|why| hindrance_in_words(&why))
}

pub fn walk(smt: &mut Smt, system: &System, walk: &Walk, strategy: Option<Strategy>) -> Result<Walked, Refusal> {
    let (start, rewriter) = (start(system, &walk.start)?, Rewriter::new(system.rules.clone()));
    let (mut steps, mut state) = (Vec::new(), start.clone());
    let halted = smt.within(0.7, |smt| {
        let mut stepper = Stepper::new(&rewriter, smt);
        for choice in &walk.moves {
            match take(&mut stepper, &state, choice) {
                _ if stepper.smt.expired() => return Some("the time ran out".to_owned()),
                Ok(taken) => {
                    state = taken.state.clone();
                    steps.push(taken);
                }
                Err(reason) => return Some(reason),
            }
        }
        let (run, normal) = stepper.normalise(&state, strategy?, RUN_LENGTH);
        let halted = (!normal).then(|| format!("stopped after {} steps, with no normal form", run.len()));
        steps.extend(run);
        halted
    });
    let last = steps.last().map_or(&start, |taken| &taken.state);
    let inspection = Stepper::new(&rewriter, smt).inspect(last).into();
    Ok(Walked { start, steps, inspection, halted })
}
