//! A solver that fails never causes a wrong verdict, and the next analysis works.

use crate::support::*;
use koblenz::{Dialect, Solver, SolverError, Verdict};
use koblenz_proof::Property;
use std::{cell::Cell, rc::Rc, time::Duration};

/// Z3, but for the reply at which the countdown ends.
struct Faulty {
    z3: Patient,
    countdown: Rc<Cell<isize>>,
    fault: Result<String, SolverError>,
}

impl Solver for Faulty {
    fn run(&mut self, script: &str, limit: Duration) -> Result<String, SolverError> {
        let reply = self.z3.run(script, limit);
        if self.countdown.replace(self.countdown.get() - 1) != 0 {
            return reply;
        } else if self.fault.is_err() {
            self.z3 = Patient::default();
        }
        self.fault.clone()
    }

    fn dialect(&self) -> Dialect {
        Dialect::Z3
    }
}

#[test]
fn a_fault_at_a_random_query_changes_no_verdict_into_its_opposite() {
    let rubbish = [
        "unknown\n",
        "sat\n",
        "",
        "unsat unsat",
        "(error \"x\")\nunsat\n",
        "((v0 (/ 1 0)))",
        "((v0 -5)(v1 9))",
        "\u{0}((((",
    ];
    let deaths = [SolverError::Failed("died".into()), SolverError::Timeout];
    let (mut random, mut struck) = (fastrand::Rng::with_seed(1), 0);
    let systems: Vec<_> = problems("paper").into_iter().chain(problems("generated").into_iter().take(40)).collect();
    for fault in rubbish.map(|text| Ok(text.to_owned())).into_iter().chain(deaths.map(Err)) {
        let countdown = Rc::new(Cell::new(0));
        let mut analyzer =
            Inner::new(Faulty { z3: Patient::default(), countdown: countdown.clone(), fault }, counting_clock());
        analyzer.layered = false;
        for (system, row) in random.choose_multiple(&systems, 15) {
            countdown.set(random.isize(0..12));
            let verdict = analyzer.analyse(system, Property::Confluence, &options(None, 20.0)).unwrap().proof.verdict();
            assert!(verdict == Verdict::Maybe || verdict.to_string() == row[1], "{}", row[0]);
            struck += usize::from(countdown.get() < 0);
        }
        countdown.set(-1);
        assert_eq!(
            analyzer.analyse(&example("max"), Property::Confluence, &options(None, 100.0)).unwrap().proof.verdict(),
            Verdict::Yes
        );
    }
    assert!(struck > 100, "{struck}");
}

#[cfg(unix)]
#[test]
fn a_process_that_hangs_dies_or_babbles_gives_maybe() {
    use std::os::unix::fs::PermissionsExt;
    let unknown = "while read -r line; do case $line in *echo*) printf 'unknown\\nkoblenz-end\\n';; esac; done";
    for (name, body) in
        [("hangs", "exec sleep 600"), ("dies", "exit 1"), ("babbles", "exec yes unsat"), ("shrugs", unknown)]
    {
        let path = std::path::Path::new(env!("CARGO_TARGET_TMPDIR")).join(name);
        std::fs::write(&path, format!("#!/bin/sh\n{body}\n")).unwrap();
        std::fs::set_permissions(&path, std::fs::Permissions::from_mode(0o755)).unwrap();
        let (status, output, _) =
            crate::cli::run(&["--timeout", "1", "--solver", path.to_str().unwrap(), "examples/01-max.rules"], "");
        assert_eq!((status, output.lines().next()), (0, Some("MAYBE")), "{name}");
    }
}
