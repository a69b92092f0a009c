use super::*;
use koblenz_kernel::steps::contract;
use koblenz_proof::{Closing, Redex, Redundancy, RedundantRules, Step, end};
use koblenz_terms::{Op, RuleSet, Subst};

fn fails(system: &Forgery, rule: Rule, measure: Term, closing: Closing, why: &str) {
    let premise = confluent(&[&system.rules[..], std::slice::from_ref(&rule)].concat());
    let changes = vec![Redundancy { added: true, rule, closing, measure: Some(measure) }];
    system.fails(Inference::RedundantRules(RedundantRules { changes }), vec![premise], why);
}

/// Steps at the root, each with a rule and the images of its variables.
fn steps(system: &Forgery, lemma: &Rule, uses: &[(usize, &[Term])]) -> Closing {
    let rules = RuleSet::new([&system.rules[..], std::slice::from_ref(lemma)].concat());
    let mut steps: Vec<Step> = Vec::new();
    for &(rule, images) in uses {
        let substitution: Subst = rules.get(rule).unwrap().vars().into_iter().zip(images.iter().cloned()).collect();
        let redex = Redex { rule, position: Vec::new(), substitution };
        steps.push(contract(&rules, end(&lemma.lhs, &steps), &redex, &|_| true).unwrap());
    }
    only_case(steps)
}

#[test]
fn a_lemma_may_not_prove_itself() {
    let system = Forgery::not_confluent("c -> a\nc -> b");
    let lemma = system.rule("a -> b");
    fails(&system, lemma.clone(), Term::value(0), steps(&system, &lemma, &[(3, &[])]), "the steps apply");

    let system = Forgery::not_confluent("c -> g(a, b)\nc -> g(b, a)");
    let law = system.rule("g(x, y) -> g(y, x)");
    fails(&system, law.clone(), Term::value(0), only_case(vec![rearranging(&law.rhs)]), "not there");
}

#[test]
fn the_measure_is_an_integer_with_a_lower_bound() {
    let system = Forgery::not_confluent("f(x) -> f(y) [y = x - 1]\nc -> f(0)\nc -> b");
    let lemma = system.rule("f(x) -> b [x = x]");
    let x = lemma.lhs.args()[0].clone();
    let less = Term::computed(Term::op(Op::Sub, [x.clone(), Term::value(1)]));
    let closing = steps(&system, &lemma, &[(1, &[x.clone(), less.clone()]), (4, &[less])]);
    fails(&system, lemma, x, closing, "at least 0");

    let system = Forgery::not_confluent("f(x) -> f(y) [x > 0.0 && y = x / 2.0]\nc -> f(1.0)\nc -> b");
    let lemma = system.rule("f(x) -> b [x > 0.0]");
    let x = lemma.lhs.args()[0].clone();
    let half = Term::computed(system.rules[0].guard.args()[1].args()[1].clone());
    let closing = steps(&system, &lemma, &[(1, &[x.clone(), half.clone()]), (4, &[half])]);
    fails(&system, lemma, x, closing, "no integer term");
}
