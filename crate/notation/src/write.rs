//! Writing a whole system, with new names where the target notation cannot have the old ones.

use crate::ast::PLAIN_SORT;
use crate::elaborate::names::{is_theory_word, looks_like_variable};
use crate::parse::lexer::is_name_char;
use crate::print::Math;
use koblenz_terms::{
    Descent, Fun, Head, Map, Name, Namer, Op, Rule, Set, Signature, Sort, System, Term, Var, formula, recurse,
};
use std::fmt::Write;

/// A notation that Koblenz writes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "clap", derive(clap::ValueEnum))]
#[non_exhaustive]
pub enum Notation {
    /// The ARI format of the Confluence Competition.
    Ari,
    /// The paper's notation.
    Rules,
}

pub fn write(system: &System, notation: Notation) -> String {
    let system = Renamer { notation, plain: system.plain, names: Map::default(), taken: Set::default() }.system(system);
    if notation == Notation::Ari { ari(&system) } else { rules(&system) }
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Role {
    Sort,
    Symbol,
    Variable,
}

struct Renamer {
    notation: Notation,
    plain: bool,
    names: Map<(Role, String), String>,
    /// Whether it names a sort, and the name.
    taken: Set<(bool, String)>,
}

impl Renamer {
    fn allows(&self, role: Role, name: &str) -> bool {
        const SORTS: &[&str] = &["Int", "Bool", "Real", "int", "bool", "real", "BitVec"];
        const KEYWORDS: &[&str] =
            &["vars", "version", "let", "_", "THEORY", "RULES", "SIGNATURE", "LOGIC", "SOLVER", "INCLUDE", "DECLARE"];
        let reserved =
            if role == Role::Sort { SORTS.contains(&name) } else { is_theory_word(name) || KEYWORDS.contains(&name) };
        match self.notation {
            Notation::Ari => self.plain || !reserved,
            Notation::Rules => {
                let unchanged = crate::text::Cleaned::new(name, false).text == name;
                !reserved
                    && unchanged
                    && name.starts_with(|c: char| c.is_alphabetic() || c == '_')
                    && name.chars().all(is_name_char)
            }
        }
    }

    fn name(&mut self, role: Role, old: &str) -> String {
        if let Some(new) = self.names.get(&(role, old.to_owned())) {
            return new.clone();
        }
        let mut new = if self.allows(role, old) { old.to_owned() } else { spelled_out(old) };
        while !self.allows(role, &new) || !self.taken.insert((role == Role::Sort, new.clone())) {
            new.push('_');
        }
        self.names.insert((role, old.to_owned()), new.clone());
        new
    }

    fn sort(&mut self, sort: &Sort) -> Sort {
        if let Sort::Term(name) = sort {
            Sort::Term(Name::new(&self.name(Role::Sort, name.as_str())))
        } else {
            sort.clone()
        }
    }

    fn fun(&mut self, fun: &Fun) -> Fun {
        Fun { name: Name::new(&self.name(Role::Symbol, fun.name.as_str())), sort: self.sort(&fun.sort) }
    }

    fn term(&mut self, term: &Term) -> Term {
        term.fold(|term, args| Term::new(self.head(term), args))
    }

    fn head(&mut self, term: &Term) -> Head {
        let mut var = |var: &Var| Var::new(&self.name(Role::Variable, &var.to_string()), self.sort(&var.sort));
        match term.head() {
            Head::Var(free) => Head::Var(var(free)),
            Head::Bound(bound) => Head::Bound(var(bound)),
            Head::Fun(fun) => Head::Fun(self.fun(fun)),
            head => head.clone(),
        }
    }

    fn system(mut self, system: &System) -> System {
        let mut signature = Signature::default();
        for (fun, args) in system.signature.0.values() {
            let fun = self.fun(fun);
            signature.0.insert(fun.name.clone(), (fun, args.iter().map(|sort| self.sort(sort)).collect()));
        }
        let rules = system.rules.iter().map(|rule| {
            let [lhs, rhs, guard] = [&rule.lhs, &rule.rhs, &rule.guard].map(|term| self.term(term));
            Rule { number: rule.number, lhs, rhs, guard }
        });
        System { signature, rules: rules.collect(), plain: system.plain, ..System::default() }
    }
}

/// An ASCII identifier that recalls the name.
fn spelled_out(name: &str) -> String {
    #[rustfmt::skip]
    const WORDS: &[(char, &str)] = &[
        ('+', "plus"), ('-', "minus"), ('*', "times"), ('/', "over"), ('%', "rem"), ('<', "lt"), ('>', "gt"), ('=', "eq"),
        (':', "cons"), ('.', "dot"), ('@', "at"), ('#', "hash"), ('!', "bang"), ('&', "amp"), ('\\', "back"),
    ];
    let is_word = name.starts_with(|c: char| c.is_ascii_alphabetic());
    let spell = |c: char| match WORDS.iter().find(|(sign, _)| *sign == c && (!is_word || name.ends_with(c))) {
        Some((_, word)) => (*word).to_owned(),
        None => if c.is_ascii_alphanumeric() { c } else { '_' }.to_string(),
    };
    match name.chars().map(spell).collect::<String>() {
        word if word == "0" => "zero".to_owned(),
        word if word.starts_with(|c: char| c.is_ascii_alphabetic()) => word,
        word => format!("c{word}"),
    }
}

/// The variables whose sorts no symbol's declaration gives away.
fn unsorted_variables(rule: &Rule) -> Set<Var> {
    let mut vars = rule.vars();
    for side in [&rule.lhs, &rule.rhs] {
        side.walk(&mut |_, term| {
            let args = term.args().iter().filter(|_| term.as_fun().is_some());
            args.chain([&rule.rhs]).filter_map(Term::as_var).for_each(|var| _ = vars.shift_remove(var));
        });
    }
    vars
}

fn rules(system: &System) -> String {
    let mut out = String::new();
    let vars: Set<String> = system.rules.iter().flat_map(Rule::vars).map(|var| var.to_string()).collect();
    let listed: Vec<&str> = vars.iter().map(String::as_str).filter(|name| !looks_like_variable(name)).collect();
    for line in listed.chunks(12) {
        let _ = writeln!(out, "vars {}", line.join(" "));
    }
    for (fun, args) in system.signature.0.values() {
        let _ = writeln!(out, "{} : {}", fun.name.as_str(), Math::sorts(args, &fun.sort).ascii());
    }
    out.push('\n');
    for rule in &system.rules {
        let mut ascribed = unsorted_variables(rule);
        ascribed.retain(|var| var.sort != Sort::Int);
        let [lhs, rhs, guard] =
            [&rule.lhs, &rule.rhs, &rule.guard].map(|term| Math::ascribing(term, &mut ascribed).ascii());
        let _ = match formula::is_true(&rule.guard) {
            true => writeln!(out, "{lhs} -> {rhs}"),
            false => writeln!(out, "{lhs} -> {rhs} [{guard}]"),
        };
    }
    out
}

fn quoted(name: &str) -> String {
    let is_simple = |c: char| c.is_ascii_alphanumeric() || "~!@$%^&*_-+=<>.?/".contains(c);
    let numeral = name.trim_start_matches('-').starts_with(|c: char| c.is_ascii_digit());
    if name.chars().all(is_simple) && !numeral { name.to_owned() } else { format!("|{name}|") }
}

fn ari_sort(sort: &Sort) -> String {
    if let Sort::Term(name) = sort { quoted(name.as_str()) } else { sort.to_string() }
}

/// With a name for each bound variable that no variable in its scope has.
fn with_readable_binders(root: &Term) -> Term {
    let is_quantifier = |term: &Term| term.as_op().is_some_and(Op::is_quantifier);
    let split = |(): &mut (), term: &Term| match term.args().first().map(Term::head) {
        Some(Head::Bound(var)) if is_quantifier(term) => {
            let name = Term::var(&Namer::avoiding([root, term]).fresh(var));
            Descent::Into(vec![name.clone(), formula::instantiate(term, &name)])
        }
        _ => Descent::Into(term.args().to_vec()),
    };
    recurse(&mut (), root.clone(), split, |(), term, args| term.with_args(args))
}

fn ari_term(term: &Term) -> String {
    let leaf = |text: String| [text, String::new(), String::new()];
    let call = |head: String| [format!("({head} "), " ".to_owned(), ")".to_owned()];
    let delimiters = |term: &Term| match (term.head(), term.args()) {
        (Head::Op(op), [bound, _]) if op.is_quantifier() => {
            [format!("({} ((", op.name()), format!(" {})) ", bound.sort()), ")".to_owned()]
        }
        // `(- 4)` would be read back as a value, where this is a calculation.
        (Head::Op(Op::Neg), [only]) if only.as_value().is_some_and(|value| !value.is_negative()) => call("- 0".into()),
        (Head::Op(op), _) => call(op.to_smtlib()),
        (Head::Var(var) | Head::Bound(var), _) => leaf(quoted(&var.to_string())),
        (Head::Value(value), _) => leaf(value.to_smtlib()),
        (Head::Computed(_), _) => leaf(String::new()),
        (Head::Fun(fun), []) => leaf(quoted(fun.name.as_str())),
        (Head::Fun(fun), _) => call(quoted(fun.name.as_str())),
    };
    let mut out = String::new();
    with_readable_binders(term).write_nested(&mut out, delimiters);
    out
}

fn ari(system: &System) -> String {
    let symbols = || system.signature.0.values();
    let mut sorts: Set<Sort> = symbols().flat_map(|(fun, args)| args.iter().chain([&fun.sort])).cloned().collect();
    for term in system.rules.iter().flat_map(|rule| [&rule.lhs, &rule.rhs, &rule.guard]) {
        term.walk(&mut |_, leaf| sorts.extend(leaf.args().is_empty().then(|| leaf.sort())));
    }
    let unsorted = system.plain && sorts.iter().all(|sort| sort.is_theory() != (sort.to_string() == PLAIN_SORT));
    let mut out = match system.plain {
        true if unsorted => "(format TRS)\n".to_owned(),
        true => "(format MSTRS)\n".to_owned(),
        false => {
            let vectors = sorts.iter().any(|sort| matches!(sort, Sort::BitVec(_)));
            let numbers = match (sorts.contains(&Sort::Int), sorts.contains(&Sort::Real)) {
                (true, true) => Some("Reals_Ints"),
                (false, true) => Some("Reals"),
                (integers, false) => (integers || !vectors).then_some("Ints"),
            };
            let theories = numbers.into_iter().chain(vectors.then_some("FixedSizeBitVectors"));
            theories.fold("(format LCTRS :smtlib 2.6)\n".to_owned(), |out, theory| format!("{out}(theory {theory})\n"))
        }
    };
    for sort in sorts.iter().filter(|sort| !sort.is_theory() && !unsorted) {
        let _ = writeln!(out, "(sort {})", ari_sort(sort));
    }
    for (fun, args) in symbols() {
        let sorts = match args.iter().map(ari_sort).collect::<Vec<_>>() {
            _ if unsorted => args.len().to_string(),
            args if args.is_empty() => ari_sort(&fun.sort),
            args => format!("(-> {} {})", args.join(" "), ari_sort(&fun.sort)),
        };
        let _ = writeln!(out, "(fun {} {sorts})", quoted(fun.name.as_str()));
    }
    for rule in &system.rules {
        let _ = write!(out, "(rule {} {}", ari_term(&rule.lhs), ari_term(&rule.rhs));
        if !formula::is_true(&rule.guard) {
            let _ = write!(out, " :guard {}", ari_term(&rule.guard));
        }
        let vars =
            unsorted_variables(rule).into_iter().map(|var| format!("({} {})", quoted(&var.to_string()), var.sort));
        if let Some(vars) = vars.reduce(|all, next| format!("{all} {next}")) {
            let _ = write!(out, " :var ({vars})");
        }
        out.push_str(")\n");
    }
    out
}
