//! A system is confluent if parts of it are that cannot interfere.
//!
//! By sorts (Aoto and Toyama): confluence does not depend on the typing, as long as the rules are well typed. So take
//! the most general one. It is enough that the rules that can act within a term of one sort lie in one part. Systems
//! with no symbol in common are a special case (Toyama).
//!
//! By overlaps (Raoult and Vuillemin): left-linear systems with no overlap between them commute, and a union of
//! confluent systems that commute is confluent (Hindley and Rosen).

use crate::checker::{Check, Checker};
use crate::goal::OpenGoal;
use crate::obligation::{Fact, Item};
use crate::overlaps::{InnerSteps, each_overlap};
use crate::rejection::{Rejection, ensure};
use koblenz_proof::{Decomposition, Independence};
use koblenz_terms::{Fun, Head, Map, Rule, RuleSet, Set, Term, Var};
use petgraph::graphmap::DiGraphMap;
use petgraph::unionfind::UnionFind;
use petgraph::visit::{Dfs, Walker};

/// Parts may share rules, so their number bounds the work.
pub const MOST_PARTS: usize = 1_000;

impl Check for Decomposition {
    fn premises(&self, goal: &OpenGoal, checker: &mut Checker) -> Result<Vec<OpenGoal>, Rejection> {
        let rules = goal.confluence_of()?;
        match self.by {
            Independence::Sorts => keep_sorts_together(&self.parts, rules)?,
            Independence::NoOverlaps => do_not_overlap(&self.parts, rules, checker)?,
        }
        self.parts.iter().map(|part| Ok(OpenGoal::Confluent(subsystem(rules, part)?.into()))).collect()
    }
}

pub fn subsystem(rules: &RuleSet, numbers: &[usize]) -> Result<RuleSet, Rejection> {
    ensure(numbers.is_sorted_by(|earlier, later| earlier < later), Rejection::NoPartition)?;
    let members: Option<Vec<Rule>> = numbers.iter().map(|&number| rules.get(number).cloned()).collect();
    members.map(RuleSet::new).ok_or(Rejection::NoSuchRule)
}

fn keep_sorts_together(parts: &[Vec<usize>], rules: &RuleSet) -> Result<(), Rejection> {
    let parts: Vec<Set<usize>> = parts.iter().map(|part| part.iter().copied().collect()).collect();
    for together in parts_by_sorts(rules).ok_or(Rejection::PastLimits)? {
        let holds_all = |part: &Set<usize>| together.iter().all(|rule| part.contains(rule));
        ensure(parts.iter().any(holds_all), Rejection::PartsInterfere)?;
    }
    Ok(())
}

/// Every part has the calculation rules. So an overlap with one of these is an overlap between parts.
fn do_not_overlap(parts: &[Vec<usize>], rules: &RuleSet, checker: &mut Checker) -> Result<(), Rejection> {
    ensure(rules.all().iter().all(Rule::is_left_linear), Rejection::NotLeftLinear)?;
    let mut part_of = Map::default();
    for (index, part) in parts.iter().enumerate() {
        for &rule in part {
            ensure(part_of.insert(rule, index).is_none(), Rejection::NoPartition)?;
        }
    }
    ensure(rules.all().iter().all(|rule| part_of.contains_key(&rule.number)), Rejection::NoPartition)?;
    each_overlap(rules, InnerSteps::One, &mut |overlap| {
        let (inner, outer) = (overlap.inner[0].rule, overlap.outer.rule);
        if inner == Rule::CALCULATION || part_of.get(&inner) != part_of.get(&outer) {
            checker.place.item = Some(Item::Overlap { inner, outer });
            checker.exclude(&overlap.constraint.formula, Fact::PartsDoNotOverlap)?;
        }
        checker.in_time().map(|()| true)
    })
}

/// What has a sort in a typing.
#[derive(PartialEq, Eq, Hash)]
enum Slot {
    /// Theory sorts are never split. They count as one, since comparisons and `ite` nest each in the others.
    Theory,
    Result(Fun),
    Argument(Fun, usize),
    /// With the number of its rule.
    Variable(Var, usize),
}

impl Slot {
    fn of(term: &Term, rule: &Rule) -> Self {
        match term.head() {
            Head::Fun(fun) if !fun.sort.is_theory() => Self::Result(fun.clone()),
            Head::Var(var) if !var.sort.is_theory() => Self::Variable(var.clone(), rule.number),
            _ => Self::Theory,
        }
    }
}

/// The most general typing, with numbers for sorts.
struct Typing {
    /// The numbers of the rules of each sort.
    rules: Map<usize, Vec<usize>>,
    /// An edge leads from the sort of a term to that of an argument.
    nesting: DiGraphMap<usize, (), rustc_hash::FxBuildHasher>,
}

impl Typing {
    fn of(rules: &RuleSet) -> Self {
        let mut slots = Set::default();
        let mut number = |slot: Slot| slots.insert_full(slot).0;
        let mut equal = Vec::new();
        let mut nested = Vec::new();
        let mut roots = Vec::new();
        for rule in rules.all() {
            let root = number(Slot::of(&rule.lhs, rule));
            roots.push((root, rule.number));
            equal.push((root, number(Slot::of(&rule.rhs, rule))));
            for side in [&rule.lhs, &rule.rhs] {
                side.walk(&mut |_, term| {
                    let Some(fun) = term.as_fun() else { return };
                    for (index, arg) in term.args().iter().enumerate() {
                        let argument = number(Slot::Argument(fun.clone(), index));
                        equal.push((argument, number(Slot::of(arg, rule))));
                        nested.push((number(Slot::of(term, rule)), argument));
                    }
                });
            }
        }
        let mut sorts = UnionFind::new(slots.len());
        for (one, other) in equal {
            sorts.union(one, other);
        }
        let edges = nested.into_iter().map(|(outer, inner)| (sorts.find(outer), sorts.find(inner)));
        let mut typing = Self { rules: Map::default(), nesting: DiGraphMap::from_edges(edges) };
        for (root, rule) in roots {
            let sort = typing.nesting.add_node(sorts.find(root));
            typing.rules.entry(sort).or_default().push(rule);
        }
        // Calculations are rules of the theory sort, whether or not a user's rule has it.
        if let Some(theory) = slots.get_index_of(&Slot::Theory) {
            typing.rules.entry(typing.nesting.add_node(sorts.find(theory))).or_default();
        }
        typing
    }
}

/// For each sort that has rules and lies within no other such sort, the rules that can act within its terms.
/// `None` if there are more than [`MOST_PARTS`] of them.
///
/// A term of any other sort is a context that no rule rewrites, around terms that these cover.
pub fn parts_by_sorts(rules: &RuleSet) -> Option<Vec<Vec<usize>>> {
    let Typing { rules, nesting } = Typing::of(rules);
    let outermost_first = petgraph::algo::kosaraju_scc(&nesting).into_iter().rev().flatten();
    let mut covered = Set::default();
    let mut parts = Set::default();
    for sort in outermost_first.filter(|sort| rules.contains_key(sort)) {
        if covered.contains(&sort) {
            continue;
        }
        let within: Vec<usize> = Dfs::new(&nesting, sort).iter(&nesting).collect();
        let mut part: Vec<usize> = within.iter().filter_map(|sort| rules.get(sort)).flatten().copied().collect();
        part.sort_unstable();
        covered.extend(within);
        parts.extend((!part.is_empty()).then_some(part));
        if parts.len() > MOST_PARTS {
            return None;
        }
    }
    parts.sort_unstable();
    Some(Vec::from_iter(parts))
}
