//! Which names are symbols and which are variables.

use crate::ast::{Ident, RuleExpr, Source, Variables};
use koblenz_terms::{Map, Op, Set, limits};

/// A name that the theories have, unless the file takes it for a symbol of its own.
pub fn is_theory_word(name: &str) -> bool {
    let is_op = |indices: &[u32]| Op::named(name, indices, 2).is_some();
    matches!(name, "true" | "false") || is_op(&[]) || is_op(&[0]) || is_op(&[0, 0])
}

/// One letter from `i` to `z`, with any digits and primes.
pub fn looks_like_variable(name: &str) -> bool {
    name.starts_with(|c| ('i'..='z').contains(&c)) && name[1..].chars().all(|c| c.is_ascii_digit() || c == '\'')
}

fn each_name<'a>(rule: &'a RuleExpr, visit: &mut dyn FnMut(&'a Ident, usize)) {
    [&rule.lhs, &rule.rhs].into_iter().chain(&rule.guard).for_each(|side| side.each_name(visit));
}

/// The term symbols that the file uses without declaring them, each where it first occurs.
pub fn undeclared_symbols(source: &Source) -> Map<String, Ident> {
    if source.variables == Variables::Undeclared {
        return Map::default();
    }
    let declared: Set<&str> = source.declarations.iter().map(|declaration| declaration.name.text.as_str()).collect();
    let (mut roots, mut applied, mut guarded) = (Set::default(), Set::default(), Set::default());
    for rule in &source.rules {
        let mut own = Set::default();
        rule.guard.iter().for_each(|guard| guard.each_name(&mut |name, _| _ = own.insert(name.text.as_str())));
        // `x -> f(x) [x > 0]` is wrong either way, but its author meant a variable.
        let is_root =
            |name: &&str| !(matches!(*name, "true" | "false") || (rule.lhs.args.is_empty() && own.contains(name)));
        roots.extend(rule.lhs.name().map(|name| name.text.as_str()).filter(is_root));
        each_name(rule, &mut |name, arity| applied.extend((arity > 0).then_some(name.text.as_str())));
        guarded.extend(own);
    }
    let mut symbols = Map::default();
    let mut classify = |name: &Ident, _| {
        let text = name.text.as_str();
        if symbols.contains_key(text) || declared.contains(text) || source.listed.contains(text) {
            return;
        }
        let is_symbol = match source.variables {
            Variables::Guessed if roots.contains(text) || source.constants.contains(text) => true,
            Variables::Guessed if source.plain && is_theory_word(text) => true,
            Variables::Guessed if matches!(text, "true" | "false") => false,
            Variables::Guessed if applied.contains(text) => !is_theory_word(text),
            Variables::Guessed => !guarded.contains(text) && !looks_like_variable(text),
            _ => source.definitions.iter().all(|definition| definition.name.text != text),
        };
        if is_symbol {
            symbols.insert(name.text.clone(), name.clone());
        }
    };
    source.rules.iter().for_each(|rule| each_name(rule, &mut classify));
    symbols
}

/// Notes on the names at the roots of left-hand sides that would otherwise mean something else.
pub fn notes(source: &Source, symbols: &Map<String, Ident>) -> Vec<String> {
    if source.variables != Variables::Guessed {
        return Vec::new();
    }
    let note = |rule: &RuleExpr| {
        let name = &rule.lhs.name()?.text;
        if !symbols.contains_key(name) || source.constants.contains(name) {
            None
        } else if is_theory_word(name) && !source.plain {
            Some(format!("`{name}` has rules, so `{name}(…)` is your symbol and not the built-in one."))
        } else if rule.lhs.args.is_empty() && looks_like_variable(name) {
            Some(format!("`{name}` is a whole left-hand side, so it is read as a constant."))
        } else {
            None
        }
    };
    let notes: Set<String> = source.rules.iter().filter_map(note).collect();
    notes.into_iter().take(limits::NOTES).collect()
}
