//! Redundant rules that stand for many steps: any number of turns of a loop, or a whole evaluation.

mod evaluation;
mod loops;

pub use evaluation::evaluation_lemmas;
pub use loops::loop_lemmas;
