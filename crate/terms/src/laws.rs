//! Commutative and associative symbols, and terms that are equal up to these laws.

use crate::{Fun, Head, Map, Rule, Set, Term, formula};

/// Which symbols the rules make commutative, and which of these are associative too.
///
/// Commutativity and either direction of associativity give the other direction. So equal terms rewrite to each other.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Laws(Map<Fun, Law>);

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Law {
    Commutative,
    AssociativeAndCommutative,
}

impl Laws {
    pub fn of(rules: &[Rule]) -> Self {
        let unconditional = || rules.iter().filter(|rule| formula::is_true(&rule.guard) && rule.is_left_linear());
        let mut laws = Map::default();
        for fun in unconditional().filter(|rule| commutes(rule)).filter_map(|rule| rule.lhs.as_fun()) {
            let is_associative = unconditional().any(|rule| rule.lhs.as_fun() == Some(fun) && associates(rule));
            laws.insert(fun.clone(), if is_associative { Law::AssociativeAndCommutative } else { Law::Commutative });
        }
        Self(laws)
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub fn iter(&self) -> impl Iterator<Item = (&Fun, Law)> {
        self.0.iter().map(|(fun, law)| (fun, *law))
    }

    pub fn at_root_of(&self, term: &Term) -> Option<Law> {
        self.0.get(term.as_fun()?).copied()
    }

    /// Whether the root is associative and commutative, whatever it is called.
    pub fn is_sum(&self, term: &Term) -> bool {
        self.at_root_of(term) == Some(Law::AssociativeAndCommutative)
    }

    /// The arguments, and for a sum those of all the nested sums with its root.
    pub fn flat_args(&self, term: &Term) -> Vec<Term> {
        if self.is_sum(term) { summands(term.head(), term) } else { term.args().to_vec() }
    }

    /// Whether the laws take one term to the other.
    pub fn equate(&self, s: &Term, t: &Term) -> bool {
        let mut classes = Classes::new(self);
        s.size() == t.size() && classes.of(s) == classes.of(t)
    }
}

/// From left to right. A term with another root is its own only summand.
pub fn summands(plus: &Head, term: &Term) -> Vec<Term> {
    let mut found = Vec::new();
    let mut todo = vec![term];
    while let Some(term) = todo.pop() {
        if term.head() == plus { todo.extend(term.args().iter().rev()) } else { found.push(term.clone()) }
    }
    found
}

/// Nested to the right. `None` if there is no summand.
pub fn sum(plus: &Head, summands: Vec<Term>) -> Option<Term> {
    summands.into_iter().rev().reduce(|rest, first| Term::new(plus.clone(), vec![first, rest]))
}

fn commutes(rule: &Rule) -> bool {
    let [x, y] = rule.lhs.args() else { return false };
    x.as_var().is_some() && y.as_var().is_some() && rule.rhs == rule.lhs.with_args(vec![y.clone(), x.clone()])
}

fn associates(rule: &Rule) -> bool {
    let plus = rule.lhs.head();
    let vars = summands(plus, &rule.lhs);
    let are_three_variables = vars.len() == 3 && vars.iter().all(|var| var.as_var().is_some());
    are_three_variables && summands(plus, &rule.rhs) == vars && rule.lhs != rule.rhs
}

/// Numbers terms so that two get one number exactly if the laws equate them.
pub struct Classes<'a> {
    laws: &'a Laws,
    /// A root with the classes of its flat arguments, sorted if they commute.
    known: Set<(Head, Vec<usize>)>,
}

impl<'a> Classes<'a> {
    pub fn new(laws: &'a Laws) -> Self {
        Self { laws, known: Set::default() }
    }

    pub fn of(&mut self, term: &Term) -> usize {
        term.fold(|term, args| self.with_args(term, args))
    }

    /// The class of a term with the root of `term`, whose arguments have these classes.
    pub fn with_args(&mut self, term: &Term, args: Vec<usize>) -> usize {
        let mut flat = Vec::new();
        for class in args {
            match &self.known[class] {
                (head, nested) if head == term.head() && self.laws.is_sum(term) => flat.extend(nested),
                _ => flat.push(class),
            }
        }
        if self.laws.at_root_of(term).is_some() {
            flat.sort_unstable();
        }
        self.known.insert_full((term.head().clone(), flat)).0
    }
}
