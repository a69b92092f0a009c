//! Other tools' files mean what their owners mean, and nothing in them is dropped in silence.

use crate::support::*;
use koblenz::{Notation, Verdict, convert, decode_file};

/// The rules as they were read, in the paper's notation.
#[track_caller]
fn rules(system: &str) -> String {
    let converted = convert(system, Notation::Rules).unwrap_or_else(|errors| panic!("{errors}"));
    converted.split_once("\n\n").unwrap().1.trim().replace('\n', "; ")
}

#[track_caller]
fn refusal(system: &str) -> String {
    convert(system, Notation::Rules).unwrap_err().to_string()
}

fn notes(system: &str) -> String {
    json(&confluence(system))["notes"].to_string()
}

fn ctrl(signature: &str, rest: &str) -> String {
    format!("THEORY ints ;\nLOGIC QF_LIA ;\nSOLVER internal ;\nSIGNATURE {signature} ;\nRULES\n{rest}")
}

#[test]
fn in_ctrl_a_name_that_begins_like_a_keyword_ends_nothing() {
    for name in ["END", "NON", "CONTEXT", "ERROR", "QUERYING", "NON-EMPTY"] {
        let system = ctrl(&format!("{name}, a, b"), &format!("{name} -> a ;\n{name} -> b ;"));
        assert_eq!(confluence(&system).verdict(), Verdict::No, "{name}");
    }
    assert_eq!(rules(&ctrl("f, a", "f(QUERY) -> QUERY ; f(a) -> a")), "f(QUERY) -> QUERY; f(a) -> a");
}

#[test]
fn in_ctrl_no_section_swallows_a_rule() {
    for section in ["IRREGULAR", "NON-STANDARD", "QUERY confluence", "LOGIC QF_LIA ;", "CHAIN", "END"] {
        assert!(refusal(&ctrl("a, b, c", &format!("a -> b ;\n{section}\na -> c ;"))).contains("error"), "{section}");
    }
    assert!(
        refusal(&ctrl("f", "f(x) -> x ; QUERY confluence CONTEXT-SENSITIVE f : {1}")).contains("context-sensitive")
    );
    assert!(refusal("THEORY ints, arrays ; SIGNATURE f ; RULES f(x) -> x").contains("`arrays`"));
    assert!(notes(&ctrl("a, b, c", "a -> b ;\nEND OF FILE\na -> c ; /*")).contains("END OF FILE"));
    assert_eq!(notes(&ctrl("a, b", "a -> b ;\nEND OF FILE\n")), "[]");
}

#[test]
fn ctrl_has_its_own_words_comments_and_constraints() {
    for (signature, written, meant) in [
        ("is-zero, a.b", "is-zero(my-x) -> a.b [my-x = 0]", "is_zero(my_x) -> a_b [my_x = 0]"),
        ("f, abs, +, 1, true", "f(x) -> abs(+(x, 1))", "f(x) -> abs(x + 1)"),
        ("f", "f(x) -> -(x, 1) <-- [x > 0], [x < 9]", "f(x) -> x - 1 [x > 0 && x < 9]"),
        ("f", "f(x) -> x /* a /* b */ ; f(x) -> 0 */", "f(x) -> x"),
        ("f : Int*Int=>my-sort, a", "f(x, y) -> a [not(x > y) = x < y]", "f(x, y) -> a [(not (x > y)) = (x < y)]"),
        ("f", "f(x) -> f(x-1) [x>0]", "f(x) -> f(x - 1) [x > 0]"),
    ] {
        assert_eq!(rules(&ctrl(signature, written)), meant);
    }
    assert!(notes(&ctrl("f", "f(x) -> f(x-1) [x > 0]")).contains("Ctrl takes `x-1` for one name"));
    assert_eq!(rules("THEORY core ; SIGNATURE +, 0 ; RULES +(0, y) -> y ;"), "plus(zero, y) -> y");
}

#[test]
fn cora_has_its_own_operators() {
    let declarations = "f :: Int -> Int -> Int\ng :: Bool -> Bool -> Bool -> Bool\n";
    for (written, meant) in [
        ("g(x, y, z) -> x <=> y <=> z", "g(x, y, z) -> x = (y = z)"),
        ("g(x, y, z) -> x xor y xor z", "g(x, y, z) -> x xor (y xor z)"),
        ("g(x, y, z) -> not x = y", "g(x, y, z) -> (not x) = y"),
        ("f(x, y) -> x - y - 1 - -2", "f(x, y) -> x + -y + -1 + 2"),
        ("f(x, y) -> -(3) * ~x", "f(x, y) -> -3 * -x"),
        ("f(x)(y) -> [+](x, y) | x =_Int y", "f(x, y) -> x + y [x = y]"),
        ("f\n(x, y) -> x f(x, y) -> y", "f(x, y) -> x; f(x, y) -> y"),
        ("{ b :: Bool } f(x, y) -> x | b = b /* a /* b */ c */", "f(x, y) -> x [(b : Bool) = b]"),
    ] {
        assert_eq!(rules(&format!("{declarations}{written}")), meant);
    }
    let remainder = |value: &str| format!("f :: Int -> Int\nf(x) -> x % 0 | x = 5\nf(5) -> {value}");
    assert_eq!(
        [remainder("0"), remainder("5")].map(|system| confluence(&system).verdict()),
        [Verdict::Yes, Verdict::No]
    );
}

#[test]
fn cora_has_its_own_names_and_sorts() {
    assert_eq!(rules("f# :: Int -> Int\nf#($q) -> #b1 | $q > #b1 # a comment"), "fhash(c_q) -> hashb1 [c_q > hashb1]");
    assert_eq!(rules("#f :: o -> o\n2nd :: o\n# a comment\n#f(x) -> x\n#f(2nd) -> 2nd").split("; ").count(), 2);
    assert_eq!(rules("sort nat = z | s(nat)\ns(s(x)) -> z"), "s(s(x)) -> z");
    assert_eq!(rules("sort :: (Int) -> (Int -> Int)\nsort(x, y) -> x"), "sort(x, y) -> x");
    for (declaration, feature) in
        [("f :: $a -> $a", "polymorphic"), ("f :: list(Int)", "parameters"), ("f :: (| Int, Int |) -> Int", "tuples")]
    {
        assert!(refusal(declaration).contains(feature), "{declaration}");
    }
}

#[test]
fn the_ending_tells_an_integer_system_from_a_plain_one() {
    let text = "(VAR x)\n(RULES\nf(x) -> 1+1\nf(x) -> 2\n)";
    let named = |name: &str| decode_file(name, text.as_bytes());
    assert_eq!(confluence(&named("sum.itrs")).verdict(), Verdict::Yes);
    assert_eq!((confluence(&named("sum.TRS")).verdict(), notes(&named("sum.trs")).as_str()), (Verdict::No, "[]"));
    assert!(notes(&named("-")).contains("Read as a plain TRS"));
    assert_eq!(rules(&decode_file("a.trs", b"(VAR x)(RULES x+x(x) -> x)")), "x_x(x) -> x");
    assert_eq!(rules(&decode_file("a.trs", b"(VAR x)(RULES f(x) -> x + 1)")), "f(x) -> x + 1");
}

#[test]
fn wst_drops_nothing() {
    assert!(refusal("(RULES a -> b) (COMMENT sad :-( ) (RULES a -> c)").contains("never closed"));
    assert!(refusal("(SIG (a 0) b) (RULES a -> a)").contains("expected `(`"));
    assert_eq!(rules("(RULES a -> b) (COMMENT sad :-( )"), "a -> b");
}

#[test]
fn an_ari_question_is_skipped_and_any_other_form_refused() {
    let system = |form: &str| format!("(format LCTRS)(theory Ints)(fun f (-> Int Int))({form} (f x) x)(rule (f x) x)");
    for question in ["starvation-freedom", "all-path-reachability", "infeasible?", "check-sat", "goal"] {
        assert!(notes(&system(question)).contains(question), "{question}");
    }
    for form in ["equation", "axiom", "strategy", "assert", "rules"] {
        assert!(refusal(&system(form)).contains("expected"), "{form}");
    }
}
