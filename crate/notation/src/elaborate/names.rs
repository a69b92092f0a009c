//! Which names are symbols and which are variables.

use crate::ast::{Ident, RuleExpr, Source, Variables};
use koblenz_terms::{Map, Op, Set};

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
            Variables::Guessed if roots.contains(text) => true,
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

/// Notes on the guesses that may not be what the user meant.
pub fn doubts(source: &Source, symbols: &Map<String, Ident>) -> Vec<String> {
    if source.variables != Variables::Guessed {
        return Vec::new();
    }
    let declared: Set<&str> = source.declarations.iter().map(|declaration| declaration.name.text.as_str()).collect();
    let (mut notes, mut constants) = (Set::default(), Map::<&str, bool>::default());
    for (rule, number) in source.rules.iter().zip(1..) {
        let (mut left, mut guarded) = (Set::default(), Set::default());
        rule.lhs.each_name(&mut |name, _| _ = left.insert(name.text.as_str()));
        rule.guard.iter().for_each(|guard| guard.each_name(&mut |name, _| _ = guarded.insert(name.text.as_str())));
        each_name(rule, &mut |name, arity| {
            let text = name.text.as_str();
            if symbols.contains_key(text) {
                *constants.entry(text).or_insert(true) &=
                    arity == 0 && left.contains(text) && !rule.lhs.args.is_empty();
            } else if arity == 0
                && !(left.contains(text) || guarded.contains(text) || declared.contains(text))
                && !(source.listed.contains(text) || is_theory_word(text))
            {
                notes.insert(format!(
                    "In rule {number}, `{text}` occurs only on the right, and is read as a variable for any value. \
                     If it is a constant, declare it, as in `{text} : Int`."
                ));
            }
        });
        match rule.lhs.name().map(|name| name.text.as_str()).filter(|name| symbols.contains_key(*name)) {
            Some(name) if is_theory_word(name) => {
                notes.insert(format!("`{name}` has rules, so `{name}(…)` is your symbol and not the built-in one."));
            }
            Some(name) if rule.lhs.args.is_empty() && looks_like_variable(name) => {
                notes.insert(format!("`{name}` is a whole left-hand side, so it is read as a constant."));
            }
            _ => {}
        }
    }
    for (name, _) in constants.into_iter().filter(|(_, doubtful)| *doubtful) {
        notes.insert(format!("`{name}` is read as a constant. If it is a variable, add the line `vars {name}`."));
    }
    notes.into_iter().take(20).collect()
}
