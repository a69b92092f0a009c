//! The command line.

mod args;
mod batch;

use crate::analyzer::{obligations_script, read_proof};
use crate::proof::Property;
use crate::report::{constrained, step_label};
use crate::rewrite::stepper::{State, Stepper};
use crate::rewrite::{Rewriter, Strategy};
use crate::{Analyzer, Error};
use args::{Analyse, Cli, Command, Solving};
use clap::Parser;
use koblenz_notation::Purpose;
use koblenz_terms::limits;
use std::io::{Read, Write};
use std::path::Path;
use std::process::ExitCode;

const STACK_BYTES: usize = 64 << 20;
const REJECTED: u8 = 1;
const BAD_INPUT: u8 = 2;
const NO_SOLVER: u8 = 3;

/// An exit status, and what to say.
struct Failure(u8, String);

impl Failure {
    fn of(error: impl Into<Error>, path: &Path) -> Self {
        match error.into() {
            Error::Input(all) => Self(
                BAD_INPUT,
                all.iter().map(|one| format!("{}:{one}", path.display())).collect::<Vec<_>>().join("\n"),
            ),
            Error::Solver(message) => Self(NO_SOLVER, format!("error: {message}")),
            Error::Rejected(reason) => Self(REJECTED, format!("rejected: {reason}")),
        }
    }
}

pub fn main() -> ExitCode {
    let cli = Cli::parse();
    let worker = std::thread::Builder::new().stack_size(STACK_BYTES).spawn(|| run(cli));
    match worker.map(std::thread::JoinHandle::join) {
        Ok(Ok(Ok(()))) => ExitCode::SUCCESS,
        Ok(Ok(Err(Failure(status, message)))) => {
            let _ = writeln!(std::io::stderr(), "{message}");
            ExitCode::from(status)
        }
        _ => ExitCode::from(101),
    }
}

/// A reader that stops early, as `head` does, is no error.
fn print(text: &str) {
    let _ = std::io::stdout().write_all(text.as_bytes());
}

/// Reads no more than it takes to see that a file is past its limit.
fn read(path: &Path, limit: usize) -> Result<String, Failure> {
    let unreadable =
        |error: std::io::Error| Failure(BAD_INPUT, format!("error: cannot read {}: {error}", path.display()));
    let source: Box<dyn Read> = match path.to_str() {
        Some("-") => Box::new(std::io::stdin()),
        _ => Box::new(std::fs::File::open(path).map_err(unreadable)?),
    };
    let mut bytes = Vec::new();
    source.take(limit as u64 + 1).read_to_end(&mut bytes).map_err(unreadable)?;
    if bytes.len() > limit {
        return Err(Failure(
            BAD_INPUT,
            format!("error: {} is larger than the limit of {} MiB", path.display(), limit >> 20),
        ));
    }
    Ok(crate::decode_file(&path.to_string_lossy(), &bytes))
}

fn run(cli: Cli) -> Result<(), Failure> {
    match cli.command {
        None => analyse(
            &cli.analyse,
            Property::Confluence,
            &crate::Options {
                criterion: cli.criterion,
                steps: cli.steps,
                plain: cli.plain,
                ..cli.analyse.solving.options()
            },
        ),
        Some(Command::Termination(arguments)) => {
            analyse(&arguments, Property::Termination, &arguments.solving.options())
        }
        Some(Command::Convert { to, file }) => {
            print(&crate::convert(&read(&file, limits::FILE_BYTES)?, to).map_err(|error| Failure::of(error, &file))?);
            Ok(())
        }
        Some(Command::Rewrite { solving, strategy, steps, file, term }) => {
            rewrite(&solving, &file, &term, strategy, steps)
        }
        Some(Command::Check { solving, obligations, file, proof }) => {
            let (text, json) = (read(&file, limits::FILE_BYTES)?, read(&proof, limits::PROOF_BYTES)?);
            let output = if obligations {
                read_proof(&text, &json).and_then(|(system, proof)| obligations_script(&system, &proof))
            } else {
                Analyzer::native(&solving.solver).check(&text, &json, &solving.options()).map(|analysis| {
                    let outcome =
                        if analysis.proof.checked { "The kernel accepts the proof." } else { "This claims nothing." };
                    format!("{}\n{outcome}\n", analysis.verdict())
                })
            };
            print(&output.map_err(|error| Failure::of(error, &file))?);
            Ok(())
        }
    }
}

fn analyse(arguments: &Analyse, property: Property, options: &crate::Options) -> Result<(), Failure> {
    let file = match &arguments.files[..] {
        [file] if !file.is_dir() => file,
        _ => return batch::run(arguments, property, options),
    };
    let mut analyzer = arguments.analyzer();
    let analysis = analyzer
        .analyse(&read(file, limits::FILE_BYTES)?, property, options)
        .map_err(|error| Failure::of(error, file))?;
    print(&if arguments.json { analysis.to_json() + "\n" } else { analysis.to_string() });
    if arguments.stats {
        let _ = writeln!(std::io::stderr(), "{}", serde_json::json!(analysis.stats));
    }
    Ok(())
}

fn rewrite(solving: &Solving, file: &Path, term: &str, strategy: Strategy, bound: usize) -> Result<(), Failure> {
    let system = koblenz_notation::read(&read(file, limits::FILE_BYTES)?, Purpose::Rewriting)
        .map_err(|error| Failure::of(error, file))?;
    let (term, constraint) =
        koblenz_notation::read_term(&system, term).map_err(|error| Failure::of(error, Path::new("TERM")))?;
    let (rewriter, start) = (Rewriter::new(system.rules), State { term, constraint });
    let (steps, normal) = Analyzer::native(&solving.solver)
        .with_smt(solving.timeout, |smt| {
            Stepper { rewriter: &rewriter, smt, doubtful: false }.normalise(&start, strategy, bound)
        })
        .map_err(|error| Failure::of(error, file))?;
    let show = |state: &State| constrained(&state.term, &state.constraint).ascii();
    print(&format!("   {}\n", show(&start)));
    steps
        .iter()
        .for_each(|taken| print(&format!("-> {}    # {}\n", show(&taken.state), step_label(&taken.step.redex))));
    let ending =
        if normal { "a normal form" } else { "stopped at a limit on steps, size or time, with no normal form" };
    print(&format!("# {ending}, after {} step{}\n", steps.len(), if steps.len() == 1 { "" } else { "s" }));
    Ok(())
}
