use super::*;
use koblenz_proof::{Ground, KleinHirokawa, NonOverlapping};

fn set_apart(terminating: &[usize]) -> Inference {
    Inference::KleinHirokawa(KleinHirokawa { terminating: terminating.to_vec(), pairs: Vec::new() })
}

#[test]
fn rules_set_apart_neither_overlap_in_hiding_nor_go_on_for_ever() {
    for (rules, apart, others, why) in [
        (HUET, &[1, 2][..], &[3][..], "inside a repeated variable"),
        ("f(x, x) -> a\nf(b, c) -> d\nb -> c\nf(c, c) -> d", &[1], &[2, 3, 4], "do not overlap"),
        ("f(x, x) -> a\nf(x, x) -> b\nc -> g(c)", &[1, 2], &[3], "unlisted pair"),
    ] {
        let system = Forgery::not_confluent(rules);
        system.fails(
            set_apart(apart),
            [vec![confluent(&system.part(others))], system.relative(apart, others)].concat(),
            why,
        );
    }
    let system = Forgery::not_confluent(KLOP);
    system.fails(set_apart(&[1]), vec![confluent(&system.part(&[2, 3]))], "2 premises");
    let system = Forgery::not_confluent("f(x, x) -> x\na -> b\na -> c");
    system.fails(set_apart(&[1]), system.relative(&[1], &[2, 3]), "2 premises");
}

#[test]
fn each_form_is_needed_and_so_is_the_lack_of_overlaps() {
    use NonOverlapping::*;
    let [klop, huet, clash] = [KLOP, HUET, "f(x, x) -> a\nf(x, x) -> b"].map(Forgery::not_confluent);
    for form in [Shallow, WeaklyShallow, DepthPreserving, RightLinear] {
        klop.fails(Inference::NonOverlapping(form), Vec::new(), "does not have the form");
        let why = if form == Shallow { "does not have the form" } else { "do not overlap" };
        huet.fails(Inference::NonOverlapping(form), Vec::new(), why);
    }
    for form in NonOverlapping::ALL {
        clash.fails(Inference::NonOverlapping(form), Vec::new(), "do not overlap");
    }
    for system in [klop, huet] {
        system.fails(Inference::NonOverlapping(TerminatingSorts), Vec::new(), "1 premises");
    }
}

#[test]
fn the_decision_procedure_is_for_ground_systems_and_has_the_last_word() {
    let ground = || Inference::Ground(Ground {});
    for rules in [HUET, "f(1 + 1) -> a"] {
        Forgery::not_confluent(rules).fails(ground(), Vec::new(), "has a variable");
    }
    Forgery::not_confluent(KLEENE).fails(ground(), Vec::new(), "other verdict");
    Forgery::of("a -> b\na -> c\nb -> c").fails_as(Goal::NotConfluent, ground(), Vec::new(), "other verdict");
}
