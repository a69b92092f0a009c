//! Random systems whose termination is not plain at a glance, and often just fails.

use super::families::{from_one_of, parse, rule, unguarded};
use super::system::Term::{App, Var};
use super::system::{Rule, System, comparison, pick, without_theory};
use fastrand::Rng;

fn plain(rules: Vec<Rule>) -> System {
    let plain =
        |rule: &Rule| unguarded(without_theory(&rule.lhs, &|name| name), without_theory(&rule.rhs, &|name| name));
    System { wraps: false, plain: true, rules: rules.iter().map(plain).collect() }
}

/// A recursion through the results of other rules, which may choose.
pub fn indirect(random: &mut Rng) -> System {
    let (lhs, right_sides): (&str, &[&str]) = pick(
        random,
        &[
            ("g(a,b)", &["g(k(a),k(a))", "g(k(b),k(a))", "g(k(k(a)),b)"][..]),
            ("g(x,f(x))", &["g(k(x),x)", "g(f(x),k(x))", "g(k(x),k(x))", "g(h(x),f(k(x)))"]),
            ("g(g(a,b),x)", &["g(g(x,x),x)", "g(g(k(x),x),x)", "g(g(x,b),k(x))"]),
            ("g(f(x),h(y))", &["g(y,k(x))", "g(k(y),h(x))", "g(k(h(y)),f(x))", "g(k(f(x)),k(h(y)))"]),
        ],
    );
    let mut rules = vec![rule(lhs, pick(random, right_sides), &[])];
    rules.extend(
        (0..random.usize(1..=3)).map(|_| from_one_of(random, &["k(x)", "k(a)", "k(b)", "k(f(x))", "k(h(x))"], 1)),
    );
    plain(rules)
}

/// A loop whose test is passed as an argument, or made one step later.
pub fn conditions(random: &mut Rng) -> System {
    let update = pick(random, &["+(x,1)", "-(x,1)", "-(x,1)", "+(x,2)", "-(3,x)", "x", "k(x)"]);
    let test = pick(random, &["*(x,x)", "-(x,1)", "+(x,1)", "-(2,x)", "x", "k(x)"]);
    let mut rules = match random.bool() {
        true => vec![rule("g(1,x)", &format!("g({test},{update})"), &[])],
        false => vec![rule("f(x)", &format!("g({test},x)"), &[]), rule("g(1,x)", &format!("f({update})"), &[])],
    };
    for rule in &mut rules {
        rule.guard.extend((random.u8(..3) == 0).then(|| vec![comparison(random, &["x".to_owned()])]));
    }
    let helper = (pick(random, &["k(x)", "k(0)", "a"]), pick(random, &["z", "1", "0"]));
    rules.extend(random.bool().then(|| rule(helper.0, helper.1, &[])));
    System { wraps: random.bool(), plain: false, rules }
}

/// Loops on two numbers, of which some are never bounded by a guard.
pub fn arithmetic(random: &mut Rng) -> System {
    let step = |_| {
        let updates = [
            pick(random, &["+(x,y)", "+(x,1)", "-(x,y)", "y", "x", "z"]),
            pick(random, &["-(y,1)", "+(y,1)", "y", "x"]),
        ];
        let guard = pick(random, &["<(0,x)", "!(x,0)", "!(x,y)", "<(x,3)", "<(y,x)"]);
        rule("g(x,y)", &format!("g({},{})", updates[0], updates[1]), &[guard])
    };
    let mut rules: Vec<Rule> = (0..2).map(step).collect();
    rules.truncate(pick(random, &[1, 1, 2]));
    System { wraps: random.bool(), plain: false, rules }
}

pub fn strings(random: &mut Rng) -> System {
    let mut string = |lengths| {
        (0..random.usize(lengths))
            .fold(Var("x".into()), |rest, _| App(pick(random, &['f', 'h', 'f', 'h', 'k']), vec![rest]))
    };
    let mut rules: Vec<Rule> = (0..3).map(|_| unguarded(string(2..=3), string(1..=4))).collect();
    rules.truncate(random.usize(1..=3));
    plain(rules)
}

/// With `g` for application.
pub fn applicative(random: &mut Rng) -> System {
    let left_sides =
        ["g(g(a,x),y)", "g(g(a,g(b,x)),y)", "g(g(a,x),g(b,y))", "g(a,g(a,x))", "g(b,g(a,x))", "g(a,g(b,x))"];
    let right_sides = [
        "g(g(a,y),x)",
        "g(b,g(g(a,x),y))",
        "g(g(a,x),g(b,x))",
        "g(b,g(b,g(a,x)))",
        "g(a,g(b,g(a,x)))",
        "g(x,y)",
        "g(g(a,x),g(g(a,y),b))",
    ];
    let mut rules = Vec::new();
    for _ in 0..random.usize(1..=2) {
        let (lhs, rhs) = (parse(pick(random, &left_sides)), parse(pick(random, &right_sides)));
        let rhs = rhs.substitute(&|name| (!lhs.vars().iter().any(|var| var == name)).then(|| parse("x")));
        rules.push(unguarded(lhs, rhs));
    }
    plain(rules)
}

/// A loop on numerals in `a` and `f`, whose test `g` gives `b` or `a`. Some rules have nothing to do with it.
pub fn numerals(random: &mut Rng) -> System {
    let mut rules = vec![
        rule("g(f(x),f(y))", pick(random, &["g(x,y)", "g(x,y)", "g(x,y)", "g(y,x)"]), &[]),
        rule("g(f(x),a)", pick(random, &["b", "b", "b", "a"]), &[]),
        rule("g(a,y)", pick(random, &["a", "a", "a", "b"]), &[]),
    ];
    let (next, test) =
        (pick(random, &["f(y)", "f(y)", "f(f(y))", "y"]), pick(random, &["g(x,y)", "g(x,y)", "g(y,x)", "g(f(x),y)"]));
    let call = |args: [&str; 3]| App('t', args.map(parse).into());
    rules.push(unguarded(call(["b", "x", "y"]), call([test, "x", next])));
    if random.bool() {
        rules.extend(['B', 'K'].map(|other| {
            unguarded(App('A', Vec::new()), App(other, Vec::from_iter((other == 'K').then(|| App('B', Vec::new())))))
        }));
    }
    System { wraps: false, plain: true, rules }
}
