//! How tightly operators bind, loosest first.

pub const IMPLIES: u8 = 1;
pub const IFF: u8 = 2;
pub const OR: u8 = 3;
pub const XOR: u8 = 4;
pub const AND: u8 = 5;
pub const NOT: u8 = 6;
pub const EQUALITY: u8 = 7;
pub const RELATION: u8 = 8;
pub const SUM: u8 = 9;
pub const PRODUCT: u8 = 10;
pub const SIGN: u8 = 11;
pub const ATOM: u8 = 12;
