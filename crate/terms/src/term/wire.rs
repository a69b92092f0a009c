//! Terms as strings in a proof file: s-expressions that carry their sorts. See `docs/proof-format.md`.

use super::{Head, Term};
use crate::{Fun, Name, Op, Sort, Value, Var, limits};
use serde::{Deserialize, Deserializer, Serialize, Serializer, de::Error};
use std::fmt;

const RESERVED: &str = "():%?! ";

fn escape(name: &str) -> String {
    let escaped = |c: char| if RESERVED.contains(c) { format!("%{:02X}", c as u8) } else { c.to_string() };
    if name.contains(|c| RESERVED.contains(c)) { name.chars().map(escaped).collect() } else { name.to_owned() }
}

fn unescape(text: &str) -> Option<String> {
    let mut parts = text.split('%');
    let mut name = parts.next()?.to_owned();
    for part in parts {
        name.push(u8::from_str_radix(part.get(..2)?, 16).ok().filter(u8::is_ascii)? as char);
        name.push_str(&part[2..]);
    }
    Some(name)
}

fn write_sorted(name: &str, sort: &Sort) -> String {
    match sort {
        Sort::BitVec(width) => format!("{}:BitVec.{width}", escape(name)),
        Sort::Term(sort) => format!("{}::{}", escape(name), escape(sort.as_str())),
        sort => format!("{}:{sort}", escape(name)),
    }
}

fn read_sorted(token: &str) -> Option<(String, Sort)> {
    let (name, sort) = token.split_once(':')?;
    let sort = match (sort, sort.strip_prefix(':')) {
        (_, Some(name)) => Sort::Term(Name::new(&unescape(name)?)),
        ("Bool", _) => Sort::Bool,
        ("Int", _) => Sort::Int,
        ("Real", _) => Sort::Real,
        _ => Sort::BitVec(sort.strip_prefix("BitVec.")?.parse().ok().filter(|n| (1..=limits::BIT_WIDTH).contains(n))?),
    };
    Some((unescape(name)?, sort))
}

fn write(term: &Term) -> String {
    let delimiters = |term: &Term| {
        let head = match term.head() {
            Head::Var(var) => format!("?{}", write_sorted(&var.to_string(), &var.sort)),
            Head::Bound(var) => format!("!{}", write_sorted(&var.to_string(), &var.sort)),
            Head::Value(Value::Real(real)) => format!("{}/{}", real.numer(), real.denom()),
            Head::Value(value) => value.to_string(),
            Head::Computed(_) => "value".to_owned(),
            Head::Fun(fun) => write_sorted(fun.name.as_str(), &fun.sort),
            Head::Op(op) => op.indices().iter().fold(op.name().to_owned(), |name, i| format!("{name}.{i}")),
        };
        match term.parts() {
            [] => [head, String::new(), String::new()],
            _ => [format!("({head} "), " ".to_owned(), ")".to_owned()],
        }
    };
    let mut out = String::new();
    term.write_nested(&mut out, delimiters);
    out
}

fn build(token: &str, mut args: Vec<Term>) -> Option<Term> {
    let var = |text: &str| read_sorted(text).map(|(name, sort)| Var::new(&name, sort));
    let head = if let Some(rest) = token.strip_prefix('?') {
        Head::Var(var(rest)?)
    } else if let Some(rest) = token.strip_prefix('!') {
        Head::Bound(var(rest)?)
    } else if let Some((name, sort)) = read_sorted(token) {
        Head::Fun(Fun { name: Name::new(&name), sort })
    } else if args.is_empty() {
        Head::Value(Value::parse(token)?)
    } else if token == "value" && args.len() == 1 {
        Head::Computed(args.pop()?)
    } else {
        let mut parts = token.split('.');
        let name = parts.next()?;
        let indices = parts.map(|index| index.parse().ok()).collect::<Option<Vec<u32>>>()?;
        Head::Op(Op::named(name, &indices, args.len())?)
    };
    (args.is_empty() || matches!(head, Head::Fun(_) | Head::Op(_))).then(|| Term::new(head, args))
}

fn read(text: &str) -> Option<Term> {
    let mut open: Vec<(&str, Vec<Term>)> = vec![("", Vec::new())];
    for token in text.split(' ') {
        if let Some(head) = token.strip_prefix('(') {
            (open.len() <= limits::PROOF_DEPTH).then(|| open.push((head, Vec::new())))?;
            continue;
        }
        let atom = token.trim_end_matches(')');
        open.last_mut()?.1.push(build(atom, Vec::new())?);
        for _ in atom.len()..token.len() {
            let (head, args) = open.pop()?;
            open.last_mut()?.1.push(build(head, args)?);
        }
    }
    let (_, mut terms) = open.pop()?;
    (open.is_empty() && terms.len() == 1).then(|| terms.pop())?
}

impl Serialize for Term {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_str(&write(self))
    }
}

impl<'de> Deserialize<'de> for Term {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        read(&String::deserialize(deserializer)?).ok_or_else(|| D::Error::custom("a term is malformed or too deep"))
    }
}

impl Serialize for Var {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        Term::var(self).serialize(serializer)
    }
}

impl<'de> Deserialize<'de> for Var {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        Term::deserialize(deserializer)?.as_var().cloned().ok_or_else(|| D::Error::custom("expected a variable"))
    }
}

impl fmt::Debug for Term {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(&write(self))
    }
}
