//! Laws of terms, on seeded random ones.

use fastrand::Rng;
use koblenz::Notation;
use koblenz_notation::{Purpose, read, write};
use koblenz_terms::{Fun, Head, Name, Op, Rule, Signature, Sort, Subst, System, Term, Unifier, Value, Var, matching};

const SORTS: [Sort; 4] = [Sort::Bool, Sort::Int, Sort::Real, Sort::BitVec(3)];

fn variable(sort: &Sort, index: usize) -> Var {
    let number = SORTS.iter().position(|known| known == sort).unwrap_or(4);
    Var::new(&format!("{}{number}", ["x", "y", "z"][index]), sort.clone())
}

pub fn theory_term(random: &mut Rng, sort: &Sort, depth: usize) -> Term {
    for _ in 0..if depth == 0 || random.u8(..6) == 0 { 0 } else { 200 } {
        let (op, operand) = (*random.choice(Op::PLAIN).unwrap(), random.choice(SORTS).unwrap());
        let sorts: Vec<Sort> =
            (0..op.arity()).map(|i| if (op, i) == (Op::Ite, 0) { Sort::Bool } else { operand.clone() }).collect();
        if !op.is_quantifier() && op.result(&sorts).as_ref() == Some(sort) {
            let args: Vec<Term> = sorts.iter().map(|sort| theory_term(random, sort, depth - 1)).collect();
            // `(- 4)` and `(/ 1.0 3.0)` are how values are written.
            if !matches!(op, Op::Neg | Op::RealDiv) || args.iter().any(|arg| arg.as_value().is_none()) {
                return Term::op(op, args);
            }
        }
    }
    match random.bool() {
        true => Term::var(&variable(sort, random.usize(..3))),
        false => Term::value(Value::numbered(sort, &random.i32(-3..4).into())),
    }
}

fn plain_term(random: &mut Rng, depth: usize, variant: u32) -> Term {
    let (sort, arity) = (Sort::Term(Name::new("T")), random.usize(..=depth.min(2)));
    if arity == 0 && random.u8(..4) > 0 {
        return Term::var(&variable(&sort, random.usize(..3)).variant(variant));
    }
    let fun = Fun { name: Name::new(["a", "f", "g"][arity]), sort };
    Term::new(Head::Fun(fun), (0..arity).map(|_| plain_term(random, depth - 1, variant)).collect())
}

fn substitution(random: &mut Rng, term: &Term, depth: usize) -> Subst {
    term.vars().into_iter().map(|var| (var, plain_term(random, depth, 0))).collect()
}

#[test]
fn matching_finds_exactly_the_instances() {
    let mut random = Rng::with_seed(3);
    for _ in 0..5_000 {
        let (pattern, other) = (plain_term(&mut random, 3, 1), plain_term(&mut random, 3, 0));
        let (given, mut found) = (substitution(&mut random, &pattern, 2), Subst::default());
        assert!(matching(&pattern, &given.apply(&pattern), &mut found) && found == given);
        let mut found = Subst::default();
        assert!(!matching(&pattern, &other, &mut found) || found.apply(&pattern) == other);
    }
}

#[test]
fn a_unifier_unifies_and_is_idempotent_and_most_general() {
    let (mut random, mut witnessed) = (Rng::with_seed(4), 0);
    for _ in 0..20_000 {
        let (s, t) = (plain_term(&mut random, 3, 1), plain_term(&mut random, 2, 1));
        let both = Term::op(Op::Eq, [s.clone(), t.clone()]);
        let mgu = Unifier::of(&s, &t).map(|unifier| unifier.solve().unwrap());
        assert_eq!(mgu.is_some(), Unifier::of(&t, &s).is_some());
        if let Some(mgu) = &mgu {
            assert!(mgu.apply(&s) == mgu.apply(&t) && mgu.apply(&mgu.apply(&both)) == mgu.apply(&both));
        }
        let other = substitution(&mut random, &both, 1);
        if other.apply(&s) == other.apply(&t) {
            witnessed += 1;
            assert_eq!(other.apply(&mgu.unwrap().apply(&both)), other.apply(&both));
        }
    }
    assert!(witnessed > 500);
}

#[test]
fn unification_respects_sorts_and_the_occurs_check() {
    let x = Term::var(&variable(&Sort::Int, 0).variant(1));
    assert!(Unifier::of(&x, &Term::value(true)).is_none());
    assert!(Unifier::of(&x, &Term::op(Op::Neg, [x.clone()])).is_none());
}

#[test]
fn printing_and_then_reading_is_the_identity() {
    let mut random = Rng::with_seed(5);
    for _ in 0..2_000 {
        let sort = random.choice(SORTS).unwrap();
        let parameters: Vec<Var> = SORTS.iter().flat_map(|sort| (0..3).map(|i| variable(sort, i))).collect();
        let fun = Fun { name: Name::new("f"), sort: sort.clone() };
        let lhs = Term::new(Head::Fun(fun.clone()), parameters.iter().map(Term::var).collect());
        // Reading flattens the connectives of a guard, so this one has none.
        let guard = Term::op(Op::Lt, [Term::var(&parameters[3]), theory_term(&mut random, &Sort::Int, 1)]);
        let rule = Rule { number: 1, lhs, rhs: theory_term(&mut random, &sort, 4), guard };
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
    }
}
