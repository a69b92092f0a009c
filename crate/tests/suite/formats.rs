//! Each file in `tests/inputs` has a snapshot of what a user sees.

use crate::support::*;
use koblenz::{Notation, convert, decode};
use koblenz_analysis::obligations_script;
use koblenz_notation::{Purpose, read};
use koblenz_report::to_latex;

pub fn snapshot(name: &str, text: &str) {
    let path = root().join("tests/snapshots");
    insta::with_settings!({ snapshot_path => path, prepend_module_to_snapshot => false, omit_expression => true }, {
        insta::assert_snapshot!(name, text);
    });
}

#[test]
fn each_format_is_read() {
    for (name, system) in files("tests/inputs/formats") {
        let analysis = confluence(&system);
        let notes: String = file(&analysis).notes.iter().map(|note| format!("Note: {note}\n")).collect();
        let rules = convert(&system, Notation::Rules).unwrap();
        snapshot(&format!("formats-{name}"), &format!("{}\n{notes}\n{rules}", analysis.verdict()));
    }
}

#[test]
fn mistakes_and_unsupported_features_are_named() {
    for folder in ["mistakes", "unsupported"] {
        let report = |(name, system): &(String, String)| {
            let errors = read(system, Purpose::Confluence).unwrap_err();
            assert!(
                errors.iter().all(|error| !error.hint.is_empty()
                    && error.message.starts_with("unsupported") == (folder == "unsupported")),
                "{errors}"
            );
            format!("== {name}\n{errors}\n\n")
        };
        snapshot(folder, &files(&format!("tests/inputs/{folder}")).iter().map(report).collect::<String>());
    }
}

#[test]
fn proofs_read_well() {
    for name in ["max", "square-root", "case-split", "knuth-bendix"] {
        snapshot(&format!("proof-{name}"), &confluence(&example(name)).to_string());
    }
    snapshot("proof-loop", &termination(&example("loop")).to_string());
}

#[test]
fn converting_keeps_the_verdict() {
    for (name, system) in files("tests/inputs/formats").into_iter().chain(files("examples")) {
        for notation in [Notation::Ari, Notation::Rules] {
            assert_eq!(
                confluence(&convert(&system, notation).unwrap()).verdict(),
                confluence(&system).verdict(),
                "{name}"
            );
        }
    }
}

#[test]
fn converting_keeps_what_only_one_notation_can_say_or_refuses() {
    let unbound = "(VAR x y)(RULES f(x) -> g(y))";
    assert_eq!(termination(&convert(unbound, Notation::Ari).unwrap()).verdict(), koblenz::Verdict::No);
    assert!(convert(unbound, Notation::Rules).is_err());
    let restricted = "THEORY ints; SIGNATURE f; RULES f(x) -> x; CONTEXT-SENSITIVE f : 1;";
    assert!(convert(restricted, Notation::Ari).unwrap_err().to_string().contains("context-sensitive"));
}

#[test]
fn a_file_means_the_same_however_it_was_saved() {
    for (name, clean) in files("tests/inputs/formats") {
        let utf16 =
            |bytes: fn(u16) -> [u8; 2], mark: &str| format!("{mark}{clean}").encode_utf16().flat_map(bytes).collect();
        let mut variants: Vec<Vec<u8>> =
            vec![utf16(u16::to_le_bytes, "\u{feff}"), utf16(u16::to_be_bytes, "\u{feff}"), utf16(u16::to_le_bytes, "")];
        variants.extend(clean.chars().map(|c| u8::try_from(c).ok()).collect::<Option<Vec<u8>>>());
        let typed = [
            ("\n", "\r\n"),
            ("\n", "\r"),
            (" ", "\t"),
            (" ", "\u{a0}"),
            ("(", "(\u{200b}"),
            (" - ", " − "),
            (" - ", " – "),
        ];
        variants.extend(typed.map(|(from, to)| clean.replace(from, to).into_bytes()));
        variants.extend([format!("\u{feff}{clean}"), clean.trim_end().to_owned()].map(String::into_bytes));
        variants.extend((!name.ends_with(".ari")).then(|| clean.replace(" -> ", " → ").into_bytes()));
        let expected = read(&clean, Purpose::Confluence).unwrap().rules;
        for variant in variants.iter().map(|bytes| decode(bytes)) {
            assert_eq!(
                read(&variant, Purpose::Confluence).map(|system| system.rules),
                Ok(expected.clone()),
                "{variant}"
            );
        }
    }
}

#[test]
fn each_format_keeps_its_own_division() {
    let verdict = |system: &str| confluence(system).verdict().to_string();
    assert_eq!(verdict("(VAR x)\n(RULES\nf(x) -> x / 2 :|: x = -3\nf(x) -> -1 :|: x = -3\n)"), "YES");
    assert_eq!(verdict("f(x) -> x div 2 [x = -3]\nf(x) -> -2 [x = -3]"), "YES");
    assert_eq!(verdict("f(x) -> x div 2 [x = -3]\nf(x) -> -1 [x = -3]"), "NO");
}

#[test]
fn names_stay_text_in_latex_and_never_reach_the_solver() {
    let text = "(format LCTRS)(theory Ints)(fun |a_b%| (-> Int Int))(fun |$}{#&^~| Int)
        (rule (|a_b%| |)(exit|) |$}{#&^~| :guard (> |)(exit| 1))(rule (|a_b%| x) 0 :guard (< (* 2 x) 3))";
    let proof = file(&confluence(text)).into_proof().unwrap();
    let latex = to_latex(&proof);
    assert!(latex.contains(r"a\_b\%") && !latex.contains("a_b") && !latex.contains("$}{#"), "{latex}");
    let script = obligations_script(&read(text, Purpose::Confluence).unwrap(), &proof).unwrap();
    assert!(script.contains("(assert") && !script.contains("exit"), "{script}");
}

#[test]
fn the_systems_in_the_manual_are_read_without_a_doubt() {
    let pages = text("docs/syntax.md") + &text("docs/formats.md") + &text("README.md");
    let systems: Vec<&str> =
        pages.split("```").filter_map(|block| block.strip_prefix("rules\n").or(block.strip_prefix("ari\n"))).collect();
    assert_eq!(systems.len(), 4);
    for system in systems {
        assert_eq!(read(system, Purpose::Confluence).map(|system| system.doubts), Ok(Vec::new()), "{system}");
    }
}
