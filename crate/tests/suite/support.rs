use koblenz::{Analysis, Analyzer, Criterion, Dialect, Options, Solver, SolverError};
use koblenz_proof::ProofFile;
use koblenz_smt::ProcessSolver;
use std::path::{Path, PathBuf};
use std::{cell::Cell, time::Duration};

pub fn root() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("..")
}

pub fn text(path: &str) -> String {
    koblenz::decode_file(path, &std::fs::read(root().join(path)).unwrap())
}

/// The name and the text of each file.
pub fn files(folder: &str) -> Vec<(String, String)> {
    let names = std::fs::read_dir(root().join(folder)).unwrap().map(|entry| entry.unwrap().file_name());
    let mut names: Vec<String> = names.map(|name| name.into_string().unwrap()).collect();
    names.sort();
    assert!(!names.is_empty());
    names.into_iter().map(|name| (name.clone(), text(&format!("{folder}/{name}")))).collect()
}

/// The rows of a set's `expected.tsv`, with the problem's text in front.
pub fn problems(set: &str) -> Vec<(String, Vec<String>)> {
    let row = |line: &str| {
        let cells: Vec<String> = line.split('\t').map(str::to_owned).collect();
        (text(&format!("tests/problems/{set}/{}", cells[0])), cells)
    };
    text(&format!("tests/problems/{set}/expected.tsv")).lines().skip(1).map(row).collect()
}

pub fn example(name: &str) -> String {
    files("examples").into_iter().find(|(file, _)| file[3..].split('.').next() == Some(name)).unwrap().1
}

pub fn options(criterion: Option<Criterion>, seconds: f64) -> Options {
    let mut options = Options::default();
    (options.criterion, options.timeout) = (criterion, Duration::from_secs_f64(seconds));
    options
}

pub fn confluence(system: &str) -> Analysis {
    Analyzer::native("z3").confluence(system, &options(None, 30.0)).unwrap()
}

pub fn termination(system: &str) -> Analysis {
    Analyzer::native("z3").termination(system, &options(None, 30.0)).unwrap()
}

pub fn innermost_termination(system: &str) -> Analysis {
    Analyzer::native("z3").innermost_termination(system, &options(None, 30.0)).unwrap()
}

pub fn file(analysis: &Analysis) -> ProofFile {
    ProofFile::parse(&analysis.to_json()).unwrap()
}

/// The layer below the stable API, which has the proof itself, the statistics and the switches.
pub type Inner = koblenz_analysis::Analyzer;

pub fn json(analysis: &Analysis) -> serde_json::Value {
    serde_json::from_str(&analysis.to_json()).unwrap()
}

/// Z3, deaf to the limits that a counting clock sets.
pub struct Patient(ProcessSolver);

impl Default for Patient {
    fn default() -> Self {
        Self(ProcessSolver::new("z3"))
    }
}

impl Solver for Patient {
    fn run(&mut self, script: &str, _: Duration) -> Result<String, SolverError> {
        self.0.run(script, Duration::from_secs(5))
    }

    fn dialect(&self) -> Dialect {
        self.0.dialect()
    }
}

/// Each look at its clock takes a millisecond, so a timeout bounds work, and a run repeats on any machine.
pub fn counting_clock() -> impl Fn() -> Duration {
    let looks = Cell::new(0);
    move || Duration::from_millis(looks.replace(looks.get() + 1))
}

pub fn counting(solver: impl Solver + 'static) -> Analyzer {
    Analyzer::new(solver, counting_clock())
}

/// Runs `work` with the stack that the library's docs ask for.
pub fn with_stack(work: impl FnOnce() + Send) {
    with_stack_of(8 << 20, work);
}

pub fn with_stack_of(bytes: usize, work: impl FnOnce() + Send) {
    std::thread::scope(|scope| {
        std::thread::Builder::new().stack_size(bytes).spawn_scoped(scope, work).unwrap().join().unwrap()
    });
}

/// Tries a law on so many values, the same in each run, and shrinks one that breaks it.
#[track_caller]
pub fn for_all<S: proptest::strategy::Strategy>(cases: u32, values: S, law: impl Fn(S::Value)) {
    use proptest::test_runner::{Config, RngSeed, TestRunner};
    let config = Config { cases, rng_seed: RngSeed::Fixed(0), failure_persistence: None, ..Config::default() };
    let outcome = TestRunner::new(config).run(&values, |value| {
        law(value);
        Ok(())
    });
    outcome.unwrap_or_else(|failure| panic!("{failure}"));
}
