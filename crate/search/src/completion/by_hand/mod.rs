//! Completion by hand. The moves may come from a share link, so nothing in them is trusted.

mod hint;
mod table;

use hint::hint;
use koblenz_proof::{Board, Move, Played, Proof, Property};
use koblenz_smt::Smt;
use koblenz_terms::System;
use table::{ConditionReader, Table};

/// The board after the moves. Its proof has not passed the kernel.
///
/// Only the last move is tried for termination, since each earlier one was the last once, and the proof needs it anew.
pub fn play(system: &System, moves: &[Move], wants_hint: bool, read: ConditionReader, smt: &mut Smt) -> Board {
    let mut table = Table::new(system);
    let (mut history, mut refused) = (Vec::new(), None);
    for (made, count) in moves.iter().zip(1..) {
        match table.make(made, count == moves.len(), read, smt) {
            Ok(entries) => history.push(Played { made: made.clone(), entries }),
            Err(objection) => {
                refused = Some((made.clone(), objection));
                break;
            }
        }
    }
    let open = table.open_moves(smt);
    let derivation = table.finished.take().or_else(|| table.proof(&open, smt));
    let hint = (wants_hint && derivation.is_none()).then(|| hint(&table, &open, smt));
    let proof = derivation.map(|derivation| Proof::new(Property::Completion, &system.rules, Some(derivation)));
    Board { entries: table.entries(), open, history, refused, hint, proof }
}
