//! Dependency pairs, and when one can follow another.

use koblenz_proof::DependencyPair;
use koblenz_terms::{Constraint, Descent, Map, Rule, RuleSet, Set, Term, Unifier, Var, formula, recurse};
use petgraph::graphmap::DiGraphMap;

/// Variants that keep apart the variables of a pair, of the rule that follows it, and of a rule that tcap tries.
const EARLIER: u32 = 1;
const LATER: u32 = 2;
const TRIED: u32 = 3;

/// A dependency pair with its terms: `lhs♯ → call♯ [constraint]`.
pub struct Call {
    pub pair: DependencyPair,
    pub lhs: Term,
    pub call: Term,
    pub constraint: Constraint,
}

/// Calculations always end, so theory symbols start no chain. Nor does a proper subterm of the left-hand side.
pub fn calls(rules: &RuleSet) -> Vec<Call> {
    let mut calls = Vec::new();
    for rule in rules.all() {
        for (position, call) in rule.rhs.applications() {
            if call.as_fun().is_some_and(|fun| rules.defines(fun))
                && !rule.lhs.args().iter().any(|arg| arg.contains(call))
            {
                let pair = DependencyPair { rule: rule.number, position };
                calls.push(Call { pair, lhs: rule.lhs.clone(), call: call.clone(), constraint: rule.constraint() });
            }
        }
    }
    calls
}

/// tcap: each argument that might be rewritten becomes a fresh variable.
struct Cap<'a> {
    rules: &'a RuleSet,
    logical: &'a dyn Fn(&Var) -> bool,
    /// The last that was used.
    variant: u32,
    /// Fresh variables for theory terms over logical variables, whose only value is that of the term.
    calculations: Vec<(Var, Term)>,
}

impl Cap<'_> {
    fn cap(&mut self, term: &Term) -> Term {
        recurse(
            self,
            term,
            |cap, &term| match term.as_fun() {
                Some(_) => Descent::Into(term.args()),
                None => Descent::Done(cap.theory_term(term)),
            },
            |cap, term, args| {
                let capped = term.with_args(args);
                let unifies = |rule: &&Rule| Unifier::of(&rule.lhs.variant(TRIED), &capped).is_some();
                if cap.rules.candidates(&capped).iter().any(unifies) { Term::var(&cap.fresh(term)) } else { capped }
            },
        )
    }

    fn theory_term(&mut self, term: &Term) -> Term {
        if term.is_value_under(self.logical) {
            return term.clone();
        }
        let fresh = self.fresh(term);
        if term.is_theory() && !term.has_var(&|var| !(self.logical)(var)) {
            self.calculations.push((fresh.clone(), term.clone()));
        }
        Term::var(&fresh)
    }

    fn fresh(&mut self, like: &Term) -> Var {
        self.variant += 1;
        Var::hole(like.sort()).variant(self.variant)
    }
}

/// Visits each `(i, j, formula)` where pair `j` can follow pair `i` only if the formula is satisfiable.
/// Any other succession is impossible.
pub fn each_edge<E>(
    rules: &RuleSet,
    calls: &[Call],
    visit: &mut dyn FnMut(usize, usize, Term) -> Result<(), E>,
) -> Result<(), E> {
    let mut of_rule = Map::<usize, Vec<usize>>::default();
    calls.iter().enumerate().for_each(|(j, call)| of_rule.entry(call.pair.rule).or_default().push(j));
    for (i, from) in calls.iter().enumerate() {
        let logical = |var: &Var| from.constraint.has(&var.variant(0));
        let mut cap = Cap { rules, logical: &logical, variant: TRIED, calculations: Vec::new() };
        let target = from.call.variant(EARLIER).map_args(|arg| cap.cap(arg));
        for rule in rules.candidates(&target) {
            let Some(followers) = of_rule.get(&rule.number) else { continue };
            if let Some(condition) = succession(from, &target, &cap.calculations, &rule.variant(LATER)) {
                followers.iter().try_for_each(|&j| visit(i, j, condition.clone()))?;
            }
        }
    }
    Ok(())
}

/// When the capped call `target` of `from` can become a redex of `next`. `None` stands for never.
fn succession(from: &Call, target: &Term, calculations: &[(Var, Term)], next: &Rule) -> Option<Term> {
    let Some(mgu) = Unifier::of(&next.lhs, target)?.solve() else { return Some(formula::truth(true)) };
    let second = next.constraint_under(&mgu)?;
    let first: Vec<Term> = from.constraint.logical.iter().map(|var| mgu.image(&var.variant(EARLIER))).collect();
    if first.iter().any(Term::is_application) {
        return None;
    }
    let is_value = |term: &Term| term.is_value_under(&|var| second.has(var)) || first.contains(term);
    let calculated = calculations.iter().map(|(var, term)| (mgu.image(var), term)).filter(|(image, _)| is_value(image));
    let equations: Vec<Term> = calculated.map(|(image, term)| formula::equal(&image, &mgu.apply(term))).collect();
    Some(formula::and(
        [mgu.apply(&from.constraint.formula.variant(EARLIER)), second.formula].into_iter().chain(equations),
    ))
}

/// The strongly connected components among `nodes` that have a cycle, in the order of their least nodes.
pub fn components(graph: &[Vec<usize>], nodes: &Set<usize>) -> Vec<Vec<usize>> {
    let edges = nodes.iter().flat_map(|&i| graph[i].iter().filter(|j| nodes.contains(*j)).map(move |&j| (i, j)));
    let graph = DiGraphMap::<usize, (), rustc_hash::FxBuildHasher>::from_edges(edges);
    let mut components = petgraph::algo::kosaraju_scc(&graph);
    components.retain(|component| component.len() > 1 || graph.contains_edge(component[0], component[0]));
    components.iter_mut().for_each(|component| component.sort_unstable());
    components.sort_unstable();
    components
}
