//! A line on standard error that says how far the search has got. It is drawn only on a terminal.

use indicatif::{ProgressBar, ProgressStyle};
use koblenz_analysis::{Analyzer, Tally};
use koblenz_report::progress_in_words;
use std::cell::RefCell;
use std::time::Duration;

const REDRAW: Duration = Duration::from_millis(100);

/// It is wiped when it is dropped.
pub struct Line(ProgressBar);

impl Line {
    pub fn following(analyzer: &mut Analyzer) -> Self {
        let style =
            ProgressStyle::with_template("{elapsed} {wide_msg}").unwrap_or_else(|_| ProgressStyle::default_spinner());
        let bar = ProgressBar::no_length().with_style(style);
        let (line, tally) = (Self(bar.clone()), RefCell::new(Tally::default()));
        if !bar.is_hidden() {
            bar.enable_steady_tick(REDRAW);
            analyzer.observer = Box::new(move |event| {
                if tally.borrow_mut().note(event) {
                    bar.set_message(progress_in_words(&tally.borrow().progress));
                }
            });
        }
        line
    }
}

impl Drop for Line {
    fn drop(&mut self) {
        self.0.finish_and_clear();
    }
}
