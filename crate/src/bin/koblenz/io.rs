//! Files, output and exit statuses.

use koblenz_analysis::Error;
use koblenz_notation::decode_file;
use koblenz_terms::limits;
use std::io::{Read, Write};
use std::path::Path;

pub const REJECTED: u8 = 1;
pub const BAD_INPUT: u8 = 2;
pub const NO_SOLVER: u8 = 3;

pub struct Failure {
    pub status: u8,
    pub message: String,
}

impl Failure {
    pub fn bad_input(problem: String) -> Self {
        Self { status: BAD_INPUT, message: format!("error: {problem}") }
    }

    pub fn unreadable(path: &Path, error: &std::io::Error) -> Self {
        Self::bad_input(format!("cannot read {}: {error}", path.display()))
    }

    pub fn of(error: impl Into<Error>, path: &Path) -> Self {
        match error.into() {
            Error::Input(all) => {
                let located: Vec<String> = all.iter().map(|one| format!("{}:{one}", path.display())).collect();
                Self { status: BAD_INPUT, message: located.join("\n") }
            }
            Error::Rejected(reason) => Self { status: REJECTED, message: format!("rejected: {reason}") },
            Error::Usage(problem) => Self::bad_input(problem),
            solver => Self { status: NO_SOLVER, message: format!("error: {solver}") },
        }
    }
}

/// A reader that stops early, as `head` does, is no error.
pub fn print(text: &str) {
    let _ = std::io::stdout().write_all(text.as_bytes());
}

/// Writes a line to standard error.
pub fn complain(line: &str) {
    let _ = writeln!(std::io::stderr(), "{line}");
}

pub fn read_system(path: &Path) -> Result<String, Failure> {
    read_file(path, limits::FILE_BYTES)
}

/// Reads no more than it takes to see that a file is past its limit.
pub fn read_file(path: &Path, limit: usize) -> Result<String, Failure> {
    let unreadable = |error| Failure::unreadable(path, &error);
    let source: Box<dyn Read> = match path.to_str() {
        Some("-") => Box::new(std::io::stdin()),
        _ => Box::new(std::fs::File::open(path).map_err(unreadable)?),
    };
    let mut bytes = Vec::new();
    source.take(limit as u64 + 1).read_to_end(&mut bytes).map_err(unreadable)?;
    if bytes.len() > limit {
        return Err(Failure::bad_input(format!("{} is larger than the limit of {} MiB", path.display(), limit >> 20)));
    }
    Ok(decode_file(&path.to_string_lossy(), &bytes))
}

/// Some walks over terms are recursive.
pub const STACK_BYTES: usize = 64 << 20;

pub fn thread_for_terms() -> std::thread::Builder {
    std::thread::Builder::new().stack_size(STACK_BYTES)
}
