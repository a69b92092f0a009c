//! Brute force over the instances of a system, as a plain TRS. Nothing here comes from the library.

use super::system::Term::{self, *};
use super::system::{Rule, System};
use std::collections::{BTreeMap, BTreeSet};

pub type Binding = BTreeMap<String, Term>;

pub struct Oracle {
    wraps: bool,
    pub is_innermost: bool,
    pub instances: Vec<(Term, Term)>,
}

/// `left ← peak → right`, by an inner step and one at the root.
pub struct Pair {
    pub left: Term,
    pub right: Term,
    pub is_overlay: bool,
}

/// Some reducts of a term, with its steps to them.
pub struct Reducts {
    pub steps: BTreeMap<Term, Vec<Term>>,
    pub complete: bool,
}

pub fn matches(pattern: &Term, term: &Term, binding: &mut Binding) -> bool {
    match (pattern, term) {
        (Var(name), _) => binding.entry(name.clone()).or_insert_with(|| term.clone()) == term,
        (App(f, ps), App(g, ts)) => f == g && ps.iter().zip(ts).all(|(p, t)| matches(p, t, binding)),
        _ => pattern == term,
    }
}

pub fn apply(binding: &Binding, term: &Term) -> Term {
    term.substitute(&|name| binding.get(name).cloned())
}

pub fn unify(s: &Term, t: &Term, binding: &mut Binding) -> bool {
    match (apply(binding, s), apply(binding, t)) {
        (s, t) if s == t => true,
        (Var(name), other) | (other, Var(name)) => {
            let single = Binding::from([(name.clone(), other.clone())]);
            binding.values_mut().for_each(|image| *image = apply(&single, image));
            binding.extend(single);
            !other.vars().contains(&name)
        }
        (App(f, ss), App(g, ts)) => f == g && ss.iter().zip(&ts).all(|(s, t)| unify(s, t, binding)),
        _ => false,
    }
}

/// Each way to pick one item from each list.
fn product<T: Clone>(lists: impl IntoIterator<Item = Vec<T>>) -> Vec<Vec<T>> {
    lists.into_iter().fold(vec![Vec::new()], |all, list| {
        all.iter().flat_map(|some| list.iter().map(|item| [&some[..], std::slice::from_ref(item)].concat())).collect()
    })
}

fn valuations(vars: &[String]) -> Vec<Binding> {
    let choices = vars.iter().map(|var| (0..4).map(|value| (var.clone(), Value(value))).collect());
    product(choices).into_iter().map(Binding::from_iter).collect()
}

impl Oracle {
    pub fn new(system: &System) -> Self {
        let mut oracle = Self { wraps: system.wraps, is_innermost: false, instances: Vec::new() };
        for rule @ Rule { lhs, rhs, guard } in &system.rules {
            for values in valuations(&rule.logical()) {
                let holds = |(relation, a, b): &(char, Term, Term)| {
                    let [a, b] =
                        [a, b].map(|side| apply(&values, side)).map(|side| oracle.calculate(&side).unwrap_or(side));
                    [('<', a < b), ('l', a <= b), ('=', a == b), ('!', a != b)].contains(&(*relation, true))
                };
                if guard.iter().all(|clause| clause.iter().any(holds)) {
                    oracle.instances.push((apply(&values, lhs), apply(&values, rhs)));
                }
            }
        }
        oracle
    }

    fn calculate(&self, term: &Term) -> Option<Term> {
        let (App(symbol, _), &[Value(a), Value(b)]) = (term, term.args()) else { return None };
        let result = match symbol {
            '+' => a.wrapping_add(b),
            '-' => a.wrapping_sub(b),
            '*' => a.wrapping_mul(b),
            _ => return None,
        };
        Some(Value(if self.wraps { result.rem_euclid(4) } else { result }))
    }

    fn at_root(&self, term: &Term) -> Vec<(&Term, Binding)> {
        let matched = self.instances.iter().filter_map(|(lhs, rhs)| {
            let mut binding = Binding::new();
            matches(lhs, term, &mut binding).then_some((rhs, binding))
        });
        matched.collect()
    }

    fn contracta(&self, term: &Term) -> Vec<Term> {
        self.at_root(term).iter().map(|(rhs, binding)| apply(binding, rhs)).chain(self.calculate(term)).collect()
    }

    pub fn step(&self, term: &Term) -> Vec<Term> {
        let mut found = Vec::new();
        term.each_context(&mut |subterm, fill| {
            let contracta = self.contracta(subterm);
            let has_redex_below = || subterm.subterms()[1..].iter().any(|below| !self.contracta(below).is_empty());
            let is_allowed = || !self.is_innermost || !has_redex_below();
            if !contracta.is_empty() && is_allowed() {
                found.extend(contracta.into_iter().map(fill));
            }
        });
        found
    }

    /// Whether one parallel step takes `from` to `to`, or with `nested` one multi-step.
    pub fn at_once(&self, from: &Term, to: &Term, nested: bool) -> bool {
        let inside = matches!((from, to), (App(f, _), App(g, _)) if f == g)
            && from.args().iter().zip(to.args()).all(|(a, b)| self.at_once(a, b, nested));
        let develops = |(rhs, before): &(&Term, Binding)| {
            let mut after = Binding::new();
            matches(rhs, to, &mut after) && after.iter().all(|(var, image)| self.at_once(&before[var], image, true))
        };
        from == to || inside || self.contracta(from).contains(to) || (nested && self.at_root(from).iter().any(develops))
    }

    pub fn reducts(&self, term: &Term, most: usize) -> Reducts {
        let (mut steps, mut todo) = (BTreeMap::new(), std::collections::VecDeque::from([term.clone()]));
        while let Some(term) = todo.pop_front() {
            // Numbers stay far from where ours would wrap.
            let is_large = |part: &&Term| matches!(part, Value(value) if value.unsigned_abs() > 1 << 20);
            if steps.len() >= most || term.subterms().len() > 40 || term.subterms().iter().any(is_large) {
                return Reducts { steps, complete: false };
            }
            steps.entry(term).or_insert_with_key(|term| {
                self.step(term).into_iter().inspect(|next| todo.push_back(next.clone())).collect()
            });
        }
        Reducts { steps, complete: true }
    }

    /// Those with calculations are limited to the values 0 to 3.
    pub fn critical_pairs(&self) -> Vec<Pair> {
        let (mut pairs, primed) = (Vec::new(), |term: &Term| term.substitute(&|name| Some(Var(format!("{name}'")))));
        for (lhs, rhs) in &self.instances {
            lhs.each_context(&mut |subterm, fill| {
                let App(..) = subterm else { return };
                let calculations = valuations(&subterm.vars()).into_iter().map(|values| apply(&values, subterm));
                let calculations =
                    calculations.filter_map(|redex| Some((self.calculate(&redex)?, redex))).map(|(r, l)| (l, r));
                for (inner_lhs, inner_rhs) in
                    self.instances.iter().map(|(l, r)| (primed(l), primed(r))).chain(calculations)
                {
                    let mut binding = Binding::new();
                    if unify(subterm, &inner_lhs, &mut binding) {
                        let (left, right) = (apply(&binding, &fill(inner_rhs)), apply(&binding, rhs));
                        pairs.extend((left != right).then_some(Pair { left, right, is_overlay: subterm == lhs }));
                    }
                }
            });
        }
        pairs
    }
}

impl Reducts {
    pub fn meet(&self, other: &Reducts) -> bool {
        self.steps.keys().any(|term| other.steps.contains_key(term))
    }

    fn after<'a>(&'a self, term: &'a Term) -> Option<BTreeSet<&'a Term>> {
        let (mut seen, mut todo) = (BTreeSet::new(), Vec::from_iter(self.steps.get(term)?));
        while let Some(term) = todo.pop() {
            if seen.insert(term) {
                todo.extend(self.steps.get(term)?);
            }
        }
        Some(seen)
    }

    /// Whether two of these have all their reducts here, and none in common.
    pub fn part_for_good(&self) -> bool {
        let ends = self.steps.keys().filter_map(|term| Some(&self.after(term)? | &BTreeSet::from([term])));
        let ends: Vec<BTreeSet<&Term>> = ends.collect();
        let smallest = ends.iter().min_by_key(|end| end.len());
        smallest.is_some_and(|smallest| ends.iter().any(|end| end.is_disjoint(smallest)))
    }

    /// Whether the steps that are known go round, or lead from the first term to one that holds it.
    pub fn loop_from(&self, first: &Term) -> bool {
        let mut left: BTreeSet<&Term> = self.steps.keys().collect();
        while let Some(&last) = left.iter().find(|term| self.steps[**term].iter().all(|next| !left.contains(next))) {
            left.remove(last);
        }
        !left.is_empty() || self.steps.values().flatten().any(|term| term.subterms().contains(&first))
    }
}
