//! Rules with their critical pairs, and what the criteria have learned of these.

use crate::closing::{Bounds, Equation, close};
use crate::overlaps::{first_overlaps, overlaps};
use crate::rewrite::Rewriter;
use koblenz_kernel::overlaps::InnerSteps;
use koblenz_kernel::steps::fits;
use koblenz_proof::{
    Case, Closing, Criterion, Derivation, Goal, Inference, Obstacle, Overlap, Shape, Unclosed, numbers_of, shapes,
};
use koblenz_smt::Smt;
use koblenz_terms::{Map, Rule, Set, Subst, Term};

pub struct Problem {
    pub rewriter: Rewriter,
    pub overlaps: Vec<Overlap>,
    /// Added rules are numbered on from here.
    pub last_rule: usize,
    /// The pairs that stopped some criterion, each with its instances that stayed open.
    pub suspects: Map<usize, Vec<Subst>>,
    /// Terms whose reducts some method could not join.
    pub suspect_terms: Set<Term>,
    /// For each pair, those found so far.
    closings: Vec<Vec<Closing>>,
    /// Those that more effort would not change.
    failures: Map<(usize, Shape), Unclosed>,
}

impl Problem {
    pub fn new(rules: Vec<Rule>, last_rule: usize, smt: &mut Smt, most_pairs: usize) -> Result<Self, Obstacle> {
        let rewriter = Rewriter::new(rules);
        let overlaps = overlaps(&rewriter.rules, smt, InnerSteps::One, most_pairs)?;
        Ok(Self::with_overlaps(rewriter, last_rule, overlaps))
    }

    /// With at most so many pairs, and whether these are all. If not, it serves only for a counterexample.
    pub fn with_first_pairs(rules: Vec<Rule>, smt: &mut Smt, most: usize) -> Result<(Self, bool), Obstacle> {
        let (last_rule, rewriter) = (rules.len(), Rewriter::new(rules));
        let (found, outcome) = first_overlaps(&rewriter.rules, smt, InnerSteps::One, most);
        let are_all = match outcome {
            Ok(()) => true,
            Err(Obstacle::TooManyPairs { .. }) => false,
            Err(obstacle) => return Err(obstacle),
        };
        Ok((Self::with_overlaps(rewriter, last_rule, found), are_all))
    }

    pub fn with_overlaps(rewriter: Rewriter, last_rule: usize, overlaps: Vec<Overlap>) -> Self {
        let closings = vec![Vec::new(); overlaps.len()];
        Self {
            rewriter,
            overlaps,
            last_rule,
            suspects: Map::default(),
            suspect_terms: Set::default(),
            closings,
            failures: Map::default(),
        }
    }

    pub fn rules(&self) -> &[Rule] {
        self.rewriter.rules.all()
    }

    /// The indices of all pairs.
    pub fn likeliest_to_fail_first(&self) -> Set<usize> {
        self.suspects.keys().rev().copied().chain(0..self.overlaps.len()).collect()
    }

    pub fn proved_by(&self, inference: Inference, premises: Vec<Derivation>) -> Derivation {
        Derivation::new(Goal::Confluent(numbers_of(self.rules())), inference, premises)
    }

    /// Closes a pair in each way that the criterion asks for.
    pub fn close_for(
        &mut self,
        criterion: Criterion,
        smt: &mut Smt,
        index: usize,
        bounds: Bounds,
    ) -> Result<Vec<Closing>, Unclosed> {
        let shapes = shapes(criterion, self.overlaps[index].is_overlay());
        shapes.iter().map(|&shape| self.close(smt, index, shape, bounds)).collect()
    }

    /// What another criterion found, or failed to find, is not searched for again.
    fn close(&mut self, smt: &mut Smt, index: usize, shape: Shape, bounds: Bounds) -> Result<Closing, Unclosed> {
        let rules = &self.rewriter.rules;
        let has_shape = |case: &Case| fits(rules, &case.left, shape.0) && fits(rules, &case.right, shape.1);
        if let Some(known) = self.closings[index].iter().find(|closing| closing.iter().all(has_shape)) {
            return Ok(known.clone());
        } else if let Some(failure) = self.failures.get(&(index, shape)) {
            return Err(failure.clone());
        }
        let result = close(&self.rewriter, smt, &Equation::of_pair(&self.overlaps[index], shape), bounds);
        match &result {
            Ok(closing) => self.closings[index].push(closing.clone()),
            Err(failure) => self.remember(index, shape, failure),
        }
        result
    }

    fn remember(&mut self, index: usize, shape: Shape, failure: &Unclosed) {
        let instances = self.suspects.entry(index).or_default();
        if let Unclosed::Open { instance, .. } = failure
            && !instances.contains(instance)
        {
            instances.push(instance.clone());
        }
        if failure.is_final() {
            self.failures.insert((index, shape), failure.clone());
        }
    }
}
