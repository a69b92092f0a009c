//! What spares the solver. These count queries, which no machine's speed changes.

use crate::support::*;
use koblenz::Verdict;
use koblenz_proof::Property;

#[test]
fn an_edit_asks_again_only_about_what_changed() {
    let rules =
        |i: usize| format!("f{i}(x) -> f{}(x + 1) [3 * x < {i}]\nf{i}(x) -> done [2 * x >= {i} && x >= 0]\n", i + 1);
    let system: String = (0..50).map(rules).collect();
    let mut analyzer = Inner::new(Patient::default(), counting_clock());
    let [cold, warm] = [system.clone(), system.replace("3 * x < 20", "4 * x < 20")]
        .map(|system| analyzer.analyse(&system, Property::Confluence, &options(None, 1e3)).unwrap());
    assert_eq!((cold.proof.verdict(), warm.proof.verdict()), (Verdict::Yes, Verdict::Yes));
    assert!(5 * warm.stats.queries <= cold.stats.queries, "{:?} after {:?}", warm.stats, cold.stats);
}

#[test]
fn the_layers_change_no_verdict() {
    let [mut with, mut without] = [(); 2].map(|()| Inner::new(Patient::default(), counting_clock()));
    without.layered = false;
    for (system, row) in problems("generated").into_iter().step_by(5) {
        let [a, b] = [&mut with, &mut without].map(|analyzer| {
            analyzer.analyse(&system, Property::Confluence, &options(None, 1e3)).unwrap().proof.verdict()
        });
        assert_eq!(a, b, "{}", row[0]);
    }
}
