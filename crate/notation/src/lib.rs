//! Reading and printing systems. Every format is parsed into one untyped tree, which is then given its sorts.
//!
//! A text is read whole or refused with the places of its errors. Nothing is dropped or guessed in silence.
//!
//! This crate is a part of `koblenz`, and its API may change in any release.
#![forbid(unsafe_code)]

mod ast;
mod convert;
mod diagnostic;
mod elaborate;
mod formats;
mod parse;
mod print;
mod read;
mod text;
mod write;

pub use convert::convert;
pub use diagnostic::{Diagnostic, Diagnostics};
pub use elaborate::build::Purpose;
pub use formats::{Format, decode_file};
pub use print::{Math, Style, Token, macro_for, nodes_at, sort_name};
pub use read::{read, read_located, read_term};
pub use text::decode;
pub use write::{Notation, write};
