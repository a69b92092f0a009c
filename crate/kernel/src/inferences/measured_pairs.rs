//! An innermost chain gives a chain of sizes, as in Giesl, Thiemann, Swiderski and Schneider-Kamp's bounded increase.
//!
//! A relation holds of all results of its symbol, by induction on the length of the evaluation, if each rule keeps it.
//! A call that is stuck is its own result, and is given any size that the relation allows.

use super::dependency_pairs::goals_of_new_pairs;
use crate::checker::{Check, Checker};
use crate::dependency::{Call, DependencyGraph, Rewriting, parameter};
use crate::goal::OpenGoal;
use crate::obligation::Fact;
use crate::rejection::{Rejection, ensure};
use koblenz_proof::{MeasuredPairs, Sizes};
use koblenz_terms::{Constraint, Head, Linear, Map, Op, Rule, RuleSet, Set, Sort, Subst, Term, Var, equation, formula};

impl Check for MeasuredPairs {
    fn premises(&self, goal: &OpenGoal, checker: &mut Checker) -> Result<Vec<OpenGoal>, Rejection> {
        let OpenGoal::NoInfiniteChain(old, component) = goal else { return Err(Rejection::InferenceMisapplied) };
        let Rewriting { rules, is_innermost, .. } = &old.rewriting;
        ensure(*is_innermost, Rejection::InferenceMisapplied)?;
        let relation_of = |rule: &Rule| self.sizes.relations.get(rule.lhs.as_fun()?.name.as_str());
        let described: Vec<(&Rule, &Term)> =
            rules.all().iter().filter_map(|rule| Some((rule, relation_of(rule)?))).collect();
        for (rule, relation) in &described {
            let vars = variables(&rule.lhs);
            checker.formula(relation, &|var| vars.contains(var))?;
            let [domain, exists] = totality(&rule.lhs, relation);
            checker.require(&domain, exists, Fact::SizeExists)?;
        }
        for (rule, relation) in &described {
            let (facts, sizes) = measured_rule(&self.sizes, rules, rule);
            checker.require(&facts, sizes.formula(relation), Fact::SizesKept)?;
        }
        let (graph, members) = measured_graph(old, component, &self.sizes);
        ensure(
            members.iter().map(|&pair| graph.calls[pair].as_rule(pair)).eq(self.pairs.clone()),
            Rejection::OtherDependencyPairs,
        )?;
        goals_of_new_pairs(graph, &members, &self.edges, old.calls.len(), checker)
    }
}

fn sort_of_size(term: &Term) -> Sort {
    Some(term.sort()).filter(Sort::is_theory).unwrap_or(Sort::Int)
}

/// Those of a relation for the root of this term: one for each argument, and then the result.
pub fn variables(call: &Term) -> Vec<Var> {
    let parameters = call.args().iter().enumerate().map(|(index, arg)| parameter(index, sort_of_size(arg)));
    parameters.chain([Var::new("y", sort_of_size(call))]).collect()
}

/// What is known of any size of this term.
fn range(term: &Term, size: &Var) -> Term {
    if term.sort().is_theory() { formula::truth(true) } else { Term::op(Op::Ge, [Term::var(size), Term::value(0)]) }
}

/// A premise and a conclusion, which say that the relation allows some result for any arguments.
pub fn totality(call: &Term, relation: &Term) -> [Term; 2] {
    let vars = variables(call);
    let (arguments, result) = vars.split_at(call.args().len());
    let domain = formula::and(call.args().iter().zip(arguments).map(|(arg, size)| range(arg, size)));
    [domain, formula::exists(result, &formula::and([range(call, &result[0]), relation.clone()]))]
}

/// What is known where a rule applies, and the sizes that its symbol's variables then stand for.
pub fn measured_rule(sizes: &Sizes, rules: &RuleSet, rule: &Rule) -> (Term, Subst) {
    let mut measure = Measure::new(sizes, rules, &rule.guard);
    let values: Vec<Term> = rule.lhs.args().iter().chain([&rule.rhs]).map(|term| measure.size(term)).collect();
    (formula::and(measure.facts), variables(&rule.lhs).into_iter().zip(values).collect())
}

/// With the measured pairs, as yet without edges, and their indices. No rule applies to numbers.
pub fn measured_graph(old: &DependencyGraph, component: &[usize], sizes: &Sizes) -> (DependencyGraph, Set<usize>) {
    let mut graph = DependencyGraph { rewriting: Rewriting::new(RuleSet::new(Vec::new()).into(), true), ..old.clone() };
    let members =
        component.iter().map(|&pair| graph.add(measured_pair(sizes, &old.rewriting.rules, &old.calls[pair]))).collect();
    (graph, members)
}

fn measured_pair(sizes: &Sizes, rules: &RuleSet, pair: &Call) -> Call {
    let mut measure = Measure::new(sizes, rules, &pair.constraint.formula);
    let lhs = pair.lhs.map_args(|arg| {
        let size = measure.size(arg);
        if !size.is_application() {
            return size;
        }
        // A left side matches values, and not the sums that give them.
        let value = measure.fresh(arg);
        measure.facts.push(formula::equal(&value, &size));
        value
    });
    let call = pair.call.map_args(|arg| measure.size(arg));
    let constraint = Constraint::new(formula::and(measure.facts), equation(lhs.clone(), call.clone()).vars());
    Call { pair: pair.pair.clone(), lhs, call, constraint }.tidied(true)
}

/// Works out sizes. All its variables are variants.
struct Measure<'a> {
    sizes: &'a Sizes,
    rules: &'a RuleSet,
    facts: Vec<Term>,
    of_variable: Map<Var, Term>,
    last_variant: u32,
}

/// That of the variables which have a theory sort, and so are their own sizes.
const OWN: u32 = 1;

impl<'a> Measure<'a> {
    fn new(sizes: &'a Sizes, rules: &'a RuleSet, guard: &Term) -> Self {
        Self { sizes, rules, facts: vec![guard.variant(OWN)], of_variable: Map::default(), last_variant: OWN }
    }

    fn fresh(&mut self, term: &Term) -> Term {
        self.last_variant += 1;
        let name = term.as_var().map_or("n".to_owned(), Var::to_string);
        let size = Var::new(&name, sort_of_size(term)).variant(self.last_variant);
        self.facts.push(range(term, &size));
        Term::var(&size)
    }

    /// That of any normal form of an instance.
    fn size(&mut self, term: &Term) -> Term {
        term.fold(|term, args: Vec<Term>| match term.head() {
            Head::Var(var) if var.sort.is_theory() => term.variant(OWN),
            Head::Var(var) => {
                let size = self.of_variable.get(var).cloned().unwrap_or_else(|| self.fresh(term));
                self.of_variable.entry(var.clone()).or_insert(size).clone()
            }
            Head::Fun(fun) if self.rules.defines(fun) => {
                let size = self.fresh(term);
                let sizes: Subst = variables(term).into_iter().zip(args.into_iter().chain([size.clone()])).collect();
                self.facts.extend(self.sizes.relations.get(fun.name.as_str()).map(|relation| sizes.formula(relation)));
                size
            }
            Head::Fun(fun) if fun.sort.is_theory() => self.fresh(term),
            Head::Fun(fun) if args.is_empty() => {
                let size = self.sizes.constants.get(fun.name.as_str()).copied().unwrap_or(0);
                Linear { constant: size.into(), ..Linear::default() }.to_term()
            }
            Head::Fun(_) => {
                let counted = args.iter().zip(term.args()).filter(|(_, arg)| !arg.sort().is_theory());
                counted
                    .fold(Linear::of(&Term::value(1)), |sum, (size, _)| sum.plus(&Linear::of(size), &1.into()))
                    .to_term()
            }
            _ => term.with_args(args),
        })
    }
}
