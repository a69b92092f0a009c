//! Goals with their rules spelled out. Only the kernel makes them; a proof merely names them.

use crate::dependency::{DependencyGraph, Rewriting, components};
use crate::rejection::Rejection;
use koblenz_proof::{Goal, Identity, numbers_of};
use koblenz_terms::{Rule, RuleSet, Set};
use std::rc::Rc;

/// No rule has a variable on its right only, except in `NotTerminating` and `Equations`.
pub enum OpenGoal {
    Confluent(Rc<RuleSet>),
    NotConfluent(Rc<RuleSet>),
    Terminating(Rewriting),
    NotTerminating(Rewriting),
    /// Calculations count with `relative_to`.
    RelativelyTerminating {
        rules: Vec<Rule>,
        relative_to: Vec<Rule>,
    },
    /// No infinite chain keeps to these pairs of the graph.
    NoInfiniteChain(Rc<DependencyGraph>, Vec<usize>),
    /// The rules stand for equations, which can be completed. Any further equation follows from them, or does not.
    Equations(Rc<RuleSet>, Option<(Identity, bool)>),
    Complete(Rc<RuleSet>),
}

impl OpenGoal {
    /// Under any strategy.
    pub fn termination(rules: impl Into<Rc<RuleSet>>) -> Self {
        Self::Terminating(Rewriting::new(rules.into(), false))
    }

    /// An infinite chain of these pairs ends up in one of their components.
    pub fn for_components(graph: &Rc<DependencyGraph>, pairs: &Set<usize>) -> Vec<Self> {
        let components = components(&graph.edges, pairs).into_iter();
        components.map(|component| Self::NoInfiniteChain(graph.clone(), component)).collect()
    }

    /// The rules, if the goal is their confluence.
    pub fn confluence_of(&self) -> Result<&Rc<RuleSet>, Rejection> {
        if let Self::Confluent(rules) = self { Ok(rules) } else { Err(Rejection::InferenceMisapplied) }
    }

    /// Calculations alone are confluent, so with no rule there is nothing to prove.
    pub fn confluence(rules: Vec<Rule>) -> Vec<Self> {
        if rules.is_empty() { Vec::new() } else { vec![Self::Confluent(RuleSet::new(rules).into())] }
    }

    /// With no rule that has to stop, there is nothing to prove.
    pub fn relative_termination(rules: Vec<Rule>, relative_to: Vec<Rule>) -> Vec<Self> {
        if rules.is_empty() { Vec::new() } else { vec![Self::RelativelyTerminating { rules, relative_to }] }
    }

    /// As a proof names it.
    pub fn stated(&self) -> Goal {
        match self {
            Self::Confluent(rules) => Goal::Confluent(numbers_of(rules.all())),
            Self::NotConfluent(rules) => Goal::NotConfluent(numbers_of(rules.all())),
            Self::Terminating(Rewriting { rules, is_innermost, .. }) => {
                Goal::terminating(numbers_of(rules.all()), *is_innermost)
            }
            Self::NotTerminating(Rewriting { rules, is_innermost: false, .. }) => {
                Goal::NotTerminating(numbers_of(rules.all()))
            }
            Self::NotTerminating(Rewriting { rules, .. }) => Goal::NotInnermostTerminating(numbers_of(rules.all())),
            Self::RelativelyTerminating { rules, relative_to } => {
                Goal::RelativelyTerminating { rules: numbers_of(rules), relative_to: numbers_of(relative_to) }
            }
            Self::NoInfiniteChain(_, pairs) => Goal::NoInfiniteChain(pairs.clone()),
            Self::Equations(input, None) => Goal::Completable(numbers_of(input.all())),
            Self::Equations(_, Some((identity, true))) => Goal::Follows(identity.clone()),
            Self::Equations(_, Some((identity, false))) => Goal::DoesNotFollow(identity.clone()),
            Self::Complete(rules) => Goal::Complete(numbers_of(rules.all())),
        }
    }
}
