//! What the operators mean. Division is total: `x div 0 = 0`, `x mod 0 = x` and `x / 0 = 0`.

use crate::{Op, Sort, Value};
use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{Euclid, One, Signed, ToPrimitive, Zero};

fn compare<T: Ord>(op: Op, a: T, b: T) -> Option<Value> {
    use Op::*;
    Some(Value::Bool(match op {
        Lt | BvUlt | BvSlt => a < b,
        Le | BvUle | BvSle => a <= b,
        Gt | BvUgt | BvSgt => a > b,
        Ge | BvUge | BvSge => a >= b,
        _ => return None,
    }))
}

/// `None` if the operator does not take these values.
pub fn apply(op: Op, args: &[Value]) -> Option<Value> {
    use {Op::*, Value::*};
    Some(match (op, args) {
        (Eq, [a, b]) => Bool(a == b),
        (Ne, [a, b]) => Bool(a != b),
        (Ite, [Bool(test), a, b]) => if *test { a } else { b }.clone(),
        (Not, [Bool(a)]) => Bool(!a),
        (Xor, [Bool(a), Bool(b)]) => Bool(a != b),
        (Implies, [Bool(a), Bool(b)]) => Bool(!a || *b),
        (Neg, [Int(a)]) => Int(-a),
        (Abs, [Int(a)]) => Int(a.abs()),
        (ToReal, [Int(a)]) => Value::real(a.clone().into()),
        (Add, [Int(a), Int(b)]) => Int(a + b),
        (Sub, [Int(a), Int(b)]) => Int(a - b),
        (Mul, [Int(a), Int(b)]) => Int(a * b),
        (Div, [Int(a), Int(b)]) => Int(if b.is_zero() { BigInt::ZERO } else { a.div_euclid(b) }),
        (Mod, [Int(a), Int(b)]) => Int(if b.is_zero() { a.clone() } else { a.rem_euclid(b) }),
        (_, [Int(a), Int(b)]) => compare(op, a, b)?,
        (Neg, [Real(a)]) => Value::real(-&**a),
        (Abs, [Real(a)]) => Value::real(a.abs()),
        (ToInt, [Real(a)]) => Int(a.floor().to_integer()),
        (IsInt, [Real(a)]) => Bool(a.is_integer()),
        (Add, [Real(a), Real(b)]) => Value::real(&**a + &**b),
        (Sub, [Real(a), Real(b)]) => Value::real(&**a - &**b),
        (Mul, [Real(a), Real(b)]) => Value::real(&**a * &**b),
        (RealDiv, [Real(a), Real(b)]) => Value::real(if b.is_zero() { Zero::zero() } else { &**a / &**b }),
        (_, [Real(a), Real(b)]) => compare(op, a, b)?,
        (Concat, [BitVec(m, a), BitVec(n, b)]) => BitVec(m + n, (a << n) | b),
        (_, [BitVec(width, a)]) => unary_bits(op, *width, a)?,
        (_, [BitVec(width, a), BitVec(_, b)]) => binary_bits(op, *width, a, b)?,
        _ => return None,
    })
}

/// The two's complement reading.
fn signed(width: u32, bits: &BigInt) -> BigInt {
    if bits.bit(u64::from(width) - 1) { bits - (BigInt::one() << width) } else { bits.clone() }
}

fn unary_bits(op: Op, width: u32, a: &BigInt) -> Option<Value> {
    let Sort::BitVec(result) = op.result(&[Sort::BitVec(width)])? else { return None };
    let rotated = |by: u32| (a << by) | (a >> (width - by));
    let number = match op {
        Op::BvNot => !a,
        Op::BvNeg => -a,
        Op::Extract(_, low) => a >> low,
        Op::ZeroExtend(_) => a.clone(),
        Op::SignExtend(_) => signed(width, a),
        Op::RotateLeft(by) => rotated(by % width),
        Op::RotateRight(by) => rotated(width - by % width),
        Op::Repeat(times) => (0..times).fold(BigInt::ZERO, |all, _| (all << width) | a),
        _ => return None,
    };
    Some(Value::bit_vec(result, &number))
}

fn binary_bits(op: Op, width: u32, a: &BigInt, b: &BigInt) -> Option<Value> {
    use Op::*;
    let (x, y) = (signed(width, a), signed(width, b));
    let shift = b.to_u32().map_or(width, |by| by.min(width));
    let number = match op {
        BvAnd => a & b,
        BvOr => a | b,
        BvXor => a ^ b,
        BvNand => !(a & b),
        BvNor => !(a | b),
        BvXnor => !(a ^ b),
        BvAdd => a + b,
        BvSub => a - b,
        BvMul => a * b,
        BvUdiv if b.is_zero() => BigInt::from(-1),
        BvSdiv if b.is_zero() => BigInt::from(if x.is_negative() { 1 } else { -1 }),
        BvUrem | BvSrem | BvSmod if b.is_zero() => a.clone(),
        BvUdiv => a / b,
        BvUrem => a % b,
        BvSdiv => x / y,
        BvSrem => x % y,
        BvSmod => x.mod_floor(&y),
        BvShl => a << shift,
        BvLshr => a >> shift,
        BvAshr => x >> shift,
        BvComp => return Some(Value::BitVec(1, u8::from(a == b).into())),
        BvSlt | BvSle | BvSgt | BvSge => return compare(op, x, y),
        _ => return compare(op, a, b),
    };
    Some(Value::bit_vec(width, &number))
}
