//! The readings that proofs of schema 1 are about, where a text is now read otherwise.

use crate::brief::Purpose;
use crate::formats::{Format, wst::Kind};
use crate::read::{read, too_large};
use crate::text::Cleaned;
use crate::versions;
use koblenz_terms::{Op, Rule, System, Term, Value};

/// For our own notation, where version 1 has a reading that is now set aside.
pub fn read_as_version_1(text: &str, purpose: Purpose) -> Option<System> {
    too_large(text).ok().filter(|()| Format::of(text) == Format::Rules)?;
    versions::set_aside(&Cleaned::new(text, false).text, purpose)
}

/// For another tool's format: the system with the `claimed` rules, if they differ from `now` only as corrected.
pub fn uncorrected(text: &str, now: &System, claimed: &[Rule], purpose: Purpose) -> Option<System> {
    if claimed == now.rules {
        return None;
    }
    match Format::of(text) {
        Format::Cora if claimed.iter().map(with_sums).eq(now.rules.iter().map(with_sums)) => {
            Some(System { rules: claimed.to_vec(), ..now.clone() })
        }
        Format::Wst => {
            read(&text.replace(Kind::Integer.line(), ""), purpose).ok().filter(|plain| plain.rules == claimed)
        }
        _ => None,
    }
}

/// With `x + -y` for each `x - y`.
fn with_sums(rule: &Rule) -> Rule {
    let negated = |term: &Term| match term.as_value() {
        Some(value @ Value::Int(number)) if !value.is_negative() => Term::value(Value::Int(-number)),
        _ => Term::op(Op::Neg, [term.clone()]),
    };
    let [lhs, rhs, guard] = [&rule.lhs, &rule.rhs, &rule.guard].map(|side| {
        side.fold(|term, args: Vec<Term>| match (term.as_op(), &args[..]) {
            (Some(Op::Sub), [left, right]) => Term::op(Op::Add, [left.clone(), negated(right)]),
            _ => term.with_args(args),
        })
    });
    Rule { number: rule.number, lhs, rhs, guard }
}
