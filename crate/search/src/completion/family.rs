//! Seeing that completion diverges: each rule of a family holds the one before it, with the same amount added.

use koblenz_terms::{Head, Rule, Sorting, Term};

/// Fewer members may be chance.
const SHOWN: usize = 4;

/// The comparison takes time in the square of this.
const MOST_COMPARED: usize = 150;

/// Its symbols from left to right, with `None` for any variable or value.
fn spelling(term: &Term) -> Vec<Option<&Head>> {
    let mut symbols = Vec::new();
    term.walk(&mut |_, part| symbols.push(part.is_application().then(|| part.head())));
    symbols
}

fn is_scattered_in(small: &Term, large: &Term) -> bool {
    let mut rest = spelling(large).into_iter();
    spelling(small).into_iter().all(|symbol| rest.any(|other| other == symbol))
}

/// By how much each side grows, if the later rule holds the earlier.
fn growth(earlier: &Rule, later: &Rule) -> Option<[usize; 2]> {
    let holds = earlier.lhs.same_root(&later.lhs)
        && is_scattered_in(&earlier.lhs, &later.lhs)
        && is_scattered_in(&earlier.rhs, &later.rhs);
    holds.then(|| {
        [later.lhs.size().saturating_sub(earlier.lhs.size()), later.rhs.size().saturating_sub(earlier.rhs.size())]
    })
}

/// The first members of the longest family among the smallest rules.
pub fn growing_family(mut rules: Vec<Rule>) -> Option<Vec<Rule>> {
    rules.order_by(|rule| rule.lhs.size() + rule.rhs.size());
    rules.truncate(MOST_COMPARED);
    let later = |index: usize| {
        (index + 1..rules.len()).filter_map(|next| Some((next, growth(&rules[index], &rules[next])?))).collect()
    };
    let successors: Vec<Vec<(usize, [usize; 2])>> = (0..rules.len()).map(later).collect();
    let family = |first: usize, stride: [usize; 2]| {
        let next =
            |&index: &usize| successors[index].iter().find(|(_, growth)| *growth == stride).map(|(next, _)| *next);
        std::iter::successors(Some(first), next).collect::<Vec<usize>>()
    };
    let families =
        successors.iter().enumerate().flat_map(|(first, ways)| ways.iter().map(move |(_, stride)| (first, *stride)));
    let is_telling = |(first, stride): &(usize, [usize; 2])| {
        *stride != [0, 0]
            || !rules[*first].logical().is_empty()
            || rules[*first].lhs.any(&|part| part.as_value().is_some())
    };
    let longest =
        families.filter(is_telling).map(|(first, stride)| family(first, stride)).rev().max_by_key(Vec::len)?;
    (longest.len() >= SHOWN).then(|| longest.iter().take(SHOWN).map(|&index| rules[index].clone()).collect())
}
