//! Checking a proof of confluence.

use super::overlaps::each_overlap;
use super::steps::{fits, variables_below};
use super::{Checked, Kernel, ensure};
use crate::proof::{Closing, Criterion, CriticalPair, Linearity, Overlap, Proof, Reach, Redundancy, Shape, end};
use koblenz_terms::{Constraint, Head, Map, Position, Rule, RuleSet, Set, Sort, Term, Var, formula};

type Origin = (usize, Vec<(usize, Position)>);

fn origin(overlap: &Overlap) -> Origin {
    (overlap.outer.rule, overlap.inner.iter().map(|redex| (redex.rule, redex.position.clone())).collect())
}

impl Kernel<'_> {
    pub(super) fn confluence(&mut self, criterion: Criterion, proof: &Proof) -> Checked {
        ensure(criterion != Criterion::Counterexample, "a counterexample does not prove confluence")?;
        let mut highest = self.rules.all().len();
        for redundancy in &proof.redundant_rules {
            self.place = format!("redundant rule {}", redundancy.rule.number);
            highest += usize::from(redundancy.added);
            ensure(!redundancy.added || redundancy.rule.number == highest, "it does not have the next number")?;
            self.redundancy(redundancy)?;
        }
        self.place = format!("the criterion {criterion}");
        let mut rules = self.rules.all().iter();
        match criterion.linearity() {
            Linearity::Any => {}
            Linearity::Left => ensure(rules.all(Rule::is_left_linear), "the system is not left-linear")?,
            Linearity::Both => ensure(rules.all(Rule::is_linear), "the system is not linear")?,
        }
        ensure(
            proof.termination.is_some() == matches!(criterion, Criterion::KnuthBendix | Criterion::ReversibleRules),
            "termination is proved for the criteria that need it, and only for them",
        )?;
        let reversible: Set<usize> = proof.reversible_rules.iter().copied().collect();
        ensure(reversible.is_empty() || criterion == Criterion::ReversibleRules, "it has no reversible rules")?;
        self.all_pairs(&proof.critical_pairs, false, &reversible)?;
        for (pair, number) in proof.critical_pairs.iter().zip(1..) {
            self.place = format!("critical pair {number}");
            self.pair(pair, criterion.shapes(pair.overlap.is_overlay()), None)?;
        }
        if criterion == Criterion::ParallelCriticalPairs {
            self.all_pairs(&proof.parallel_pairs, true, &reversible)?;
        } else {
            ensure(proof.parallel_pairs.is_empty(), "this criterion has no parallel critical pairs")?;
        }
        for (pair, number) in proof.parallel_pairs.iter().zip(1..) {
            self.place = format!("parallel critical pair {number}");
            let Overlap { peak, inner, constraint, .. } = &pair.overlap;
            let allowed = variables_below(peak, inner, &|var| constraint.has(var));
            self.pair(pair, &[(Reach::Many, Reach::Parallel)], Some(&allowed))?;
        }
        if criterion == Criterion::ReversibleRules {
            self.modulo(proof, &reversible)?;
        }
        proof.termination.as_ref().map_or(Ok(()), |termination| self.termination(termination))
    }

    /// The listed pairs are those of the system. One may be missing only if its constraint is unsatisfiable, or
    /// both its rules are reversible.
    fn all_pairs(&mut self, listed: &[CriticalPair], parallel: bool, reversible: &Set<usize>) -> Checked {
        self.compare_pairs(listed, parallel, &mut |kernel, missing| {
            if super::modulo::is_within(missing, reversible) {
                return Ok(());
            }
            let (outer, inner) = origin(missing);
            kernel.place = format!("the overlap of rule {} with rule {outer}", inner[0].0);
            kernel.require(&missing.constraint.formula, formula::truth(false), "the unlisted pair has no instance")
        })
    }

    /// A counterexample needs no pairs, but those that it shows must be real.
    pub(super) fn listed_pairs(&mut self, listed: &[CriticalPair]) -> Checked {
        ensure(listed.iter().all(|pair| pair.closings.is_empty()), "a counterexample closes no pair")?;
        if listed.is_empty() { Ok(()) } else { self.compare_pairs(listed, false, &mut |_, _| Ok(())) }
    }

    fn compare_pairs(
        &mut self,
        listed: &[CriticalPair],
        parallel: bool,
        missing: &mut dyn FnMut(&mut Self, &Overlap) -> Checked,
    ) -> Checked {
        let mut unseen: Map<Origin, &Overlap> =
            listed.iter().map(|pair| (origin(&pair.overlap), &pair.overlap)).collect();
        ensure(unseen.len() == listed.len(), "a critical pair is listed twice")?;
        each_overlap(&self.rules.clone(), parallel, &mut |overlap| match unseen.swap_remove(&origin(&overlap)) {
            Some(listed) => ensure(*listed == overlap, "a critical pair is not as the rules give it").map(|()| true),
            None => missing(self, &overlap).map(|()| false),
        })?;
        ensure(unseen.is_empty(), "a listed pair is no critical pair of the system")
    }

    fn pair(&mut self, pair: &CriticalPair, shapes: &[Shape], allowed: Option<&Set<Var>>) -> Checked {
        ensure(!shapes.is_empty(), "the criterion allows no critical pair")?;
        ensure(pair.closings.len() == shapes.len(), "it is not closed in each way that the criterion asks for")?;
        let Overlap { left, right, constraint, .. } = &pair.overlap;
        let mut closings = pair.closings.iter().zip(shapes);
        closings.try_for_each(|(closing, shape)| self.closing([left, right], constraint, closing, *shape, allowed))
    }

    /// With `allowed`, the right side's contracta may have no other non-logical variables.
    fn closing(
        &mut self,
        [left, right]: [&Term; 2],
        constraint: &Constraint,
        cases: &Closing,
        shape: Shape,
        allowed: Option<&Set<Var>>,
    ) -> Checked {
        let mut uncovered = constraint.formula.clone();
        for case in cases {
            let is_formula = formula::sort_of(&case.condition) == Some(Sort::Bool);
            ensure(
                is_formula && !case.condition.has_var(&|var| !constraint.has(var)),
                "a case is not about logical variables",
            )?;
            let is_chosen = |var: &Var| case.chosen.contains(var);
            let fresh =
                !left.has_var(&is_chosen) && !right.has_var(&is_chosen) && !constraint.logical.iter().any(is_chosen);
            ensure(
                fresh && case.chosen.iter().all(|var| var.sort.is_theory()),
                "a chosen variable is not a fresh logical one",
            )?;
            let logical = |var: &Var| constraint.has(var) || is_chosen(var);
            let steps = [self.replay(left, &case.left, &logical)?, self.replay(right, &case.right, &logical)?];
            let shaped = fits(&self.rules, &case.left, shape.0) && fits(&self.rules, &case.right, shape.1);
            ensure(shaped, "its steps are not of the kind that the criterion allows on that side")?;
            let ends = [end(left, &case.left), end(right, &case.right)];
            let trivial =
                formula::sameness(ends[0], ends[1], &logical).ok_or("its steps do not reach a trivial equation")?;
            if let Some(allowed) = allowed {
                let used = variables_below(ends[1], case.right.iter().map(|step| &step.redex), &logical);
                ensure(used.is_subset(allowed), "its parallel step breaks the variable condition")?;
            }
            let claim = formula::exists(&case.chosen, &formula::and(steps.into_iter().chain([trivial])));
            let premise = formula::and([uncovered.clone(), case.condition.clone()]);
            self.require(&premise, claim, "the steps apply and reach a trivial equation")?;
            uncovered = formula::and([uncovered, formula::not(&case.condition)]);
        }
        self.require(&uncovered, formula::truth(false), "the cases are exhaustive")
    }

    /// Adding keeps →*. Dropping keeps ↔*, so that confluence of the rest implies confluence of the whole.
    fn redundancy(&mut self, Redundancy { added, rule, closing }: &Redundancy) -> Checked {
        let mut rules = self.rules.all().to_vec();
        if *added {
            ensure(formula::sort_of(&rule.guard) == Some(Sort::Bool), "its guard is no formula")?;
            [&rule.lhs, &rule.rhs].into_iter().try_for_each(|side| self.term(side, &|_| false))?;
            let computes = |side: &Term| side.any(&|term| matches!(term.head(), Head::Computed(_)));
            let proper = rule.lhs.as_fun().is_some() && rule.unbound_variable().is_none();
            ensure(proper && !computes(&rule.lhs) && !computes(&rule.rhs), "it is no rule")?;
            self.closing([&rule.lhs, &rule.rhs], &rule.constraint(), closing, (Reach::Many, Reach::Stay), None)?;
            rules.push(rule.clone());
            self.rules = RuleSet::new(rules);
            return Ok(());
        }
        ensure(self.rules.get(rule.number) == Some(rule), "it is not a rule of the system")?;
        rules.retain(|other| other.number != rule.number);
        self.rules = RuleSet::new(rules);
        self.closing([&rule.lhs, &rule.rhs], &rule.constraint(), closing, (Reach::Many, Reach::Many), None)
    }
}
