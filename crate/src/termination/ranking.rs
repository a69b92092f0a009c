//! Linear ranking functions over integer arguments, by Farkas' lemma.

use super::Decrease;
use super::encoding::{Encoding, sum};
use crate::kernel::dependency::Call;
use crate::proof::Order;
use koblenz_smt::{Answer, Smt, simplify};
use koblenz_terms::{Head, Linear, Map, Op, Set, Sort, Term, Value, Var, definitions, formula, limits};
use num_bigint::BigInt;
use num_integer::Integer;
use num_rational::BigRational;

const MAX_DISJUNCTS: usize = 24;

/// Sums that are all at least zero.
type Polyhedron = Vec<Linear>;
/// For each atom, and under `None` for the constant, the summands of its coefficient.
type Symbolic = Map<Option<Term>, Vec<Term>>;

fn real(number: impl Into<BigInt>) -> Term {
    Term::value(Value::real(number.into().into()))
}

/// Polyhedra whose union holds all models of a simplified formula. What is not linear counts as true.
fn polyhedra(formula: &Term) -> Vec<Polyhedron> {
    let args = formula.args();
    let difference = || Linear::of(&args[0]).minus(&Linear::of(&args[1]));
    let less = |sum: Linear| Linear { constant: sum.constant - 1, ..sum };
    match formula.as_op() {
        _ if formula.depth() > limits::RECURSION => vec![Vec::new()],
        Some(Op::And) => args.iter().fold(vec![Vec::new()], |all, part| {
            let more = polyhedra(part);
            let product = all.iter().flat_map(|a| more.iter().map(move |b| [&a[..], b].concat()));
            if all.len() * more.len() <= MAX_DISJUNCTS { product.collect() } else { all }
        }),
        Some(Op::Or) => args.iter().flat_map(polyhedra).collect(),
        Some(op) if args.len() == 2 && args[0].sort() == Sort::Int => match op {
            Op::Ge => vec![vec![difference()]],
            Op::Lt => vec![vec![less(difference().negated())]],
            Op::Eq => vec![vec![difference(), difference().negated()]],
            Op::Ne => vec![vec![less(difference())], vec![less(difference().negated())]],
            _ => vec![Vec::new()],
        },
        _ if formula::as_truth(formula) == Some(false) => Vec::new(),
        _ => vec![Vec::new()],
    }
}

/// What is known of the quotients, remainders and squares in some terms.
fn bounds(terms: &[&Term]) -> Vec<Term> {
    let mut facts = Vec::new();
    for (_, term) in terms.iter().flat_map(|term| term.applications()) {
        let ([x, y], false) = (term.args(), term.any(&|leaf| matches!(leaf.head(), Head::Bound(_)))) else {
            continue;
        };
        let positive = matches!(y.as_value(), Some(Value::Int(n)) if *n > BigInt::ZERO);
        let rest = match term.as_op() {
            Some(Op::Div) if positive => Term::op(Op::Sub, [x.clone(), Term::op(Op::Mul, [y.clone(), term.clone()])]),
            Some(Op::Mod) if positive => term.clone(),
            Some(Op::Mul) if x == y && x.sort() == Sort::Int => {
                facts.extend(
                    [x.clone(), Term::op(Op::Neg, [x.clone()])].map(|below| Term::op(Op::Ge, [term.clone(), below])),
                );
                continue;
            }
            _ => continue,
        };
        facts.extend([Term::op(Op::Ge, [rest.clone(), Term::value(0)]), Term::op(Op::Lt, [rest, y.clone()])]);
    }
    facts
}

struct Ranks {
    encoding: Encoding,
    /// The coefficient of each integer argument that can be ranked, and under `None` the constant.
    symbols: Map<String, Map<Option<usize>, Term>>,
}

fn name(call: &Term) -> &str {
    call.as_fun().map_or("", |fun| fun.name.as_str())
}

pub fn find(smt: &mut Smt, pairs: &[&Call]) -> Decrease {
    let mut ranks = Ranks { encoding: Encoding::default(), symbols: Map::default() };
    for call in pairs.iter().flat_map(|pair| [&pair.lhs, &pair.call]) {
        let create = || {
            (0..call.args().len()).map(Some).chain([None]).map(|i| (i, ranks.encoding.unknown(Sort::Real))).collect()
        };
        let can_be_ranked = |arg: &Term| arg.is_theory() && arg.sort() == Sort::Int;
        ranks
            .symbols
            .entry(name(call).to_owned())
            .or_insert_with(create)
            .retain(|i, _| i.is_none_or(|i| can_be_ranked(&call.args()[i])));
    }
    if ranks.symbols.values().all(|unknowns| unknowns.len() == 1)
        || pairs.iter().all(|pair| pair.constraint.logical.is_empty())
    {
        return None;
    }
    let strict: Vec<Term> =
        pairs.iter().map(|pair| (!smt.expired()).then(|| ranks.demand(smt, pair))).collect::<Option<_>>()?;
    ranks.encoding.assertions.push(formula::or(strict.clone()));
    let solution = ranks.encoding.solve(smt)?;
    let value = |unknown: &Term| solution.value(unknown).and_then(|value| value.as_rational()).unwrap_or_default();
    // Scaling up keeps each decrease at 1 or more.
    let scale = ranks
        .symbols
        .values()
        .flat_map(Map::values)
        .fold(BigInt::from(1), |scale, unknown| scale.lcm(value(unknown).denom()));
    let functions = ranks.symbols.iter().map(|(symbol, unknowns)| {
        let parameter =
            |i: &Option<usize>| i.map_or(Term::value(1), |i| Term::var(&Var::new(&format!("x{}", i + 1), Sort::Int)));
        let add = |sum: Linear, (i, unknown)| {
            sum.plus(&Linear::of(&parameter(i)), &(value(unknown) * BigRational::from(scale.clone())).to_integer())
        };
        (symbol.clone(), unknowns.iter().fold(Linear::default(), add).to_term())
    });
    Some((Order::Ranking(functions.collect()), strict.iter().map(|flag| solution.holds(flag)).collect()))
}

impl Ranks {
    /// Adds `sign` times the rank of a call.
    fn add_rank(&self, sum: &mut Symbolic, call: &Term, sign: i32) {
        for (i, unknown) in &self.symbols[name(call)] {
            add(sum, &Linear::of(&i.map_or(Term::value(1), |i| call.args()[i].clone())), sign, unknown);
        }
    }

    /// That the sum is at least zero all over the polyhedron.
    fn farkas(&mut self, polyhedron: &Polyhedron, mut remainder: Symbolic) -> Term {
        for premise in polyhedron {
            let multiplier = self.encoding.unknown(Sort::Real);
            self.encoding.assertions.push(Term::op(Op::Ge, [multiplier.clone(), real(0)]));
            add(&mut remainder, premise, -1, &multiplier);
        }
        let vanishes = |(atom, parts): (Option<Term>, Vec<Term>)| {
            Some(Term::op(if atom.is_some() { Op::Eq } else { Op::Ge }, [sum(&parts)?, real(0)]))
        };
        formula::and(remainder.into_iter().filter_map(vanishes))
    }

    /// Demands that the rank does not increase, and gives the flag for a bounded decrease.
    fn demand(&mut self, smt: &mut Smt, pair: &Call) -> Term {
        let strict = self.encoding.unknown(Sort::Bool);
        self.demand_numbers(pair, &strict);
        let mut guard = simplify(&pair.constraint.formula);
        while let Some(quantified) =
            formula::conjuncts(&guard).iter().find(|part| part.as_op() == Some(Op::Exists)).cloned()
        {
            let body = formula::instantiate(&quantified, &self.encoding.unknown(quantified.args()[0].sort()));
            guard = formula::and(
                formula::conjuncts(&guard).iter().map(|part| if *part == quantified { &body } else { part }).cloned(),
            );
        }
        let (defined, guard) = definitions(&guard, &|_| true);
        let [lhs, call] = [&pair.lhs, &pair.call]
            .map(|term| term.map_args(|arg| if arg.is_theory() { simplify(&defined.apply(arg)) } else { arg.clone() }));
        let guard = simplify(&formula::and(bounds(&[&simplify(&guard), &call]).into_iter().chain([guard])));
        let (mut decrease, mut bound) = (Symbolic::default(), Symbolic::default());
        self.add_rank(&mut bound, &lhs, 1);
        self.add_rank(&mut decrease, &lhs, 1);
        self.add_rank(&mut decrease, &call, -1);
        decrease.entry(None).or_default().push(Term::op(Op::Ite, [strict.clone(), real(-1), real(0)]));
        for polyhedron in polyhedra(&guard) {
            let inside = formula::and(polyhedron.iter().map(|sum| Term::op(Op::Ge, [sum.to_term(), Term::value(0)])));
            if smt.within(0.1, |smt| smt.satisfy(&inside)) != Answer::Unsat {
                let (decreases, bounded) =
                    (self.farkas(&polyhedron, decrease.clone()), self.farkas(&polyhedron, bound.clone()));
                self.encoding.assertions.extend([decreases, formula::implies(&strict, bounded)]);
            }
        }
        strict
    }

    /// A ranked argument may have a non-logical variable only if it is handed on from a ranked one, by a weak pair.
    fn demand_numbers(&mut self, pair: &Call, strict: &Term) {
        let is_ranked = |unknown: &Term| Term::op(Op::Ne, [unknown.clone(), real(0)]);
        let arguments = |call: &Term| {
            let ranked = self.symbols[name(call)]
                .iter()
                .filter_map(|(i, unknown)| Some((call.args()[(*i)?].vars(), is_ranked(unknown))));
            ranked.collect::<Vec<(Set<Var>, Term)>>()
        };
        let given = arguments(&pair.lhs);
        for (vars, ranked) in arguments(&pair.call) {
            for var in vars.iter().filter(|var| !pair.constraint.has(var)) {
                let sources = given.iter().filter(|(vars, _)| vars.contains(var)).map(|(_, ranked)| ranked.clone());
                self.encoding
                    .assertions
                    .push(formula::implies(&ranked, formula::and([formula::not(strict), formula::or(sources)])));
            }
        }
    }
}

/// Adds `sign · unknown · linear`.
fn add(sum: &mut Symbolic, linear: &Linear, sign: i32, unknown: &Term) {
    let atoms = linear.atoms.iter().map(|(atom, factor)| (Some(atom.clone()), factor));
    for (atom, factor) in atoms.chain([(None, &linear.constant)]).filter(|(_, factor)| **factor != BigInt::ZERO) {
        sum.entry(atom).or_default().push(Term::op(Op::Mul, [real(factor * sign), unknown.clone()]));
    }
}
