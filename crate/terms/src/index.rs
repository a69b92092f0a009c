//! A set of rules, indexed for matching and unification.

use crate::laws::Laws;
use crate::{Fun, Head, Map, Rule, Set, Sorting, Term};

/// The rules of one root symbol, split on the argument that tells most of them apart.
#[derive(Clone, Default)]
struct Bucket {
    all: Vec<usize>,
    argument: usize,
    by_head: Map<Head, Vec<usize>>,
    open: Vec<usize>,
}

#[derive(Clone)]
pub struct RuleSet {
    rules: Vec<Rule>,
    buckets: Map<Fun, Bucket>,
    laws: Laws,
}

fn rigid_head(term: &Term, argument: usize) -> Option<&Head> {
    term.args().get(argument).map(Term::head).filter(|head| !matches!(head, Head::Var(_) | Head::Computed(_)))
}

impl RuleSet {
    /// The rules must come in the order of their numbers.
    pub fn new(rules: Vec<Rule>) -> Self {
        let mut buckets = Map::<Fun, Bucket>::default();
        for (i, rule) in rules.iter().enumerate() {
            if let Some(fun) = rule.lhs.as_fun() {
                buckets.entry(fun.clone()).or_default().all.push(i);
            }
        }
        for bucket in buckets.values_mut() {
            let heads = |argument: &usize| {
                let heads = bucket.all.iter().filter_map(|&i| rigid_head(&rules[i].lhs, *argument));
                heads.collect::<Set<_>>().len()
            };
            bucket.argument = (0..rules[bucket.all[0]].lhs.args().len()).max_by_key(heads).unwrap_or(0);
            for &i in &bucket.all {
                match rigid_head(&rules[i].lhs, bucket.argument) {
                    Some(head) => bucket.by_head.entry(head.clone()).or_default().push(i),
                    None => bucket.open.push(i),
                }
            }
        }
        Self { rules, buckets, laws: Laws::default() }
    }

    /// With these rules, a step may also rearrange a subterm by the laws.
    pub fn modulo(self, laws: Laws) -> Self {
        Self { laws, ..self }
    }

    pub fn laws(&self) -> &Laws {
        &self.laws
    }

    pub fn all(&self) -> &[Rule] {
        &self.rules
    }

    pub fn get(&self, number: usize) -> Option<&Rule> {
        self.rules.binary_search_by_key(&number, |rule| rule.number).ok().map(|i| &self.rules[i])
    }

    pub fn defines(&self, fun: &Fun) -> bool {
        self.buckets.contains_key(fun)
    }

    /// The rules with the root of `term`.
    pub fn defining(&self, term: &Term) -> impl Iterator<Item = &Rule> {
        let bucket = term.as_fun().and_then(|fun| self.buckets.get(fun));
        bucket.into_iter().flat_map(|bucket| &bucket.all).map(|&i| &self.rules[i])
    }

    /// In order, every rule whose left-hand side might unify with `term`.
    pub fn candidates(&self, term: &Term) -> Vec<&Rule> {
        let Some(bucket) = term.as_fun().and_then(|fun| self.buckets.get(fun)) else { return Vec::new() };
        let Some(head) = rigid_head(term, bucket.argument) else { return self.defining(term).collect() };
        let indices = bucket.by_head.get(head).into_iter().flatten().chain(&bucket.open);
        let mut rules: Vec<&Rule> = indices.map(|&i| &self.rules[i]).collect();
        rules.order_by(|rule| rule.number);
        rules
    }

    /// `candidates`, and the calculation rule if the root is a theory symbol.
    pub fn at_root_of(&self, term: &Term) -> Vec<Rule> {
        self.candidates(term).into_iter().cloned().chain(Rule::calculation(term)).collect()
    }

    /// The rule that a step on `redex` names.
    pub fn named(&self, number: usize, redex: &Term) -> Option<Rule> {
        if number == Rule::CALCULATION { Rule::calculation(redex) } else { self.get(number).cloned() }
    }
}
