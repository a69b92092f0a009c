//! Solutions of `Σ coefficient · x = 0` in the natural numbers, as Stickel's unification needs them.

use crate::overlaps::TooLarge;
use koblenz_terms::Set;

/// Of vectors, and of sets of them.
const MOST_CANDIDATES: usize = 20_000;

/// An unknown of the equation.
pub struct Column {
    /// Not zero.
    pub coefficient: i64,
    /// It stands for exactly one summand.
    pub is_rigid: bool,
}

pub type Solution = Vec<usize>;

/// Contejean and Devie: the minimal solutions, but for those that give a rigid column more than 1.
pub fn basis(columns: &[Column]) -> Result<Vec<Solution>, TooLarge> {
    let raised = |vector: &Solution, index: usize| {
        let mut raised = vector.clone();
        raised[index] += 1;
        raised
    };
    let defect = |vector: &Solution| -> i64 {
        vector.iter().zip(columns).map(|(&entry, column)| entry as i64 * column.coefficient).sum()
    };
    let mut basis: Vec<Solution> = Vec::new();
    let mut frontier: Set<Solution> = (0..columns.len()).map(|index| raised(&vec![0; columns.len()], index)).collect();
    let mut seen = 0;
    while !frontier.is_empty() {
        seen += frontier.len();
        if seen > MOST_CANDIDATES {
            return Err(TooLarge);
        }
        basis.extend(frontier.iter().filter(|vector| defect(vector) == 0).cloned());
        let mut next = Set::default();
        for vector in &frontier {
            let defect = defect(vector);
            for (index, column) in columns.iter().enumerate() {
                if defect * column.coefficient < 0 && !(column.is_rigid && vector[index] == 1) {
                    next.insert(raised(vector, index));
                }
            }
        }
        next.retain(|vector| !basis.iter().any(|minimal| minimal.iter().zip(vector).all(|(low, high)| low <= high)));
        frontier = next;
    }
    Ok(basis)
}

/// The subsets of the basis whose sum is at least 1 in each column, and exactly 1 in a rigid one.
pub fn covers<'a>(basis: &'a [Solution], columns: &[Column]) -> Result<Vec<Vec<&'a Solution>>, TooLarge> {
    let total = |subset: &[&Solution], index: usize| subset.iter().map(|vector| vector[index]).sum::<usize>();
    let mut subsets = vec![Vec::new()];
    for vector in basis {
        let fits = |subset: &&Vec<&Solution>| {
            columns
                .iter()
                .enumerate()
                .all(|(index, column)| !column.is_rigid || total(subset, index) + vector[index] <= 1)
        };
        let larger: Vec<_> = subsets.iter().filter(fits).map(|subset| [&subset[..], &[vector]].concat()).collect();
        subsets.extend(larger);
        if subsets.len() > MOST_CANDIDATES {
            return Err(TooLarge);
        }
    }
    subsets.retain(|subset| (0..columns.len()).all(|index| total(subset, index) >= 1));
    Ok(subsets)
}
