//! Evaluating with a memo. Each result becomes a rule, so that a proof works it out once.

use crate::rewrite::Rewriter;
use koblenz_proof::{Case, Overlap, Redex, Redundancy, Strategy};
use koblenz_smt::Smt;
use koblenz_terms::{Map, Rule, Subst, Term, formula};

const MOST_LEMMAS: usize = 200;
/// A longer run of calls at the root is cut into several lemmas, so that the pairs of each join soon.
const LONGEST_LEMMA: usize = 40;
const MOST_STEPS: usize = MOST_LEMMAS * LONGEST_LEMMA;
/// Short evaluations need no lemma.
const FEWEST_STEPS: usize = 20;

/// A call whose arguments are normal forms, on its way to one.
struct Frame {
    call: Term,
    current: Term,
    redexes: Vec<Redex>,
}

struct Evaluation {
    rewriter: Rewriter,
    /// With the lemmas.
    rules: Vec<Rule>,
    last_rule: usize,
    lemmas: Vec<Redundancy>,
    /// For each call, the one step at its root that gives its normal form.
    memo: Map<Term, (Redex, Term)>,
    steps: usize,
}

/// For the sides of the pairs that have just one instance. Each rests on `rules` and the lemmas before it.
pub fn evaluation_lemmas(rules: &[Rule], last_rule: usize, pairs: &[Overlap], smt: &mut Smt) -> Vec<Redundancy> {
    let rewriter = Rewriter::new(rules.to_vec());
    let mut evaluation =
        Evaluation { rewriter, rules: rules.to_vec(), last_rule, lemmas: Vec::new(), memo: Map::default(), steps: 0 };
    for overlap in pairs {
        let Some(values) = only_instance(overlap, smt) else { continue };
        for side in [&overlap.left, &overlap.right] {
            if evaluation.normalise(&values.apply(side), smt).is_none() {
                return Vec::new();
            }
        }
    }
    if evaluation.steps < FEWEST_STEPS { Vec::new() } else { evaluation.lemmas }
}

fn only_instance(Overlap { peak, constraint, .. }: &Overlap, smt: &mut Smt) -> Option<Subst> {
    if smt.expired() || peak.has_var(&|var| !constraint.has(var)) {
        return None;
    }
    let values = smt.satisfy(&constraint.formula).model()?.completed(&constraint.logical).to_subst();
    let is_this = formula::sameness(peak, &values.apply(peak), &|_| true)?;
    smt.implies(&constraint.formula, &is_this).then_some(values)
}

impl Evaluation {
    /// `None` if it does not end within the bounds.
    fn normalise(&mut self, term: &Term, smt: &mut Smt) -> Option<()> {
        let frame_for = |call: &Term| Frame { call: call.clone(), current: call.clone(), redexes: Vec::new() };
        let mut stack = vec![frame_for(term)];
        while let Some(mut frame) = stack.pop() {
            self.steps += 1;
            if self.steps > MOST_STEPS
                || stack.len() > MOST_LEMMAS
                || !frame.current.is_within_limits()
                || smt.expired()
            {
                return None;
            }
            let Some((redex, reduct)) = self.rewriter.step(smt, &frame.current, Strategy::Innermost, &mut 0) else {
                if !stack.is_empty() {
                    self.remember(frame)?;
                }
                continue;
            };
            let call = frame.current.at(&redex.position)?.clone();
            let goes_on = redex.position.is_empty() && frame.redexes.len() < LONGEST_LEMMA && !stack.is_empty();
            if let Some((known, result)) = self.memo.get(&call) {
                frame.current = frame.current.replace(&redex.position, result.clone());
                frame.redexes.push(Redex { position: redex.position, ..known.clone() });
                stack.push(frame);
            } else if goes_on || redex.rule == Rule::CALCULATION {
                frame.current = reduct;
                frame.redexes.push(redex);
                stack.push(frame);
            } else {
                stack.extend([frame, frame_for(&call)]);
            }
        }
        Some(())
    }

    fn remember(&mut self, Frame { call, current, redexes }: Frame) -> Option<()> {
        if let [only] = &redexes[..] {
            self.memo.insert(call, (only.clone(), current));
            return Some(());
        } else if self.lemmas.len() >= MOST_LEMMAS || !current.is_ground() {
            return None;
        }
        let left = Rewriter::new(self.rules.clone()).record(&call, &redexes, &|_| false)?;
        let closing = vec![Case { condition: formula::truth(true), chosen: Vec::new(), left, right: Vec::new() }];
        self.last_rule += 1;
        let rule =
            Rule { number: self.last_rule, lhs: call.clone(), rhs: current.clone(), guard: formula::truth(true) };
        self.memo
            .insert(call, (Redex { rule: rule.number, position: Vec::new(), substitution: Subst::default() }, current));
        self.rules.push(rule.clone());
        self.lemmas.push(Redundancy { added: true, rule, closing, measure: None });
        Some(())
    }
}
