//! Writing our own notation, with lines that leave nothing to guess.

use super::variables::unsorted_variables;
use crate::ast::PLAIN_SORT;
use crate::elaborate::names::looks_like_variable;
use crate::parse::lexer::is_name_char;
use crate::print::Math;
use crate::signs::{APPLICATION, Form, is_string, symbol_name};
use koblenz_terms::{Name, Rule, Set, Sort, System, formula};

const NAMES_ON_A_LINE: usize = 12;
/// They start a comment, end a rule or belong to a name, unless a line lists them.
const AMBIGUOUS_SIGNS: [&str; 5] = ["#", "%", "'", "|", ";"];

pub fn version_1(system: &System) -> String {
    let listed = variables(system).into_iter().filter(|name| !looks_like_variable(name));
    format!("{}{}\n{}", list("vars", listed), declarations(system), rules(system))
}

pub fn version_2(system: &System) -> String {
    let symbols = || system.signature.0.values();
    if symbols().any(|(fun, _)| is_string(&fun.sort)) {
        let letters = list("consts", symbols().map(|(fun, _)| fun.name.as_str().to_owned()));
        return format!("version 2\nstrings\n{letters}\n{}", rules(system));
    }
    let theory = if system.plain { "none" } else { "builtin" };
    let is_applicative = system.signature.0.contains_key(&Name::new(APPLICATION));
    let mut lines = format!("version 2\ntheory {theory}\n{}\n", if is_applicative { "applicative" } else { "terms" });
    lines += &list("operators", listed_operators(system));
    lines += &list("vars", variables(system));
    let is_unsorted =
        symbols().flat_map(|(fun, args)| args.iter().chain([&fun.sort])).all(|sort| sort.to_string() == PLAIN_SORT);
    if is_unsorted {
        let constants = symbols().filter(|(_, args)| args.is_empty()).map(|(fun, _)| fun.name.as_str().to_owned());
        lines += &list("consts", constants.filter(|name| name.starts_with(|c: char| !c.is_ascii_digit() && c != '[')));
    } else {
        lines += &declarations(system);
    }
    format!("{lines}\n{}", rules(system))
}

fn listed_operators(system: &System) -> Set<String> {
    let signs = system.signature.0.values().filter_map(|(fun, args)| match Form::of(fun.name.as_str(), args.len()) {
        Form::Infix(sign) | Form::Postfix(sign) => Some(sign),
        _ => None,
    });
    signs.filter(|sign| AMBIGUOUS_SIGNS.contains(sign) || sign.chars().all(is_name_char)).map(str::to_owned).collect()
}

fn variables(system: &System) -> Set<String> {
    system.rules.iter().flat_map(Rule::vars).map(|var| var.to_string()).collect()
}

fn list(keyword: &str, names: impl IntoIterator<Item = String>) -> String {
    let names = Vec::from_iter(names);
    names.chunks(NAMES_ON_A_LINE).map(|line| format!("{keyword} {}\n", line.join(" "))).collect()
}

fn declarations(system: &System) -> String {
    let symbols = system.signature.0.values();
    symbols
        .map(|(fun, args)| format!("{} : {}\n", symbol_name(fun.name.as_str()), Math::sorts(args, &fun.sort).ascii()))
        .collect()
}

fn rules(system: &System) -> String {
    system.rules.iter().map(line).collect()
}

pub fn line(rule: &Rule) -> String {
    let mut ascribed = unsorted_variables(rule);
    ascribed.retain(|var| var.sort != Sort::Int);
    let [lhs, rhs, guard] =
        [&rule.lhs, &rule.rhs, &rule.guard].map(|term| Math::ascribing(term, &mut ascribed).ascii());
    // `h : t -> h` could be a declaration.
    let is_cons = rule.lhs.as_fun().is_some_and(|fun| Form::of(fun.name.as_str(), 2) == Form::Infix(":"));
    let lhs = if is_cons { format!("({lhs})") } else { lhs };
    if formula::is_true(&rule.guard) { format!("{lhs} -> {rhs}\n") } else { format!("{lhs} -> {rhs} [{guard}]\n") }
}
