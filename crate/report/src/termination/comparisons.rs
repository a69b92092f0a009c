//! The comparisons that an order makes, worked out where its values are numbers.

use crate::document::{Line, words};
use crate::symbols::marked;
use koblenz_notation::Math;
use koblenz_proof::Interpretation;
use koblenz_terms::{Linear, Map, Rule, Sort, Term, Var};

pub fn relation(strict: bool) -> &'static str {
    if strict { " > " } else { " >= " }
}

/// Whether the sides are those of a dependency pair.
#[derive(Clone, Copy, PartialEq)]
pub enum Sides {
    OfPair,
    OfRule,
}

/// `rule 2: ℓ > r`, and for a linear interpretation the two values.
pub fn comparison(rule: &Rule, sides: Sides, strict: bool, linear: Option<&Map<String, Interpretation>>) -> Line {
    let written =
        |side: &Term| Math::of(&marked(side).filter(|_| sides == Sides::OfPair).unwrap_or_else(|| side.clone()));
    let noun = if sides == Sides::OfPair { "pair" } else { "rule" };
    let mut line =
        words![format!("{noun} {}: ", rule.number), written(&rule.lhs).then(relation(strict), written(&rule.rhs))];
    let value = |side: &Term| Some(Math::of(&value(side, rule, sides, linear?)?.to_term()));
    if let (Some(left), Some(right)) = (value(&rule.lhs), value(&rule.rhs)) {
        line.extend(words![", since ", left.then(relation(strict), right)]);
    }
    line
}

/// `None` for matrices.
fn value(side: &Term, rule: &Rule, sides: Sides, symbols: &Map<String, Interpretation>) -> Option<Linear> {
    let logical = rule.logical();
    let at_root = |term: &Term, args: Vec<Option<Linear>>, mark: &str| {
        if term.is_value_under(&|var| logical.contains(var)) {
            return Some(Linear::default());
        } else if let Some(var) = term.as_var() {
            return Some(Linear::of(&Term::var(&Var::new(&var.to_string(), Sort::Int))));
        }
        let name = term.as_fun().map(|fun| fun.name.as_str()).or(term.as_op().map(|op| op.name()))?;
        let Interpretation { matrices, constant } = symbols.get(&format!("{name}{mark}/{}", args.len()))?;
        let [constant] = constant[..] else { return None };
        let mut sum = Linear { constant: constant.into(), ..Linear::default() };
        for (matrix, arg) in matrices.iter().zip(args).filter(|(matrix, _)| matrix[..] != [0]) {
            sum = sum.plus(&arg?, &(*matrix.first()?).into());
        }
        Some(sum)
    };
    let args = side.args().iter().map(|arg| arg.fold(|term, args| at_root(term, args, ""))).collect();
    at_root(side, args, if sides == Sides::OfPair { "♯" } else { "" })
}
