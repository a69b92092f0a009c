//! Having the solver confirm the obligations.

use crate::obligation::{Obligation, Obligations};
use koblenz_smt::{Answer, Link, Query};
use koblenz_terms::{Set, Term, formula};

/// A disjunction is unsatisfiable exactly when all its parts are, so easy obligations go to the solver so many at once.
const BATCH: usize = 24;

/// Why an obligation stands.
pub enum Undischarged {
    Refuted(Obligation),
    Undecided(Obligation),
}

struct Posed<'a> {
    formula: &'a Term,
    query: Query,
    obligation: Obligation,
}

impl Posed<'_> {
    fn is_easy(&self) -> bool {
        !self.query.quantified && !self.query.nonlinear
    }
}

pub fn discharge(obligations: &Obligations, link: &mut Link) -> Result<(), Undischarged> {
    let posed = pose(obligations)?;
    let (easy, mut unsettled): (Vec<&Posed>, Vec<&Posed>) = posed.iter().partition(|posed| posed.is_easy());
    for batch in easy.chunks(BATCH) {
        if batch.len() == 1 || !are_all_unsatisfiable(batch, link) {
            unsettled.extend(batch);
        }
    }
    unsettled.into_iter().try_for_each(|posed| settle(posed, link))
}

fn pose(obligations: &Obligations) -> Result<Vec<Posed<'_>>, Undischarged> {
    let mut posed = Vec::new();
    let mut texts = Set::default();
    for (formula, &obligation) in obligations {
        let query = Query::new(formula).ok_or(Undischarged::Undecided(obligation))?;
        // Equal texts differ only in the names of their variables.
        if texts.insert(query.text.clone()) {
            posed.push(Posed { formula, query, obligation });
        }
    }
    Ok(posed)
}

fn are_all_unsatisfiable(batch: &[&Posed], link: &mut Link) -> bool {
    let any = formula::or(batch.iter().map(|posed| posed.formula.clone()));
    Query::new(&any).is_some_and(|query| link.check(&query, false) == Answer::Unsat)
}

fn settle(posed: &Posed, link: &mut Link) -> Result<(), Undischarged> {
    // Only an obligation that is likely to stand is worth the time that a model takes.
    if posed.is_easy() && link.check(&posed.query, false) == Answer::Unsat {
        return Ok(());
    }
    match link.check(&posed.query, true) {
        Answer::Unsat => Ok(()),
        Answer::Sat(_) => Err(Undischarged::Refuted(posed.obligation)),
        Answer::Unknown => Err(Undischarged::Undecided(posed.obligation)),
    }
}
