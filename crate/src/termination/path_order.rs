//! A lexicographic path order with argument filtering, left to the solver to choose.

use super::Decrease;
use super::encoding::{Encoding, Solution, Template, orient};
use crate::kernel::dependency::Call;
use crate::kernel::orders::{VALUE, skeleton_key};
use crate::proof::{Filter, Order};
use koblenz_smt::Smt;
use koblenz_terms::formula::{and, implies, not, or, truth};
use koblenz_terms::{Map, Op, RuleSet, Sort, Term};

#[derive(Clone)]
struct Unknowns {
    /// Otherwise the term collapses to its one regarded argument.
    kept: Term,
    regarded: Vec<Term>,
    right_to_left: Term,
    precedence: Term,
}

#[derive(Default)]
struct Paths {
    encoding: Encoding,
    symbols: Map<String, Unknowns>,
    known: Map<(Term, Term, bool), Term>,
}

pub fn find(rules: &RuleSet, smt: &mut Smt, pairs: &[&Call]) -> Decrease {
    let mut template = Paths::default();
    let strict = orient(&mut template, rules, pairs)?;
    let solution = template.encoding.solve(smt)?;
    let filters = template.symbols.iter().map(|(key, unknowns)| (key.clone(), unknowns.read(&solution))).collect();
    Some((Order::Path(filters), strict.iter().map(|decreases| solution.holds(decreases)).collect()))
}

impl Unknowns {
    fn read(&self, solution: &Solution) -> Filter {
        let mut arguments: Vec<u32> =
            self.regarded.iter().zip(1..).filter(|(flag, _)| solution.holds(flag)).map(|(_, i)| i).collect();
        if solution.holds(&self.right_to_left) {
            arguments.reverse();
        }
        match arguments[..] {
            [only] if !solution.holds(&self.kept) => Filter::Collapse(only),
            _ => Filter::Keep { precedence: solution.number(&self.precedence), arguments },
        }
    }
}

impl Paths {
    fn unknowns(&mut self, term: &Term) -> Option<Unknowns> {
        let (key, encoding) = (skeleton_key(term).filter(|key| *key != VALUE)?, &mut self.encoding);
        let create = || {
            let regarded: Vec<Term> = term.args().iter().map(|_| encoding.unknown(Sort::Bool)).collect();
            let [kept, right_to_left] = [(); 2].map(|()| encoding.unknown(Sort::Bool));
            let only = |i: usize| {
                and(regarded.iter().enumerate().map(|(j, flag)| if i == j { flag.clone() } else { not(flag) }))
            };
            encoding.assertions.push(or([kept.clone()].into_iter().chain((0..regarded.len()).map(only))));
            Unknowns { kept, regarded, right_to_left, precedence: encoding.unknown(Sort::Int) }
        };
        Some(self.symbols.entry(key.to_owned()).or_insert_with(create).clone())
    }

    fn greater(&mut self, s: &Term, t: &Term, strict: bool) -> Term {
        let (above, below, is_least) = (self.unknowns(s), self.unknowns(t), skeleton_key(t) == Some(VALUE));
        if !strict && (s == t || is_least) {
            // The symbols below still need their unknowns.
            s.applications().into_iter().for_each(|(_, term)| drop(self.unknowns(term)));
            return truth(true);
        } else if let Some(known) = self.known.get(&(s.clone(), t.clone(), strict)) {
            return known.clone();
        }
        let mut ways = Vec::new();
        if let Some(f) = &above {
            ways.extend(is_least.then(|| f.kept.clone()));
            for (flag, arg) in f.regarded.iter().zip(s.args()) {
                ways.push(and([
                    flag.clone(),
                    or([and([f.kept.clone(), self.greater(arg, t, false)]), self.greater(arg, t, strict)]),
                ]));
            }
        }
        if let Some(g) = &below {
            let args = || g.regarded.iter().zip(t.args());
            ways.extend(args().map(|(flag, arg)| and([not(&g.kept), flag.clone(), self.greater(s, arg, strict)])));
            if let Some(f) = &above {
                let dominates = and(args().map(|(flag, arg)| implies(flag, self.greater(s, arg, true))));
                let root = if s.same_root(t) {
                    let mut order: Vec<usize> = (0..s.args().len()).collect();
                    let backwards = self.lexicographic(s, t, f, &order, strict);
                    order.reverse();
                    Term::op(Op::Ite, [f.right_to_left.clone(), backwards, self.lexicographic(s, t, f, &order, strict)])
                } else {
                    Term::op(Op::Gt, [f.precedence.clone(), g.precedence.clone()])
                };
                ways.push(and([f.kept.clone(), g.kept.clone(), dominates, root]));
            }
        }
        let name = self.encoding.name(or(ways));
        self.known.insert((s.clone(), t.clone(), strict), name.clone());
        name
    }

    /// `last_first` lists the arguments from the last compared to the first.
    fn lexicographic(&mut self, s: &Term, t: &Term, f: &Unknowns, last_first: &[usize], strict: bool) -> Term {
        last_first.iter().fold(truth(!strict), |later, &i| {
            let (flag, a, b) = (&f.regarded[i], &s.args()[i], &t.args()[i]);
            let decided = or([
                and([flag.clone(), self.greater(a, b, true)]),
                and([implies(flag, self.greater(a, b, false)), later]),
            ]);
            self.encoding.name(decided)
        })
    }
}

impl Template for Paths {
    fn encoding(&mut self) -> &mut Encoding {
        &mut self.encoding
    }

    fn regards(&mut self, term: &Term, argument: usize) -> Term {
        self.unknowns(term).map_or(truth(true), |unknowns| unknowns.regarded[argument].clone())
    }

    fn compare(&mut self, s: &Term, t: &Term) -> [Term; 2] {
        [self.greater(s, t, false), self.greater(s, t, true)]
    }
}
