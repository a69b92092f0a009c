//! Writing ARI.

use super::variables::unsorted_variables;
use crate::ast::PLAIN_SORT;
use koblenz_terms::{Descent, Head, Namer, Op, Rule, Set, Sort, System, Term, formula, recurse};
use std::fmt::Write;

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

pub fn write(system: &System) -> String {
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
    out.extend(system.rules.iter().map(line));
    out
}

pub fn line(rule: &Rule) -> String {
    let mut out = format!("(rule {} {}", ari_term(&rule.lhs), ari_term(&rule.rhs));
    if !formula::is_true(&rule.guard) {
        let _ = write!(out, " :guard {}", ari_term(&rule.guard));
    }
    let vars = unsorted_variables(rule).into_iter().map(|var| format!("({} {})", quoted(&var.to_string()), var.sort));
    if let Some(vars) = vars.reduce(|all, next| format!("{all} {next}")) {
        let _ = write!(out, " :var ({vars})");
    }
    out + ")\n"
}
