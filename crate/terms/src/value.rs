//! Values.

use crate::{Sort, limits};
use num_bigint::BigInt;
use num_integer::Integer;
use num_rational::BigRational;
use num_traits::{Num, One, Signed, Zero};
use std::fmt;

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Value {
    Bool(bool),
    Int(BigInt),
    Real(Box<BigRational>),
    /// A width, and a number below 2 to that power.
    BitVec(u32, BigInt),
}

impl Value {
    pub fn real(real: BigRational) -> Self {
        Self::Real(Box::new(real))
    }

    /// `number` modulo 2 to the `width`.
    pub fn bit_vec(width: u32, number: &BigInt) -> Self {
        Self::BitVec(width, number.mod_floor(&(BigInt::one() << width)))
    }

    /// The value of a theory sort that an integer names.
    pub fn numbered(sort: &Sort, number: &BigInt) -> Self {
        match sort {
            Sort::Bool => Self::Bool(number.is_odd()),
            Sort::Real => Self::real(number.clone().into()),
            Sort::BitVec(width) => Self::bit_vec(*width, number),
            _ => Self::Int(number.clone()),
        }
    }

    pub fn sort(&self) -> Sort {
        match self {
            Self::Bool(_) => Sort::Bool,
            Self::Int(_) => Sort::Int,
            Self::Real(_) => Sort::Real,
            Self::BitVec(width, _) => Sort::BitVec(*width),
        }
    }

    pub fn bits(&self) -> u64 {
        match self {
            Self::Bool(_) => 1,
            Self::Int(number) | Self::BitVec(_, number) => number.bits(),
            Self::Real(real) => real.numer().bits() + real.denom().bits(),
        }
    }

    pub fn as_rational(&self) -> Option<BigRational> {
        match self {
            Self::Int(number) => Some(number.clone().into()),
            Self::Real(real) => Some((**real).clone()),
            _ => None,
        }
    }

    pub fn is_zero(&self) -> bool {
        self.as_rational().is_some_and(|number| number.is_zero())
    }

    pub fn is_negative(&self) -> bool {
        self.as_rational().is_some_and(|number| number.is_negative())
    }

    /// Reads `true`, `-3`, `0.25`, `1/3`, `#b01` or `#xff`, within the limits.
    pub fn parse(text: &str) -> Option<Self> {
        let number = |digits: &str, radix: u32| {
            let plain = digits.len() as u64 <= limits::NUMBER_BITS / 3 && digits.chars().all(|c| c.is_digit(radix));
            plain.then(|| BigInt::from_str_radix(digits, radix).ok())?
        };
        let vector = |digits: &str, radix: u32| {
            let width = u32::try_from(digits.len()).ok()?.checked_mul(radix.ilog2())?;
            Some(Self::BitVec(Some(width).filter(|&width| width <= limits::BIT_WIDTH)?, number(digits, radix)?))
        };
        let (sign, magnitude) = text.strip_prefix('-').map_or((1, text), |rest| (-1, rest));
        if let Ok(truth) = text.parse() {
            Some(Self::Bool(truth))
        } else if let Some(digits) = text.strip_prefix("#b") {
            vector(digits, 2)
        } else if let Some(digits) = text.strip_prefix("#x") {
            vector(digits, 16)
        } else if let Some((above, below)) = magnitude.split_once('/') {
            let below = number(below, 10).filter(|below| !below.is_zero())?;
            Some(Self::real(BigRational::new(number(above, 10)? * sign, below)))
        } else if let Some((whole, fraction)) = magnitude.split_once('.') {
            number(whole, 10).and(number(fraction, 10))?;
            let digits = number(&format!("{whole}{fraction}"), 10)?;
            Some(Self::real(BigRational::new(digits * sign, BigInt::from(10).pow(fraction.len() as u32))))
        } else {
            Some(Self::Int(number(magnitude, 10)? * sign))
        }
    }

    pub fn to_smtlib(&self) -> String {
        let text = self.to_string();
        let magnitude = text.trim_start_matches('-');
        let positive = match magnitude.split_once('/') {
            Some((above, below)) => format!("(/ {above}.0 {below}.0)"),
            None => magnitude.to_owned(),
        };
        if text.starts_with('-') { format!("(- {positive})") } else { positive }
    }
}

impl From<bool> for Value {
    fn from(truth: bool) -> Self {
        Self::Bool(truth)
    }
}

impl From<i32> for Value {
    fn from(number: i32) -> Self {
        Self::Int(number.into())
    }
}

impl From<BigInt> for Value {
    fn from(number: BigInt) -> Self {
        Self::Int(number)
    }
}

/// The decimal expansion, if it ends.
fn decimal(real: &BigRational) -> Option<String> {
    let most = real.denom().bits() as u32;
    let scaled = real.abs() * BigInt::from(10).pow(most);
    let digits = scaled.is_integer().then(|| format!("{:0>1$}", scaled.numer().to_string(), most as usize + 1))?;
    let (whole, fraction) = digits.split_at(digits.len() - most as usize);
    Some(format!("{}{whole}.{:0<1}", if real.is_negative() { "-" } else { "" }, fraction.trim_end_matches('0')))
}

impl fmt::Display for Value {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Bool(truth) => write!(f, "{truth}"),
            Self::Int(number) => write!(f, "{number}"),
            Self::Real(real) => f.write_str(&decimal(real).unwrap_or_else(|| real.to_string())),
            Self::BitVec(width, bits) if width % 4 == 0 => write!(f, "#x{bits:00$x}", *width as usize / 4),
            Self::BitVec(width, bits) => write!(f, "#b{bits:00$b}", *width as usize),
        }
    }
}
