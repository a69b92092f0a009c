//! Laws of terms, on seeded random ones.

use crate::support::for_all;
use koblenz::Notation;
use koblenz_notation::{Purpose, read, write};
use koblenz_terms::{Fun, Head, Name, Op, Rule, Signature, Sort, Subst, System, Term, Unifier, Value, Var, matching};
use proptest::prelude::*;
use proptest::sample::select;
use std::cell::Cell;

const SORTS: [Sort; 4] = [Sort::Bool, Sort::Int, Sort::Real, Sort::BitVec(3)];

fn variable(sort: &Sort, index: usize) -> Var {
    let number = SORTS.iter().position(|known| known == sort).unwrap_or(4);
    Var::new(&format!("{}{number}", ["x", "y", "z"][index]), sort.clone())
}

/// Each operator with a result of this sort, and the sorts of its arguments.
fn operators(sort: &Sort) -> Vec<(Op, Vec<Sort>)> {
    let typed = |(&op, operand): (&Op, Sort)| {
        (op, (0..op.arity()).map(|i| if (op, i) == (Op::Ite, 0) { Sort::Bool } else { operand.clone() }).collect())
    };
    let all = Op::PLAIN.iter().flat_map(|op| SORTS.map(|operand| (op, operand))).map(typed);
    all.filter(|(op, sorts): &(Op, Vec<Sort>)| !op.is_quantifier() && op.result(sorts).as_ref() == Some(sort)).collect()
}

pub fn theory_terms(sort: Sort, depth: usize) -> BoxedStrategy<Term> {
    let variables = (0..3).map(|index| Term::var(&variable(&sort, index)));
    let values = [0, 1, -1, 2, -2, 3, -3].map(|number| Term::value(Value::numbered(&sort, &number.into())));
    let leaves = prop_oneof![select(Vec::from_iter(variables)), select(values.to_vec())];
    if depth == 0 {
        return leaves.boxed();
    }
    let applications = select(operators(&sort)).prop_flat_map(move |(op, sorts)| {
        let args: Vec<_> = sorts.into_iter().map(|sort| theory_terms(sort, depth - 1)).collect();
        args.prop_map(move |args| {
            // `(- 4)` and `(/ 1.0 3.0)` are how values are written.
            let is_value = matches!(op, Op::Neg | Op::RealDiv) && args.iter().all(|arg| arg.as_value().is_some());
            if is_value { args[0].clone() } else { Term::op(op, args) }
        })
    });
    prop_oneof![1 => leaves, 5 => applications].boxed()
}

fn plain_terms(depth: u32, variant: u32) -> BoxedStrategy<Term> {
    let sort = Sort::Term(Name::new("T"));
    let variables = (0..3).map(|index| Term::var(&variable(&sort, index).variant(variant)));
    let application = |args: Vec<Term>| {
        Term::new(
            Head::Fun(Fun { name: Name::new(["a", "f", "g"][args.len()]), sort: Sort::Term(Name::new("T")) }),
            args,
        )
    };
    let leaves = select(Vec::from_iter(variables.chain([application(Vec::new())])));
    leaves.prop_recursive(depth, 12, 2, move |inner| prop::collection::vec(inner, 1..=2).prop_map(application)).boxed()
}

/// A term for each of the three variables.
fn images(depth: u32) -> impl Strategy<Value = Vec<Term>> {
    prop::collection::vec(plain_terms(depth, 0), 3)
}

fn substitution(term: &Term, images: Vec<Term>) -> Subst {
    term.vars().into_iter().zip(images).collect()
}

#[test]
fn matching_finds_exactly_the_instances() {
    for_all(5_000, (plain_terms(3, 1), plain_terms(3, 0), images(2)), |(pattern, other, images)| {
        let (given, mut found) = (substitution(&pattern, images), Subst::default());
        assert!(matching(&pattern, &given.apply(&pattern), &mut found) && found == given);
        let mut found = Subst::default();
        assert!(!matching(&pattern, &other, &mut found) || found.apply(&pattern) == other);
    });
}

#[test]
fn a_unifier_unifies_and_is_idempotent_and_most_general() {
    let witnessed = Cell::new(0);
    for_all(30_000, (plain_terms(3, 1), plain_terms(2, 1), images(1)), |(s, t, images)| {
        let both = Term::op(Op::Eq, [s.clone(), t.clone()]);
        let mgu = Unifier::of(&s, &t).map(|unifier| unifier.solve().unwrap());
        assert_eq!(mgu.is_some(), Unifier::of(&t, &s).is_some());
        if let Some(mgu) = &mgu {
            assert!(mgu.apply(&s) == mgu.apply(&t) && mgu.apply(&mgu.apply(&both)) == mgu.apply(&both));
        }
        let other = substitution(&both, images);
        if other.apply(&s) == other.apply(&t) {
            witnessed.set(witnessed.get() + 1);
            assert_eq!(other.apply(&mgu.unwrap().apply(&both)), other.apply(&both));
        }
    });
    assert!(witnessed.get() > 500, "{witnessed:?}");
}

#[test]
fn unification_respects_sorts_and_the_occurs_check() {
    let x = Term::var(&variable(&Sort::Int, 0).variant(1));
    assert!(Unifier::of(&x, &Term::value(true)).is_none());
    assert!(Unifier::of(&x, &Term::op(Op::Neg, [x.clone()])).is_none());
}

#[test]
fn printing_and_then_reading_is_the_identity() {
    let right_sides = select(SORTS.to_vec()).prop_flat_map(|sort| theory_terms(sort, 4));
    for_all(2_000, (right_sides, theory_terms(Sort::Int, 1)), |(rhs, bound)| {
        let sort = rhs.sort();
        let parameters: Vec<Var> = SORTS.iter().flat_map(|sort| (0..3).map(|i| variable(sort, i))).collect();
        let fun = Fun { name: Name::new("f"), sort: sort.clone() };
        let lhs = Term::new(Head::Fun(fun.clone()), parameters.iter().map(Term::var).collect());
        // Reading flattens the connectives of a guard, so this one has none.
        let guard = Term::op(Op::Lt, [Term::var(&parameters[3]), bound]);
        let rule = Rule { number: 1, lhs, rhs, guard };
        let declaration = (fun.name.clone(), (fun, parameters.into_iter().map(|var| var.sort).collect()));
        let system = System {
            signature: Signature([declaration].into_iter().collect()),
            rules: vec![rule],
            ..System::default()
        };
        for notation in [Notation::Ari, Notation::Rules] {
            let text = write(&system, notation);
            assert_eq!(read(&text, Purpose::Rewriting).map(|read| read.rules), Ok(system.rules.clone()), "{text}");
        }
        assert_eq!(serde_json::from_value::<Vec<Rule>>(serde_json::json!(system.rules)).unwrap(), system.rules);
    });
}

#[test]
fn ordering_by_a_key_is_a_stable_sort() {
    for_all(300, proptest::collection::vec((0..5u8, 0..100u8), 0..40), |mut items| {
        let mut sorted = items.clone();
        sorted.sort_by_key(|item| item.0);
        koblenz_terms::Sorting::order_by(&mut items[..], |item| item.0);
        assert_eq!(items, sorted);
    });
}
