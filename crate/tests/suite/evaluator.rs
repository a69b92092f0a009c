//! The evaluator and the solver agree on every operator.

use crate::laws::theory_terms;
use crate::support::for_all;
use koblenz_smt::{Answer, Link, ProcessSolver, Query, simplify};
use koblenz_terms::{Op, Sort, Term, Value, Var, formula};
use std::time::Duration;

const EDGES: [&str; 5] = [
    "true false",
    "0 1 -1 2 -3 7 -7 18446744073709551617",
    "0.0 1.0 -1.0 0.5 -2.5 1/3",
    "#b000 #b001 #b010 #b011 #b100 #b101 #b111",
    "#x000000000000000000 #x000000000000000047 #x800000000000000000 #xffffffffffffffffff",
];

/// Each list of arguments that is of one sort, or fits `ite`.
fn argument_lists(arity: usize) -> Vec<Vec<Value>> {
    let lists = EDGES.iter().flat_map(|edges| {
        let values: Vec<Value> = edges.split(' ').map(|text| Value::parse(text).unwrap()).collect();
        let start = if arity == 3 { vec![vec![true.into()], vec![false.into()]] } else { vec![Vec::new()] };
        (0..arity.min(2)).fold(start, |lists: Vec<Vec<Value>>, _| {
            lists
                .iter()
                .flat_map(|list| values.iter().map(|value| [&list[..], std::slice::from_ref(value)].concat()))
                .collect()
        })
    });
    lists.collect()
}

#[test]
fn every_operator_agrees_with_z3_and_cvc5_at_the_edges() {
    let indexed = [0, 1, 4].into_iter().flat_map(|n| {
        [
            Op::ZeroExtend(n),
            Op::SignExtend(n),
            Op::RotateLeft(n),
            Op::RotateRight(n),
            Op::Repeat(n + 1),
            Op::Extract(n + 1, n),
        ]
    });
    let operators: Vec<Op> = Op::PLAIN.iter().copied().filter(|op| !op.is_quantifier()).chain(indexed).collect();
    for name in ["z3", "cvc5"] {
        let (mut solver, clock) = (ProcessSolver::new(name), || Duration::ZERO);
        let mut link = Link::new(&mut solver, &clock, Duration::from_secs(60));
        for &op in &operators {
            let fits = |args: &Vec<Value>| op.result(&args.iter().map(Value::sort).collect::<Vec<_>>()).is_some();
            let disagreement = |args: Vec<Value>| {
                let term = Term::op(op, args.into_iter().map(Term::value).collect::<Vec<_>>());
                Term::op(Op::Ne, [Term::value(term.evaluate(&|_| None).unwrap()), term])
            };
            let all: Vec<Term> = argument_lists(op.arity()).into_iter().filter(fits).map(disagreement).collect();
            assert!(all.len() >= 2, "{op:?} was not tried");
            assert_eq!(
                link.check(&Query::new(&Term::op(Op::Or, all)).unwrap(), false),
                Answer::Unsat,
                "{op:?} in {name}"
            );
        }
    }
}

#[test]
fn a_divisor_that_is_a_variable_may_be_zero_too() {
    let (mut solver, clock) = (ProcessSolver::new("z3"), || Duration::ZERO);
    let mut link = Link::new(&mut solver, &clock, Duration::from_secs(60));
    for (op, sort) in [(Op::Div, Sort::Int), (Op::Mod, Sort::Int), (Op::RealDiv, Sort::Real)] {
        let [x, y] = ["x", "y"].map(|name| Term::var(&Var::new(name, sort.clone())));
        let zero = Term::value(Value::numbered(&sort, &0.into()));
        let wrong =
            Term::op(Op::Ne, [Term::op(op, [x.clone(), y.clone()]), if op == Op::Mod { x } else { zero.clone() }]);
        let query = Query::new(&formula::and([formula::equal(&y, &zero), wrong])).unwrap();
        assert_eq!(link.check(&query, false), Answer::Unsat, "{op:?}");
    }
}

#[test]
fn simplifying_keeps_the_value_of_a_formula() {
    for_all(3_000, (theory_terms(Sort::Bool, 4), [-3..4, -3..4, -3..4]), |(formula, numbers): (Term, [i32; 3])| {
        let assignment =
            |var: &Var| Some(Value::numbered(&var.sort, &numbers[var.to_string().as_bytes()[0] as usize % 3].into()));
        assert_eq!(simplify(&formula).evaluate(&assignment), formula.evaluate(&assignment));
    });
}
