//! A proof is plain data. The search makes it, the kernel checks it, and every report is a view of it.
//! `docs/proof-format.md` describes its JSON.

mod criterion;
mod termination;

pub use criterion::{Criterion, Linearity, Reach, Shape};
pub use termination::{DependencyPair, Filter, Interpretation, Loop, Order, Removal, Termination};

use koblenz_terms::{Constraint, Position, Rule, Subst, Term, Var, formula};
use serde::{Deserialize, Serialize};
use std::fmt;

/// The version of the proof format.
pub const SCHEMA: u32 = 1;

/// The answer to whether a system has a property.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[serde(rename_all = "UPPERCASE")]
pub enum Verdict {
    /// It has, by a checked proof.
    Yes,
    /// It has not, by a checked counterexample.
    No,
    /// Neither was shown.
    Maybe,
}

impl fmt::Display for Verdict {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(["YES", "NO", "MAYBE"][*self as usize])
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[serde(rename_all = "lowercase")]
pub enum Property {
    Confluence,
    Termination,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct Proof {
    pub schema: u32,
    pub property: Property,
    pub verdict: Verdict,
    pub criterion: Option<Criterion>,
    /// Whether the kernel accepted this. The kernel itself pays it no heed.
    #[serde(default)]
    pub checked: bool,
    pub rules: Vec<Rule>,
    /// Applied in order, before the pairs are formed.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub redundant_rules: Vec<Redundancy>,
    /// By number. The other rules are those that `termination` is about.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub reversible_rules: Vec<usize>,
    pub critical_pairs: Vec<CriticalPair>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub parallel_pairs: Vec<CriticalPair>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub termination: Option<Termination>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub counterexample: Option<Counterexample>,
    #[serde(rename = "loop", skip_serializing_if = "Option::is_none")]
    pub looping: Option<Loop>,
    /// Why each method gave up, for MAYBE.
    #[serde(default)]
    pub attempts: Vec<Attempt>,
    #[serde(default)]
    pub notes: Vec<String>,
    /// Why the kernel rejected what the search found.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub internal_error: Option<String>,
}

impl Proof {
    pub fn maybe(property: Property, rules: &[Rule]) -> Self {
        Self {
            schema: SCHEMA,
            property,
            verdict: Verdict::Maybe,
            criterion: None,
            checked: false,
            rules: rules.to_vec(),
            redundant_rules: Vec::new(),
            reversible_rules: Vec::new(),
            critical_pairs: Vec::new(),
            parallel_pairs: Vec::new(),
            termination: None,
            counterexample: None,
            looping: None,
            attempts: Vec::new(),
            notes: Vec::new(),
            internal_error: None,
        }
    }

    /// The rules that a step may name: the system's, and those added.
    pub fn all_rules(&self) -> Vec<Rule> {
        let added = self.redundant_rules.iter().filter(|redundancy| redundancy.added);
        self.rules.iter().chain(added.map(|redundancy| &redundancy.rule)).cloned().collect()
    }
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Attempt {
    /// `None` for what stopped them all.
    pub criterion: Option<Criterion>,
    pub obstacle: String,
    /// The index of the critical pair at fault.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub pair: Option<usize>,
}

/// Where and how a rule applies.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Redex {
    pub rule: usize,
    pub position: Position,
    /// For each variable of the rule.
    pub substitution: Subst,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Step {
    #[serde(flatten)]
    pub redex: Redex,
    /// What the constraint must imply: the guard, and that the redex has the values which the rule asks for.
    pub obligation: Term,
    pub result: Term,
}

/// Where `steps` take `start`.
pub fn end<'a>(start: &'a Term, steps: &'a [Step]) -> &'a Term {
    steps.last().map_or(start, |step| &step.result)
}

/// `left ← peak → right` under the constraint, by the inner steps and by the outer step at the root.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Overlap {
    pub peak: Term,
    pub left: Term,
    pub right: Term,
    pub constraint: Constraint,
    /// One redex; in a parallel critical pair, any number at parallel positions.
    pub inner: Vec<Redex>,
    pub outer: Redex,
}

impl Overlap {
    pub fn is_overlay(&self) -> bool {
        self.inner.iter().any(|redex| redex.position.is_empty())
    }
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct CriticalPair {
    pub overlap: Overlap,
    /// One for each shape that the criterion asks for.
    pub closings: Vec<Closing>,
}

/// Cases that together close every instance of an equation. Each applies where no earlier one does.
pub type Closing = Vec<Case>;

/// Steps on both sides that reach a trivial equation.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Case {
    pub condition: Term,
    /// Variables for the values that the steps choose. Some choice must work.
    pub chosen: Vec<Var>,
    pub left: Vec<Step>,
    pub right: Vec<Step>,
}

impl Case {
    /// The formula under which the steps exist and their ends are the same, with the chosen variables free.
    pub fn claim(&self, Overlap { left, right, constraint, .. }: &Overlap) -> Option<Term> {
        let logical = |var: &Var| constraint.has(var) || self.chosen.contains(var);
        let same = formula::sameness(end(left, &self.left), end(right, &self.right), &logical)?;
        Some(formula::and(self.left.iter().chain(&self.right).map(|step| step.obligation.clone()).chain([same])))
    }
}

/// A rule that is added, since the others take its left side to its right, or dropped, since they join its sides.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Redundancy {
    pub added: bool,
    pub rule: Rule,
    pub closing: Closing,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Counterexample {
    pub peak: Term,
    pub left: Branch,
    pub right: Branch,
    pub reason: Separation,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Branch {
    pub steps: Vec<Step>,
    /// Patterns that cover the last term and are closed under rewriting.
    pub reducts: Vec<Term>,
}

/// Why the ends of a counterexample never meet.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Separation {
    NormalForms,
    FiniteReducts,
    /// With holes, as tcap leaves them.
    Patterns,
}
