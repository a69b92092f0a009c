//! The theory symbols and their sorts.

use crate::{Sort, limits};

macro_rules! operators {
    ($($variant:ident $name:literal)*; $($indexed:ident $indexed_name:literal)*) => {
        /// `And` and `Or` take any number of arguments in a formula. A quantifier takes its variable and its body.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        pub enum Op {
            $($variant,)*
            $($indexed(u32),)*
            Extract(u32, u32),
        }

        impl Op {
            /// All operators without an index.
            pub const PLAIN: &[Op] = &[$(Op::$variant),*];

            /// The name in SMT-LIB.
            pub fn name(self) -> &'static str {
                match self {
                    $(Op::$variant => $name,)*
                    $(Op::$indexed(_) => $indexed_name,)*
                    Op::Extract(..) => "extract",
                }
            }

            pub fn indices(self) -> Vec<u32> {
                match self {
                    $(Op::$indexed(index) => vec![index],)*
                    Op::Extract(high, low) => vec![high, low],
                    _ => Vec::new(),
                }
            }

            pub fn named(name: &str, indices: &[u32], arity: usize) -> Option<Op> {
                match (name, indices) {
                    ("-", []) if arity == 1 => Some(Op::Neg),
                    (_, []) => Op::PLAIN.iter().copied().find(|op| op.name() == name),
                    $(($indexed_name, &[index]) => Some(Op::$indexed(index)),)*
                    ("extract", &[high, low]) => Some(Op::Extract(high, low)),
                    _ => None,
                }
            }
        }
    };
}

operators! {
    Not "not" And "and" Or "or" Xor "xor" Implies "=>" Eq "=" Ne "distinct" Ite "ite" Exists "exists" Forall "forall"
    Lt "<" Le "<=" Gt ">" Ge ">=" Add "+" Sub "-" Neg "-" Mul "*" Div "div" Mod "mod" Abs "abs" RealDiv "/"
    ToReal "to_real" ToInt "to_int" IsInt "is_int"
    BvNot "bvnot" BvNeg "bvneg" BvAnd "bvand" BvOr "bvor" BvXor "bvxor" BvNand "bvnand" BvNor "bvnor" BvXnor "bvxnor"
    BvAdd "bvadd" BvSub "bvsub" BvMul "bvmul" BvUdiv "bvudiv" BvUrem "bvurem" BvSdiv "bvsdiv" BvSrem "bvsrem"
    BvSmod "bvsmod" BvShl "bvshl" BvLshr "bvlshr" BvAshr "bvashr" BvComp "bvcomp" Concat "concat"
    BvUlt "bvult" BvUle "bvule" BvUgt "bvugt" BvUge "bvuge" BvSlt "bvslt" BvSle "bvsle" BvSgt "bvsgt" BvSge "bvsge";
    ZeroExtend "zero_extend" SignExtend "sign_extend" RotateLeft "rotate_left" RotateRight "rotate_right"
    Repeat "repeat"
}

impl Op {
    pub fn to_smtlib(self) -> String {
        let indices: String = self.indices().iter().map(|index| format!(" {index}")).collect();
        if indices.is_empty() { self.name().to_owned() } else { format!("(_ {}{indices})", self.name()) }
    }

    pub fn is_quantifier(self) -> bool {
        matches!(self, Op::Exists | Op::Forall)
    }

    pub fn is_order(self) -> bool {
        matches!(self, Op::Lt | Op::Le | Op::Gt | Op::Ge)
    }

    pub fn is_bit_order(self) -> bool {
        use Op::*;
        matches!(self, BvUlt | BvUle | BvUgt | BvUge | BvSlt | BvSle | BvSgt | BvSge)
    }

    pub fn is_bit_vector(self) -> bool {
        self.name().starts_with("bv") || self == Op::Concat || !self.indices().is_empty()
    }

    pub fn arity(self) -> usize {
        use Op::*;
        match self {
            Not | Neg | Abs | ToReal | ToInt | IsInt | BvNot | BvNeg => 1,
            Ite => 3,
            _ if !self.indices().is_empty() => 1,
            _ => 2,
        }
    }

    /// The relation that holds exactly when this one does not.
    pub fn complement(self) -> Option<Op> {
        use Op::*;
        let opposites = [(Eq, Ne), (Lt, Ge), (Gt, Le), (BvUlt, BvUge), (BvUgt, BvUle), (BvSlt, BvSge), (BvSgt, BvSle)];
        let (one, other) = opposites.into_iter().find(|&(one, other)| self == one || self == other)?;
        Some(if self == one { other } else { one })
    }

    /// The result sort, if the operator takes arguments of these sorts.
    pub fn result(self, args: &[Sort]) -> Option<Sort> {
        use {Op::*, Sort::*};
        let vector = |width: u64| (1..=limits::BIT_WIDTH.into()).contains(&width).then_some(BitVec(width as u32));
        let counted = args.len() == self.arity() || (matches!(self, And | Or) && args.len() > 2);
        if !counted || !args.iter().all(Sort::is_theory) {
            return None;
        }
        let alike = args.iter().all(|sort| *sort == args[0]);
        match (self, args) {
            (Ite, [Bool, a, b]) if a == b => Some(a.clone()),
            (Exists | Forall, [_, Bool]) => Some(Bool),
            (Concat, [BitVec(a), BitVec(b)]) => vector(u64::from(*a) + u64::from(*b)),
            _ if !alike => None,
            (Eq | Ne, _) | (Not | And | Or | Xor | Implies, [Bool, ..]) | (IsInt, [Real]) => Some(Bool),
            (Lt | Le | Gt | Ge, [Int | Real, _]) => Some(Bool),
            (Add | Sub | Neg | Mul | Abs, [sort @ (Int | Real), ..]) => Some(sort.clone()),
            (Div | Mod, [Int, _]) | (ToInt, [Real]) => Some(Int),
            (RealDiv, [Real, _]) | (ToReal, [Int]) => Some(Real),
            (BvComp, [BitVec(_), _]) => Some(BitVec(1)),
            (Extract(high, low), [BitVec(width)]) => (low <= high && high < *width).then(|| BitVec(high - low + 1)),
            (ZeroExtend(more) | SignExtend(more), [BitVec(width)]) => vector(u64::from(*width) + u64::from(more)),
            (Repeat(times), [BitVec(width)]) => vector(u64::from(*width) * u64::from(times)),
            (_, [BitVec(_), _]) if self.is_bit_order() => Some(Bool),
            (_, [sort @ BitVec(_), ..]) if self.is_bit_vector() => Some(sort.clone()),
            _ => None,
        }
    }
}
