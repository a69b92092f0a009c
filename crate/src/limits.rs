//! The sizes past which input is refused and a search gives up. `docs/limits.md` states them for users.

pub const FILE_BYTES: usize = 8 << 20;
pub const TOKENS: usize = 1_000_000;
pub const RULES: usize = 100_000;
pub const PROOF_BYTES: usize = 64 << 20;
/// Every walk over a term recurses, and a browser's call stack is small.
pub const NESTING: usize = 400;
pub const NUMERAL_DIGITS: usize = 5_000;
pub const BIT_WIDTH: u32 = 4_096;
pub const EXPONENT: u32 = 64;
/// Symbols in one side or guard of a rule, once powers and defined functions are expanded.
pub const INPUT_TERM_SIZE: usize = 100_000;
/// Symbols in a whole system, counted in the same way.
pub const SYSTEM_SIZE: usize = 4_000_000;
pub const REDUCT_SIZE: usize = 10_000;
pub const REDUCT_DEPTH: usize = 500;
pub const NUMBER_BITS: u64 = 32_768;
pub const CRITICAL_PAIRS: usize = 50_000;
pub const DIAGNOSTICS: usize = 50;
pub const ARITY: usize = 1_000;
