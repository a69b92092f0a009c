//! Innermost rewriting to normal form, with the steps that every instance of a constraint allows.

use super::fact::Hop;
use super::rules::{LARGEST_SIDE, Oriented, Rules};
use koblenz_proof::Redex;
use koblenz_smt::Smt;
use koblenz_terms::{Constraint, Map, Position, Rule, Subst, Term, formula, matching};

/// For one term. Past these, it is given up.
const MOST_STEPS: usize = 5_000;
const LARGEST_REDUCT: usize = 5_000;

pub struct Normaliser<'a, 's> {
    rules: &'a Rules,
    constraint: &'a Constraint,
    smt: &'a mut Smt<'s>,
    position: Position,
    steps_left: usize,
    /// Each redex with its contractum, if the steps are wanted.
    trace: Option<Vec<(Redex, Term)>>,
    /// The condition of some step that only some instances allow.
    pub case: Option<Term>,
}

impl<'a, 's> Normaliser<'a, 's> {
    pub fn new(rules: &'a Rules, constraint: &'a Constraint, smt: &'a mut Smt<'s>) -> Self {
        Self { rules, constraint, smt, position: Vec::new(), steps_left: 0, trace: None, case: None }
    }

    pub fn normal_form(&mut self, term: &Term) -> Option<Term> {
        self.steps_left = MOST_STEPS;
        self.position.clear();
        if !self.constraint.logical.is_empty() {
            return self.normalise(term, &mut Map::default());
        }
        self.normalise(term, &mut self.rules.normal_forms.borrow_mut())
    }

    /// The normal form, and the redexes on the way with their contracta.
    pub fn traced(&mut self, term: &Term) -> Option<(Term, Vec<(Redex, Term)>)> {
        self.trace = Some(Vec::new());
        let normal = self.normal_form(term);
        normal.zip(self.trace.take())
    }

    /// The normal form, and the way there.
    pub fn hops(&mut self, term: &Term) -> Option<(Term, Vec<Hop>)> {
        let (normal, trace) = self.traced(term)?;
        let mut hops: Vec<Hop> = Vec::new();
        for (redex, contractum) in trace {
            hops.push(self.hop(hops.last().map_or(term, |last| &last.to), redex, contractum));
        }
        Some((normal, hops))
    }

    /// One step with a rule, outermost first.
    pub fn step(&mut self, term: &Term, is_allowed: &dyn Fn(usize) -> bool) -> Option<Hop> {
        let (redex, contractum) = term.applications().into_iter().find_map(|(position, part)| {
            self.position = position;
            self.rule_step(part, is_allowed)
        })?;
        Some(self.hop(term, redex, contractum))
    }

    fn hop(&self, from: &Term, Redex { rule, position, substitution }: Redex, contractum: Term) -> Hop {
        let by = self.rules.get(rule).map(|oriented| oriented.fact.clone());
        Hop {
            by,
            backwards: false,
            from: from.clone(),
            to: from.replace(&position, contractum),
            position,
            substitution,
        }
    }

    fn normalise(&mut self, start: &Term, known: &mut Map<Term, Term>) -> Option<Term> {
        let mut term = start.clone();
        while term.is_application() {
            self.rules.visits.update(|visits| visits + 1);
            // A trace can skip only what takes no step.
            if let Some(normal) = known.get(&term).filter(|normal| self.trace.is_none() || **normal == term) {
                term = normal.clone();
                break;
            } else if self.position.len() > LARGEST_SIDE || term.size() > LARGEST_REDUCT {
                return None;
            }
            let mut args = Vec::with_capacity(term.args().len());
            for (arg, index) in term.args().iter().zip(1..) {
                self.position.push(index);
                args.push(self.normalise(arg, known)?);
                self.position.pop();
            }
            term = term.with_args(args);
            let Some((redex, contractum)) = self.calculation(&term).or_else(|| self.rule_step(&term, &|_| true)) else {
                known.insert(term.clone(), term.clone());
                break;
            };
            self.steps_left = self.steps_left.checked_sub(1)?;
            term = contractum.clone();
            self.trace.iter_mut().for_each(|trace| trace.push((redex.clone(), contractum.clone())));
        }
        if term != *start {
            known.insert(start.clone(), term.clone());
        }
        Some(term)
    }

    fn calculation(&self, term: &Term) -> Option<(Redex, Term)> {
        let is_ready =
            term.as_op().is_some() && term.args().iter().all(|arg| arg.is_value_under(&|var| self.constraint.has(var)));
        let rule = is_ready.then(|| Rule::calculation(term))??;
        let substitution: Subst = rule.lhs.vars().into_iter().zip(term.args().iter().cloned()).collect();
        let contractum = substitution.apply(&rule.rhs);
        Some((Redex { rule: Rule::CALCULATION, position: self.position.clone(), substitution }, contractum))
    }

    fn rule_step(&mut self, term: &Term, is_allowed: &dyn Fn(usize) -> bool) -> Option<(Redex, Term)> {
        let rules = self.rules;
        rules.index.find(term, &mut |number| self.apply(rules.get(number).filter(|_| is_allowed(number))?, term))
    }

    fn apply(&mut self, Oriented { fact, rule, rewriter }: &Oriented, term: &Term) -> Option<(Redex, Term)> {
        let Constraint { formula: premise, logical } = self.constraint;
        if logical.is_empty() && fact.identity.constraint.logical.is_empty() && formula::is_true(&rule.guard) {
            let mut substitution = Subst::default();
            let contractum = matching(&rule.lhs, term, &mut substitution).then(|| substitution.apply(&rule.rhs))?;
            return Some((Redex { rule: rule.number, position: self.position.clone(), substitution }, contractum));
        }
        let next = rewriter.apply(rule, term, &self.position, &|var| logical.contains(var)).ok()?;
        let possible = formula::and([premise.clone(), next.condition.clone()]);
        let model = self.smt.varied(&possible, &next.chosen, 0)?.to_subst();
        let values: Subst = next.chosen.iter().map(|var| (var.clone(), model.image(var))).collect();
        if self.smt.implies(premise, &values.formula(&next.condition)) {
            return Some((next.redex.map(|image| values.apply(image)), values.apply(&next.contractum)));
        } else if next.chosen.is_empty() {
            self.case.get_or_insert(next.condition);
        }
        None
    }
}
