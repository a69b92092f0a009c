//! From equations to a complete system.

use crate::{Closing, Overlap, Step};
use koblenz_terms::{Constraint, Position, Rule, Subst, Term, equation};
use serde::{Deserialize, Serialize};

/// `left ≈ right [constraint]`. It stands for its instances in which the logical variables are values that satisfy the formula.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Identity {
    pub left: Term,
    pub right: Term,
    pub constraint: Constraint,
}

impl Identity {
    /// Of a rule as it is read for completion, where the guard has all the logical variables.
    pub fn of(rule: &Rule) -> Self {
        Self { left: rule.lhs.clone(), right: rule.rhs.clone(), constraint: Constraint::new(rule.guard.clone(), []) }
    }

    pub fn of_overlap(Overlap { left, right, constraint, .. }: &Overlap) -> Self {
        Self { left: left.clone(), right: right.clone(), constraint: constraint.clone() }
    }

    pub fn reversed(&self) -> Self {
        Self { left: self.right.clone(), right: self.left.clone(), constraint: self.constraint.clone() }
    }

    pub fn as_term(&self) -> Term {
        equation(self.left.clone(), self.right.clone())
    }

    /// From left to right, whether or not that is a rule.
    pub fn directed(&self, number: usize) -> Rule {
        Rule { number, lhs: self.left.clone(), rhs: self.right.clone(), guard: self.constraint.with_dummies() }
    }

    /// Why it is no rule from left to right. A variable on the right only would turn from any term into a value.
    pub fn flaw(&self) -> Option<Flaw> {
        let on_left = self.left.vars();
        let stray = self.right.vars().into_iter().find(|var| !on_left.contains(var) && !self.constraint.has(var));
        match stray {
            _ if self.left.as_var().is_some() => Some(Flaw::VariableOnLeft),
            _ if self.left.as_fun().is_none() => Some(Flaw::TheoryOnLeft),
            stray => stray.map(|var| Flaw::VariableOnRightOnly(Term::var(&var))),
        }
    }
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Flaw {
    VariableOnLeft,
    TheoryOnLeft,
    VariableOnRightOnly(Term),
}

/// One step with an equation, in either direction.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Link {
    /// The input's equations count from 1, and the lemmas go on from there. 0 is a calculation.
    pub equation: usize,
    /// Whether it is the result that has an instance of the equation's left side.
    pub backwards: bool,
    pub position: Position,
    pub substitution: Subst,
    pub result: Term,
}

/// The links lead from the left side to the right, by earlier equations.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Lemma {
    pub identity: Identity,
    pub links: Vec<Link>,
}

/// The rules follow from the input, and join each of its equations. The premise is that they are complete.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Completion {
    pub lemmas: Vec<Lemma>,
    /// Numbered from 1.
    pub rules: Vec<Rule>,
    /// For each rule, the equation that it is from left to right.
    pub sources: Vec<usize>,
    /// For each equation of the input.
    pub joins: Vec<Closing>,
    /// If the goal is about a further equation.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub decision: Option<Decision>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Decision {
    Joined(Closing),
    /// Under these values for the logical variables, the steps take the sides to different normal forms.
    Apart {
        values: Subst,
        left: Vec<Step>,
        right: Vec<Step>,
    },
}
