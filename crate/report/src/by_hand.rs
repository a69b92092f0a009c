//! Completion by hand, in words.

use crate::completion::{identity, oriented};
use crate::document::{Block, Line, paragraph, words};
use crate::obstacles::obstacle_in_words;
use crate::termination::looping;
use crate::terms::{numbered, show};
use koblenz_notation::Math;
use koblenz_proof::{Entry, Flaw, Move, Objection, Played};

pub fn entry(entry: &Entry) -> Math {
    if entry.is_rule { oriented(&entry.identity) } else { identity(&entry.identity) }
}

/// What a button for it says.
pub fn move_name(made: &Move) -> &'static str {
    match made {
        Move::Orient { .. } => "Orient",
        Move::Deduce(_) => "Deduce",
        Move::Simplify(_) => "Simplify",
        Move::Delete(_) => "Delete",
        Move::Compose(_) => "Compose",
        Move::Collapse(_) => "Collapse",
        Move::Split { .. } => "Split",
        Move::Finish => "Finish for me",
    }
}

/// A line of the history.
pub fn played(Played { made, entries }: &Played) -> Line {
    let numbers: Vec<usize> = entries.iter().map(|entry| entry.number).collect();
    let what = match made {
        Move::Orient { equation, .. } => format!("Oriented equation {equation}"),
        Move::Deduce(_) => format!("Deduced {}", numbered("equation", &numbers)),
        Move::Simplify(_) => format!("Simplified {}", numbered("equation", &numbers)),
        Move::Delete(_) => format!("Deleted {}", numbered("equation", &numbers)),
        Move::Compose(_) => format!("Composed {}", numbered("rule", &numbers)),
        Move::Collapse(_) => format!("Collapsed {}", numbered("rule", &numbers)),
        Move::Split { number, condition } => format!("Split {number} on {condition}"),
        Move::Finish => "Left the rest to Koblenz".to_owned(),
    };
    match &entries[..] {
        [only] => words![what, ": ", entry(only)],
        _ => words![what],
    }
}

/// The move, and why it is worth making.
pub fn hint(made: &Move) -> String {
    match made {
        Move::Orient { equation, reversed } => {
            let direction = if *reversed { "right to left" } else { "left to right" };
            format!("Orient equation {equation} from {direction}. The rules then still terminate.")
        }
        Move::Deduce(Some(rule)) => format!("Deduce from rule {rule}. It has a critical pair that does not join."),
        Move::Simplify(Some(equation)) => format!("Simplify equation {equation}. It is not in normal form."),
        Move::Delete(Some(equation)) => format!("Delete equation {equation}. Its sides are the same."),
        Move::Simplify(None) => "Simplify all equations. Several are not in normal form.".to_owned(),
        Move::Delete(None) => "Delete the equations whose sides are the same.".to_owned(),
        Move::Compose(Some(rule)) => format!("Compose rule {rule}. A rule applies to its right side."),
        Move::Collapse(Some(rule)) => format!("Collapse rule {rule}. Another rule applies to its left side."),
        Move::Split { number, .. } => {
            format!("Split equation {number}, so that a rule applies to one half, or its numbers have a known order.")
        }
        _ => "No move is known to help here. Undo an orientation, and try the other direction.".to_owned(),
    }
}

pub fn objection(made: &Move, objection: &Objection) -> Vec<Block> {
    let why = match objection {
        Objection::NoSuchEntry => "That move does not fit these equations.".to_owned(),
        Objection::NoRule(Flaw::VariableOnLeft) => "That is no rule: its left side would be a variable.".to_owned(),
        Objection::NoRule(Flaw::TheoryOnLeft) => {
            "That is no rule: a left side must start with a symbol of your own.".to_owned()
        }
        Objection::NoRule(Flaw::VariableOnRightOnly(var)) => {
            format!("That is no rule: {} would occur on the right only.", show(var))
        }
        Objection::Loops(found) => {
            return [vec![paragraph("With that direction the rules would not terminate.")], looping(found)].concat();
        }
        Objection::RunsForEver => {
            "With that direction the rules would not terminate: some run need never end.".to_owned()
        }
        Objection::TerminationUnknown => "With that direction, no proof was found that the rules terminate.".to_owned(),
        Objection::NothingChanges => match made {
            Move::Deduce(_) => "There is nothing to deduce: each critical pair joins, or is among the equations.",
            Move::Simplify(_) => "There is nothing to simplify: no rule applies to a side.",
            Move::Compose(_) => "There is nothing to compose: no rule applies to a right side.",
            Move::Collapse(_) => "There is nothing to collapse: no other rule applies to a left side.",
            _ => "The system is complete already.",
        }
        .to_owned(),
        Objection::NotTrivial => "Only an equation whose sides are the same can be deleted.".to_owned(),
        Objection::UnreadableCondition(why) => format!("The condition cannot be read: {why}."),
        Objection::ConditionNotLogical => {
            "A condition can only be about the variables of the guard, since these stand for values.".to_owned()
        }
        Objection::ConditionDecided => {
            "The guard decides that condition already, so one half would be empty.".to_owned()
        }
        Objection::Unfinished(obstacle) => {
            format!("Koblenz could not finish from here: {}.", obstacle_in_words(obstacle))
        }
        Objection::OutOfTime => "The time ran out.".to_owned(),
    };
    vec![paragraph(why)]
}
