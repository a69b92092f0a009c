//! Non-termination: narrowing finds a term that comes back, and the solver a constraint that then holds again.

use crate::proof::{Loop, Redex};
use crate::rewrite::{Rewriter, match_values, narrowing::Derivation};
use koblenz_smt::{Smt, simplify};
use koblenz_terms::{Constraint, Namer, Op, Rule, Set, Sort, Subst, Term, Unifier, Var, definitions, formula, limits};
use std::cmp::Reverse;
use std::collections::BinaryHeap;

/// For each effort. One takes some kilobytes, and freeing them all must fit in what is left of the timeout.
const DERIVATIONS: [usize; 3] = [300, 4_000, 14_000];

/// In a plain TRS, a variable on the right only can be the left-hand side again.
pub fn by_unbound_variable(rewriter: &Rewriter) -> Option<Loop> {
    rewriter.rules.all().iter().find_map(|rule| {
        let var = rule.unbound_variable().filter(|var| var.sort == rule.lhs.sort())?;
        let image = |other: Var| (other.clone(), if other == var { rule.lhs.clone() } else { Term::var(&other) });
        let redex = Redex {
            rule: rule.number,
            position: Vec::new(),
            substitution: rule.vars().into_iter().map(image).collect(),
        };
        let steps = rewriter.record(&rule.lhs, &[redex], &|_| false)?;
        let position = steps[0].result.applications().into_iter().find(|(_, term)| **term == rule.lhs)?.0;
        let (witness, instance) = Default::default();
        Some(Loop { term: rule.lhs.clone(), constraint: Constraint::none(), witness, steps, position, instance })
    })
}

/// Smallest derivations first, from the rules that still have a pair on a cycle.
pub fn find(rewriter: &Rewriter, smt: &mut Smt, open: &Set<usize>, effort: usize) -> Option<Loop> {
    let rules = &rewriter.rules;
    let roots: Set<_> = open.iter().filter_map(|&number| rules.get(number)?.lhs.as_fun()).collect();
    let mut found: Vec<Option<Derivation>> = Vec::new();
    let (mut queue, mut seen) = (BinaryHeap::new(), Set::default());
    let mut fresh: Vec<Derivation> =
        open.iter().filter_map(|&number| Some(rewriter.derivation(rules.get(number)?))).collect();
    loop {
        for next in fresh.into_iter().filter_map(|next| calculated(rewriter, next)) {
            let recurs = next.end.any(&|term| term.as_fun().is_some_and(|fun| roots.contains(fun)));
            if smt.expired() || found.len() > DERIVATIONS[effort] {
                return None;
            } else if !recurs
                || !seen.insert(canonical(&next))
                || smt.within(0.1, |smt| smt.satisfy(&next.constraint.formula)).model().is_none()
            {
                continue;
            } else if let looping @ Some(_) = smt.within(0.3, |smt| returns(rewriter, smt, &next)) {
                return looping;
            }
            let steps = next.redexes.iter().filter(|redex| redex.rule > 0).count();
            queue.push(Reverse((next.start.applications().len() + next.end.applications().len() + steps, found.len())));
            found.push(Some(next));
        }
        let from = found[queue.pop()?.0.1].take()?;
        fresh = rewriter.narrowings(&from);
        // A duplicated variable may have to become a redex, whose copies then go different ways.
        from.end.walk(&mut |position, term| {
            let is_repeated = |var: &Var| {
                !from.constraint.has(var) && from.end.replace(position, formula::truth(true)).vars().contains(var)
            };
            if effort > 0 && from.redexes.len() <= 3 && term.as_var().is_some_and(is_repeated) {
                fresh.extend(rules.all().iter().take(40).filter_map(|rule| rewriter.narrow(&from, position, rule)));
            }
        });
        for (position, _) in from.start.applications().into_iter().skip(1).filter(|_| effort > 0) {
            let producers = rules.all().iter().take(200).filter(|rule| rule.rhs.is_application());
            fresh.extend(producers.filter_map(|rule| rewriter.narrow_back(&from, &position, rule)));
        }
    }
}

/// With the calculations made whose arguments are values already.
fn calculated(rewriter: &Rewriter, mut from: Derivation) -> Option<Derivation> {
    while from.redexes.len() <= 100 {
        let is_ready = |term: &Term| {
            term.as_op().is_some() && term.args().iter().all(|arg| arg.is_value_under(&|var| from.constraint.has(var)))
        };
        let Some((position, term)) = from.end.applications().into_iter().find(|(_, term)| is_ready(term)) else {
            let is_one_step = from.redexes.len() == 1;
            return (is_one_step || from.end.size() + from.start.size() <= 400).then_some(from);
        };
        from = rewriter.narrow(&from, &position, &Rule::calculation(term)?)?;
    }
    None
}

/// The same for derivations that differ only in their variables' names.
fn canonical(from: &Derivation) -> Term {
    let whole = Term::op(Op::And, [from.start.clone(), from.end.clone(), from.constraint.formula.clone()]);
    let vars = whole.vars();
    whole.map_vars(&mut |var| Some(Term::var(&Var::hole(var.sort.clone()).variant(vars.get_index_of(var)? as u32))))
}

fn returns(rewriter: &Rewriter, smt: &mut Smt, from: &Derivation) -> Option<Loop> {
    from.end.applications().into_iter().filter(|(_, term)| term.same_root(&from.start)).find_map(|(position, term)| {
        let unified = || from.instance(&Unifier::of(&from.start, term)?.solve()?);
        recurrence(rewriter, smt, from, &position).or_else(|| recurrence(rewriter, smt, &unified()?, &position))
    })
}

/// A loop, if the start comes back as an instance at `position`, under a constraint that can be made to last.
fn recurrence(rewriter: &Rewriter, smt: &mut Smt, from: &Derivation, position: &[u32]) -> Option<Loop> {
    let is_logical = |var: &Var| from.constraint.has(var);
    let (instance, equations) = match_values(&from.start, from.end.at(position)?, &is_logical)?;
    // A variable that is handed to a logical one must be a value too.
    let mut logical: Set<Var> = from.constraint.logical.iter().cloned().collect();
    let mut next = 0;
    while let Some(image) = logical.get_index(next).map(|var| instance.image(var)) {
        logical.extend((!image.is_application()).then(|| image.vars())?);
        next += 1;
    }
    let guards = formula::and([from.constraint.formula.clone(), equations]);
    let (defined, guards) = definitions(&guards, &|var| instance.get(var).is_none());
    let defined = defined.map(|term| Term::computed(term.clone()));
    logical.retain(|var| defined.get(var).is_none());
    let instance = instance.map(|image| defined.apply(image));
    let invariant = lasting(smt, simplify(&guards), &instance, &logical)?;
    let logical: Vec<Var> = logical.into_iter().collect();
    let witness = smt.varied(&invariant, &logical, 0)?.to_subst();
    // Where the witness itself comes back, the loop is concrete.
    let fixed = logical.iter().all(|var| witness.apply(&instance.image(var)) == witness.image(var));
    let mut namer = Namer::default();
    let mut name = |term: &Term| namer.rename(&if fixed { witness.apply(term) } else { term.clone() });
    let term = name(&from.start);
    let redexes: Vec<Redex> = from.redexes.iter().map(|redex| redex.map(|image| name(&defined.apply(image)))).collect();
    let mut named = |subst: &Subst| -> Subst {
        subst.iter().filter_map(|(var, image)| Some((name(&Term::var(var)).as_var()?.clone(), name(image)))).collect()
    };
    let (instance, witness) = (named(&instance), named(&witness));
    let constraint = if fixed {
        Constraint::none()
    } else {
        Constraint::new(name(&invariant), witness.iter().map(|(var, _)| var.clone()))
    };
    let steps = rewriter.record(&term, &redexes, &|var| constraint.has(var))?;
    Some(Loop { term, constraint, witness, steps, position: position.to_vec(), instance })
}

/// A satisfiable strengthening of the guards that implies itself after the update.
fn lasting(smt: &mut Smt, guards: Term, update: &Subst, logical: &Set<Var>) -> Option<Term> {
    let unchanged = logical.iter().map(|var| formula::equal(&Term::var(var), &update.image(var)));
    let fixpoint = formula::and([guards.clone()].into_iter().chain(unchanged));
    if smt.satisfy(&fixpoint).model().is_some() {
        return Some(fixpoint);
    }
    let starts: Set<Term> = branches(&guards).into_iter().chain([guards]).collect();
    starts.iter().flat_map(|start| [(start, true), (start, false)]).find_map(|(start, by_direction)| {
        let mut invariant = start.clone();
        for _ in 0..5 {
            smt.satisfy(&invariant).model().filter(|_| invariant.size() < 2_000)?;
            let parts = formula::conjuncts(&invariant).iter();
            let broken: Vec<&Term> = parts.filter(|part| !smt.implies(&invariant, &update.formula(part))).collect();
            if broken.is_empty() {
                return Some(invariant);
            }
            // A bound lasts if its term moves away from it, and any formula lasts a step longer if it holds next time.
            let repair = |part: &Term| match (part.as_op(), part.args()) {
                (Some(op @ (Op::Ge | Op::Lt)), [sum, bound])
                    if by_direction && sum.sort() == Sort::Int && bound.is_ground() =>
                {
                    Term::op(if op == Op::Ge { Op::Ge } else { Op::Le }, [update.formula(sum), sum.clone()])
                }
                _ => update.formula(part),
            };
            invariant = simplify(&formula::and([invariant.clone()].into_iter().chain(broken.into_iter().map(repair))));
        }
        None
    })
}

/// The first few ways to satisfy a simplified formula, with `s ≠ n` as below or above. A loop may keep to one.
fn branches(formula: &Term) -> Vec<Term> {
    const MOST: usize = 4;
    match (formula.as_op(), formula.args()) {
        _ if formula.depth() > limits::RECURSION => vec![formula.clone()],
        (Some(Op::And), parts) => parts.iter().fold(vec![formula::truth(true)], |all, part| {
            let ways = branches(part);
            all.iter().flat_map(|a| ways.iter().map(|b| formula::and([a.clone(), b.clone()]))).take(MOST).collect()
        }),
        (Some(Op::Or), parts) => parts.iter().flat_map(branches).take(MOST).collect(),
        (Some(Op::Ne), sides @ [sum, _]) if sum.sort() == Sort::Int => {
            [Op::Lt, Op::Gt].map(|op| simplify(&Term::op(op, sides))).into()
        }
        _ => vec![formula.clone()],
    }
}
