//! Writing a whole system.

mod ari;
mod notation;
mod rename;
mod rules;
mod variables;

pub use notation::Notation;

use koblenz_terms::{Rule, System};

/// One line, with no name changed.
pub fn write_rule(rule: &Rule, notation: Notation) -> String {
    match notation {
        Notation::Rules => rules::line(rule),
        Notation::Ari => ari::line(rule),
    }
}

pub fn write(system: &System, notation: Notation) -> String {
    match notation {
        Notation::Rules if system.is_textbook => rules::version_2(system),
        Notation::Rules => rules::version_1(&rename::renamed(system, notation)),
        Notation::Ari => ari::write(&rename::renamed(system, notation)),
    }
}
