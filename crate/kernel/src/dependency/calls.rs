//! The calls that rules make.

use koblenz_proof::DependencyPair;
use koblenz_terms::{Constraint, Model, Namer, Op, Rule, RuleSet, Set, Term, definitions, equation, formula};

/// A dependency pair with its terms: `lhs♯ → call♯ [constraint]`.
#[derive(Clone)]
pub struct Call {
    /// Where it comes from, before any transformation.
    pub pair: DependencyPair,
    pub lhs: Term,
    pub call: Term,
    pub constraint: Constraint,
}

impl Call {
    pub fn variant(&self, variant: u32) -> Self {
        let logical = self.constraint.logical.iter().map(|var| var.variant(variant));
        let constraint = Constraint::new(self.constraint.formula.variant(variant), logical);
        Self { pair: self.pair.clone(), lhs: self.lhs.variant(variant), call: self.call.variant(variant), constraint }
    }

    /// With names for its variables, and a constraint that says the same of them more plainly.
    pub fn tidied(&self, is_innermost: bool) -> Self {
        // What only the constraint has, and defines, can go. Innermost, an argument is calculated before it is used, so it
        // may as well be its definition.
        let is_argument =
            |arg: &&Term| is_innermost && arg.as_var().is_some() && !formula::is_quantified(&self.constraint.formula);
        let mut needed = self.lhs.vars();
        needed.extend(self.call.args().iter().filter(|arg| !is_argument(arg)).flat_map(Term::vars));
        let (defined, formula) = definitions(&self.constraint.formula, &|var| !needed.contains(var));
        let parts: Set<Term> = formula::conjuncts(&formula).iter().map(plain).collect();
        let call = defined.apply(&self.call);
        let in_sides = equation(self.lhs.clone(), call.clone()).vars();
        let mut namer = Namer::default();
        let [lhs, call, guard] = [&self.lhs, &call, &formula::and(parts)].map(|term| namer.rename(term));
        let logical = self.constraint.logical.iter().filter(|var| in_sides.contains(*var));
        let logical = logical.flat_map(|var| namer.rename(&Term::var(var)).vars());
        Self { pair: self.pair.clone(), lhs, call, constraint: Constraint::new(guard, logical) }
    }

    /// As a proof lists it.
    pub fn as_rule(&self, index: usize) -> Rule {
        Rule { number: index + 1, lhs: self.lhs.clone(), rhs: self.call.clone(), guard: self.constraint.with_dummies() }
    }
}

/// Without what is plainly true or false.
fn plain(part: &Term) -> Term {
    let truth = |formula: &Term| Model::default().satisfies(formula);
    match (part.as_op(), part.args()) {
        _ if formula::is_reflexive(part) || truth(part) == Some(true) => formula::truth(true),
        (Some(Op::Or), choices) => formula::or(choices.iter().filter(|choice| truth(choice) != Some(false)).cloned()),
        (Some(Op::Eq), [value, other]) if formula::as_truth(value) == Some(true) => other.clone(),
        (Some(Op::Eq), [value, other]) if formula::as_truth(value) == Some(false) => formula::not(other),
        _ => part.clone(),
    }
}

/// Calculations always end, so theory symbols start no chain. Nor does a proper subterm of the left-hand side.
pub fn calls(rules: &RuleSet) -> Vec<Call> {
    let mut calls = Vec::new();
    for rule in rules.all() {
        for (position, call) in rule.rhs.applications() {
            if call.as_fun().is_some_and(|fun| rules.defines(fun))
                && !rule.lhs.args().iter().any(|arg| arg.contains(call))
            {
                let pair = DependencyPair { rule: rule.number, position };
                calls.push(Call { pair, lhs: rule.lhs.clone(), call: call.clone(), constraint: rule.constraint() });
            }
        }
    }
    calls
}
