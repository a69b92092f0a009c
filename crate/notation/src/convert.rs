//! From one notation to another.

use crate::{Diagnostics, Notation, Purpose, read, write};

/// The same system in another notation, with symbols and variables renamed where that notation needs it.
pub fn convert(system: &str, to: Notation) -> Result<String, Diagnostics> {
    let purpose = if to == Notation::Ari { Purpose::WritingAri } else { Purpose::Rewriting };
    read(system, purpose).map(|system| write(&system, to))
}
