//! Equations that carry their proofs.

use koblenz_proof::{Identity, Overlap, Redex};
use koblenz_terms::{Constraint, Position, Rule, Set, Subst, Term, Var, equation, formula};
use std::rc::Rc;

/// An equation of the input, or one that hops with earlier facts prove.
pub struct Fact {
    pub identity: Identity,
    /// Its number, if it is the input's.
    pub input: Option<usize>,
    pub hops: Vec<Hop>,
    /// The longest chain of facts below it.
    pub depth: usize,
}

/// A step between two terms. The next hop may start from a term that has the same values, written otherwise.
#[derive(Clone)]
pub struct Hop {
    /// `None` for a calculation.
    pub by: Option<Rc<Fact>>,
    pub backwards: bool,
    pub position: Position,
    pub substitution: Subst,
    pub from: Term,
    pub to: Term,
}

/// The way back.
pub fn undone(hops: &[Hop]) -> Vec<Hop> {
    let undo = |hop: &Hop| Hop { backwards: !hop.backwards, from: hop.to.clone(), to: hop.from.clone(), ..hop.clone() };
    hops.iter().rev().map(undo).collect()
}

impl Fact {
    pub fn inputs(rules: &[Rule]) -> Vec<Rc<Self>> {
        let input =
            |rule: &Rule| Self { identity: Identity::of(rule), input: Some(rule.number), hops: Vec::new(), depth: 0 };
        rules.iter().map(input).map(Rc::new).collect()
    }
}

/// What decides which equation comes first.
pub fn weight(Identity { left, right, constraint }: &Identity) -> usize {
    left.size() + right.size() + formula::conjuncts(&constraint.formula).len()
}

/// The same for equations that differ only in their variables' names.
pub fn canonical(identity: &Identity) -> Term {
    let whole = equation(identity.as_term(), identity.constraint.with_dummies());
    let vars = whole.vars();
    whole.map_vars(&mut |var| Some(Term::var(&Var::hole(var.sort.clone()).variant(vars.get_index_of(var)? as u32))))
}

/// A fact in the making. Its sides may have computed values.
#[derive(Clone)]
pub struct Draft {
    pub identity: Identity,
    pub hops: Vec<Hop>,
}

impl Draft {
    pub fn citing(fact: &Rc<Fact>) -> Self {
        let identity = fact.identity.clone();
        let substitution = identity.directed(0).vars().into_iter().map(|var| (var.clone(), Term::var(&var))).collect();
        let (from, to) = (identity.left.clone(), identity.right.clone());
        let hop = Hop { by: Some(fact.clone()), backwards: false, position: Vec::new(), substitution, from, to };
        Self { identity, hops: vec![hop] }
    }

    /// With the fact's own proof, so that a mere restatement adds no lemma.
    pub fn restating(fact: &Rc<Fact>) -> Self {
        if fact.input.is_some() {
            Self::citing(fact)
        } else {
            Self { identity: fact.identity.clone(), hops: fact.hops.clone() }
        }
    }

    /// The critical pair of an outer and an inner step with these facts.
    pub fn of_overlap(overlap: &Overlap, outer: &Rc<Fact>, inner: Option<&Rc<Fact>>) -> Self {
        let hop = |by: Option<&Rc<Fact>>, Redex { position, substitution, .. }: &Redex, to: &Term| Hop {
            by: by.cloned(),
            backwards: false,
            position: position.clone(),
            substitution: substitution.clone(),
            from: overlap.peak.clone(),
            to: to.clone(),
        };
        let mut hops = undone(&[hop(inner, &overlap.inner[0], &overlap.left)]);
        hops.push(hop(Some(outer), &overlap.outer, &overlap.right));
        Self { identity: Identity::of_overlap(overlap), hops }
    }

    pub fn reversed(&self) -> Self {
        Self { identity: self.identity.reversed(), hops: undone(&self.hops) }
    }

    /// For the instances in which the condition holds too.
    pub fn restricted(&self, condition: Term) -> Self {
        let constraint = self.identity.constraint.and(condition);
        Self { identity: Identity { constraint, ..self.identity.clone() }, hops: self.hops.clone() }
    }

    /// With another left side, from which the hops lead to the old one.
    pub fn prepend(&mut self, left: Term, hops: Vec<Hop>) {
        self.identity.left = left;
        self.hops.splice(0..0, hops);
    }

    /// With another right side, to which the hops lead from the old one.
    pub fn append(&mut self, right: Term, hops: Vec<Hop>) {
        self.identity.right = right;
        self.hops.extend(hops);
    }

    /// Those of the equation in their order, and then those that only its proof has.
    pub fn vars(&self) -> Set<Var> {
        let mut vars = self.identity.directed(0).vars();
        for hop in &self.hops {
            let images = hop.substitution.iter().map(|(_, image)| image);
            images.chain([&hop.from, &hop.to]).for_each(|term| vars.extend(term.vars()));
        }
        vars
    }

    /// A logical variable must become a variable, a value or a computed value.
    pub fn instance(&self, subst: &Subst) -> Self {
        let Identity { left, right, constraint } = &self.identity;
        let logical = constraint.logical.iter().flat_map(|var| subst.image(var).vars());
        let constraint = Constraint::new(subst.formula(&constraint.formula), logical);
        let hop = |hop: &Hop| Hop {
            substitution: hop.substitution.map(|image| subst.apply(image)),
            from: subst.apply(&hop.from),
            to: subst.apply(&hop.to),
            ..hop.clone()
        };
        Self {
            identity: Identity { left: subst.apply(left), right: subst.apply(right), constraint },
            hops: self.hops.iter().map(hop).collect(),
        }
    }

    pub fn into_fact(self) -> Rc<Fact> {
        if let [Hop { by: Some(only), .. }] = &self.hops[..]
            && only.identity == self.identity
        {
            return only.clone();
        }
        let depth = self.hops.iter().flat_map(|hop| &hop.by).map(|fact| fact.depth + 1).max().unwrap_or(0);
        Rc::new(Fact { identity: self.identity, input: None, hops: self.hops, depth })
    }
}
