//! tcap and icap: what no step below the root can change of a term.

use koblenz_terms::{Constraint, Descent, Rule, RuleSet, Term, Unifier, Var, recurse};

/// Variants that keep apart the variables of a pair, of a pair or rule that follows it, and of a rule that is tried here.
pub const EARLIER: u32 = 1;
pub const LATER: u32 = 2;
const TRIED: u32 = 3;

/// Each subterm that might be rewritten becomes a fresh variable. The terms' own variables must be `EARLIER`.
pub struct Cap<'a> {
    rules: &'a RuleSet,
    constraint: &'a Constraint,
    /// Whether variables stand for terms that take no step.
    keeps_variables: bool,
    /// Each fresh variable, with the subterm that it stands for.
    pub hidden: Vec<(Var, Term)>,
}

impl<'a> Cap<'a> {
    pub fn new(rules: &'a RuleSet, constraint: &'a Constraint, keeps_variables: bool) -> Self {
        Self { rules, constraint, keeps_variables, hidden: Vec::new() }
    }

    pub fn below_root(&mut self, term: &Term) -> Term {
        term.map_args(|arg| self.cap(arg))
    }

    pub fn cap(&mut self, term: &Term) -> Term {
        recurse(
            self,
            term,
            |cap, &term| match term.as_fun() {
                Some(_) => Descent::Into(term.args()),
                None if cap.stays(term) => Descent::Done(term.clone()),
                None => Descent::Done(cap.hide(term)),
            },
            |cap, term, args| {
                let capped = term.with_args(args);
                let unifies = |rule: &&Rule| Unifier::of(&rule.lhs.variant(TRIED), &capped).is_some();
                if cap.rules.candidates(&capped).iter().any(unifies) { cap.hide(term) } else { capped }
            },
        )
    }

    fn stays(&self, term: &Term) -> bool {
        term.is_value_under(&|var| self.keeps_variables || self.constraint.has(var))
    }

    fn hide(&mut self, term: &Term) -> Term {
        let fresh = Var::new("z", term.sort()).variant(TRIED + 1 + self.hidden.len() as u32);
        self.hidden.push((fresh.clone(), term.clone()));
        Term::var(&fresh)
    }
}

/// Whether it is a theory term over logical variables, and so has one value.
pub fn is_calculable(term: &Term, constraint: &Constraint) -> bool {
    term.is_theory() && !term.has_var(&|var| !constraint.has(var))
}
