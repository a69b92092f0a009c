//! A lexicographic path order with argument filtering, left to the solver to choose.

use super::decrease::Decrease;
use super::encoding::{Encoding, Solution, Template, orient};
use koblenz_kernel::dependency::Call;
use koblenz_kernel::orders::{VALUE, skeleton_key, symbol_key};
use koblenz_proof::{Filter, Order};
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

pub fn find(rules: &RuleSet, smt: &mut Smt, pairs: &[&Call]) -> Option<Decrease> {
    let mut template = Paths::default();
    let strict = orient(&mut template, rules, pairs)?;
    let solution = template.encoding.solve(smt)?;
    let filters = template.symbols.iter().map(|(key, unknowns)| (key.clone(), unknowns.read(&solution))).collect();
    Some(solution.decrease(Order::Path(filters), &strict))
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
    /// `None` for a variable or a value.
    fn unknowns(&mut self, term: &Term) -> Option<Unknowns> {
        let key = symbol_key(term)?;
        if !self.symbols.contains_key(key) {
            let unknowns = self.fresh_unknowns(term.args().len());
            self.symbols.insert(key.to_owned(), unknowns);
        }
        Some(self.symbols[key].clone())
    }

    fn fresh_unknowns(&mut self, arity: usize) -> Unknowns {
        let regarded: Vec<Term> = (0..arity).map(|_| self.encoding.unknown(Sort::Bool)).collect();
        let kept = self.encoding.unknown(Sort::Bool);
        let right_to_left = self.encoding.unknown(Sort::Bool);
        let only =
            |i: usize| and(regarded.iter().enumerate().map(|(j, flag)| if i == j { flag.clone() } else { not(flag) }));
        self.encoding.assertions.push(or([kept.clone()].into_iter().chain((0..arity).map(only))));
        Unknowns { kept, regarded, right_to_left, precedence: self.encoding.unknown(Sort::Int) }
    }

    /// When `s > t`, or `s ≥ t`, after filtering.
    fn greater(&mut self, s: &Term, t: &Term, strict: bool) -> Term {
        let above = self.unknowns(s);
        let below = self.unknowns(t);
        let is_least = skeleton_key(t) == Some(VALUE);
        if !strict && (s == t || is_least) {
            // The symbols below still need their unknowns.
            for (_, subterm) in s.applications() {
                self.unknowns(subterm);
            }
            return truth(true);
        } else if let Some(known) = self.known.get(&(s.clone(), t.clone(), strict)) {
            return known.clone();
        }
        let mut ways = Vec::new();
        if let Some(f) = &above {
            ways.extend(is_least.then(|| f.kept.clone()));
            for (regarded, arg) in f.regarded.iter().zip(s.args()) {
                let as_proper_subterm = and([f.kept.clone(), self.greater(arg, t, false)]);
                ways.push(and([regarded.clone(), or([as_proper_subterm, self.greater(arg, t, strict)])]));
            }
        }
        if let Some(g) = &below {
            for (regarded, arg) in g.regarded.iter().zip(t.args()) {
                ways.push(and([not(&g.kept), regarded.clone(), self.greater(s, arg, strict)]));
            }
        }
        if let (Some(f), Some(g)) = (&above, &below) {
            ways.push(self.greater_by_root([s, t], [f, g], strict));
        }
        let name = self.encoding.name(or(ways));
        self.known.insert((s.clone(), t.clone(), strict), name.clone());
        name
    }

    fn greater_by_root(&mut self, [s, t]: [&Term; 2], [f, g]: [&Unknowns; 2], strict: bool) -> Term {
        let args = g.regarded.iter().zip(t.args());
        let dominates = and(args.map(|(regarded, arg)| implies(regarded, self.greater(s, arg, true))));
        let wins = if s.same_root(t) {
            let mut order: Vec<usize> = (0..s.args().len()).collect();
            let backwards = self.lexicographic(s, t, f, &order, strict);
            order.reverse();
            let forwards = self.lexicographic(s, t, f, &order, strict);
            Term::op(Op::Ite, [f.right_to_left.clone(), backwards, forwards])
        } else {
            Term::op(Op::Gt, [f.precedence.clone(), g.precedence.clone()])
        };
        and([f.kept.clone(), g.kept.clone(), dominates, wins])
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
