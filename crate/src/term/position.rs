//! Positions, counted from 1 as in the paper.

use super::Term;

pub type Position = Vec<u32>;

pub fn are_parallel(p: &[u32], q: &[u32]) -> bool {
    !p.starts_with(q) && !q.starts_with(p)
}

impl Term {
    pub fn at(&self, position: &[u32]) -> Option<&Term> {
        position.iter().try_fold(self, |term, &i| term.args().get((i as usize).checked_sub(1)?))
    }

    /// `self[replacement]` at a position that exists.
    pub fn replace(&self, position: &[u32], replacement: Term) -> Term {
        let Some((&i, rest)) = position.split_first() else { return replacement };
        let mut args = self.args().to_vec();
        args[i as usize - 1] = args[i as usize - 1].replace(rest, replacement);
        self.with_args(args)
    }

    /// Visits all subterms, outermost first and then from left to right.
    pub fn walk<'a>(&'a self, visit: &mut dyn FnMut(&[u32], &'a Term)) {
        fn go<'a>(term: &'a Term, position: &mut Position, visit: &mut dyn FnMut(&[u32], &'a Term)) {
            visit(position, term);
            for (arg, i) in term.args().iter().zip(1..) {
                position.push(i);
                go(arg, position, visit);
                position.pop();
            }
        }
        go(self, &mut Vec::new(), visit);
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
