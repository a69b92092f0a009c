//! Several files at once, with one row for each, in the order given.

use super::args::Analyse;
use super::{BAD_INPUT, Failure, STACK_BYTES, print, read};
use crate::proof::Property;
use crate::{Analyzer, Options};
use indicatif::ProgressBar;
use koblenz_terms::limits;
use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicUsize, Ordering};
use std::time::Instant;

const EXTENSIONS: &[&str] = &["rules", "ari", "ctrs", "lctrs", "itrs", "trs"];

fn systems_in(folder: &Path) -> std::io::Result<Vec<PathBuf>> {
    let mut found = Vec::new();
    for entry in std::fs::read_dir(folder)? {
        let (path, kind) = entry.and_then(|entry| Ok((entry.path(), entry.file_type()?)))?;
        if kind.is_dir() {
            found.extend(systems_in(&path)?);
        } else if path
            .extension()
            .is_some_and(|extension| EXTENSIONS.iter().any(|known| extension.eq_ignore_ascii_case(known)))
        {
            found.push(path);
        }
    }
    found.sort();
    Ok(found)
}

/// The row, and the exit status that it calls for.
fn row(analyzer: &mut Analyzer, file: &Path, property: Property, options: &Options, json: bool) -> (String, u8) {
    let start = Instant::now();
    let result = read(file, limits::FILE_BYTES)
        .and_then(|text| analyzer.analyse(&text, property, options).map_err(|error| Failure::of(error, file)));
    let (name, milliseconds) = (file.display().to_string(), start.elapsed().as_millis() as u64);
    let changed = result.as_ref().is_ok_and(crate::Analysis::is_about_changed_system);
    let remark = if changed { ", after changing the system" } else { "" };
    let (verdict, criterion, error, status) = match result {
        Ok(analysis) => (analysis.verdict().to_string(), analysis.criterion().map(|found| found.to_string()), None, 0),
        Err(Failure(status, message)) => ("ERROR".to_owned(), None, message.lines().next().map(str::to_owned), status),
    };
    let row = match json {
        true => serde_json::json!({ "file": name, "verdict": verdict, "criterion": criterion, "changed": changed, "milliseconds": milliseconds, "error": error }).to_string(),
        false => format!("{verdict}\t{name}\t{milliseconds} ms\t{}{remark}", criterion.or(error).unwrap_or_default()),
    };
    (row + "\n", status)
}

pub fn run(arguments: &Analyse, property: Property, options: &Options) -> Result<(), Failure> {
    let mut files = Vec::new();
    for path in &arguments.files {
        let unreadable = |error| Failure(BAD_INPUT, format!("error: cannot read {}: {error}", path.display()));
        files.extend(if path.is_dir() { systems_in(path).map_err(unreadable)? } else { vec![path.clone()] });
    }
    if files.is_empty() {
        return Err(Failure(BAD_INPUT, format!("error: no file there ends in .{}", EXTENSIONS.join(", ."))));
    }
    let jobs = arguments.jobs.or(std::thread::available_parallelism().ok()).map_or(1, usize::from).min(files.len());
    let (next, (sender, rows)) = (AtomicUsize::new(0), std::sync::mpsc::channel());
    // It is drawn only on a terminal.
    let bar = ProgressBar::new(files.len() as u64);
    let (mut waiting, mut printed, mut failed, mut worst) = (BTreeMap::new(), 0, 0, 0);
    std::thread::scope(|scope| {
        for sender in vec![sender; jobs] {
            let (next, files) = (&next, &files);
            let _ = std::thread::Builder::new().stack_size(STACK_BYTES).spawn_scoped(scope, move || {
                let mut analyzer = arguments.analyzer();
                let indices = std::iter::repeat_with(|| next.fetch_add(1, Ordering::Relaxed));
                let mut indices = indices.take_while(|index| *index < files.len());
                indices.try_for_each(|i| {
                    sender.send((i, row(&mut analyzer, &files[i], property, options, arguments.json)))
                })
            });
        }
        for (index, (row, status)) in rows {
            bar.inc(1);
            (failed, worst) = (failed + usize::from(status != 0), worst.max(status));
            waiting.insert(index, row);
            while let Some(row) = waiting.remove(&printed) {
                bar.suspend(|| print(&row));
                printed += 1;
            }
        }
    });
    bar.finish_and_clear();
    match failed + files.len() - printed {
        0 => Ok(()),
        count => Err(Failure(worst.max(BAD_INPUT), format!("error: {count} of {} files got no verdict", files.len()))),
    }
}
