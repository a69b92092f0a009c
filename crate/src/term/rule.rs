//! Constraints, rules and systems.

use super::{Fun, Head, Map, Name, Set, Sort, Subst, Term, Var};
use crate::theory::{Op, formula};
use serde::{Deserialize, Serialize};

/// A formula with the variables that stand for values. They are data of their own: `x = x` is not `true`.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Constraint {
    pub formula: Term,
    /// Includes every variable of the formula.
    pub logical: Vec<Var>,
}

impl Constraint {
    pub fn new(formula: Term, logical: impl IntoIterator<Item = Var>) -> Self {
        let mut vars = formula.vars();
        vars.extend(logical);
        Self { formula, logical: vars.into_iter().collect() }
    }

    pub fn none() -> Self {
        Self::new(formula::truth(true), [])
    }

    pub fn has(&self, var: &Var) -> bool {
        self.logical.contains(var)
    }

    pub fn and(&self, condition: Term) -> Self {
        Self::new(formula::and([self.formula.clone(), condition]), self.logical.iter().cloned())
    }

    /// The formula alone, with the paper's `x = x` for each logical variable that it lacks.
    pub fn with_dummies(&self) -> Term {
        let present = self.formula.vars();
        let absent = self.logical.iter().filter(|var| !present.contains(*var));
        let dummies = absent.map(|var| Term::op(Op::Eq, [Term::var(var), Term::var(var)]));
        formula::and([self.formula.clone()].into_iter().chain(dummies))
    }
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Rule {
    /// Counted from 1. Rule 0 is the calculation rule of the redex at hand.
    pub number: usize,
    pub lhs: Term,
    pub rhs: Term,
    pub guard: Term,
}

impl Rule {
    pub const CALCULATION: usize = 0;

    /// `op(x₁, …, xₙ) → y [y = op(x₁, …, xₙ)]` for the root of `term`, with `y` substituted.
    pub fn calculation(term: &Term) -> Option<Self> {
        term.as_op()?;
        let vars = term.args().iter().zip(1..).map(|(arg, i)| Var::new(&format!("x{i}"), arg.sort()));
        let lhs = term.with_args(vars.map(|var| Term::var(&var)).collect());
        Some(Self { number: Self::CALCULATION, rhs: Term::computed(lhs.clone()), lhs, guard: formula::truth(true) })
    }

    pub fn vars(&self) -> Set<Var> {
        let mut vars = self.lhs.vars();
        vars.extend(self.rhs.vars().into_iter().chain(self.guard.vars()));
        vars
    }

    /// LVar: the variables of the guard, and those of a theory sort that only the right-hand side has.
    pub fn logical(&self) -> Set<Var> {
        let left = self.lhs.vars();
        if self.number == Self::CALCULATION {
            return left;
        }
        let mut vars = self.guard.vars();
        vars.extend(self.rhs.vars().into_iter().filter(|var| var.sort.is_theory() && !left.contains(var)));
        vars
    }

    pub fn constraint(&self) -> Constraint {
        Constraint::new(self.guard.clone(), self.logical())
    }

    /// Whether Var(r) ⊄ Var(ℓ), which makes the rule overlap with itself at the root.
    pub fn has_extra_variable(&self) -> bool {
        let left = self.lhs.vars();
        self.rhs.has_var(&|var| !left.contains(var))
    }

    /// A variable that only the right-hand side has and that no value can replace. Only a plain TRS has one.
    pub fn unbound_variable(&self) -> Option<Var> {
        let left = self.lhs.vars();
        self.rhs.vars().into_iter().find(|var| !var.sort.is_theory() && !left.contains(var))
    }

    /// A repeated logical variable does not count, since no instance has it.
    pub fn repeated_variable(&self, side: &Term) -> Option<Var> {
        let (logical, mut seen, mut repeated) = (self.logical(), Set::default(), None);
        side.each_var(&mut |var| {
            if !logical.contains(var) && !seen.insert(var.clone()) {
                repeated.get_or_insert(var.clone());
            }
        });
        repeated
    }

    pub fn is_left_linear(&self) -> bool {
        self.repeated_variable(&self.lhs).is_none()
    }

    pub fn is_linear(&self) -> bool {
        self.is_left_linear() && self.repeated_variable(&self.rhs).is_none()
    }

    pub fn variant(&self, variant: u32) -> Self {
        let [lhs, rhs, guard] = [&self.lhs, &self.rhs, &self.guard].map(|term| term.variant(variant));
        Self { number: self.number, lhs, rhs, guard }
    }

    /// The rule's constraint under a substitution, if that leaves its logical variables values or variables.
    pub fn constraint_under(&self, subst: &Subst) -> Option<Constraint> {
        let images: Vec<Term> = self.logical().iter().map(|var| subst.image(var)).collect();
        let respects = images.iter().all(|term| !term.is_application());
        respects.then(|| Constraint::new(subst.formula(&self.guard), images.iter().flat_map(Term::vars)))
    }
}

/// Each term symbol with its argument sorts.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Signature(pub Map<Name, (Fun, Vec<Sort>)>);

impl Signature {
    /// The sort of a term, if it is well sorted and has no quantifier.
    pub fn sort_of(&self, term: &Term) -> Option<Sort> {
        term.fold(|term, args: Vec<Option<Sort>>| self.result(term, &args.into_iter().collect::<Option<Vec<_>>>()?))
    }

    /// The sort of a term whose arguments have these sorts.
    fn result(&self, term: &Term, args: &[Sort]) -> Option<Sort> {
        match term.head() {
            Head::Fun(fun) => {
                self.0.get(&fun.name).filter(|known| known.0 == *fun && known.1 == args).map(|_| fun.sort.clone())
            }
            Head::Op(op) if !op.is_quantifier() => op.result(args),
            Head::Var(_) | Head::Value(_) => Some(term.sort()),
            Head::Computed(inner) => formula::sort_of(inner),
            _ => None,
        }
    }
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct System {
    pub signature: Signature,
    pub rules: Vec<Rule>,
    /// Without a theory: names such as `0` and `+` are ordinary symbols.
    pub plain: bool,
    /// What the reader ignored or had to guess.
    pub notes: Vec<String>,
    /// A restriction on rewriting that the file asks for and that no analysis models.
    pub restriction: Option<String>,
}
