//! The subterm criterion: some argument of each symbol never grows, and sometimes loses its root.

use super::Decrease;
use crate::kernel::dependency::Call;
use crate::proof::Order;
use koblenz_terms::{Map, Term};

type Projection<'a> = Map<&'a str, u32>;

fn name(term: &Term) -> &str {
    term.as_fun().map_or("", |fun| fun.name.as_str())
}

pub fn find(pairs: &[&Call]) -> Decrease {
    let mut fuel = 20_000;
    // One pair is made strict at the start, which prunes far better than hoping for one.
    let projection = pairs.iter().find_map(|pair| {
        choices(pair, true).into_iter().find_map(|(i, j)| {
            let start = Projection::from_iter([(name(&pair.lhs), i), (name(&pair.call), j)]);
            (start[name(&pair.lhs)] == i).then(|| complete(pairs, start, &mut fuel))?
        })
    })?;
    let project = |term: &Term| term.at(&[projection[name(term)]]).cloned();
    let strict = pairs.iter().map(|pair| project(&pair.lhs) != project(&pair.call)).collect();
    Some((Order::Subterm(projection.iter().map(|(name, i)| ((*name).to_owned(), *i)).collect()), strict))
}

fn choices(pair: &Call, strict: bool) -> Vec<(u32, u32)> {
    let right = |(s, i): (&Term, u32)| {
        let smaller = pair.call.args().iter().zip(1..).filter(|(t, _)| s.contains(t) && !(strict && s == *t));
        smaller.map(|(_, j)| (i, j)).collect::<Vec<_>>()
    };
    pair.lhs.args().iter().zip(1..).flat_map(right).collect()
}

/// Depth first, with a stack of its own, since a component can have thousands of pairs.
fn complete<'a>(pairs: &[&'a Call], start: Projection<'a>, fuel: &mut usize) -> Option<Projection<'a>> {
    let (mut projection, mut todo) = (start, vec![(0, None)]);
    while let Some((next, choice)) = todo.pop() {
        *fuel = fuel.checked_sub(1)?;
        if let Some((size, pair, i, j)) = choice {
            let pair: &Call = pair;
            projection.truncate(size);
            if [(&pair.lhs, i), (&pair.call, j)]
                .iter()
                .any(|(term, at)| *projection.entry(name(term)).or_insert(*at) != *at)
            {
                continue;
            }
        }
        let Some(&pair) = pairs.get(next) else { return Some(projection) };
        todo.extend(
            choices(pair, false).into_iter().rev().map(|(i, j)| (next + 1, Some((projection.len(), pair, i, j)))),
        );
    }
    None
}
