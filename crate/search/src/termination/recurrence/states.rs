//! A set of states that a program need never leave. It is what all states of a long run have in common.

use crate::effort::{Effort, PerEffort};
use crate::rewrite::Rewriter;
use koblenz_kernel::dependency::parameter;
use koblenz_kernel::recurrent_states::when_recurring;
use koblenz_proof::{Invariant, RecurrentStates};
use koblenz_smt::{Answer, Smt, simplify};
use koblenz_terms::{Constraint, Fun, Map, Model, Op, Rule, Set, Sort, Sorting, Term, formula, match_values};

const RUNS_FOR_EACH_RULE: PerEffort<u64> = PerEffort([0, 3, 12]);
const LENGTH_OF_RUN: usize = 80;
/// How often the set is widened by a state that leaves it.
const MOST_WIDENINGS: usize = 60;
/// With more integer arguments, no two are compared.
const MOST_COMPARED: usize = 10;
/// Of the time that is left.
const SHARE_OF_RUN: f64 = 0.3;
const SHARE_OF_PRUNING: f64 = 0.3;

/// Among the rules with these numbers.
pub fn find(rewriter: &Rewriter, smt: &mut Smt, open: &Set<usize>, effort: Effort) -> Option<RecurrentStates> {
    let is_on_values = |rule: &&Rule| rule.lhs.args().iter().all(|arg| arg.sort().is_theory() && !arg.is_application());
    let rules = open.iter().filter_map(|&number| rewriter.rules.get(number)).filter(is_on_values);
    let mut rules: Vec<Rule> = rules.cloned().collect();
    rules.order_by(|rule| rule.number);
    let program = Program { rewriter: Rewriter::new(rules) };
    for seed in 0..RUNS_FOR_EACH_RULE[effort] {
        for rule in program.rewriter.rules.all() {
            let found = smt.within(SHARE_OF_RUN, |smt| program.closed_set(&program.long_run(rule, seed, smt)?, smt));
            if found.is_some() || smt.expired() {
                return found;
            }
        }
    }
    None
}

struct Program {
    rewriter: Rewriter,
}

/// For each symbol, its pattern and the facts that hold of all its states so far.
type Guess = Map<Fun, (Term, Vec<Term>)>;

fn members(guess: &Guess) -> Vec<Invariant> {
    let member = |(pattern, facts): &(Term, Vec<Term>)| Invariant {
        pattern: pattern.clone(),
        constraint: Constraint::new(formula::and(facts.clone()), pattern.vars()),
    };
    guess.values().map(member).collect()
}

fn evaluated(call: &Term) -> Option<Term> {
    let values = call.args().iter().map(|arg| arg.expression().evaluate(&|_| None).map(Term::value));
    Some(call.with_args(values.collect::<Option<_>>()?))
}

impl Program {
    /// A next state, which varies with the seed.
    fn step(&self, state: &Term, seed: u64, smt: &mut Smt) -> Option<Term> {
        let mut moves = self.rewriter.moves_at(state, &[], &|_| false);
        let first = seed as usize % moves.len().max(1);
        moves.rotate_left(first);
        moves.iter().find_map(|next| {
            let (_, reduct) = next.choose(smt, seed)?;
            let calls = reduct.applications().into_iter().map(|(_, call)| call);
            calls.filter(|call| self.rewriter.rules.defining(call).next().is_some()).find_map(evaluated)
        })
    }

    /// Its later half, which has left behind what only comes first.
    fn long_run(&self, rule: &Rule, seed: u64, smt: &mut Smt) -> Option<Vec<Term>> {
        let values = smt.varied(&rule.guard, &Vec::from_iter(rule.lhs.vars()), seed)?.to_subst();
        let mut run = vec![values.apply(&rule.lhs)];
        while run.len() < LENGTH_OF_RUN && !smt.expired() {
            run.push(self.step(run.last()?, seed, smt)?);
        }
        Some(run.split_off(run.len() / 2))
    }

    fn closed_set(&self, run: &[Term], smt: &mut Smt) -> Option<RecurrentStates> {
        let mut guess = Guess::default();
        run.iter().try_for_each(|state| self.widen(&mut guess, state))?;
        for _ in 0..MOST_WIDENINGS {
            match self.way_out(&guess, smt)? {
                Some(state) => self.widen(&mut guess, &self.step(&state, 0, smt)?)?,
                None => {
                    smt.within(SHARE_OF_PRUNING, |smt| self.prune(&mut guess, smt));
                    let members = members(&guess);
                    let Invariant { pattern, constraint } = members.first()?;
                    let start = smt.varied(&constraint.formula, &constraint.logical, 0)?.to_subst().apply(pattern);
                    return Some(RecurrentStates { start, members });
                }
            }
        }
        None
    }

    /// A state of the set with no step that stays in it, if there is one. `None` if the solver cannot tell.
    fn way_out(&self, guess: &Guess, smt: &mut Smt) -> Option<Option<Term>> {
        let members = members(guess);
        for Invariant { pattern, constraint } in &members {
            match smt.refute(&constraint.formula, &when_recurring(&self.rewriter.rules, &members, pattern)) {
                Answer::Unsat => {}
                answer => return Some(Some(answer.model()?.completed(&constraint.logical).to_subst().apply(pattern))),
            }
        }
        Some(None)
    }

    /// Drops the facts that are not needed: all of a symbol at once if it can, and otherwise each half.
    fn prune(&self, guess: &mut Guess, smt: &mut Smt) {
        for index in 0..guess.len() {
            let mut groups = vec![guess[index].1.clone()];
            while let Some(mut group) = groups.pop().filter(|_| !smt.expired()) {
                let mut smaller = guess.clone();
                smaller[index].1.retain(|fact| !group.contains(fact));
                if self.way_out(&smaller, smt) == Some(None) {
                    *guess = smaller;
                } else if group.len() > 1 {
                    let later = group.split_off(group.len() / 2);
                    groups.extend([group, later]);
                }
            }
        }
    }

    fn widen(&self, guess: &mut Guess, state: &Term) -> Option<()> {
        let (pattern, facts) = guess.entry(state.as_fun()?.clone()).or_insert_with(|| self.candidates(state));
        let values = state.args().iter().filter_map(Term::as_value).cloned();
        let model = Model(pattern.vars().into_iter().zip(values).collect());
        facts.retain(|fact| model.satisfies(fact) == Some(true));
        Some(())
    }

    /// The parts of the guards, signs, comparisons of two arguments, and the values of this state. Plainer ones come first.
    fn candidates(&self, state: &Term) -> (Term, Vec<Term>) {
        let parameters: Vec<Term> =
            state.args().iter().enumerate().map(|(index, arg)| Term::var(&parameter(index, arg.sort()))).collect();
        let pattern = state.with_args(parameters.clone());
        let mut facts = Set::default();
        for rule in self.rewriter.rules.defining(state).map(|rule| rule.variant(1)) {
            let Some((matcher, _)) = match_values(&rule.lhs, &pattern, &|_| true) else { continue };
            let guard = simplify(&matcher.formula(&rule.guard));
            facts.extend(
                formula::conjuncts(&guard).iter().filter(|part| !part.has_var(&|var| var.is_variant())).cloned(),
            );
        }
        let integers: Vec<&Term> = parameters.iter().filter(|parameter| parameter.sort() == Sort::Int).collect();
        let zero = Term::value(0);
        for (index, &x) in integers.iter().enumerate() {
            let others = integers[..index].iter().copied().filter(|_| integers.len() <= MOST_COMPARED);
            for y in [&zero].into_iter().chain(others) {
                facts.extend([Op::Ge, Op::Le, Op::Gt, Op::Lt].map(|op| Term::op(op, [x.clone(), y.clone()])));
            }
        }
        for (x, value) in parameters.iter().zip(state.args()) {
            let relations: &[Op] = if x.sort() == Sort::Int { &[Op::Ge, Op::Le] } else { &[Op::Eq] };
            facts.extend(relations.iter().map(|&op| Term::op(op, [x.clone(), value.clone()])));
        }
        (pattern, facts.into_iter().collect())
    }
}
