//! The value of a theory term.

use super::{Head, Term};
use crate::semantics::apply;
use crate::{Op, Value, Var, limits};

impl Term {
    /// `None` if the result depends on a quantifier, an unassigned variable or a number past the limit.
    pub fn evaluate(&self, assignment: &dyn Fn(&Var) -> Option<Value>) -> Option<Value> {
        let known = |term: &Term| match term.head() {
            Head::Value(value) => Some(Some(value.clone())),
            Head::Var(var) => Some(assignment(var)),
            Head::Computed(inner) => Some(inner.evaluate(assignment)),
            Head::Op(op) if !op.is_quantifier() => None,
            _ => Some(None),
        };
        self.fold_unless(known, |term, args| apply_to_known(term.as_op()?, args))
    }
}

/// One false conjunct, or one true disjunct, decides whatever the others are.
fn apply_to_known(op: Op, args: Vec<Option<Value>>) -> Option<Value> {
    if matches!(op, Op::And | Op::Or) {
        let decisive = Some(Value::Bool(op == Op::Or));
        if args.contains(&decisive) {
            return decisive;
        }
        return args.iter().all(Option::is_some).then_some(Value::Bool(op == Op::And));
    }
    let args = args.into_iter().collect::<Option<Vec<Value>>>()?;
    apply(op, &args).filter(|value| value.bits() <= limits::NUMBER_BITS)
}
