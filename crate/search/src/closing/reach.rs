//! The terms that one side of an equation can reach, in each kind of step.

use crate::rewrite::{Move, Rewriter};
use koblenz_kernel::steps::is_in_term_variable;
use koblenz_proof::{Reach, Redex, Strategy};
use koblenz_smt::Smt;
use koblenz_terms::{Constraint, Model, Set, Sorting, Term, Turn, Var, formula};
use std::rc::Rc;

/// Decides guards by evaluating them in some models of the constraint, so that a search seldom needs the solver.
/// What it lets through is only a candidate.
pub struct Guide<'a, 's> {
    pub rewriter: &'a Rewriter,
    pub smt: &'a mut Smt<'s>,
    pub constraint: &'a Constraint,
    pub models: &'a [Model],
    /// Whether a search stopped at a bound, with more terms to see.
    pub truncated: bool,
    pub usable: Usable<'a>,
}

/// The rules that steps may use, by number.
#[derive(Clone, Copy)]
pub enum Usable<'a> {
    All,
    Only(&'a Set<usize>),
    AllBut(&'a Set<usize>),
}

impl Usable<'_> {
    fn includes(self, rule: usize) -> bool {
        match self {
            Self::All => true,
            Self::Only(rules) => rules.contains(&rule),
            Self::AllBut(rules) => !rules.contains(&rule),
        }
    }
}

/// A term with the steps that reach it.
#[derive(Clone)]
pub struct Path {
    pub term: Term,
    /// In order, in shared pieces.
    moves: Option<Rc<(Path, Vec<Move>)>>,
    /// What the chosen values must satisfy.
    pub pending: Term,
}

impl Path {
    pub fn start(term: &Term) -> Self {
        Self { term: term.clone(), moves: None, pending: formula::truth(true) }
    }

    fn then(&self, moves: Vec<Move>, term: Term) -> Self {
        let open = moves.iter().filter(|next| constrains_later_steps(next)).map(|next| next.condition.clone());
        let pending = formula::and([self.pending.clone()].into_iter().chain(open));
        Self { term, pending, moves: Some(Rc::new((self.clone(), moves))) }
    }

    pub fn after(&self, next: Move) -> Self {
        let term = self.term.replace(&next.redex.position, next.contractum.clone());
        self.then(vec![next], term)
    }

    pub fn moves(&self) -> Vec<&Move> {
        let pieces: Vec<_> = std::iter::successors(self.moves.as_ref(), |piece| piece.0.moves.as_ref()).collect();
        pieces.into_iter().rev().flat_map(|piece| &piece.1).collect()
    }

    pub fn redexes(&self) -> Vec<Redex> {
        self.moves().into_iter().map(|next| next.redex.clone()).collect()
    }
}

/// Whether the move's condition is about a chosen value that outlasts it.
fn constrains_later_steps(next: &Move) -> bool {
    let is_gone = |var: &Var| next.chosen.contains(var) && !next.contractum.vars().contains(var);
    next.condition.has_var(&|var| var.is_variant() && !is_gone(var))
}

/// A result of a parallel step or a multi-step in a subterm.
type Development = (Term, Vec<Move>);

impl<'a> Guide<'a, '_> {
    /// Whether in each model some choice of values satisfies the condition.
    pub fn admits(&mut self, pending: &Term, condition: &Term) -> bool {
        if formula::is_true(condition) {
            return true;
        }
        let open = condition.has_var(&Var::is_variant);
        let condition = if open { formula::and([pending.clone(), condition.clone()]) } else { condition.clone() };
        if self.models.is_empty() {
            let chosen: Vec<Var> = condition.vars().into_iter().filter(Var::is_variant).collect();
            return self.smt.implies(&self.constraint.formula, &formula::exists(&chosen, &condition));
        }
        self.models.iter().all(|model| {
            let evaluated = model.satisfies(&condition).filter(|_| self.smt.layered);
            evaluated.unwrap_or_else(|| self.smt.satisfy(&model.to_subst().apply(&condition)).model().is_some())
        })
    }

    pub fn moves_at(&mut self, pending: &Term, term: &Term, position: &[u32]) -> Vec<Move> {
        let mut moves = self.rewriter.moves_at(term, position, &|var| self.constraint.has(var));
        moves.retain(|next| self.usable.includes(next.redex.rule));
        moves.retain(|next| self.admits(pending, &next.condition));
        moves
    }

    fn follow(&mut self, path: &Path, next: Move) -> Option<Path> {
        let longer = path.after(next);
        self.truncated |= !longer.term.is_within_limits();
        Some(longer).filter(|path| path.term.is_within_limits())
    }

    pub fn successors(&mut self, path: &Path) -> Vec<Path> {
        let sites = path.term.applications();
        let moves: Vec<Move> =
            sites.iter().flat_map(|(position, term)| self.moves_at(&path.pending, term, position)).collect();
        moves.into_iter().filter_map(|next| self.follow(path, next)).collect()
    }

    /// One way towards a normal form, with every term on it.
    pub fn run(&mut self, start: &Term, strategy: Strategy, steps: usize) -> Vec<Path> {
        let mut run = vec![Path::start(start)];
        let mut seen = Set::from_iter([start.clone()]);
        while run.len() <= steps && !self.smt.expired() {
            let last = &run[run.len() - 1];
            let next = strategy.find(&last.term, &mut |position, term| {
                // A rule that gives a result at once goes before one that works it out.
                self.moves_at(&last.pending, term, position).into_iter().min_by_key(|next| next.contractum.size())
            });
            match next.and_then(|next| self.follow(last, next)) {
                Some(path) if seen.insert(path.term.clone()) => run.push(path),
                _ => break,
            }
        }
        run
    }

    /// All that one step of a bounded kind reaches, fewest redexes first.
    pub fn at_once(&mut self, term: &Term, reach: Reach, most: usize) -> Vec<Path> {
        let start = Path::start(term);
        match reach {
            Reach::Stay | Reach::Many => vec![start],
            Reach::One => [start.clone()].into_iter().chain(self.successors(&start)).collect(),
            Reach::Parallel | Reach::Multi => {
                let found = self.develop(term, reach == Reach::Multi, most);
                found.into_iter().map(|(term, moves)| start.then(moves, term)).collect()
            }
        }
    }

    /// The path, continued by one step of a bounded kind with other rules.
    pub fn across(&mut self, path: &Path, rules: &'a Set<usize>, reach: Reach, most: usize) -> Vec<Path> {
        let usable = std::mem::replace(&mut self.usable, Usable::Only(rules));
        let tails = self.at_once(&path.term, reach, most);
        self.usable = usable;
        let continued = |tail: &Path| path.then(tail.moves().into_iter().cloned().collect(), tail.term.clone());
        // The first takes no step.
        tails.iter().skip(1).map(continued).collect()
    }

    /// With `nested`, a redex is contracted also after steps within its variables.
    fn develop(&mut self, term: &Term, nested: bool, most: usize) -> Vec<Development> {
        let mut finished: Vec<Vec<Development>> = Vec::new();
        term.tour(&mut |turn, position, subterm| {
            if turn == Turn::Leave {
                let of_args = finished.split_off(finished.len() - subterm.args().len());
                finished.push(self.develop_at(subterm, position, &of_args, nested, most));
            }
            None::<()>
        });
        finished.pop().unwrap_or_default()
    }

    /// The developments of a subterm, from those of its arguments. The first of each is the one with no step.
    fn develop_at(
        &mut self,
        term: &Term,
        position: &[u32],
        of_args: &[Vec<Development>],
        nested: bool,
        most: usize,
    ) -> Vec<Development> {
        let mut found = vec![(term.clone(), Vec::new())];
        if !term.is_application() || self.smt.expired() {
            return found;
        }
        for (of_arg, i) in of_args.iter().zip(1..) {
            let combinations = of_arg[1..].iter().flat_map(|inner| found.iter().map(move |outer| (outer, inner)));
            let combine = |((term, moves), (arg, arg_moves)): (&Development, &Development)| {
                (term.replace(&[i], arg.clone()), [&moves[..], arg_moves].concat())
            };
            let more: Vec<Development> = combinations.take(most).map(combine).collect();
            found.extend(more);
            self.keep_best(&mut found, most);
        }
        let mut contracted = Vec::new();
        for root in self.moves_at(&formula::truth(true), term, position) {
            let Some(rule) = self.rewriter.rules.get(root.redex.rule).filter(|_| nested) else {
                contracted.push((root.contractum.clone(), vec![root]));
                continue;
            };
            let keeps_redex = |below: &Move| is_in_term_variable(rule, &below.redex.position[position.len()..]);
            for (inner, moves) in found.iter().filter(|(_, moves)| moves.iter().all(keeps_redex)) {
                if let Ok(last) = self.rewriter.apply(rule, inner, position, &|var| self.constraint.has(var)) {
                    contracted.push((last.contractum.clone(), [&moves[..], &[last]].concat()));
                }
            }
        }
        found.extend(contracted);
        self.keep_best(&mut found, most);
        found
    }

    fn keep_best(&mut self, found: &mut Vec<Development>, most: usize) {
        found.order_by(|(_, moves)| moves.len());
        let mut seen = Set::default();
        found.retain(|(term, moves)| (moves.is_empty() || term.is_within_limits()) && seen.insert(term.clone()));
        self.truncated |= found.len() > most;
        found.truncate(most);
    }
}
