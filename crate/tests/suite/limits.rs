//! Past a limit comes a refusal that names it, or MAYBE. Just below it, things work.

use crate::support::*;
use koblenz::{Analyzer, Notation, Verdict, convert};
use koblenz_terms::limits::{FILE_BYTES, NESTING};

fn nested(open: &str, inside: &str, close: &str, depth: usize) -> String {
    format!("{}{inside}{}", open.repeat(depth), close.repeat(depth))
}

#[test]
fn oversized_input_is_refused_by_name() {
    let deep = |open: &str| nested(open, "x", ")", 100_000);
    let doubling: String =
        (0..60).map(|i| format!("(define-fun d{} ((x Int)) Int (+ (d{i} x) (d{i} x)))", i + 1)).collect();
    let ari = |rest: &str| format!("(format LCTRS)(theory Ints)(fun f (-> Int Int)){rest}");
    let inputs = [
        (format!("f(x) -> {}", deep("(")), "nest"),
        (format!("f(x) -> {}x", "- ".repeat(100_000)), "nest"),
        (format!("f(x) -> x{}", " + x".repeat(100_000)), "nest"),
        (ari(&format!("(rule (f x) {})", deep("(f "))), "nest"),
        (format!("(VAR x)(RULES f(x) -> {})", deep("f(")), "nest"),
        (format!("THEORY ints; SIGNATURE f; RULES f(x) -> {};", deep("f(")), "nest"),
        (format!("f :: Int -> Int\nf(x) -> {}", deep("f(")), "nest"),
        ("a -> b\n".repeat(100_001), "100000 rules"),
        (format!("f(x) -> g({}a)", "a,".repeat(4_000_000)), "words and signs"),
        (" ".repeat(FILE_BYTES + 1), "8 MiB"),
        (format!("f(x) -> {}", "9".repeat(100_000)), "digits"),
        ("f(x) -> x^4000000000".to_owned(), "exponent"),
        ("f(x) -> (((x^64)^64)^64)^64".to_owned(), "symbols"),
        (ari(&format!("(define-fun d0 ((x Int)) Int x){doubling}(rule (f x) (d60 x))")), "symbols"),
        (ari("(fun g (-> (_ BitVec 4000000000) Int))"), "4096"),
    ];
    with_stack(|| {
        for (input, cause) in inputs {
            let message = convert(&input, Notation::Rules).unwrap_err().to_string();
            assert!(message.contains(cause) && message.len() < 5_000, "{cause}: {message}");
        }
    });
}

/// A worker in Chromium has about this much, and a library's caller may have no more.
const SMALL_STACK: usize = 500 << 10;

#[test]
fn the_deepest_terms_are_analysed_checked_and_converted_on_a_small_stack() {
    let deep = |open: &str, inside: &str| nested(open, inside, ")", NESTING);
    let (s, sum) = (deep("s(", "x"), format!("x{}", " + 1".repeat(NESTING)));
    let systems = [
        (format!("f(x) -> {s}\nf(x) -> g({s})\ng(x) -> x"), Verdict::Yes, Verdict::Yes),
        (format!("f(x) -> {s}\nf(x) -> {}", deep("s(", "a")), Verdict::No, Verdict::Yes),
        (format!("f({s}) -> f(x)"), Verdict::Yes, Verdict::Yes),
        (format!("f(x) -> f({s})"), Verdict::Yes, Verdict::No),
        (format!("f(x) -> {}\nf(x) -> {}\na -> b", deep("s(", "a"), deep("s(", "b")), Verdict::Yes, Verdict::Yes),
        (format!("f(x) -> a [{sum} > x]\nf(x) -> b"), Verdict::No, Verdict::Yes),
        (format!("f(x) -> a [{}]\nf(x) -> b [not x]", deep("not (", "x")), Verdict::Yes, Verdict::Yes),
        (format!("f(x) -> {sum}"), Verdict::Yes, Verdict::Yes),
        (format!("(VAR x)(RULES f(x) -> g({s}))"), Verdict::Yes, Verdict::Yes),
        (format!("THEORY ints ; SIGNATURE f, s ; RULES f(x) -> {s} ;"), Verdict::Yes, Verdict::Yes),
        (format!("f :: o -> o\ns :: o -> o\nf(x) -> {s}"), Verdict::Yes, Verdict::Yes),
    ];
    let work = || {
        let (mut analyzer, options) = (Analyzer::native("z3"), options(None, 120.0));
        for (index, (system, confluent, terminating)) in systems.iter().enumerate() {
            let analyses = [analyzer.confluence(system, &options), analyzer.termination(system, &options)];
            for (analysis, verdict) in analyses.map(Result::unwrap).iter().zip([confluent, terminating]) {
                assert!(analysis.to_string().starts_with(&verdict.to_string()), "system {index}");
                assert!(analyzer.check(system, &analysis.to_json(), &options).is_ok(), "system {index}");
            }
            for notation in [Notation::Ari, Notation::Rules] {
                assert!(convert(&convert(system, notation).unwrap(), notation).is_ok(), "system {index}");
            }
        }
    };
    with_stack_of(SMALL_STACK, work);
    let (status, output, _) = crate::cli::run(&["rewrite", "-", "f(a)"], &systems[0].0);
    assert!(status == 0 && output.ends_with("a normal form, after 1 step\n"));
    assert!(convert(&format!("f(x) -> g(g({s}))"), Notation::Ari).unwrap_err().to_string().contains("2000 levels"));
}

#[test]
fn growing_terms_and_numbers_end_the_search_and_not_the_process() {
    let unifier = |side: &dyn Fn(usize) -> String| (0..40).map(side).collect::<Vec<_>>().join(", ");
    let (xs, pairs) = (unifier(&|i| format!("x{i}")), unifier(&|i| format!("p(y{0}, y{0})", i + 1)));
    let exponential = format!("f({xs}, {xs}) -> a\nf({}, {pairs}) -> b", unifier(&|i| format!("y{i}")));
    let systems = [
        "f(x) -> f(x * x) [x > 1]\nf(x) -> a",
        "f(x) -> f(p(x, x))\nf(x) -> g(x)\ng(x) -> g(p(x, p(x, x)))",
        &exponential,
    ];
    with_stack(|| {
        let verdicts =
            systems.map(|system| Analyzer::native("z3").confluence(system, &options(None, 2.0)).unwrap().verdict());
        assert!(verdicts[0] != Verdict::No && verdicts[2] != Verdict::Yes, "{verdicts:?}");
    });
    let (status, output, _) = crate::cli::run(&["rewrite", "-", "f(2)"], "f(x) -> f(x * x) [x > 1]");
    assert!(status == 0 && output.contains("stopped at a limit"));
}

#[test]
fn a_deep_proof_file_is_refused() {
    let system = example("max");
    let deep_term = confluence(&system).to_json().replacen("?x:Int", &nested("(- ", "1", ")", 100_000), 1);
    with_stack(|| {
        for json in [nested("[", "", "]", 100_000), deep_term] {
            let error = Analyzer::native("z3").check(&system, &json, &options(None, 5.0)).unwrap_err();
            assert!(error.to_string().contains("no proof file"), "{error}");
        }
    });
}

/// With a clock that has run out by its second reading.
fn out_of_time(text: &str) -> Result<koblenz::Analysis, koblenz::Error> {
    counting(koblenz_smt::ProcessSolver::new("z3")).confluence(text, &options(None, 1e-9))
}

#[test]
fn the_timeout_stops_the_reading_of_a_long_text_in_any_format() {
    let many = |rule: &str| format!("{rule}\n").repeat(20_000);
    for text in [many("f(x) -> x"), many("x ⊕ e → x"), format!("(format TRS)(fun f 1)\n{}", many("(rule (f x) x)"))]
    {
        let said = out_of_time(&text).unwrap().to_string();
        assert!(said.starts_with("MAYBE") && said.ends_with("while the text was read.\n"), "{said:.300}");
    }
    assert!(out_of_time("f(x -> x").is_err());
}

#[test]
fn the_timeout_stops_a_search_for_overlaps_that_finds_none() {
    // The index cannot tell these apart, so each is tried against all.
    let rules: String = (0..300).map(|i| format!("f(g(c{i})) -> c{i}\n")).collect();
    let said = out_of_time(&rules).unwrap().to_string();
    assert!(said.starts_with("MAYBE") && said.contains("while the critical pairs were computed"), "{said:.300}");
}
