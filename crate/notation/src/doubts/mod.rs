//! Second readings. Each doubt has an amendment that says the other reading, and one that says the present one.
//!
//! A false alarm teaches people to ignore the true ones, so each kind asks only where the rules give cause.

mod layout;
mod names;
mod question;
mod theory;

use crate::ast::Source;
use crate::brief::Purpose;
use crate::explicit::Explicit;
use koblenz_terms::System;
pub use question::Question;

/// `text` is what the source's spans refer to.
pub fn questions(source: &Source, system: &System, text: &str, explicit: &Explicit, purpose: Purpose) -> Vec<Question> {
    // If the words are strings or runs of letters, nothing else about them is worth asking.
    if let Some(question) = names::juxtaposition(source, system, explicit) {
        return vec![question];
    }
    let mut questions = layout::questions(source, text);
    questions.extend(names::questions(source, system));
    questions.extend(theory::questions(source, system, text, explicit, purpose));
    questions
}
