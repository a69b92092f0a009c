//! The symbols that orders and automata name by their keys, as terms that can be printed.

use koblenz_notation::{marked_name, symbol_name};
use koblenz_terms::{Fun, Head, Name, Sort, Term, Var};

pub fn symbol(name: &str, args: Vec<Term>) -> Term {
    Term::new(Head::Fun(Fun { name: Name::new(&symbol_name(name)), sort: Sort::Int }), args)
}

pub fn parameters(count: usize) -> Vec<Term> {
    (1..=count).map(|i| Term::var(&Var::new(&format!("x{i}"), Sort::Int))).collect()
}

/// `f(x1, …, xn)` for a key `f/n`.
pub fn generic(key: &str, most: usize) -> Term {
    let (_, arity) = key.rsplit_once('/').unwrap_or((key, "0"));
    applied(key, parameters(arity.parse().unwrap_or(0).min(most)))
}

/// The symbol of a key on these arguments. A variable that was frozen keeps its name.
pub fn applied(key: &str, args: Vec<Term>) -> Term {
    let name = key.rsplit_once('/').map_or(key, |(name, _)| name);
    match name.strip_prefix('?').filter(|var| args.is_empty() && !var.is_empty()) {
        Some(var) => Term::var(&Var::new(var, Sort::Int)),
        None if name == key => symbol("value", args),
        None => symbol(name, args),
    }
}

pub fn marked(call: &Term) -> Option<Term> {
    let name = Name::new(&marked_name(call.as_fun()?.name.as_str(), call.args().len()));
    Some(Term::new(Head::Fun(Fun { name, sort: call.sort() }), call.args().to_vec()))
}
