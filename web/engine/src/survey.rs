//! Which criterion closes which pair. An analysis stops at its first proof, so the table is a search of its own.

use koblenz::internal::confluence::closing::Bounds;
use koblenz::internal::confluence::criteria::{Problem, explain};
use koblenz::internal::proof::Overlap;
use koblenz::internal::rewrite::Rewriter;
use koblenz_protocol::{Cell, surveyed};
use koblenz_smt::Smt;
use koblenz_terms::Rule;

pub fn survey(smt: &mut Smt, rules: Vec<Rule>, overlaps: Vec<Overlap>, steps: usize) -> Vec<Vec<Cell>> {
    let mut problem = Problem::new(Rewriter::new(rules), overlaps);
    let count = problem.overlaps.len();
    let mut cell = |criterion: koblenz::Criterion, pair: usize| {
        smt.within(0.2, |smt| {
            let shapes = criterion.shapes(problem.overlaps[pair].is_overlay()).iter();
            let close = |&shape| {
                problem.close(smt, pair, shape, Bounds::at(0, steps)).map_err(|failure| explain(&failure, shape, smt))
            };
            shapes.map(close).collect()
        })
    };
    surveyed().map(|criterion| (0..count).map(|pair| cell(criterion, pair)).collect()).collect()
}
