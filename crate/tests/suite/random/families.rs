//! Random systems that often meet the conditions of one inference, and often just miss them.

use super::system::Term::{self, App, Value, Var};
use super::system::{Rule, System, comparison, pick, term, without_theory};
use fastrand::Rng;

/// `g(x,f(1))`, with one character for each name. The variables are `u` to `z`.
pub fn parse(text: &str) -> Term {
    fn next(chars: &mut impl Iterator<Item = char>) -> Term {
        let head = chars.find(|c| !"(,) ".contains(*c)).unwrap();
        let arity = match head {
            'u'..='z' => return Var(head.into()),
            '0'..='3' => return Value(head as i64 - '0' as i64),
            'a' | 'b' => 0,
            'f' | 'h' | 'k' => 1,
            _ => 2,
        };
        App(head, (0..arity).map(|_| next(chars)).collect())
    }
    next(&mut text.chars())
}

pub fn unguarded(lhs: Term, rhs: Term) -> Rule {
    Rule { lhs, rhs, guard: Vec::new() }
}

/// Each comparison is written as a term, such as `<(x,y)`.
pub fn rule(lhs: &str, rhs: &str, guard: &[&str]) -> Rule {
    let clause = |text: &&str| {
        let App(relation, sides) = parse(text) else { panic!("{text}") };
        vec![(relation, sides[0].clone(), sides[1].clone())]
    };
    Rule { lhs: parse(lhs), rhs: parse(rhs), guard: guard.iter().map(clause).collect() }
}

/// With one of the left sides and a random right side.
pub fn from_one_of(random: &mut Rng, left_sides: &[&str], depth: usize) -> Rule {
    let lhs = parse(pick(random, left_sides));
    let rhs = term(random, &lhs.vars(), depth, 0);
    unguarded(lhs, rhs)
}

/// Half of the systems are plain. In the others, some rules get a guard on their last variable.
pub fn plain_or_guarded(random: &mut Rng, mut rules: Vec<Rule>) -> System {
    let plain = random.bool();
    for rule in &mut rules {
        if plain {
            *rule = unguarded(without_theory(&rule.lhs, &|name| name), without_theory(&rule.rhs, &|name| name));
        } else if let Some(var) = rule.lhs.vars().pop().filter(|_| random.u8(..3) == 0) {
            rule.guard.push(vec![comparison(random, &[var])]);
        }
    }
    System { wraps: random.bool(), plain, rules }
}

pub fn sums(random: &mut Rng) -> System {
    let left_sides = [
        "g(x,a)",
        "g(x,x)",
        "g(a,b)",
        "g(f(x),x)",
        "g(f(x),y)",
        "g(f(x),f(y))",
        "f(g(x,y))",
        "f(g(x,a))",
        "g(x,g(x,y))",
        "g(x,y)",
        "g(x,0)",
        "f(f(x))",
        "f(a)",
        "b",
    ];
    let mut rules: Vec<Rule> =
        (0..pick(random, &[1, 1, 1, 2, 2, 3])).map(|_| from_one_of(random, &left_sides, 1)).collect();
    // Rules that absorb or drop a summand are the ones whose pairs tend to join.
    for rule in rules.iter_mut().filter(|rule| !rule.lhs.args().is_empty()) {
        if random.u8(..3) > 0 {
            rule.rhs = pick(random, rule.lhs.args());
        }
    }
    // The laws of a unit, a zero or a successor overlap in earnest. One of the random rules may spoil them.
    let theories: [&[[&str; 2]]; 4] = [
        &[["g(x,a)", "x"], ["g(f(x),y)", "f(g(x,y))"]],
        &[["g(x,a)", "x"], ["g(x,x)", "x"]],
        &[["g(x,a)", "x"], ["g(x,b)", "b"]],
        &[["g(x,a)", "x"], ["g(x,x)", "a"]],
    ];
    if random.u8(..4) == 0 {
        rules.truncate(random.usize(..2));
        rules.extend(pick(random, &theories).iter().map(|[lhs, rhs]| rule(lhs, rhs, &[])));
    }
    let mut system = plain_or_guarded(random, rules);
    system.rules.push(rule("g(x,y)", "g(y,x)", &[]));
    system.rules.extend((random.u8(..5) > 0).then(|| rule("g(g(x,y),z)", "g(x,g(y,z))", &[])));
    system
}

/// Lists whose elements are swapped or dropped under a guard.
pub fn swaps(random: &mut Rng) -> System {
    let right_sides = [
        "g(y,g(x,z))",
        "g(y,g(x,z))",
        "g(y,g(x,z))",
        "g(y,g(x,z))",
        "g(y,g(x,z))",
        "g(x,z)",
        "g(x,g(x,z))",
        "g(y,g(y,z))",
        "g(y,g(1,z))",
        "g(x,g(y,f(z)))",
    ];
    let guards = ["<(x,y)", "<(y,x)", "<(x,y)", "<(y,x)", "<(x,y)", "<(y,x)", "l(x,y)", "=(x,y)", "!(x,y)"];
    // A rank would do for bare values, since they are bounded here.
    let boxed = |side: &str| side.replace('x', "h(x)").replace('y', "h(y)");
    let swap = |_| rule(&boxed("g(x,g(y,z))"), &boxed(pick(random, &right_sides)), &[pick(random, &guards)]);
    let mut rules: Vec<Rule> = (0..2).map(swap).collect();
    rules.truncate(pick(random, &[1, 1, 2]));
    System { wraps: false, plain: false, rules }
}

/// A rule with a guard, and its reverse with the same guard or another.
pub fn guarded_reversals(random: &mut Rng) -> System {
    let (lhs, rhs) =
        pick(random, &[("g(x,y)", "g(y,x)"), ("f(x)", "h(x)"), ("g(x,f(y))", "g(x,h(y))"), ("f(x)", "f(z)")]);
    let guard = vec![vec![comparison(random, &parse(lhs).vars())]];
    let forth = Rule { guard: guard.clone(), ..rule(lhs, rhs, &[]) };
    let guard = if random.u8(..4) > 0 { guard } else { vec![vec![comparison(random, &["x".to_owned()])]] };
    let mut rules = vec![forth, Rule { guard, ..rule(rhs, lhs, &[]) }];
    for _ in 0..random.usize(1..=2) {
        rules.push(from_one_of(random, &["f(1)", "h(x)", "g(x,0)", "g(1,2)", "k(f(x))", "k(g(x,y))", "a"], 1));
    }
    System { wraps: random.bool(), plain: false, rules }
}

/// Two starts, and steps that move numbers about.
pub fn counters(random: &mut Rng) -> System {
    let starts = ["f(0)", "f(1)", "f(2)", "g(0,0)", "g(0,1)", "g(1,2)", "g(3,0)"];
    let first = random.usize(..starts.len() - 1);
    let mut rules = vec![rule("a", starts[first], &[]), rule("a", starts[first + 1], &[])];
    for _ in 0..random.usize(2..=4) {
        let (lhs, rhs) =
            pick(random, &[("f(x)", "f(z)"), ("g(x,y)", "g(z,y)"), ("g(x,y)", "g(y,z)"), ("f(x)", "h(f(z))")]);
        let update = pick(random, &["=(z,+(x,2))", "=(z,+(x,2))", "=(x,+(z,2))", "=(z,x)", "=(z,+(x,1))", "l(x,z)"]);
        rules.push(rule(lhs, rhs, &[update]));
    }
    System { wraps: random.bool(), plain: false, rules }
}

/// Two starts, and rules that mostly never stop.
pub fn growing(random: &mut Rng) -> System {
    let mut rules: Vec<Rule> = (0..2).map(|_| unguarded(parse("a"), App('f', vec![term(random, &[], 1, 1)]))).collect();
    for left_sides in [&["f(x)"][..], &["h(x)", "k(x)", "g(x,x)", "g(x,y)", "h(h(x))", "f(k(x))", "b"]] {
        let Rule { lhs, rhs, .. } = from_one_of(random, left_sides, 2);
        rules.push(unguarded(lhs, if random.bool() { App('f', vec![rhs]) } else { rhs }));
    }
    plain_or_guarded(random, rules)
}

/// Few symbols make for many pairs that join, and for little termination. Some rules copy.
pub fn left_linear(random: &mut Rng) -> System {
    let (left_sides, right_sides): (&[&str], &[&str]) = match random.bool() {
        true => (
            &["f(f(x))", "f(h(x))", "h(f(x))", "h(h(x))", "f(x)", "h(k(x))"],
            &["f(f(x))", "f(h(x))", "h(f(x))", "h(h(x))", "h(x)", "k(f(x))", "x"],
        ),
        false => (
            &["a", "b", "g(a,a)", "g(b,x)", "g(x,b)", "g(a,x)", "f(x)", "f(a)", "g(f(x),a)"],
            &["a", "b", "g(a,a)", "g(x,x)", "g(x,x)", "g(b,x)", "f(x)", "f(a)", "x"],
        ),
    };
    let mut rules = Vec::new();
    for _ in 0..random.usize(2..=4) {
        let Rule { lhs, rhs, .. } = rule(pick(random, left_sides), pick(random, right_sides), &[]);
        let rhs = rhs.substitute(&|_| lhs.vars().is_empty().then(|| parse("b")));
        rules.push(unguarded(lhs, rhs));
    }
    plain_or_guarded(random, rules)
}

/// Around Huet's and Klop's systems, which have no pairs and are not confluent.
pub fn repeating(random: &mut Rng) -> System {
    let repeats = ["g(x,x)", "g(x,x)", "g(x,f(x))", "g(f(x),h(x))", "k(g(x,x))"];
    let mut rules: Vec<Rule> = (0..pick(random, &[1, 1, 2])).map(|_| from_one_of(random, &repeats, 1)).collect();
    let endless =
        [("a", "f(a)"), ("a", "h(a)"), ("b", "g(b,f(b))"), ("h(x)", "g(x,h(x))"), ("h(x)", "h(f(x))"), ("b", "a")];
    for (lhs, rhs) in random.choose_multiple(endless, 2) {
        rules.push(if random.u8(..4) == 0 { from_one_of(random, &[lhs], 2) } else { rule(lhs, rhs, &[]) });
    }
    plain_or_guarded(random, rules)
}

pub fn ground(random: &mut Rng) -> System {
    let left_sides = ["a", "a", "b", "b", "f(a)", "f(b)", "h(a)", "f(f(a))", "g(a,b)", "g(a,a)", "h(f(b))"];
    let rules = (0..random.usize(2..=5)).map(|_| from_one_of(random, &left_sides, 2)).collect();
    plain_or_guarded(random, rules)
}

/// A loop or a recursion, and a shortcut that may be right.
pub fn loops(random: &mut Rng) -> System {
    let rules = match random.u8(..4) {
        0 => vec![
            rule("f(x)", pick(random, &["+(f(-(x,1)),f(-(x,1)))", "*(f(-(x,1)),+(f(-(x,1)),0))"]), &["<(0,x)"]),
            rule("f(0)", pick(random, &["0", "1", "1"]), &[]),
            rule("f(3)", pick(random, &["0", "1", "*(2,+(2,2))"]), &[]),
        ],
        _ => vec![
            rule(
                "g(x,y)",
                pick(random, &["g(+(x,1),y)", "g(+(x,1),y)", "g(x,-(y,1))", "g(+(x,2),y)", "g(+(x,1),-(y,1))"]),
                &[pick(random, &["<(x,y)", "<(x,y)", "!(x,y)", "l(x,y)"])],
            ),
            rule("g(x,y)", pick(random, &["h(x)", "h(y)", "b"]), &[pick(random, &["l(y,x)", "l(y,x)", "=(x,y)"])]),
            rule("f(y)", "g(0,y)", &["l(0,y)"]),
            rule("f(y)", pick(random, &["h(y)", "h(y)", "h(0)", "b"]), &["l(0,y)"]),
        ],
    };
    System { wraps: false, plain: false, rules }
}
