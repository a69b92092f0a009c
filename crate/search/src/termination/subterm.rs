//! The subterm criterion: some argument of each symbol never grows, and sometimes loses its root.

use super::decrease::Decrease;
use koblenz_kernel::dependency::Call;
use koblenz_proof::Order;
use koblenz_terms::{Map, Term};

type Projection<'a> = Map<&'a str, u32>;

fn name(term: &Term) -> &str {
    term.as_fun().map_or("", |fun| fun.name.as_str())
}

/// Choices tried in all.
const FUEL: usize = 20_000;

pub fn find(pairs: &[&Call]) -> Option<Decrease> {
    let mut fuel = FUEL;
    // One pair is made strict at the start, which prunes far better than hoping for one.
    let mut starts = pairs.iter().flat_map(|pair| choices(pair, true));
    let projection = starts.find_map(|start| complete(pairs, start, &mut fuel))?;
    let project = |term: &Term| term.at(&[projection[name(term)]]).cloned();
    let strict = pairs.iter().map(|pair| project(&pair.lhs) != project(&pair.call)).collect();
    let by_name = projection.iter().map(|(name, argument)| ((*name).to_owned(), *argument)).collect();
    Some(Decrease { order: Order::Subterm(by_name), strict, usable: None })
}

/// An argument for the symbol on each side of a pair.
type Choice<'a> = [(&'a str, u32); 2];

fn choices(pair: &Call, strict: bool) -> Vec<Choice<'_>> {
    let mut found = Vec::new();
    for (s, i) in pair.lhs.args().iter().zip(1..) {
        for (t, j) in pair.call.args().iter().zip(1..) {
            if s.contains(t) && !(strict && s == t) {
                found.push([(name(&pair.lhs), i), (name(&pair.call), j)]);
            }
        }
    }
    found
}

/// A choice that is still to be tried.
struct Branch<'a> {
    choice: Choice<'a>,
    /// How many symbols had an argument before it.
    settled: usize,
    /// The index of the pair to choose for after it.
    next: usize,
}

/// Depth first, with a stack of its own, since a component can have thousands of pairs.
fn complete<'a>(pairs: &[&'a Call], start: Choice<'a>, fuel: &mut usize) -> Option<Projection<'a>> {
    let mut projection = Projection::default();
    let mut todo = vec![Branch { choice: start, settled: 0, next: 0 }];
    while let Some(Branch { choice, settled, next }) = todo.pop() {
        *fuel = fuel.checked_sub(1)?;
        projection.truncate(settled);
        let is_consistent =
            choice.iter().all(|&(symbol, argument)| *projection.entry(symbol).or_insert(argument) == argument);
        if !is_consistent {
            continue;
        }
        let Some(pair) = pairs.get(next) else { return Some(projection) };
        let branch = |choice| Branch { choice, settled: projection.len(), next: next + 1 };
        todo.extend(choices(pair, false).into_iter().rev().map(branch));
    }
    None
}
