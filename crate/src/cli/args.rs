//! The command line's arguments.

use crate::rewrite::Strategy;
use crate::{Analyzer, Criterion, Notation, Options};
use clap::{Args, Parser, Subcommand};
use std::{path::PathBuf, time::Duration};

/// Says whether a logically constrained term rewrite system is confluent: YES, NO or MAYBE, and then why.
#[derive(Parser)]
#[command(name = "koblenz", version, args_conflicts_with_subcommands = true, subcommand_negates_reqs = true)]
#[command(
    after_help = "Exit status: 0 for any verdict, 1 for a rejected proof, 2 for bad input, 3 for a missing solver."
)]
pub struct Cli {
    #[command(subcommand)]
    pub command: Option<Command>,
    /// Try only this one: orthogonal, weakly-orthogonal, strongly-closed, parallel-closed, almost-parallel-closed,
    /// development-closed, almost-development-closed, parallel-critical-pairs, knuth-bendix, reversible-rules or
    /// counterexample
    #[arg(long, value_name = "NAME")]
    pub criterion: Option<Criterion>,
    /// The bound on ->* in the closedness criteria
    #[arg(long, value_name = "N", default_value_t = Options::default().steps, value_parser = bound)]
    pub steps: usize,
    /// Apply criteria as the paper states them: to the rules as written, and without case splits
    #[arg(long)]
    pub plain: bool,
    #[command(flatten)]
    pub analyse: Analyse,
}

#[derive(Subcommand)]
pub enum Command {
    /// Say whether every term terminates
    Termination(Analyse),
    /// Rewrite a term, or a constrained term, to normal form
    Rewrite {
        #[command(flatten)]
        solving: Solving,
        /// Which redex goes first
        #[arg(long, value_enum, default_value = "innermost")]
        strategy: Strategy,
        /// Stop after so many steps
        #[arg(long, value_name = "N", default_value_t = 1_000)]
        steps: usize,
        file: PathBuf,
        #[arg(allow_hyphen_values = true)]
        term: String,
    },
    /// Write a system in another notation
    Convert {
        #[arg(long, value_enum)]
        to: Notation,
        file: PathBuf,
    },
    /// Check a proof that --json wrote
    Check {
        #[command(flatten)]
        solving: Solving,
        /// Print the obligations as one SMT-LIB script, in place of asking the solver
        #[arg(long)]
        obligations: bool,
        file: PathBuf,
        proof: PathBuf,
    },
}

#[derive(Args)]
pub struct Solving {
    /// Give up after this long
    #[arg(long, value_name = "SECONDS", default_value = "10", value_parser = seconds)]
    pub timeout: Duration,
    /// z3, cvc5, or the path of either
    #[arg(long, value_name = "z3|cvc5|PATH", default_value = "z3")]
    pub solver: PathBuf,
}

#[derive(Args)]
pub struct Analyse {
    #[command(flatten)]
    pub solving: Solving,
    /// Print the proof as JSON; for several files, one JSON row each
    #[arg(long)]
    pub json: bool,
    /// How many files to analyse at once [default: one for each core]
    #[arg(long, short, value_name = "N")]
    pub jobs: Option<std::num::NonZeroUsize>,
    /// For the benchmark: print times and query counts to standard error
    #[arg(long, hide = true)]
    pub stats: bool,
    /// For the benchmark: send every query of the search to the solver
    #[arg(long, hide = true)]
    pub no_layers: bool,
    /// A system, or - for standard input. Several files, or a folder, give one row each
    #[arg(required = true, value_name = "FILE")]
    pub files: Vec<PathBuf>,
}

fn seconds(text: &str) -> Result<Duration, &'static str> {
    let seconds = text.parse().ok().filter(|seconds| *seconds > 0.0 && *seconds <= 1e8);
    seconds.map(Duration::from_secs_f64).ok_or("expected a positive number of seconds")
}

fn bound(text: &str) -> Result<usize, &'static str> {
    text.parse().ok().filter(|steps| *steps <= 1_000).ok_or("expected a number from 0 to 1000")
}

impl Solving {
    pub fn options(&self) -> Options {
        Options { timeout: self.timeout, ..Options::default() }
    }
}

impl Analyse {
    pub fn analyzer(&self) -> Analyzer {
        let mut analyzer = Analyzer::native(&self.solving.solver);
        analyzer.layered = !self.no_layers;
        analyzer
    }
}
