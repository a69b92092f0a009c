//! Positions, counted from 1 as in the paper.

use super::Term;

pub type Position = Vec<u32>;

/// When a tour comes by a subterm.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Turn {
    Enter,
    Leave,
}

pub fn are_parallel(p: &[u32], q: &[u32]) -> bool {
    !p.starts_with(q) && !q.starts_with(p)
}

impl Term {
    pub fn at(&self, position: &[u32]) -> Option<&Term> {
        position.iter().try_fold(self, |term, &i| term.args().get((i as usize).checked_sub(1)?))
    }

    /// `self[replacement]` at a position that exists.
    pub fn replace(&self, position: &[u32], replacement: Term) -> Term {
        let mut ancestors = Vec::with_capacity(position.len());
        let mut term = self;
        for &i in position {
            ancestors.push((term, i as usize - 1));
            term = &term.args()[i as usize - 1];
        }
        ancestors.into_iter().rev().fold(replacement, |replaced, (ancestor, index)| {
            let mut args = ancestor.args().to_vec();
            args[index] = replaced;
            ancestor.with_args(args)
        })
    }

    /// Visits all subterms, outermost first and then from left to right.
    pub fn walk<'a>(&'a self, visit: &mut dyn FnMut(&[u32], &'a Term)) {
        self.tour(&mut |turn, position, term| {
            if turn == Turn::Enter {
                visit(position, term);
            }
            None::<()>
        });
    }

    /// Visits each subterm before its arguments and again after them, until `visit` gives a result.
    pub fn tour<'a, T>(&'a self, visit: &mut impl FnMut(Turn, &[u32], &'a Term) -> Option<T>) -> Option<T> {
        let mut position = Position::new();
        let mut ancestors = Vec::new();
        let mut term = self;
        // Counted from 0. It is the first when a subterm is entered.
        let mut next_arg = 0;
        loop {
            if next_arg == 0
                && let Some(found) = visit(Turn::Enter, &position, term)
            {
                return Some(found);
            }
            if let Some(arg) = term.args().get(next_arg) {
                ancestors.push(term);
                position.push(next_arg as u32 + 1);
                term = arg;
                next_arg = 0;
            } else if let Some(found) = visit(Turn::Leave, &position, term) {
                return Some(found);
            } else {
                term = ancestors.pop()?;
                next_arg = position.pop()? as usize;
            }
        }
    }

    /// The subterms that are neither variables nor values, in the order of `walk`.
    pub fn applications(&self) -> Vec<(Position, &Term)> {
        let mut found = Vec::new();
        self.walk(&mut |position, term| {
            if term.is_application() {
                found.push((position.to_vec(), term));
            }
        });
        found
    }
}
