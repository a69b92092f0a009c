//! What can be said of the sizes of functions' results. All candidates are assumed, and those that a rule breaks are
//! dropped until none does.

use super::graph::{connect, new_edges};
use koblenz_kernel::dependency::{Call, DependencyGraph, usable_rules};
use koblenz_kernel::measured_pairs::{measured_graph, measured_rule, totality, variables};
use koblenz_proof::{MeasuredPairs, Sizes};
use koblenz_smt::{Answer, Smt};
use koblenz_terms::{Fun, Map, Op, Rule, RuleSet, Set, Sort, Subst, Term, Value, formula};

const MOST_RULES: usize = 40;
/// Nothing is said of a symbol with more.
const MOST_ARGUMENTS: usize = 3;

/// The inference, with the graph and the indices of its pairs.
pub fn measured(
    graph: &DependencyGraph,
    component: &[usize],
    smt: &mut Smt,
) -> Option<(MeasuredPairs, DependencyGraph, Set<usize>)> {
    let pairs: Vec<&Call> = component.iter().map(|&pair| &*graph.calls[pair]).collect();
    let usable = usable_rules(&graph.rewriting, &pairs, &|_, _| true);
    let has_term = |pair: &&Call| pair.lhs.args().iter().any(|arg| !arg.sort().is_theory());
    if !graph.rewriting.is_innermost || usable.len() > MOST_RULES || (usable.is_empty() && !pairs.iter().any(has_term))
    {
        return None;
    }
    let sizes = Inquiry::new(&graph.rewriting.rules, &usable).settle(smt)?;
    let (mut new, members) = measured_graph(graph, component, &sizes);
    connect(&mut new, &members, graph.calls.len(), smt).ok()?;
    let pairs = members.iter().map(|&pair| new.calls[pair].as_rule(pair)).collect();
    Some((MeasuredPairs { sizes, pairs, edges: new_edges(&new, &members, graph.calls.len()) }, new, members))
}

struct Inquiry<'a> {
    rules: &'a RuleSet,
    constants: Map<String, u32>,
    /// For each symbol, a left side and the candidates that are left.
    facts: Map<&'a str, (&'a Term, Vec<Term>)>,
}

fn name(term: &Term) -> &str {
    term.as_fun().map_or("", |fun| fun.name.as_str())
}

/// A constant that is matched where a larger pattern is too, as `0` and `nil` are, has no size. Those that only rules
/// with constants for patterns tell apart, as `true` and `false`, each get a number of their own.
fn constants(rules: &RuleSet) -> Map<String, u32> {
    let mut patterns = Map::<(Option<&Fun>, usize), Vec<&Term>>::default();
    for Rule { lhs, .. } in rules.all() {
        for (index, arg) in lhs.args().iter().enumerate().filter(|(_, arg)| arg.as_fun().is_some()) {
            patterns.entry((lhs.as_fun(), index)).or_default().push(arg);
        }
    }
    let (flat, nested): (Vec<Vec<&Term>>, Vec<Vec<&Term>>) =
        patterns.into_values().partition(|all| all.iter().all(|pattern| pattern.args().is_empty()));
    let least: Set<&str> = nested.into_iter().flatten().map(name).collect();
    let numbered: Set<&str> = flat.into_iter().flatten().map(name).filter(|name| !least.contains(name)).collect();
    numbered.into_iter().map(str::to_owned).zip(1..).collect()
}

impl<'a> Inquiry<'a> {
    fn new(rules: &'a RuleSet, usable: &[&'a Rule]) -> Self {
        let mut inquiry = Self { rules, constants: constants(rules), facts: Map::default() };
        for Rule { lhs, .. } in usable.iter().filter(|rule| rule.lhs.args().len() <= MOST_ARGUMENTS) {
            inquiry.facts.insert(name(lhs), (lhs, inquiry.candidates(lhs)));
        }
        inquiry
    }

    /// Plainer ones come first.
    fn candidates(&self, lhs: &Term) -> Vec<Term> {
        let mut sizes: Vec<Term> = variables(lhs).iter().map(Term::var).collect();
        let Some(result) = sizes.pop() else { return Vec::new() };
        sizes.retain(|size| size.sort() == Sort::Int);
        let compared = |a: &Term, b: &Term| {
            [Op::Eq, Op::Lt, Op::Gt, Op::Le, Op::Ge, Op::Ne].map(|op| Term::op(op, [a.clone(), b.clone()]))
        };
        let sum = |op: Op, a: &Term, b: &Term| Term::op(op, [a.clone(), b.clone()]);
        let (zero, one) = (Term::value(0), Term::value(1));
        let couples: Vec<(&Term, &Term)> =
            sizes.iter().enumerate().flat_map(|(i, a)| sizes[i + 1..].iter().map(move |b| (a, b))).collect();

        let mut conditions: Vec<Term> = couples.iter().flat_map(|(a, b)| compared(a, b)).collect();
        conditions.extend(sizes.iter().flat_map(|size| [sum(Op::Eq, size, &zero), sum(Op::Gt, size, &zero)]));
        let numbers: Vec<Term> = self.constants.values().map(|&number| Term::value(number as i32)).collect();
        conditions.extend(sizes.iter().flat_map(|size| numbers.iter().map(move |number| formula::equal(size, number))));
        let answers = self.answers(lhs, &result);
        if !answers.is_empty() || result.sort() != Sort::Int {
            return answers
                .iter()
                .flat_map(|answer| conditions.iter().map(|condition| formula::implies(answer, condition.clone())))
                .collect();
        }

        let mut bounds: Vec<Term> = sizes.iter().flat_map(|size| [size.clone(), sum(Op::Add, size, &one)]).collect();
        bounds.extend(couples.iter().flat_map(|(a, b)| [sum(Op::Add, a, b), sum(Op::Sub, a, b)]));
        let mut facts: Vec<Term> =
            bounds.iter().flat_map(|bound| [Op::Eq, Op::Le, Op::Ge].map(|op| sum(op, &result, bound))).collect();
        facts.extend(sizes.iter().map(|size| sum(Op::Le, &sum(Op::Mul, &Term::value(2), &result), size)));
        facts
            .extend(couples.iter().map(|(a, b)| formula::or([formula::equal(&result, a), formula::equal(&result, b)])));
        facts.extend(
            couples
                .iter()
                .map(|(a, b)| formula::implies(&sum(Op::Ge, a, b), formula::equal(&result, &sum(Op::Sub, a, b)))),
        );
        facts.extend(sizes.iter().map(|size| formula::implies(&sum(Op::Gt, size, &zero), sum(Op::Lt, &result, size))));
        facts
    }

    /// That the result is one of the numbered constants which the symbol's rules give, or a truth value.
    fn answers(&self, lhs: &Term, result: &Term) -> Vec<Term> {
        if result.sort() == Sort::Bool {
            return vec![result.clone(), formula::not(result)];
        }
        let numbers: Set<u32> =
            self.rules.defining(lhs).filter_map(|rule| self.constants.get(name(&rule.rhs)).copied()).collect();
        numbers.into_iter().map(|number| formula::equal(result, &Term::value(number as i32))).collect()
    }

    fn sizes(&self) -> Sizes {
        let described = self.facts.iter().filter(|(_, (_, facts))| !facts.is_empty());
        let relations = described.map(|(name, (_, facts))| ((*name).to_owned(), formula::and(facts.clone()))).collect();
        Sizes { constants: self.constants.clone(), relations }
    }

    fn settle(mut self, smt: &mut Smt) -> Option<Sizes> {
        loop {
            let mut has_changed = false;
            for index in 0..self.facts.len() {
                has_changed |= self.weaken(index, smt)?;
            }
            if !has_changed {
                (0..self.facts.len()).for_each(|index| self.prune(index, smt));
                return Some(self.sizes());
            }
        }
    }

    /// Whether some of a symbol's candidates had to go.
    fn weaken(&mut self, index: usize, smt: &mut Smt) -> Option<bool> {
        let (lhs, before) = (self.facts[index].0, self.facts[index].1.len());
        for rule in self.rules.defining(lhs) {
            let mut is_broken = true;
            while is_broken {
                let (known, sizes) = measured_rule(&self.sizes(), self.rules, rule);
                is_broken = self.drop_broken(index, &known, &sizes, smt)?;
            }
        }
        let [domain, exists] = totality(lhs, &formula::and(self.facts[index].1.clone()));
        if !smt.implies(&domain, &exists) {
            // Then a call that is stuck has the size 0.
            let result = variables(lhs).pop()?;
            let stuck = Subst::from_iter([(result.clone(), Term::value(Value::numbered(&result.sort, &0.into())))]);
            while self.drop_broken(index, &domain, &stuck, smt)? {}
        }
        Some(self.facts[index].1.len() < before)
    }

    /// Drops the candidates that one instance of what is known breaks, and says whether there were any.
    fn drop_broken(&mut self, index: usize, known: &Term, sizes: &Subst, smt: &mut Smt) -> Option<bool> {
        let facts = &mut self.facts[index].1;
        let claim = sizes.formula(&formula::and(facts.clone()));
        let model = match smt.refute(known, &claim) {
            Answer::Unsat => return Some(false),
            answer => answer.model()?.completed(&claim.vars()),
        };
        let before = facts.len();
        facts.retain(|fact| model.satisfies(&sizes.formula(fact)) == Some(true));
        (facts.len() < before && !smt.expired()).then_some(true)
    }

    /// Drops the candidates that follow from the others.
    fn prune(&mut self, index: usize, smt: &mut Smt) {
        let (lhs, facts) = &mut self.facts[index];
        let [domain, _] = totality(lhs, &formula::truth(true));
        for place in (0..facts.len()).rev() {
            let fact = facts.remove(place);
            if !smt.implies(&formula::and(facts.iter().cloned().chain([domain.clone()])), &fact) {
                facts.insert(place, fact);
            }
        }
    }
}
