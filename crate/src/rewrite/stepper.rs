//! Rewriting a constrained term by hand: which steps there are, and why the others are not.

use super::{Blocked, Move, Rewriter, Strategy};
use crate::kernel::steps::contract;
use crate::proof::Step;
use crate::report::{Naming, show, show_model};
use koblenz_smt::{Answer, Smt};
use koblenz_terms::{Constraint, Namer, Position, Rule, Subst, Term, Var, as_equation, formula};
use serde::{Deserialize, Serialize};

/// Each offer holds a whole reduct, so a large term gets only its first ones.
const MOST_OFFERED_SYMBOLS: usize = 200_000;

/// A constrained term, without computed values: each has its variable and its equation, as in the paper.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct State {
    pub term: Term,
    pub constraint: Constraint,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Taken {
    pub step: Step,
    pub state: State,
}

/// A rule whose left-hand side matches at a position.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Offer {
    pub position: Position,
    pub rule: usize,
    /// The step with the suggested values, or why there is none.
    pub outcome: Result<Taken, String>,
    /// The variables of the right-hand side that the rule chooses, each with a suggestion.
    pub choices: Vec<(Var, Term)>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Inspection {
    pub offers: Vec<Offer>,
    /// No step is left, and no limit or unanswered query hides one.
    pub normal: bool,
    /// It is an equation whose sides are the same in every instance.
    pub trivial: bool,
    pub unsatisfiable: bool,
}

pub struct Stepper<'a, 's> {
    pub rewriter: &'a Rewriter,
    pub smt: &'a mut Smt<'s>,
    /// Whether a step was withheld without being refuted.
    pub doubtful: bool,
}

impl Stepper<'_, '_> {
    pub fn inspect(&mut self, state: &State) -> Inspection {
        let (formula, mut offers) = (&state.constraint.formula, Vec::new());
        let unsatisfiable = self.smt.satisfy(formula) == Answer::Unsat;
        for (position, subterm) in state.term.applications().into_iter().filter(|_| !unsatisfiable) {
            if self.smt.expired() || offers.len() * state.term.size() > MOST_OFFERED_SYMBOLS {
                self.doubtful = true;
                break;
            }
            let rules = self.rewriter.rules.at_root_of(subterm);
            offers.extend(rules.iter().filter_map(|rule| self.offer(state, &position, rule, &Subst::default())));
        }
        let same =
            as_equation(&state.term).and_then(|(s, t)| formula::sameness(s, t, &|var| state.constraint.has(var)));
        let trivial = same.is_some_and(|same| self.smt.implies(formula, &same));
        Inspection {
            normal: !self.doubtful && offers.iter().all(|offer| offer.outcome.is_err()),
            offers,
            trivial,
            unsatisfiable,
        }
    }

    /// `None` if the rule does not match. `given` has the user's values for variables that the rule chooses.
    pub fn offer(&mut self, state: &State, position: &[u32], rule: &Rule, given: &Subst) -> Option<Offer> {
        let mut choices = Vec::new();
        let outcome =
            match self.rewriter.apply(rule, state.term.at(position)?, position, &|var| state.constraint.has(var)) {
                Ok(next) => self.take(state, &next, given, &mut choices),
                Err(Blocked::NoMatch) => return None,
                Err(Blocked::NoValue(term)) if term.as_var().is_some() => {
                    Err(format!("{} is a variable outside the constraint, and so not a value", show(&term)))
                }
                Err(Blocked::NoValue(term)) => Err(format!("{} is not a value yet", show(&term))),
                Err(Blocked::TooLarge) => Err(self.doubt("the result is past the limit on terms and numbers".into())),
            };
        Some(Offer { position: position.to_vec(), rule: rule.number, outcome, choices })
    }

    fn doubt(&mut self, reason: String) -> String {
        self.doubtful = true;
        reason
    }

    fn take(
        &mut self,
        state: &State,
        next: &Move,
        given: &Subst,
        choices: &mut Vec<(Var, Term)>,
    ) -> Result<Taken, String> {
        let premise = &state.constraint.formula;
        let mut namer = Namer::avoiding([&state.term]);
        state.constraint.logical.iter().for_each(|var| namer.reserve(var));
        let mut values: Subst =
            next.chosen.iter().filter_map(|var| Some((var.clone(), given.get(&var.variant(0))?.clone()))).collect();
        let open: Vec<Var> = next.chosen.iter().filter(|var| values.get(var).is_none()).cloned().collect();
        let condition = values.formula(&next.condition);
        self.require(premise, &formula::exists(&open, &condition))?;
        let model = self
            .smt
            .varied(&formula::and([premise.clone(), condition.clone()]), &open, 0)
            .unwrap_or_default()
            .to_subst();
        let suggested: Subst = open.iter().filter_map(|var| Some((var.clone(), model.get(var)?.clone()))).collect();
        let mut constraint = state.constraint.clone();
        // No one value may do for all instances. Then the choice stays a variable, which the guard constrains.
        if open.iter().all(|var| suggested.get(var).is_some())
            && self.smt.implies(premise, &suggested.formula(&condition))
        {
            suggested.iter().for_each(|(var, value)| values.insert(var.clone(), value.clone()));
        } else {
            open.iter().for_each(|var| values.insert(var.clone(), namer.rename(&Term::var(var))));
            constraint = constraint.and(values.formula(&condition));
            constraint = Constraint::new(
                constraint.formula,
                constraint.logical.into_iter().chain(open.iter().flat_map(|var| values.image(var).vars())),
            );
        }
        let visible = next.chosen.iter().filter(|var| next.contractum.vars().contains(*var));
        choices.extend(visible.map(|var| (var.variant(0), values.image(var))));
        let redex = next.redex.map(|image| values.apply(image));
        let step = contract(&self.rewriter.rules, &state.term, &redex, &|var| constraint.has(var))?;
        if !step.result.is_within_limits() {
            return Err(self.doubt("the result is past the limit on terms".into()));
        }
        let mut naming = Naming::new(&constraint, [&step.result]);
        let step = naming.step(&step);
        Ok(Taken { state: State { term: step.result.clone(), constraint: naming.constraint() }, step })
    }

    fn require(&mut self, premise: &Term, conclusion: &Term) -> Result<(), String> {
        match self.smt.refute(premise, conclusion) {
            Answer::Unsat => Ok(()),
            Answer::Unknown => {
                Err(self.doubt(format!("the solver could not decide whether {} follows", show(conclusion))))
            }
            Answer::Sat(mut model) => {
                let parts = formula::conjuncts(conclusion);
                let failed = parts.iter().find(|part| model.satisfies(part) == Some(false)).unwrap_or(conclusion);
                let vars = failed.vars();
                model.0.retain(|var, _| vars.contains(var));
                match vars.is_empty() {
                    true => Err(format!("{} is false", show(failed))),
                    false => Err(format!("{} does not follow: take {}", show(failed), show_model(&model))),
                }
            }
        }
    }

    /// At most `bound` steps by a strategy, and whether they reach a normal form.
    pub fn normalise(&mut self, start: &State, strategy: Strategy, bound: usize) -> (Vec<Taken>, bool) {
        let mut run: Vec<Taken> = Vec::new();
        if self.smt.satisfy(&start.constraint.formula) == Answer::Unsat {
            return (run, true);
        }
        while !self.smt.expired() {
            let state = run.last().map_or(start, |taken| &taken.state).clone();
            self.doubtful = false;
            let next = strategy.find(&state.term, &mut |position, subterm| {
                let rules = self.rewriter.rules.at_root_of(subterm);
                rules.iter().find_map(|rule| self.offer(&state, position, rule, &Subst::default())?.outcome.ok())
            });
            match next {
                Some(taken) if run.len() < bound => run.push(taken),
                _ => return (run, next.is_none() && !self.doubtful),
            }
        }
        (run, false)
    }
}
