//! What the formats with infix operators share.

pub mod comments;
mod expression;
pub mod level;
pub mod lexer;
pub mod parser;
mod statement;
