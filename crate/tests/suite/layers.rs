//! The shape of the source. Cargo keeps crates from going round in circles; this keeps modules from it.

use crate::support::root;
use petgraph::graphmap::DiGraphMap;
use std::collections::{BTreeMap, BTreeSet, hash_map::RandomState};
use std::path::Path;

/// The code of each module, by its path within a crate.
type Modules = BTreeMap<Vec<String>, String>;

fn modules(folder: &Path, path: &[String], found: &mut Modules) {
    for entry in std::fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()) {
        let name = entry.file_stem().unwrap().to_string_lossy().into_owned();
        let own =
            if ["lib", "main", "mod"].contains(&name.as_str()) { path.to_vec() } else { [path, &[name]].concat() };
        if entry.is_dir() {
            modules(&entry, &own, found);
        } else {
            let text = std::fs::read_to_string(entry).unwrap();
            found.insert(own, text.lines().filter(|line| !line.trim_start().starts_with("//")).collect());
        }
    }
}

fn words(text: &str) -> impl Iterator<Item = &str> {
    text.split(|c: char| !c.is_alphanumeric() && c != '_').filter(|word| !word.is_empty())
}

/// The child of `parent` that has this name, or from which the parent passes this name on.
fn child<'a>(modules: &'a Modules, parent: &[String], name: &'a str) -> Option<&'a str> {
    if modules.contains_key(&[parent, &[name.to_owned()]].concat()) {
        return Some(name);
    }
    let mut exports = modules.get(parent)?.split("pub use ").skip(1).filter_map(|rest| rest.split(';').next());
    words(exports.find(|export| words(export).skip(1).any(|word| word == name))?).next()
}

/// The modules that the paths after `start`, which stands for `base`, lead to.
fn used(modules: &Modules, code: &str, start: &str, base: &[String]) -> Vec<Vec<String>> {
    let mut found = Vec::new();
    for rest in code.split(start).skip(1) {
        let end = rest.find(|c: char| !c.is_alphanumeric() && !"_:".contains(c)).unwrap_or(rest.len());
        let listed = rest[end..].strip_prefix('{').map_or("", |list| list.split('}').next().unwrap());
        for last in words(listed).chain([""]) {
            let mut path = base.to_vec();
            for name in words(&rest[..end]).chain([last]) {
                path.extend(child(modules, &path, name).map(str::to_owned));
            }
            found.push(path);
        }
    }
    found
}

/// Sibling modules that use each other, each taken with all that is below it.
fn circles(modules: &Modules) -> Vec<Vec<String>> {
    let mut edges = BTreeSet::new();
    for (path, code) in modules.iter().filter(|(path, _)| !path.is_empty()) {
        let from_root = used(modules, code, "crate::", &[]);
        for target in from_root.into_iter().chain(used(modules, code, "super::", &path[..path.len() - 1])) {
            if let Some(fork) = path.iter().zip(&target).position(|(a, b)| a != b) {
                edges.insert((path[..=fork].join("::"), target[..=fork].join("::")));
            }
        }
    }
    let graph = DiGraphMap::<&String, (), RandomState>::from_edges(edges.iter().map(|(from, to)| (from, to)));
    let circles = petgraph::algo::kosaraju_scc(&graph).into_iter().filter(|component| component.len() > 1);
    circles.map(|circle| circle.into_iter().cloned().collect()).collect()
}

#[test]
fn no_modules_use_each_other() {
    let layers = ["terms", "notation", "smt", "proof", "kernel", "search", "report", "analysis", "exercise"];
    let others = ["crate/src/bin/koblenz", "web/src", "web/engine/src", "xtask/src"].map(str::to_owned);
    for folder in layers.map(|layer| format!("crate/{layer}/src")).into_iter().chain(others) {
        let mut found = Modules::new();
        modules(&root().join(&folder), &[], &mut found);
        assert_eq!(circles(&found), Vec::<Vec<String>>::new(), "{folder}");
    }
}

#[test]
fn a_circle_through_a_reexport_is_seen() {
    let sources = [("", "pub use a::A;"), ("a", "use super::b::B;"), ("b", "use crate::{A, C};")];
    let module = |(name, code): (&str, &str)| (words(name).map(str::to_owned).collect(), code.to_owned());
    assert_eq!(circles(&sources.map(module).into()).len(), 1);
}

#[test]
fn the_page_has_neither_search_nor_kernel_and_the_kernel_no_search() {
    for (package, absent) in
        [("web", &["search", "kernel"][..]), ("kernel", &["search", "report"]), ("search", &["report"])]
    {
        let flags = format!("tree --offline --edges normal --prefix none --package koblenz-{package}");
        let tree =
            std::process::Command::new(env!("CARGO")).args(flags.split(' ')).current_dir(root()).output().unwrap();
        let tree = String::from_utf8(tree.stdout).unwrap();
        assert!(
            tree.contains("koblenz-proof") && !absent.iter().any(|name| tree.contains(&format!("koblenz-{name}"))),
            "{tree}"
        );
    }
}
