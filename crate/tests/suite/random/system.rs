//! Small random LCTRSs whose logical variables range over 0 to 3. Nothing here comes from the library.

use fastrand::Rng;

#[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Term {
    Var(String),
    Value(i64),
    /// `+`, `-` and `*` are theory symbols.
    App(char, Vec<Term>),
}

use Term::*;

/// Puts a term into a hole.
type Context<'a> = &'a dyn Fn(Term) -> Term;

impl Term {
    pub fn args(&self) -> &[Term] {
        if let App(_, args) = self { args } else { &[] }
    }

    pub fn subterms(&self) -> Vec<&Term> {
        [self].into_iter().chain(self.args().iter().flat_map(Term::subterms)).collect()
    }

    /// With repetitions.
    pub fn vars(&self) -> Vec<String> {
        self.subterms()
            .into_iter()
            .filter_map(|term| if let Var(name) = term { Some(name.clone()) } else { None })
            .collect()
    }

    pub fn substitute(&self, image: &dyn Fn(&str) -> Option<Term>) -> Term {
        match self {
            Var(name) => image(name).unwrap_or_else(|| self.clone()),
            Value(_) => self.clone(),
            App(symbol, args) => App(*symbol, args.iter().map(|arg| arg.substitute(image)).collect()),
        }
    }

    /// Each subterm, with what is around it.
    pub fn each_context(&self, visit: &mut dyn FnMut(&Term, Context)) {
        visit(self, &|term| term);
        let App(symbol, args) = self else { return };
        for (i, arg) in args.iter().enumerate() {
            arg.each_context(&mut |subterm, fill| {
                visit(subterm, &|term| App(*symbol, [&args[..i], &[fill(term)], &args[i + 1..]].concat()))
            });
        }
    }
}

#[derive(Clone, Debug)]
pub struct Rule {
    pub lhs: Term,
    pub rhs: Term,
    /// A conjunction of disjunctions of comparisons by `<`, `=`, `!` (≠) or `l` (≤).
    pub guard: Vec<Vec<(char, Term, Term)>>,
}

impl Rule {
    pub fn logical(&self) -> Vec<String> {
        let guarded = self.guard.iter().flatten().flat_map(|(_, a, b)| [a.vars(), b.vars()].concat());
        let mut vars: Vec<String> =
            guarded.chain(self.rhs.vars().into_iter().filter(|var| !self.lhs.vars().contains(var))).collect();
        vars.sort();
        vars.dedup();
        vars
    }
}

#[derive(Clone, Debug)]
pub struct System {
    /// Two-bit vectors, or else integers.
    pub wraps: bool,
    /// A plain TRS, with no value, theory symbol or guard.
    pub plain: bool,
    pub rules: Vec<Rule>,
}

const SYMBOLS: [(char, usize); 6] = [('a', 0), ('b', 0), ('f', 1), ('h', 1), ('k', 1), ('g', 2)];

pub fn pick<T: Clone>(random: &mut Rng, items: &[T]) -> T {
    items[random.usize(..items.len())].clone()
}

/// `theory` is the chance in 10 of a theory symbol.
pub fn term(random: &mut Rng, vars: &[String], depth: usize, theory: u8) -> Term {
    match random.u8(..10) {
        roll if depth > 0 && roll < theory => {
            App(pick(random, &['+', '+', '-', '*']), vec![term(random, vars, 0, 0), term(random, vars, depth - 1, 0)])
        }
        roll if depth > 0 && roll < 7 => application(random, vars, depth, theory),
        _ => match random.u8(..10) {
            0..6 if !vars.is_empty() => Var(pick(random, vars)),
            0..8 => Value(random.i64(0..4)),
            _ => App(pick(random, &['a', 'b']), Vec::new()),
        },
    }
}

fn application(random: &mut Rng, vars: &[String], depth: usize, theory: u8) -> Term {
    let (symbol, arity) = pick(random, &SYMBOLS);
    App(symbol, (0..arity).map(|_| term(random, vars, depth - 1, theory)).collect())
}

pub fn comparison(random: &mut Rng, vars: &[String]) -> (char, Term, Term) {
    let mut atom = || if random.bool() { Var(pick(random, vars)) } else { Value(random.i64(0..4)) };
    let (sum, other) = (App('+', vec![atom(), atom()]), atom());
    let mut sides = [Var(pick(random, vars)), if random.u8(..5) == 0 { sum } else { other }];
    random.shuffle(&mut sides);
    let [a, b] = sides;
    (pick(random, &['<', 'l', '=', '!']), a, b)
}

/// Most rules are made from parts of earlier ones, so that they overlap, and their pairs often close.
fn rule(random: &mut Rng, earlier: &[Rule]) -> Rule {
    let names = ["x", "y"].map(str::to_owned);
    let parts: Vec<Term> =
        earlier.iter().flat_map(|rule| [&rule.lhs, &rule.rhs]).flat_map(Term::subterms).cloned().collect();
    let redexes: Vec<Term> =
        parts.iter().filter(|part| matches!(part, App(symbol, _) if symbol.is_alphabetic())).cloned().collect();
    let lhs = match random.u8(..10) {
        0..5 if !redexes.is_empty() => pick(random, &redexes),
        5 if !redexes.is_empty() => App('g', vec![pick(random, &redexes), pick(random, &parts)]),
        6 if !redexes.is_empty() => App('h', vec![pick(random, &redexes)]),
        _ => application(random, &names, 2, 1),
    };
    let mut vars = lhs.vars();
    vars.extend((random.u8(..6) == 0).then(|| "z".to_owned()));
    let rhs = match random.u8(..10) {
        0..4 if !parts.is_empty() => {
            let stand_in = term(random, &vars, 0, 0);
            pick(random, &parts).substitute(&|name| (!vars.iter().any(|var| var == name)).then(|| stand_in.clone()))
        }
        _ => term(random, &vars, 2, 2),
    };
    let clauses = if vars.is_empty() { 0 } else { pick(random, &[0, 0, 1, 1, 2]) };
    let clause = |_| (0..pick(random, &[1, 1, 1, 2])).map(|_| comparison(random, &vars)).collect();
    Rule { guard: (0..clauses).map(clause).collect(), lhs, rhs }
}

pub fn without_theory(term: &Term, name: &dyn Fn(char) -> char) -> Term {
    match term {
        Var(_) => term.clone(),
        Value(value) => App(name(if value % 2 == 0 { 'a' } else { 'b' }), Vec::new()),
        App(symbol, args) => {
            let symbol = if symbol.is_alphabetic() { *symbol } else { 'g' };
            App(name(symbol), args.iter().map(|arg| without_theory(arg, name)).collect())
        }
    }
}

impl System {
    pub fn random(random: &mut Rng) -> Self {
        let mut rules = Vec::new();
        for _ in 0..random.usize(2..=5) {
            rules.push(rule(random, &rules));
        }
        let [x, y, z] = ["x", "y", "z"].map(|name| Var(name.to_owned()));
        let g = |a: &Term, b: &Term| App('g', vec![a.clone(), b.clone()]);
        let Rule { lhs, rhs, .. } = pick(random, &rules);
        // Some systems get rules that can be undone.
        let laws = [(g(&x, &y), g(&y, &x), 4), (g(&g(&x, &y), &z), g(&x, &g(&y, &z)), 12), (rhs, lhs, 6)];
        for (lhs, rhs, rarity) in laws {
            if matches!(lhs, App(symbol, _) if symbol.is_alphabetic()) && random.u8(..rarity) == 0 {
                rules.push(Rule { lhs, rhs, guard: Vec::new() });
            }
        }
        Self { wraps: random.bool(), plain: false, rules }
    }

    /// A plain TRS of two small systems, the second in capitals but for some symbols that they share.
    pub fn in_two_parts(random: &mut Rng) -> Self {
        let shared: Vec<char> = SYMBOLS.iter().map(|(symbol, _)| *symbol).filter(|_| random.u8(..6) == 0).collect();
        let mut rules = Vec::new();
        for is_second in [false, true] {
            let name = |symbol: char| {
                if is_second && !shared.contains(&symbol) { symbol.to_ascii_uppercase() } else { symbol }
            };
            let part = Self::random(random).rules.into_iter().take(random.usize(1..=2));
            rules.extend(part.map(|rule| Rule {
                lhs: without_theory(&rule.lhs, &name),
                rhs: without_theory(&rule.rhs, &name),
                guard: Vec::new(),
            }));
        }
        rules.retain(|rule| rule.logical().is_empty());
        Self { wraps: false, plain: true, rules }
    }

    fn to_plain_text(&self, prefix: &str) -> String {
        let mut text = format!("(format TRS)\n(fun {prefix}t 3)\n");
        for (symbol, arity) in SYMBOLS {
            text += &format!("(fun {prefix}{symbol} {arity})(fun {prefix}{} {arity})\n", symbol.to_ascii_uppercase());
        }
        for rule in &self.rules {
            text += &format!("(rule {} {})\n", self.show(&rule.lhs, prefix), self.show(&rule.rhs, prefix));
        }
        text
    }

    /// In ARI, with `prefix` before every name.
    pub fn to_text(&self, prefix: &str) -> String {
        if self.plain {
            return self.to_plain_text(prefix);
        }
        let (theory, sort) = if self.wraps { ("FixedSizeBitVectors", "(_ BitVec 2)") } else { ("Ints", "Int") };
        let mut text = format!("(format LCTRS)\n(theory {theory})\n");
        for (symbol, arity) in SYMBOLS {
            let sorts =
                if arity == 0 { sort.to_owned() } else { format!("(->{})", format!(" {sort}").repeat(arity + 1)) };
            text += &format!("(fun {prefix}{symbol} {sorts})\n");
        }
        let show = |term: &Term| self.show(term, prefix);
        for rule in &self.rules {
            let atom = |(relation, a, b): &(char, Term, Term)| show(&App(*relation, vec![a.clone(), b.clone()]));
            let clauses = rule
                .guard
                .iter()
                .map(|clause| format!(" (or false {})", clause.iter().map(atom).collect::<Vec<_>>().join(" ")));
            let ranges =
                rule.logical().into_iter().filter(|_| !self.wraps).map(|var| format!(" (<= 0 {prefix}{var} 3)"));
            let guard: String = clauses.chain(ranges).collect();
            let guard = if guard.is_empty() { guard } else { format!(" :guard (and true{guard})") };
            let mut vars = [rule.lhs.vars(), rule.logical()].concat();
            vars.sort();
            vars.dedup();
            let vars: String = vars.iter().map(|var| format!("({prefix}{var} {sort})")).collect();
            text += &format!("(rule {} {}{guard} :var ({vars}))\n", show(&rule.lhs), show(&rule.rhs));
        }
        text
    }

    fn show(&self, term: &Term, prefix: &str) -> String {
        let (symbol, args) = match term {
            Var(name) => return format!("{prefix}{name}"),
            Value(value) if self.wraps => return format!("#b{value:02b}"),
            Value(value) => return value.to_string(),
            App(symbol, args) => (symbol, args),
        };
        let known = THEORY.iter().find(|names| names.0 == *symbol);
        let name =
            known.map_or(format!("{prefix}{symbol}"), |names| if self.wraps { names.2 } else { names.1 }.to_owned());
        let args: String = args.iter().map(|arg| format!(" {}", self.show(arg, prefix))).collect();
        if args.is_empty() { name } else { format!("({name}{args})") }
    }
}

const THEORY: [(char, &str, &str); 7] = [
    ('+', "+", "bvadd"),
    ('-', "-", "bvsub"),
    ('*', "*", "bvmul"),
    ('<', "<", "bvult"),
    ('l', "<=", "bvule"),
    ('=', "=", "="),
    ('!', "distinct", "distinct"),
];

/// A term of a proof file. `None` if it has a computed value, or a number that is too large.
pub fn from_wire(text: &str) -> Option<Term> {
    fn next<'a>(tokens: &mut std::iter::Peekable<impl Iterator<Item = &'a str>>) -> Option<Term> {
        let is_open = tokens.next_if_eq(&"(").is_some();
        let (head, mut args) = (tokens.next()?, Vec::new());
        while is_open && tokens.next_if_eq(&")").is_none() {
            args.push(next(tokens)?);
        }
        Some(match head.split_once(':') {
            Some((name, _)) if name.starts_with('?') => Var(name[1..].to_owned()),
            Some((name, _)) => App(name.chars().next()?, args),
            None if is_open => App(THEORY.iter().find(|names| [names.1, names.2].contains(&head))?.0, args),
            None => Value(head.strip_prefix("#b").map_or(head.parse(), |bits| i64::from_str_radix(bits, 2)).ok()?),
        })
    }
    next(&mut text.replace('(', "( ").replace(')', " )").split(' ').peekable())
}
