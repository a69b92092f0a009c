//! Formulas in SMT-LIB. Variables are numbered in order, so no user's name reaches the solver, and formulas that
//! differ only in names give the same text.

use crate::prepare::prepare;
use koblenz_terms::{Head, Op, Set, Sort, Term, Var, formula, limits};
use std::fmt::Write;

/// Past this many symbols a formula is not sent.
const MAX_SIZE: usize = 1_000_000;

pub struct Query {
    /// What is asserted: the given formula, prepared for the solver.
    pub formula: Term,
    /// The declarations and the assertion.
    pub text: String,
    /// The variable that `v0`, `v1`, … stands for: those of the given formula, and then witnesses of existentials.
    pub vars: Set<Var>,
    pub quantified: bool,
    pub nonlinear: bool,
}

fn is_nonlinear(term: &Term) -> bool {
    let varies = |arg: &Term| arg.any(&|leaf| matches!(leaf.head(), Head::Var(_) | Head::Bound(_)));
    match term.as_op() {
        Some(Op::Mul) => term.args().iter().all(varies),
        Some(Op::Div | Op::Mod | Op::RealDiv) => varies(&term.args()[1]),
        _ => false,
    }
}

/// Whether a real variable is in effect universally quantified. `polarity` is `None` where both occur.
fn has_universal_real(term: &Term, polarity: Option<bool>) -> bool {
    let Some(op) = term.as_op() else { return false };
    let flipped = polarity.map(|positive| !positive);
    (op.is_quantifier() && term.args()[0].sort() == Sort::Real && polarity != Some(op == Op::Exists))
        || term.args().iter().enumerate().any(|(i, arg)| match (op, i) {
            (Op::Not, _) | (Op::Implies, 0) => has_universal_real(arg, flipped),
            (Op::And | Op::Or | Op::Implies | Op::Exists | Op::Forall, _) => has_universal_real(arg, polarity),
            _ => has_universal_real(arg, None),
        })
}

impl Query {
    /// `None` if the formula is too large, or if `unsat` would not carry over from the solver's reals to our
    /// rationals: to a solver, some `z` has `z * z = 2`.
    pub fn new(given: &Term) -> Option<Self> {
        let is_too_deep = given.depth() > limits::RECURSION && formula::is_quantified(given);
        if given.size() > MAX_SIZE || is_too_deep {
            return None;
        }
        let formula = &prepare(given);
        let quantified = formula::is_quantified(formula);
        let nonlinear = formula.any(&is_nonlinear);
        if formula.size() > MAX_SIZE || (quantified && nonlinear && has_universal_real(formula, Some(true))) {
            return None;
        }
        let mut vars = given.vars();
        vars.extend(formula.vars());
        let mut text = String::new();
        for (i, var) in vars.iter().enumerate() {
            let _ = writeln!(text, "(declare-const v{i} {})", var.sort);
        }
        text.push_str("(assert ");
        let mut bound = Set::default();
        formula.write_nested(&mut text, |term| delimiters(term, &vars, &mut bound));
        text.push_str(")\n");
        Some(Self { formula: formula.clone(), text, vars, quantified, nonlinear })
    }

    /// Whether it has a quantifier and numbers, and is linear.
    pub fn is_quantified_linear_arithmetic(&self) -> bool {
        let is_number = |term: &Term| term.args().is_empty() && matches!(term.sort(), Sort::Int | Sort::Real);
        self.quantified && !self.nonlinear && self.formula.any(&is_number)
    }
}

/// What stands before the arguments of a term, between them and after them.
fn delimiters(term: &Term, vars: &Set<Var>, bound: &mut Set<Var>) -> [String; 3] {
    let leaf = |text: String| [text, String::new(), String::new()];
    let op = match term.head() {
        Head::Op(op) => *op,
        Head::Computed(_) => return leaf(String::new()),
        Head::Value(value) => return leaf(value.to_smtlib()),
        Head::Var(var) => return leaf(format!("v{}", vars.get_index_of(var).unwrap_or_default())),
        Head::Bound(var) => return leaf(format!("b{}", bound.insert_full(var.clone()).0)),
        // The solver reports an error, which proves nothing.
        Head::Fun(_) => return ["(term-symbol ".into(), " ".into(), ")".into()],
    };
    let args = term.args();
    let may_be_zero = || args[1].as_value().is_none_or(|divisor| divisor.is_zero());
    let total = |body: &str| ["(let ((n ".to_owned(), ") (d ".to_owned(), format!(")) {body})")];
    match op {
        Op::Div if may_be_zero() => total("(ite (= d 0) 0 (div n d))"),
        Op::Mod if may_be_zero() => total("(ite (= d 0) n (mod n d))"),
        Op::RealDiv if may_be_zero() => total("(ite (= d 0.0) 0.0 (/ n d))"),
        Op::Abs if args[0].sort() == Sort::Real => total("(ite (< n 0.0) (- n) n)"),
        Op::Exists | Op::Forall => [format!("({} ((", op.name()), format!(" {})) ", args[0].sort()), ")".into()],
        _ => [format!("({} ", op.to_smtlib()), " ".into(), ")".into()],
    }
}

/// A script that any solver can run, with one `check-sat` for each titled formula.
pub fn standalone<'a>(formulas: impl IntoIterator<Item = (&'a str, &'a Term)>) -> String {
    let mut script = String::from("; Each check-sat must answer unsat.\n(set-logic ALL)\n");
    for (title, formula) in formulas {
        let text = Query::new(formula).map_or_else(|| "; This one cannot be stated.\n".to_owned(), |query| query.text);
        let _ = write!(script, "\n; {}\n(push 1)\n{text}(check-sat)\n(pop 1)\n", title.replace(char::is_control, " "));
    }
    script
}
