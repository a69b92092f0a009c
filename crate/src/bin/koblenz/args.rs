//! The command line's arguments.

use crate::io::complain;
use clap::{Args, Parser, Subcommand, ValueEnum};
use koblenz_analysis::{Analyzer, Options};
use koblenz_notation::Notation;
use koblenz_proof::{Criterion, Strategy};
use koblenz_report::obstacle_in_words;
use koblenz_search::Event;
use koblenz_terms::limits;
use std::path::PathBuf;
use std::time::{Duration, Instant};

/// Says whether a logically constrained term rewrite system is confluent: YES, NO or MAYBE, and then why.
#[derive(Parser)]
#[command(name = "koblenz", version, args_conflicts_with_subcommands = true, subcommand_negates_reqs = true)]
#[command(
    after_help = "Exit status: 0 for any verdict, 1 for a rejected proof, 2 for bad input, 3 for a missing solver."
)]
pub struct Cli {
    #[command(subcommand)]
    pub command: Option<Command>,
    #[arg(long, value_name = "NAME", help = criterion_help())]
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
    Termination {
        /// Ask about innermost rewriting only, where the arguments of each redex are normal forms
        #[arg(long)]
        innermost: bool,
        #[command(flatten)]
        arguments: Analyse,
    },
    /// Turn equations into a complete system: one that terminates, is confluent, and converts the same terms
    Complete {
        /// Run the classical procedure with the lexicographic path order of this precedence, such as 'i > f > e'
        #[arg(long, value_name = "PRECEDENCE", allow_hyphen_values = true)]
        order: Option<String>,
        /// Then say whether this equation follows, such as 'f(x, e) = x'
        #[arg(long, value_name = "EQUATION", allow_hyphen_values = true)]
        prove: Option<String>,
        /// Write the complete system to this file
        #[arg(long, value_name = "FILE")]
        output: Option<PathBuf>,
        #[command(flatten)]
        arguments: Analyse,
    },
    /// Propose changes that make a system confluent
    Repair {
        #[command(flatten)]
        solving: Solving,
        /// Print the verdict and the changes as JSON, each with the whole changed text
        #[arg(long)]
        json: bool,
        file: PathBuf,
    },
    /// Rewrite a term, or a constrained term, to normal form
    Rewrite {
        #[command(flatten)]
        solving: Solving,
        /// Which redex goes first
        #[arg(long, value_enum, default_value = "innermost")]
        strategy: StrategyName,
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

#[derive(Clone, Copy, ValueEnum)]
pub enum StrategyName {
    Innermost,
    Outermost,
}

impl From<StrategyName> for Strategy {
    fn from(name: StrategyName) -> Self {
        match name {
            StrategyName::Innermost => Self::Innermost,
            StrategyName::Outermost => Self::Outermost,
        }
    }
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
    /// How many methods to run at once, or how many of several files [default: one for each core]
    #[arg(long, short, value_name = "N")]
    pub jobs: Option<std::num::NonZeroUsize>,
    /// For the benchmark: print times and query counts to standard error
    #[arg(long, hide = true)]
    pub stats: bool,
    /// For the benchmark: send every query of the search to the solver
    #[arg(long, hide = true)]
    pub no_layers: bool,
    /// For tuning the schedule: print when each method begins and ends to standard error
    #[arg(long, hide = true)]
    pub trace: bool,
    /// A system, or - for standard input. Several files, or a folder, give one row each
    #[arg(required = true, value_name = "FILE")]
    pub files: Vec<PathBuf>,
}

fn criterion_help() -> String {
    let names: Vec<String> = Criterion::ALL.iter().map(Criterion::to_string).collect();
    format!("Try only one of: {}", names.join(", "))
}

fn seconds(text: &str) -> Result<Duration, &'static str> {
    let seconds = text.parse().ok().filter(|seconds| *seconds > 0.0 && *seconds <= 1e8);
    seconds.map(Duration::from_secs_f64).ok_or("expected a positive number of seconds")
}

fn bound(text: &str) -> Result<usize, &'static str> {
    text.parse().ok().filter(|steps| *steps <= limits::MOST_STEPS).ok_or("expected a number from 0 to 1000")
}

impl Cli {
    /// For confluence.
    pub fn options(&self) -> Options {
        let mut options = self.analyse.solving.options();
        options.criterion = self.criterion;
        options.steps = self.steps;
        options.plain = self.plain;
        options
    }
}

impl Solving {
    pub fn options(&self) -> Options {
        let mut options = Options::default();
        options.timeout = self.timeout;
        options
    }
}

impl Analyse {
    pub fn set_up(&self, mut analyzer: Analyzer) -> Analyzer {
        analyzer.layered = !self.no_layers;
        if self.trace {
            let start = Instant::now();
            analyzer.observer = Box::new(move |event| trace(start, event));
        }
        analyzer
    }
}

fn trace(start: Instant, event: Event) {
    let what = match event {
        Event::PairsFound(pairs) => format!("{} critical pairs", pairs.len()),
        Event::PairClosed { index, .. } => format!("  pair {} closes", index + 1),
        Event::MethodBegun { method, effort } => format!("{method:?}, {effort:?}"),
        Event::MethodEnded { obstacle, .. } => format!("  {}", obstacle.map_or("found".into(), obstacle_in_words)),
    };
    complain(&format!("{:>6} ms  {what}", start.elapsed().as_millis()));
}
