//! Which criterion closes which pair. An analysis stops at its first proof, so the table is a search of its own.

use super::problem::Problem;
use super::settings::Settings;
use crate::effort::Effort;
use crate::rewrite::Rewriter;
use koblenz_proof::{Closing, Criterion, Overlap, Unclosed};
use koblenz_smt::Smt;
use koblenz_terms::Rule;

/// Of the time that is left.
const SHARE_OF_CELL: f64 = 0.2;

/// A closing for each shape that the criterion asks for, or what is wrong with the pair.
type Cell = Result<Vec<Closing>, Unclosed>;

/// A row for each criterion, with a cell for each overlap.
pub fn survey(
    rules: Vec<Rule>,
    overlaps: Vec<Overlap>,
    criteria: &[Criterion],
    smt: &mut Smt,
    settings: Settings,
) -> Vec<Vec<Cell>> {
    let (last_rule, count) = (rules.len(), overlaps.len());
    let mut problem = Problem::with_overlaps(Rewriter::new(rules), last_rule, overlaps);
    let bounds = settings.bounds(Effort::Light);
    let mut cell = |criterion, index| smt.within(SHARE_OF_CELL, |smt| problem.close_for(criterion, smt, index, bounds));
    criteria.iter().map(|&criterion| (0..count).map(|index| cell(criterion, index)).collect()).collect()
}
