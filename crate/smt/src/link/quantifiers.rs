//! Linear arithmetic with quantifiers, where each of Z3's procedures may be wrong. So no one of them is believed.

use super::{Answer, Bound, CHECK_SAT, Link, Reply};
use crate::Query;
use koblenz_terms::Model;
use std::time::Duration;

/// The tactic `qe` is not among them: it says `unsat` of satisfiable formulas (Z3's issues 5939 and 6946).
const PROCEDURES: [&str; 3] = ["(check-sat-using (then simplify qe2 smt))", CHECK_SAT, "(check-sat-using qsat)"];
/// So many different procedures must say `unsat`.
const VOTES_FOR_UNSAT: usize = 2;
/// In Z3's resource units. All procedures get one bound before any gets the next, so that none starves the others.
const WORK_BOUNDS: [u32; 4] = [20_000, 200_000, 2_000_000, 20_000_000];

impl Link<'_> {
    /// `Unsat` is the word of two procedures. A model is one that a second procedure confirms, or none refutes.
    pub(super) fn check_by_agreement(&mut self, query: &Query) -> Answer {
        let end = self.now() + self.allowance();
        let mut undecided = PROCEDURES.to_vec();
        let mut votes = 0;
        let mut unconfirmed = None;
        for work in WORK_BOUNDS {
            for procedure in std::mem::take(&mut undecided) {
                match self.ask(query, procedure, self.turn(end, work), true) {
                    Reply::Unknown => undecided.push(procedure),
                    Reply::Unsat => votes += 1,
                    Reply::Sat(Some(model)) => match self.second_opinion(query, &model, procedure, end, work) {
                        Some(true) => return Answer::Sat(model),
                        Some(false) => {}
                        None => unconfirmed = Some(model),
                    },
                    Reply::Sat(None) | Reply::Lost => {}
                }
                if votes == VOTES_FOR_UNSAT {
                    return Answer::Unsat;
                }
            }
            if let Some(model) = unconfirmed.take().filter(|_| votes == 0) {
                return Answer::Sat(model);
            }
        }
        Answer::Unknown
    }

    /// Whether the model is one, by evaluation or by a procedure other than its finder.
    fn second_opinion(&mut self, query: &Query, model: &Model, finder: &str, end: Duration, work: u32) -> Option<bool> {
        if let Some(holds) = model.satisfies(&query.formula) {
            return Some(holds);
        }
        let instance = Query::new(&model.to_subst().apply(&query.formula))?;
        let mut opinion = None;
        for procedure in PROCEDURES.into_iter().filter(|procedure| *procedure != finder) {
            match self.ask(&instance, procedure, self.turn(end, work), false) {
                Reply::Sat(_) => return Some(true),
                Reply::Unsat => opinion = Some(false),
                Reply::Unknown | Reply::Lost => {}
            }
        }
        opinion
    }

    /// A procedure may overrun its bound on work, so it gets only half of the time until `end`.
    fn turn(&self, end: Duration, work: u32) -> Bound {
        Bound { time: end.saturating_sub(self.now()) / 2, work: Some(work) }
    }
}
