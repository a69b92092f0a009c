//! Many-sorted terms, substitutions, unification and rules.

mod index;
mod position;
mod rule;
mod subst;
mod symbol;
mod unify;
mod wire;

pub use index::RuleSet;
pub use position::{Position, are_parallel};
pub use rule::{Constraint, Rule, Signature, System};
pub use subst::{Namer, Subst};
pub use symbol::{Fun, Name, Sort, Var};
pub use unify::{Unifier, matching};

use crate::limits;
use crate::theory::{Op, Value};
use indexmap::{IndexMap, IndexSet};
use rustc_hash::{FxBuildHasher, FxHasher};
use std::{fmt, hash::BuildHasher, hash::Hash, hash::Hasher, rc::Rc};

/// Maps and sets iterate in insertion order, which keeps proofs repeatable.
pub type Map<K, V> = IndexMap<K, V, FxBuildHasher>;
pub type Set<T> = IndexSet<T, FxBuildHasher>;

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Head {
    Var(Var),
    /// A quantified variable. Substitutions neither replace nor introduce these, so nothing is ever captured.
    Bound(Var),
    Value(Value),
    /// The value of a theory term over logical variables: the paper's fresh `z` with `z = e` in the constraint.
    Computed(Term),
    Fun(Fun),
    Op(Op),
}

struct Node {
    head: Head,
    args: Box<[Term]>,
    hash: u64,
    shape: u64,
    size: u32,
    depth: u32,
    ground: bool,
    theory: bool,
}

/// An immutable term. Subterms are shared, and hashing takes constant time.
#[derive(Clone)]
pub struct Term(Rc<Node>);

impl Term {
    pub fn new(head: Head, args: Vec<Term>) -> Self {
        let own = FxBuildHasher.hash_one(&head);
        let (mut hash, mut shape) = (FxHasher::default(), FxHasher::default());
        hash.write_u64(own);
        shape.write_u64(match &head {
            Head::Var(var) if var.sort.is_theory() => 1,
            Head::Value(_) | Head::Computed(_) => 1,
            _ => own,
        });
        let (mut size, mut depth, mut ground, mut theory) = match &head {
            Head::Computed(inner) => (inner.0.size, inner.0.depth, inner.0.ground, true),
            Head::Var(var) => (1, 1, false, var.sort.is_theory()),
            Head::Value(value) => (1 + (value.bits() / 64) as u32, 1, true, true),
            head => (1, 1, true, !matches!(head, Head::Fun(_))),
        };
        for arg in &args {
            hash.write_u64(arg.0.hash);
            shape.write_u64(arg.0.shape);
            size = size.saturating_add(arg.0.size);
            depth = depth.max(arg.0.depth + 1);
            ground &= arg.0.ground;
            theory &= arg.0.theory;
        }
        let (hash, shape) = (hash.finish(), shape.finish());
        Self(Rc::new(Node { head, args: args.into(), hash, shape, size, depth, ground, theory }))
    }

    pub fn leaf(head: Head) -> Self {
        Self::new(head, Vec::new())
    }

    pub fn var(var: &Var) -> Self {
        Self::leaf(Head::Var(var.clone()))
    }

    pub fn value(value: impl Into<Value>) -> Self {
        Self::leaf(Head::Value(value.into()))
    }

    pub fn op(op: Op, args: impl Into<Vec<Term>>) -> Self {
        Self::new(Head::Op(op), args.into())
    }

    /// The value of a theory term whose variables are all logical.
    pub fn computed(expression: Term) -> Self {
        match expression.head() {
            Head::Op(_) => match expression.is_ground().then(|| expression.evaluate(&|_| None)).flatten() {
                Some(value) => Self::value(value),
                None => Self::leaf(Head::Computed(expression)),
            },
            _ => expression,
        }
    }

    /// This term as it stands in a formula, where a theory term and its value are the same thing.
    pub fn expression(&self) -> Term {
        match self.head() {
            Head::Computed(inner) => inner.clone(),
            _ if self.args().is_empty() => self.clone(),
            _ => self.map_args(Self::expression),
        }
    }

    pub fn head(&self) -> &Head {
        &self.0.head
    }

    pub fn args(&self) -> &[Term] {
        &self.0.args
    }

    pub fn as_var(&self) -> Option<&Var> {
        if let Head::Var(var) = self.head() { Some(var) } else { None }
    }

    pub fn as_value(&self) -> Option<&Value> {
        if let Head::Value(value) = self.head() { Some(value) } else { None }
    }

    pub fn as_fun(&self) -> Option<&Fun> {
        if let Head::Fun(fun) = self.head() { Some(fun) } else { None }
    }

    pub fn as_op(&self) -> Option<Op> {
        if let Head::Op(op) = self.head() { Some(*op) } else { None }
    }

    pub fn is_hole(&self) -> bool {
        self.as_var().is_some_and(Var::is_hole)
    }

    /// Whether a step could happen at the root: this is neither a variable nor a value.
    pub fn is_application(&self) -> bool {
        matches!(self.head(), Head::Fun(_) | Head::Op(_))
    }

    /// Whether this is a value once the logical variables are.
    pub fn is_value_under(&self, logical: &dyn Fn(&Var) -> bool) -> bool {
        match self.head() {
            Head::Value(_) | Head::Computed(_) => true,
            Head::Var(var) => logical(var),
            _ => false,
        }
    }

    /// Without free variables.
    pub fn is_ground(&self) -> bool {
        self.0.ground
    }

    /// Without term symbols.
    pub fn is_theory(&self) -> bool {
        self.0.theory
    }

    /// The number of symbols, where a long number counts for several.
    pub fn size(&self) -> usize {
        self.0.size as usize
    }

    pub fn depth(&self) -> usize {
        self.0.depth as usize
    }

    /// Whether a search may go on with this term.
    pub fn is_within_limits(&self) -> bool {
        self.size() <= limits::REDUCT_SIZE && self.depth() <= limits::REDUCT_DEPTH
    }

    /// A hash that is equal for terms that differ only in values.
    pub fn shape(&self) -> u64 {
        self.0.shape
    }

    /// The sort of a well-sorted term.
    pub fn sort(&self) -> Sort {
        match self.head() {
            Head::Var(var) | Head::Bound(var) => var.sort.clone(),
            Head::Value(value) => value.sort(),
            Head::Computed(inner) => inner.sort(),
            Head::Fun(fun) => fun.sort.clone(),
            Head::Op(op) => op.result(&self.args().iter().map(Self::sort).collect::<Vec<_>>()).unwrap_or(Sort::Bool),
        }
    }

    pub fn same_root(&self, other: &Term) -> bool {
        self.head() == other.head() && self.args().len() == other.args().len()
    }

    pub fn with_args(&self, args: Vec<Term>) -> Term {
        if args.len() == self.args().len() && args.iter().zip(self.args()).all(|(a, b)| Rc::ptr_eq(&a.0, &b.0)) {
            return self.clone();
        }
        Self::new(self.head().clone(), args)
    }

    pub fn map_args(&self, f: impl FnMut(&Term) -> Term) -> Term {
        self.with_args(self.args().iter().map(f).collect())
    }

    /// Visits each occurrence of a free variable, from left to right.
    pub fn each_var(&self, visit: &mut dyn FnMut(&Var)) {
        match self.head() {
            _ if self.is_ground() => {}
            Head::Var(var) => visit(var),
            Head::Computed(inner) => inner.each_var(visit),
            _ => self.args().iter().for_each(|arg| arg.each_var(visit)),
        }
    }

    pub fn vars(&self) -> Set<Var> {
        let mut vars = Set::default();
        self.each_var(&mut |var| {
            if !vars.contains(var) {
                vars.insert(var.clone());
            }
        });
        vars
    }

    pub fn has_var(&self, test: &dyn Fn(&Var) -> bool) -> bool {
        !self.is_ground() && self.any(&|term| term.as_var().is_some_and(test))
    }

    /// Whether some subterm passes, also inside a computed value.
    pub fn any(&self, test: &dyn Fn(&Term) -> bool) -> bool {
        test(self)
            || match self.head() {
                Head::Computed(inner) => inner.any(test),
                _ => self.args().iter().any(|arg| arg.any(test)),
            }
    }

    pub fn contains(&self, subterm: &Term) -> bool {
        self == subterm || (self.size() > subterm.size() && self.args().iter().any(|arg| arg.contains(subterm)))
    }

    /// Replaces free variables, occurrence by occurrence.
    pub fn map_vars(&self, f: &mut dyn FnMut(&Var) -> Option<Term>) -> Term {
        match self.head() {
            _ if self.is_ground() => self.clone(),
            Head::Var(var) => f(var).unwrap_or_else(|| self.clone()),
            Head::Computed(inner) => Self::computed(inner.map_vars(&mut |var| f(var).map(|term| term.expression()))),
            _ => self.map_args(|arg| arg.map_vars(f)),
        }
    }

    /// A copy whose variables are apart from those of every other variant.
    pub fn variant(&self, variant: u32) -> Term {
        self.map_vars(&mut |var| Some(Self::var(&var.variant(variant))))
    }
}

impl PartialEq for Term {
    fn eq(&self, other: &Self) -> bool {
        Rc::ptr_eq(&self.0, &other.0)
            || (self.0.hash == other.0.hash && self.head() == other.head() && self.args() == other.args())
    }
}

impl Eq for Term {}

impl Hash for Term {
    fn hash<H: Hasher>(&self, state: &mut H) {
        state.write_u64(self.0.hash);
    }
}

impl fmt::Debug for Term {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(&wire::write(self))
    }
}
