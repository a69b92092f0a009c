//! No one procedure of Z3 is believed about quantifiers. `tests/browser/solvers.test.js` compares whole solvers.

use crate::support::*;
use koblenz::{Analyzer, Dialect, Solver, SolverError, Verdict};
use std::{cell::RefCell, rc::Rc, time::Duration};

const PROCEDURES: [&str; 3] = ["qe2", "(check-sat)", "qsat"];
const SATISFIABLE: &str = "f(x) -> a [forall k. k <= x || k > 7 || k mod -3 != 1]\nf(x) -> b [x > 5]";
const UNSATISFIABLE: &str = "f(x) -> a [forall k. k <= x || k > 7 || k mod -3 != 1]\nf(x) -> b [x < 5]";

/// Z3, but some procedures always give one answer to a query with a quantifier.
struct Lying {
    z3: Patient,
    liars: Vec<&'static str>,
    lie: &'static str,
    scripts: Rc<RefCell<String>>,
}

impl Solver for Lying {
    fn run(&mut self, script: &str, limit: Duration) -> Result<String, SolverError> {
        self.scripts.borrow_mut().push_str(script);
        let is_quantified = script.contains("(forall") || script.contains("(exists");
        let Some(liar) = self.liars.iter().find(|liar| is_quantified && script.contains(**liar)) else {
            return self.z3.run(script, limit);
        };
        // Without the assertion Z3 has a model to give, and it is a wrong one.
        let kept: Vec<&str> =
            script.lines().filter(|line| !line.starts_with("(assert") && !line.contains(liar)).collect();
        let (open, close) = kept.split_at(kept.len() - usize::from(script.ends_with("(pop 1)\n")));
        self.z3.run(&format!("{}\n(check-sat)\n{}\n", open.join("\n"), close.join("")), limit)?;
        Ok(self.lie.to_owned())
    }

    fn dialect(&self) -> Dialect {
        Dialect::Z3
    }
}

/// The verdict, and all that the solver was sent.
fn verdict(system: &str, liars: &[&'static str], lie: &'static str) -> (Verdict, String) {
    let scripts = Rc::<RefCell<String>>::default();
    let solver = Lying { z3: Patient::default(), liars: liars.to_vec(), lie, scripts: scripts.clone() };
    let verdict = counting(solver).confluence(system, &options(None, 100.0)).unwrap().verdict();
    (verdict, scripts.take())
}

#[test]
fn one_lying_procedure_neither_changes_a_verdict_nor_costs_it() {
    for liar in PROCEDURES {
        for lie in ["sat", "unsat", "unknown"] {
            assert_eq!(verdict(SATISFIABLE, &[liar], lie).0, Verdict::No, "{liar} says {lie}");
            assert_eq!(verdict(UNSATISFIABLE, &[liar], lie).0, Verdict::Yes, "{liar} says {lie}");
        }
    }
}

#[test]
fn one_unsat_proves_nothing() {
    for honest in PROCEDURES {
        let silent: Vec<&str> = PROCEDURES.into_iter().filter(|procedure| *procedure != honest).collect();
        assert_eq!(verdict(UNSATISFIABLE, &silent, "unknown").0, Verdict::Maybe, "{honest}");
    }
}

#[test]
fn the_solver_sees_no_qe_no_negative_divisor_and_no_defined_quantifier() {
    let (_, scripts) = verdict(UNSATISFIABLE, &[], "");
    assert!(scripts.contains("(mod b0 3)") && !scripts.contains("(- 3)") && !scripts.contains(" qe "), "{scripts}");
    let defined =
        "f(x) -> a [forall k. k = x + 1 => k > 3]\nf(x) -> b [not (exists j, k. j - k = 0 && k = x && j > 0)]";
    let (verdict, scripts) = verdict(defined, &[], "");
    assert!(verdict == Verdict::Yes && scripts.contains("assert") && !scripts.contains("(("), "{scripts}");
}

#[test]
fn what_qe_gets_wrong_is_decided_by_both_solvers() {
    for solver in ["z3", "cvc5"] {
        let (mut analyzer, options) = (Analyzer::native(solver), options(None, 30.0));
        for name in ["quantified-real", "quantified-remainder"] {
            let system = text(&format!("tests/problems/pitfalls/{name}.rules"));
            assert_eq!(analyzer.confluence(&system, &options).unwrap().verdict(), Verdict::No, "{name}");
        }
        let looping = "f(x) -> f(x) [forall y : Real. y = x <=> y = 0]";
        assert_eq!(analyzer.termination(looping, &options).unwrap().verdict(), Verdict::No);
    }
}
