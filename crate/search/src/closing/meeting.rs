//! Searching from both sides of an equation until they meet.

use super::equation::{Bounds, Equation};
use super::reach::{Guide, Path};
use koblenz_kernel::steps::variables_below;
use koblenz_proof::{JOINABLE, Reach, Strategy};
use koblenz_terms::{Map, Set, Sorting, Term, Var, formula};
use std::ops::ControlFlow;

/// Short joins read best, so the long runs towards normal forms come after so many steps in breadth.
const STEPS_BEFORE_RUNS: usize = 2;
/// For the last step with reversible rules, from one term.
const MOST_LAST_STEPS: usize = 200;

const LEFT: usize = 0;
const RIGHT: usize = 1;

pub struct Meeting {
    pub left: Path,
    pub right: Path,
    /// What makes their ends the same.
    pub same: Term,
}

/// The paths of one side so far.
#[derive(Default)]
struct Paths {
    /// By the shape of their last terms, since only terms of one shape can be the same.
    by_shape: Map<u64, Vec<Path>>,
    seen: Set<Term>,
    /// Those that are still to be continued.
    frontier: Vec<Path>,
}

struct Search<'g, 'a, 's> {
    guide: &'g mut Guide<'a, 's>,
    equation: &'g Equation<'a>,
    bounds: Bounds,
    sides: [Paths; 2],
}

pub fn meet<'a>(guide: &mut Guide<'a, '_>, equation: &Equation<'a>, bounds: Bounds) -> Option<Meeting> {
    Search::new(guide, equation, bounds).run().break_value()
}

/// Each method breaks off with the first meeting.
impl<'g, 'a, 's> Search<'g, 'a, 's> {
    fn new(guide: &'g mut Guide<'a, 's>, equation: &'g Equation<'a>, bounds: Bounds) -> Self {
        Self { guide, equation, bounds, sides: Default::default() }
    }

    fn start(&self, side: usize) -> (&'a Term, Reach) {
        let (left, right) = self.equation.shape;
        if side == LEFT { (self.equation.left, left) } else { (self.equation.right, right) }
    }

    fn run(&mut self) -> ControlFlow<Meeting> {
        for side in [LEFT, RIGHT] {
            let (term, reach) = self.start(side);
            let paths = self.guide.at_once(term, reach, self.bounds.terms);
            self.add(side, paths)?;
        }
        let first_steps = self.bounds.steps.min(STEPS_BEFORE_RUNS);
        self.in_breadth(first_steps)?;
        if self.equation.shape == JOINABLE {
            for strategy in [Strategy::Innermost, Strategy::Outermost] {
                Search::new(self.guide, self.equation, self.bounds).towards_normal_forms(strategy)?;
            }
        }
        self.in_breadth(self.bounds.steps - first_steps)
    }

    /// So many more steps on each side that may take any.
    fn in_breadth(&mut self, steps: usize) -> ControlFlow<Meeting> {
        for _ in 0..steps {
            for side in [LEFT, RIGHT] {
                if self.start(side).1 == Reach::Many {
                    self.advance_frontier(side)?;
                }
            }
        }
        ControlFlow::Continue(())
    }

    fn advance_frontier(&mut self, side: usize) -> ControlFlow<Meeting> {
        for path in std::mem::take(&mut self.sides[side].frontier) {
            if self.sides[side].seen.len() >= self.bounds.terms || self.guide.smt.expired() {
                self.guide.truncated = true;
                break;
            }
            let successors = self.guide.successors(&path);
            self.add(side, successors)?;
        }
        ControlFlow::Continue(())
    }

    fn towards_normal_forms(&mut self, strategy: Strategy) -> ControlFlow<Meeting> {
        for side in [LEFT, RIGHT] {
            let run = self.guide.run(self.start(side).0, strategy, self.bounds.run);
            self.add(side, run)?;
        }
        ControlFlow::Continue(())
    }

    fn is_logical(&self, var: &Var) -> bool {
        var.is_variant() || self.equation.constraint.has(var)
    }

    fn keeps_variable_condition(&self, side: usize, path: &Path) -> bool {
        let Some(allowed) = self.equation.allowed.as_ref().filter(|_| side == RIGHT) else { return true };
        variables_below(&path.term, &path.redexes(), &|var| self.is_logical(var)).is_subset(allowed)
    }

    fn add(&mut self, side: usize, paths: Vec<Path>) -> ControlFlow<Meeting> {
        for path in paths {
            if !self.keeps_variable_condition(side, &path) || !self.sides[side].seen.insert(path.term.clone()) {
                continue;
            }
            let mut ends = vec![path.clone()];
            if let Some(modulo) = self.equation.modulo.filter(|_| side == LEFT) {
                ends.extend(self.guide.across(&path, modulo.reversible, modulo.last, MOST_LAST_STEPS));
            }
            self.sides[side].frontier.push(path);
            for end in ends {
                self.compare_with_other_side(side, &end)?;
                self.sides[side].by_shape.entry(end.term.shape()).or_default().push(end);
            }
        }
        ControlFlow::Continue(())
    }

    fn compare_with_other_side(&mut self, side: usize, path: &Path) -> ControlFlow<Meeting> {
        let other_side = if side == LEFT { RIGHT } else { LEFT };
        let alike = self.sides[other_side].by_shape.get(&path.term.shape());
        let mut others: Vec<&Path> = alike.into_iter().flatten().collect();
        others.order_by(|other| other.term != path.term);
        for other in others {
            if self.guide.smt.expired() {
                break;
            }
            let (left, right) = if side == LEFT { (path, other) } else { (other, path) };
            let Some(same) = formula::sameness(&left.term, &right.term, &|var| self.is_logical(var)) else { continue };
            let pending = formula::and([left.pending.clone(), right.pending.clone()]);
            if self.guide.admits(&pending, &same) {
                return ControlFlow::Break(Meeting { left: left.clone(), right: right.clone(), same });
            }
        }
        ControlFlow::Continue(())
    }
}
