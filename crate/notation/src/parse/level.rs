//! How tightly operators bind, loosest first.

pub const IMPLIES: u8 = 1;
pub const IFF: u8 = 2;
pub const OR: u8 = 3;
pub const XOR: u8 = 4;
pub const AND: u8 = 5;
pub const NOT: u8 = 6;
pub const EQUALITY: u8 = 7;
pub const RELATION: u8 = 8;
pub const CONS: u8 = 9;
pub const SUM: u8 = 10;
pub const PRODUCT: u8 = 11;
pub const SIGN: u8 = 12;
pub const POWER: u8 = 13;
pub const APPLICATION: u8 = 14;
pub const POSTFIX: u8 = 15;
pub const ATOM: u8 = 16;
