//! A rewrite sequence that is given by its terms alone.

use crate::sheet::{Judged, Sheet, typed};
use koblenz_kernel::steps::contract;
use koblenz_proof::{Redex, State, Strategy};
use koblenz_report::{show, show_values};
use koblenz_search::Stepper;
use koblenz_smt::{Answer, Smt};
use koblenz_terms::{Constraint, Position, Rule, Set, Subst, Term, equation, formula, matching};

/// So many terms are looked at, to see whether a line skips steps.
const MOST_SEEN: usize = 200;
const LONGEST_RUN: usize = 200;

/// Where rules compete, a run picks among them at random. So many are tried.
const RUNS: u64 = 8;

/// The terms of a text, which has one on a line or arrows between them.
fn pieces(text: &str) -> Vec<String> {
    let mut depth = 0i32;
    let mut broken = String::new();
    for sign in text.replace("->", "→").chars() {
        depth += i32::from("([".contains(sign)) - i32::from(")]".contains(sign));
        depth = if sign == '\n' { 0 } else { depth };
        broken.push(if sign == '→' && depth == 0 { '\n' } else { sign });
    }
    broken.lines().map(str::trim).filter(|line| !line.is_empty()).map(str::to_owned).collect()
}

pub fn lines(terms: &[Term]) -> String {
    terms.iter().map(typed).collect::<Vec<_>>().join("\n")
}

/// The steps that are right, up to the first that is not.
pub struct Sequence {
    pub end: Term,
    pub redexes: Vec<Redex>,
    pub fault: Option<String>,
}

/// Says what is wrong with a step from this term at this position, if anything is.
pub type Restriction<'a> = &'a dyn Fn(&Term, &[u32], &mut Smt) -> Judged<()>;

impl Sheet<'_> {
    /// The text may repeat the start.
    pub fn sequence(&self, start: &Term, text: &str, restriction: Restriction, smt: &mut Smt) -> Sequence {
        let mut sequence = Sequence { end: start.clone(), redexes: Vec::new(), fault: None };
        for (index, piece) in pieces(text).iter().enumerate() {
            let outcome = self.term(piece, Some(&start.sort())).and_then(|next| {
                if index > 0 || next != *start {
                    sequence.redexes.push(self.step(&sequence.end, &next, restriction, smt)?);
                    sequence.end = next;
                }
                Ok(())
            });
            if let Err(fault) = outcome {
                sequence.fault = Some(format!("Step {}: {fault}", sequence.redexes.len() + 1));
                break;
            }
        }
        sequence
    }

    fn step(&self, from: &Term, to: &Term, restriction: Restriction, smt: &mut Smt) -> Judged<Redex> {
        let (mut faults, mut other_results) = (Vec::new(), Vec::new());
        for (position, redex) in from.applications() {
            let Some(contractum) = to.at(&position).filter(|&part| from.replace(&position, part.clone()) == *to) else {
                continue;
            };
            for rule in self.rewriter.rules.at_root_of(redex) {
                match self.step_with(&rule, from, &position, contractum, smt) {
                    Some(Ok(found)) => match restriction(from, &position, smt) {
                        Ok(()) => return Ok(found),
                        Err(fault) => faults.insert(0, fault),
                    },
                    Some(Err(fault)) => faults.push(fault),
                    None => other_results.extend(self.other_result(&rule, redex, smt)),
                }
            }
        }
        let skips = || {
            self.reducts(from, smt)
                .contains(to)
                .then(|| format!("it takes more than one step from {} to {}.", show(from), show(to)))
        };
        let is_same = (from == to).then(|| "the term has not changed.".to_owned());
        let fault = faults.into_iter().next().or(is_same).or_else(skips).or(other_results.pop());
        Err(fault.unwrap_or_else(|| format!("no step rewrites {} to {}.", show(from), show(to))))
    }

    /// `None` if the rule does not have this form at all.
    fn step_with(
        &self,
        rule: &Rule,
        from: &Term,
        position: &[u32],
        contractum: &Term,
        smt: &mut Smt,
    ) -> Option<Judged<Redex>> {
        let redex = from.at(position)?;
        let mut substitution = Subst::default();
        let fits = match rule.number {
            Rule::CALCULATION => {
                matching(&rule.lhs, redex, &mut substitution) && redex.args().iter().all(|arg| arg.as_value().is_some())
            }
            _ => matching(
                &equation(rule.lhs.clone(), rule.rhs.clone()),
                &equation(redex.clone(), contractum.clone()),
                &mut substitution,
            ),
        };
        fits.then_some(())?;
        let values: Subst =
            rule.logical().into_iter().filter_map(|var| Some((var.clone(), substitution.get(&var)?.clone()))).collect();
        if let Some((var, image)) = values.iter().find(|(_, image)| image.as_value().is_none()) {
            return Some(Err(format!("rule {} needs a value for {var}, and {} is none.", rule.number, show(image))));
        }
        let open: Vec<_> = rule.vars().into_iter().filter(|var| substitution.get(var).is_none()).collect();
        let model = match smt.satisfy(&values.formula(&rule.guard)) {
            Answer::Sat(model) => model.completed(&open).to_subst(),
            Answer::Unknown => {
                return Some(Err(format!("the solver could not decide the guard of rule {}.", rule.number)));
            }
            Answer::Unsat if values.is_empty() => {
                return Some(Err(format!("the guard of rule {} never holds.", rule.number)));
            }
            Answer::Unsat => {
                return Some(Err(format!(
                    "the guard {} of rule {} fails for {}.",
                    show(&rule.guard),
                    rule.number,
                    show_values(&values)
                )));
            }
        };
        open.iter().for_each(|var| substitution.insert(var.clone(), model.image(var)));
        let found = Redex { rule: rule.number, position: position.to_vec(), substitution };
        let step = contract(&self.rewriter.rules, from, &found, &|_| false).ok()?;
        (step.result.at(position) == Some(contractum) && smt.implies(&formula::truth(true), &step.obligation))
            .then_some(Ok(found))
    }

    fn other_result(&self, rule: &Rule, redex: &Term, smt: &mut Smt) -> Option<String> {
        let (_, contractum) = self.rewriter.apply(rule, redex, &[], &|_| false).ok()?.choose(smt, 0)?;
        Some(match rule.number {
            Rule::CALCULATION => format!("{} is {}.", show(redex), show(&contractum)),
            number => format!("rule {number} rewrites {} to {}.", show(redex), show(&contractum)),
        })
    }

    /// The nearest ones.
    pub fn reducts(&self, start: &Term, smt: &mut Smt) -> Set<Term> {
        let mut seen = Set::from_iter([start.clone()]);
        for index in 0..MOST_SEEN {
            let Some(term) = seen.get_index(index).cloned().filter(|_| seen.len() < MOST_SEEN && !smt.expired()) else {
                break;
            };
            seen.extend(self.rewriter.reducts(smt, &term, 2).into_iter().map(|(_, reduct)| reduct));
        }
        seen
    }

    /// Outermost first, and then from left to right.
    pub fn redex_positions(&self, term: &Term, smt: &mut Smt) -> Vec<Position> {
        let moves = self.rewriter.moves(term, &|_| false).into_iter();
        moves.filter(|next| smt.satisfy(&next.condition) != Answer::Unsat).map(|next| next.redex.position).collect()
    }

    pub fn is_normal(&self, term: &Term, smt: &mut Smt) -> bool {
        Stepper::new(&self.rewriter, smt).inspect(&State { term: term.clone(), constraint: Constraint::none() }).normal
    }

    /// The steps to some normal form, by the first of the strategies that reaches one. No term comes twice.
    pub fn run(&self, start: &Term, strategies: &[Strategy], smt: &mut Smt) -> Option<Vec<(Redex, Term)>> {
        let attempts = (0..RUNS).flat_map(|seed| strategies.iter().map(move |&strategy| (seed, strategy)));
        attempts.into_iter().find_map(|(mut seed, strategy)| {
            let mut run: Vec<(Redex, Term)> = Vec::new();
            for _ in 0..LONGEST_RUN {
                let term = run.last().map_or(start, |(_, term)| term).clone();
                let Some((redex, next)) = self.rewriter.step(smt, &term, strategy, &mut seed) else {
                    return self.is_normal(&term, smt).then_some(run);
                };
                match run.iter().position(|(_, earlier)| *earlier == next) {
                    _ if smt.expired() || !next.is_within_limits() => return None,
                    _ if next == *start => run.clear(),
                    Some(earlier) => run.truncate(earlier + 1),
                    None => run.push((redex, next)),
                }
            }
            None
        })
    }
}
