//! Computed values as the paper writes them: a fresh variable, with its equation in the constraint.

use crate::Step;
use koblenz_terms::{Constraint, Head, Map, Namer, Op, Term, Var, formula};

#[derive(Clone)]
pub struct Naming {
    base: Constraint,
    namer: Namer,
    /// The variable for each expression.
    names: Map<Term, Term>,
    equations: Vec<Term>,
}

impl Naming {
    pub fn new<'a>(constraint: &Constraint, terms: impl IntoIterator<Item = &'a Term>) -> Self {
        let mut namer = Namer::avoiding(terms);
        constraint.logical.iter().for_each(|var| namer.reserve(var));
        Self { base: constraint.clone(), namer, names: Map::default(), equations: Vec::new() }
    }

    /// With the variables that are already there for its parts.
    fn formula(&self, term: &Term) -> Term {
        term.replace_where(|part| self.names.get(part).cloned())
    }

    pub fn term(&mut self, term: &Term) -> Term {
        term.replace_where(|part| {
            if let Head::Computed(expression) = part.head() { Some(self.name(expression)) } else { None }
        })
    }

    fn name(&mut self, expression: &Term) -> Term {
        if let Some(name) = self.names.get(expression) {
            return name.clone();
        }
        let mut var = Var::new("z", expression.sort());
        for number in 1.. {
            if !self.namer.is_taken(&var) {
                break;
            }
            var = Var::new(&format!("z{number}"), expression.sort());
        }
        self.namer.reserve(&var);
        let name = Term::var(&var);
        self.equations.push(Term::op(Op::Eq, [name.clone(), self.formula(expression)]));
        self.names.insert(expression.clone(), name.clone());
        name
    }

    pub fn step(&mut self, step: &Step) -> Step {
        let redex = step.redex.map(|image| self.term(image));
        Step { redex, obligation: self.formula(&step.obligation), result: self.term(&step.result) }
    }

    /// The equations of all variables so far.
    pub fn equations(&self) -> &[Term] {
        &self.equations
    }

    pub fn constraint(&self) -> Constraint {
        self.base.and(formula::and(self.equations.iter().cloned()))
    }
}
