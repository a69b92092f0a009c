//! Rewriting formulas into simpler ones with the same models.

use koblenz_terms::formula::{as_truth, conjuncts, truth};
use koblenz_terms::{Linear, Map, Op, Set, Sort, Subst, Term, Value, Var, definitions, formula, limits};
use num_bigint::BigInt;
use num_traits::Signed;

/// Solving a definition can bring another to light.
const REDUCTION_ROUNDS: usize = 8;

/// Evaluates what is ground, moves negations inwards, and writes each integer comparison as `sum ⋈ number`.
pub fn simplify(term: &Term) -> Term {
    if term.depth() > limits::RECURSION { term.expression() } else { signed(term, true) }
}

fn signed(term: &Term, positive: bool) -> Term {
    let with_sign = |term: Term| if positive { term } else { formula::not(&term) };
    let Some(op) = term.as_op() else { return with_sign(term.expression()) };
    let args = term.args();
    match op {
        Op::Not => signed(&args[0], !positive),
        Op::And | Op::Or => connect((op == Op::And) == positive, args.iter().map(|arg| signed(arg, positive))),
        Op::Implies => connect(!positive, [signed(&args[0], !positive), signed(&args[1], positive)].into_iter()),
        Op::Exists | Op::Forall => match simplify(&args[1]) {
            body if body.contains(&args[0]) => with_sign(term.with_args(vec![args[0].clone(), body])),
            body => signed(&body, positive),
        },
        _ => {
            let atom = with_sign(term.map_args(simplify));
            let atom = compare(&atom).unwrap_or(atom);
            atom.is_ground().then(|| atom.evaluate(&|_| None)).flatten().map_or(atom, Term::value)
        }
    }
}

fn connect(conjunction: bool, parts: impl Iterator<Item = Term>) -> Term {
    let parts: Vec<Term> = parts.collect();
    match conjunction {
        _ if parts.iter().any(|part| as_truth(part) == Some(!conjunction)) => truth(!conjunction),
        true => formula::and(parts),
        false => formula::or(parts),
    }
}

/// The one spelling of a comparison. Its complement differs in the relation alone, which is `≥`, `<`, `=` or `≠`.
fn compare(atom: &Term) -> Option<Term> {
    let op = atom.as_op().filter(|op| op.is_order() || matches!(op, Op::Eq | Op::Ne))?;
    let [a, b] = atom.args() else { return None };
    if a == b {
        return Some(truth(matches!(op, Op::Eq | Op::Le | Op::Ge)));
    }
    if a.sort() != Sort::Int {
        return None;
    }
    let mut sum = Linear::of(a).minus(&Linear::of(b));
    sum.atoms.sort_by(|x, _, y, _| x.as_var().cmp(&y.as_var()));
    let mut op = op;
    if sum.atoms.first().is_some_and(|(_, coefficient)| coefficient.is_negative()) {
        sum = sum.negated();
        op = [(Op::Lt, Op::Gt), (Op::Gt, Op::Lt), (Op::Le, Op::Ge), (Op::Ge, Op::Le)]
            .into_iter()
            .find_map(|(from, to)| (from == op).then_some(to))
            .unwrap_or(op);
    }
    let bound = -std::mem::take(&mut sum.constant);
    let (op, bound) = match op {
        Op::Gt => (Op::Ge, bound + 1),
        Op::Le => (Op::Lt, bound + 1),
        _ => (op, bound),
    };
    Some(Term::op(op, [sum.to_term(), Term::value(bound)]))
}

/// A formula that is satisfiable exactly when the original is.
pub struct Reduced {
    pub formula: Term,
    /// Applied last to first, these turn a model of the formula into one of the original.
    pub definitions: Vec<Subst>,
}

pub fn reduce(original: &Term) -> Reduced {
    let mut reduced = Reduced { formula: simplify(original), definitions: Vec::new() };
    let mut witness = u32::MAX;
    for _ in 0..REDUCTION_ROUNDS {
        let opened = conjuncts(&reduced.formula).iter().map(|conjunct| {
            let mut body = conjunct.clone();
            while body.as_op() == Some(Op::Exists) {
                witness -= 1;
                let var = Var::new("witness", body.args()[0].sort()).variant(witness);
                body = formula::instantiate(&body, &Term::var(&var));
            }
            body
        });
        let (solved, rest) = definitions(&formula::and(opened), &|_| true);
        let next = propagate(&if solved.is_empty() { rest } else { simplify(&rest) });
        reduced.definitions.push(solved);
        if std::mem::replace(&mut reduced.formula, next) == reduced.formula {
            break;
        }
    }
    reduced
}

/// Whether the bounds on some integer sum leave it no value, or one that is excluded. `compare` has spelled the facts.
fn bounds_clash(facts: &Set<&Term>) -> bool {
    let mut ranges: Map<&Term, [Option<BigInt>; 2]> = Map::default();
    for fact in facts {
        let [sum, bound] = fact.args() else { continue };
        let Some(Value::Int(bound)) = bound.as_value() else { continue };
        let (least, beyond) = match fact.as_op() {
            Some(Op::Ge) => (Some(bound.clone()), None),
            Some(Op::Lt) => (None, Some(bound.clone())),
            Some(Op::Eq) => (Some(bound.clone()), Some(bound + 1)),
            _ => continue,
        };
        let [from, until] = ranges.entry(sum).or_default();
        *from = from.take().max(least);
        *until = until.take().into_iter().chain(beyond).min();
    }
    let is_excluded =
        |sum: &Term, number: &BigInt| facts.contains(&Term::op(Op::Ne, [sum.clone(), Term::value(number.clone())]));
    ranges.iter().any(|(sum, range)| {
        let [Some(from), Some(until)] = range else { return false };
        from >= until || (from + 1 == *until && is_excluded(sum, from))
    })
}

/// Uses each atomic conjunct as a fact inside the others.
fn propagate(formula: &Term) -> Term {
    fn under(term: &Term, facts: &Set<&Term>) -> Term {
        match term.as_op() {
            Some(op @ (Op::And | Op::Or)) => connect(op == Op::And, term.args().iter().map(|arg| under(arg, facts))),
            _ if facts.contains(term) => truth(true),
            _ if facts.contains(&formula::not(term)) => truth(false),
            _ => term.clone(),
        }
    }
    let facts: Set<&Term> = conjuncts(formula).iter().filter(|part| part.as_op() != Some(Op::Or)).collect();
    if bounds_clash(&facts) {
        return truth(false);
    }
    let parts = conjuncts(formula).iter().map(|part| match facts.contains(part) {
        true if facts.contains(&formula::not(part)) => truth(false),
        true => part.clone(),
        false => under(part, &facts),
    });
    connect(true, parts)
}
