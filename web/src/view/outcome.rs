//! Where an analysis stands.

use koblenz_proof::Proof;
use std::rc::Rc;

#[derive(Clone, PartialEq)]
pub enum Outcome {
    Running,
    Stopped,
    Unreadable,
    Refused(String),
    Done(Rc<Proof>),
}
