//! Takes from a formula what solvers get wrong or leave undecided. The kernel trusts this.

use koblenz_terms::{Op, Set, Term, Value, Var, definitions, formula};
use num_traits::Signed;

/// Substituting definitions can double a formula at each quantifier, so it stops at this size.
const LARGEST_SUBSTITUTED: usize = 50_000;

/// A formula that is satisfiable exactly when `original` is, and whose models are models of it.
pub fn prepare(original: &Term) -> Term {
    let mut prepared = original.clone();
    if formula::is_quantified(&prepared) {
        let mut opener = Opener { taken: prepared.vars() };
        prepared = opener.without_defined_quantifiers(&prepared);
        prepared = opener.skolemised(&prepared, true);
    }
    if prepared.any(&is_division) {
        prepared.fold(|term, args| with_positive_divisor(term.with_args(args)))
    } else {
        prepared
    }
}

fn is_division(term: &Term) -> bool {
    matches!(term.as_op(), Some(Op::Div | Op::Mod))
}

/// `x div −n = −(x div n)` and `x mod −n = x mod n`. Z3 gets the left sides wrong under a quantifier (its issue 5939).
fn with_positive_divisor(term: Term) -> Term {
    if !is_division(&term) {
        return term;
    }
    let Some(Value::Int(divisor)) = term.args()[1].evaluate(&|_| None) else { return term };
    let by_magnitude = term.with_args(vec![term.args()[0].clone(), Term::value(divisor.abs())]);
    let changes_sign = term.as_op() == Some(Op::Div) && divisor.is_negative();
    if changes_sign { Term::op(Op::Neg, [by_magnitude]) } else { by_magnitude }
}

/// Turns bound variables into fresh free ones.
struct Opener {
    taken: Set<Var>,
}

/// `∃ vars. conjuncts`.
#[derive(Default)]
struct Block {
    vars: Vec<Var>,
    conjuncts: Vec<Term>,
}

impl Opener {
    /// A fresh variable, and the quantifier's body about it.
    fn open(&mut self, quantified: &Term) -> (Var, Term) {
        let like = Var::new("witness", quantified.args()[0].sort());
        let mut variant = self.taken.len() as u32 + 1;
        while !self.taken.insert(like.variant(variant)) {
            variant += 1;
        }
        let var = like.variant(variant);
        let body = formula::instantiate(quantified, &Term::var(&var));
        (var, body)
    }

    /// `∃x. x = t ∧ φ(x)` and `∀x. x = t ⇒ φ(x)` are both `φ(t)`.
    fn without_defined_quantifiers(&mut self, term: &Term) -> Term {
        match term.as_op() {
            Some(Op::Exists) => self.solved_block(term, true),
            Some(Op::Forall) => formula::not(&self.solved_block(term, false)),
            _ => term.map_args(|arg| self.without_defined_quantifiers(arg)),
        }
    }

    /// The formula, or with `positive` false its negation, without the outermost existentials that it defines.
    fn solved_block(&mut self, quantified: &Term, positive: bool) -> Term {
        let mut block = Block::default();
        self.gather(quantified, positive, &mut block);
        let body = formula::and(block.conjuncts);
        let (_, rest) = definitions(&body, &|var| block.vars.contains(var));
        formula::exists(&block.vars, if rest.size() <= LARGEST_SUBSTITUTED { &rest } else { &body })
    }

    fn gather(&mut self, term: &Term, positive: bool, block: &mut Block) {
        let args = term.args();
        match (term.as_op(), positive) {
            (Some(Op::Not), _) => self.gather(&args[0], !positive, block),
            (Some(Op::And), true) | (Some(Op::Or), false) => {
                args.iter().for_each(|arg| self.gather(arg, positive, block));
            }
            (Some(Op::Implies), false) => {
                self.gather(&args[0], true, block);
                self.gather(&args[1], false, block);
            }
            (Some(Op::Exists), true) | (Some(Op::Forall), false) => {
                let (var, body) = self.open(term);
                block.vars.push(var);
                self.gather(&body, positive, block);
            }
            _ => {
                let part = self.without_defined_quantifiers(term);
                block.conjuncts.push(if positive { part } else { formula::not(&part) });
            }
        }
    }

    /// An existential below no universal asks for one more value of the model.
    fn skolemised(&mut self, term: &Term, positive: bool) -> Term {
        let args = term.args();
        match (term.as_op(), positive) {
            (Some(Op::Not), _) => term.map_args(|arg| self.skolemised(arg, !positive)),
            (Some(Op::And | Op::Or), _) => term.map_args(|arg| self.skolemised(arg, positive)),
            (Some(Op::Implies), _) => {
                term.with_args(vec![self.skolemised(&args[0], !positive), self.skolemised(&args[1], positive)])
            }
            (Some(Op::Exists), true) | (Some(Op::Forall), false) => {
                let (_, body) = self.open(term);
                self.skolemised(&body, positive)
            }
            _ => term.clone(),
        }
    }
}
