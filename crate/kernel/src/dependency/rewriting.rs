//! Rules, with the strategy that a question of termination is about.

use koblenz_terms::{Rule, RuleSet, Subst, Term, formula, matching};
use std::rc::Rc;

#[derive(Clone)]
pub struct Rewriting {
    pub rules: Rc<RuleSet>,
    pub is_innermost: bool,
    /// Whether each argument in a chain has finitely many reducts, as usable rules and sizes need.
    pub(super) has_few_reducts: bool,
    /// Whether no step in a chain turns what a variable stands for into another number.
    pub(super) keeps_numbers: bool,
}

impl Rewriting {
    pub fn new(rules: Rc<RuleSet>, is_innermost: bool) -> Self {
        let may_give_number = |rule: &Rule| rule.lhs.sort().is_theory() && rule.rhs.as_fun().is_none();
        let has_few_reducts = is_innermost || !rules.all().iter().any(Rule::has_extra_variable);
        let keeps_numbers = is_innermost || !rules.all().iter().any(may_give_number);
        Self { rules, is_innermost, has_few_reducts, keeps_numbers }
    }

    /// Whether the strategy allows no step at the root of any instance, since an argument has a redex.
    pub fn forbids(&self, redex: &Term) -> bool {
        self.is_innermost && redex.args().iter().any(|arg| arg.any(&|term| self.is_redex(term)))
    }

    fn is_redex(&self, term: &Term) -> bool {
        let applies = |rule: &&Rule| formula::is_true(&rule.guard) && matching(&rule.lhs, term, &mut Subst::default());
        self.rules.candidates(term).iter().any(applies)
    }
}
