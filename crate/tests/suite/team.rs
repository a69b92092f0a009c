//! One analysis on several threads.

use crate::support::*;
use koblenz::{Options, Verdict};
use koblenz_analysis::{Job, Team};
use koblenz_proof::{Obstacle, Proof, Property};
use std::num::NonZeroUsize;
use std::rc::Rc;
use std::thread::Builder;
use std::time::Duration;

fn team_of_three(text: &str, property: Property, options: &Options, builder: fn() -> Builder) -> Rc<Team> {
    let job = Job { text: text.into(), property, options: options.clone(), solver: "z3".into() };
    Team::new(job, NonZeroUsize::new(3), builder)
}

/// With a leader that dawdles and takes no turn, so that all is the helpers' work.
fn by_helpers(text: &str, property: Property, options: &Options) -> Proof {
    let team = team_of_three(text, property, options, || Builder::new().stack_size(64 << 20));
    let mut leader = team.leader();
    leader.claim = Box::new(|_| {
        std::thread::sleep(Duration::from_millis(300));
        false
    });
    team.analyse(&mut leader).unwrap().proof
}

#[test]
fn the_checked_proof_of_a_helper_wins() {
    for (name, property, verdict) in [
        ("max", Property::Confluence, Verdict::Yes),
        ("square-root", Property::Confluence, Verdict::No),
        ("max", Property::Termination, Verdict::No),
    ] {
        let proof = by_helpers(&example(name), property, &options(None, 60.0));
        assert_eq!((proof.verdict(), proof.checked), (verdict, true), "{name}");
    }
}

#[test]
fn a_maybe_says_what_stopped_the_helpers() {
    let proof = by_helpers(
        "f(x) -> a\nf(x) -> b [x > 0]",
        Property::Confluence,
        &options(Some(koblenz::Criterion::Orthogonal), 60.0),
    );
    assert_eq!((proof.verdict(), &proof.attempts[0].obstacle), (Verdict::Maybe, &Obstacle::HasCriticalPairs));
}
