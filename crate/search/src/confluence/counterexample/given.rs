//! Whether the ends of two given sequences ever meet.

use super::automata::Automata;
use super::doubtful::{expand_smallest, kept_apart};
use super::hunt::Hunt;
use super::tree::Tree;
use super::{interpretation, invariants};
use crate::effort::Effort;
use crate::rewrite::Rewriter;
use koblenz_proof::{Counterexample, Redex};
use koblenz_smt::Smt;
use koblenz_terms::Term;

/// Of each end, in the search for a common reduct.
const MOST_EXPANDED: usize = 200;

/// Of the time that is left, for each way.
const SHARE: f64 = 0.3;

pub enum Ends {
    Meet(Term),
    /// It has not passed the kernel.
    Apart(Box<Counterexample>),
    Unknown,
}

pub fn compare_ends(rewriter: &Rewriter, peak: &Term, sequences: &[Vec<Redex>; 2], smt: &mut Smt) -> Ends {
    let mut tree = Tree::new(peak.clone());
    let Some(Ok(ends)) = tree.follow(rewriter, sequences).map(<[usize; 2]>::try_from) else { return Ends::Unknown };
    let [left, right] = ends.map(|node| {
        let mut reducts = Tree::new(tree.term(node).clone());
        smt.within(SHARE, |smt| expand_smallest(&mut reducts, rewriter, smt, MOST_EXPANDED));
        reducts
    });
    if let Some(common) = left.common_term(&right) {
        return Ends::Meet(common.clone());
    }
    let (rules, effort) = (&rewriter.rules, Effort::Medium);
    let by_patterns =
        smt.within(SHARE, |smt| Hunt::new(rewriter, smt, Effort::Heavy).separate(&tree, &ends.into_iter().collect()));
    let by_evidence = || {
        kept_apart(&tree, ends, rewriter, smt, &mut |ends, smt| {
            smt.within(SHARE, |smt| invariants::separate(rules, ends, smt, effort))
                .or_else(|| smt.within(SHARE, |smt| Automata::new(rules, effort).separate(ends, smt)))
                .or_else(|| interpretation::separate(rules, ends, smt, effort))
        })
    };
    by_patterns.or_else(by_evidence).map_or(Ends::Unknown, |found| Ends::Apart(found.into()))
}
