//! Termination proofs and loops, in words.

use crate::document::{Block, Line, words};
use crate::steps::step_lines;
use crate::terms::{constrained, numbered_pairs};
use koblenz_notation::{Math, Style, marked_name, symbol_name};
use koblenz_proof::{
    DependencyPair, DependencyPairs, Filter, Interpretation, Loop, Naming, Node, Order, Proof, Removal,
};
use koblenz_terms::{Fun, Head, Name, Rule, Sort, Term, Var, limits};

fn symbol(name: &str, args: Vec<Term>) -> Term {
    Term::new(Head::Fun(Fun { name: Name::new(&symbol_name(name)), sort: Sort::Int }), args)
}

fn parameters(count: usize) -> Vec<Term> {
    (1..=count).map(|i| Term::var(&Var::new(&format!("x{i}"), Sort::Int))).collect()
}

/// `f(x1, …, xn)` for a key `f/n`.
pub fn generic(key: &str, most: usize) -> Term {
    let (_, arity) = key.rsplit_once('/').unwrap_or((key, "0"));
    applied(key, parameters(arity.parse().unwrap_or(0).min(most)))
}

/// The symbol of a key on these arguments. A variable that was frozen keeps its name.
pub fn applied(key: &str, args: Vec<Term>) -> Term {
    let name = key.rsplit_once('/').map_or(key, |(name, _)| name);
    match name.strip_prefix('?').filter(|var| args.is_empty() && !var.is_empty()) {
        Some(var) => Term::var(&Var::new(var, Sort::Int)),
        None if name == key => symbol("value", args),
        None => symbol(name, args),
    }
}

fn marked(call: &Term) -> Option<Term> {
    let name = Name::new(&marked_name(call.as_fun()?.name.as_str(), call.args().len()));
    Some(Term::new(Head::Fun(Fun { name, sort: call.sort() }), call.args().to_vec()))
}

pub fn dependency_pair(proof: &Proof, pair: &DependencyPair) -> Math {
    let as_rule = |rule: &Rule| {
        Some(Rule { lhs: marked(&rule.lhs)?, rhs: marked(rule.rhs.at(&pair.position)?)?, ..rule.clone() })
    };
    proof.rule(pair.rule).and_then(as_rule).as_ref().map(Math::rule).unwrap_or_default()
}

pub fn dependency_pairs(proof: &Proof, found: &DependencyPairs) -> Vec<Block> {
    let line = |((pair, next), number): ((&DependencyPair, &Vec<usize>), usize)| {
        let followers = if next.is_empty() { "nothing".to_owned() } else { numbered_pairs(next) };
        words![format!("{number}. "), dependency_pair(proof, pair), format!(", followed by {followers}")]
    };
    let lines = found.pairs.iter().zip(&found.graph).zip(1..).map(line).collect();
    let none = Block::Paragraph(words!["No right-hand side calls a defined symbol, so there is no dependency pair."]);
    let pairs = if found.pairs.is_empty() { none } else { Block::Lines(lines) };
    vec![Block::Heading("Termination, by dependency pairs".into()), pairs]
}

/// A number, or a matrix or vector with `;` between its rows.
fn entries(entries: &[u32], rows: usize) -> Math {
    let row = |row: &[u32]| row.iter().map(u32::to_string).collect::<Vec<_>>().join(" ");
    let columns = (entries.len() / rows.max(1)).max(1);
    let text = entries.chunks(columns).map(row).collect::<Vec<_>>().join("; ");
    Math::styled(Style::Value, &if entries.len() == 1 { text } else { format!("({text})") })
}

pub fn interpretation((key, Interpretation { matrices, constant }): (&String, &Interpretation)) -> Line {
    let is_zero = |entries: &[u32]| entries.iter().all(|&entry| entry == 0);
    let term = generic(key, matrices.len());
    let mut summands = Vec::new();
    for (matrix, arg) in matrices.iter().zip(term.args()).filter(|(matrix, _)| !is_zero(matrix)) {
        summands.push(if matrix[..] == [1] {
            Math::of(arg)
        } else {
            entries(matrix, constant.len()).then(" * ", Math::of(arg))
        });
    }
    if summands.is_empty() || !is_zero(constant) {
        summands.push(entries(constant, constant.len()));
    }
    words![Math::of(&term).then(" = ", Math::joined(summands, " + "))]
}

fn projection((name, argument): (&String, &u32)) -> Line {
    words![format!("argument {argument} of "), Math::styled(Style::Symbol, &format!("{}♯", symbol_name(name)))]
}

fn rank(proof: &Proof, name: &str, function: &Term) -> Line {
    let mut left_sides = proof.rules.iter().chain(proof.changes().map(|change| &change.rule)).map(|rule| &rule.lhs);
    let lhs = left_sides.find(|lhs| lhs.as_fun().is_some_and(|fun| fun.name.as_str() == name));
    let call = symbol(&format!("{name}♯"), parameters(lhs.map_or(0, |lhs| lhs.args().len())));
    words![Math::of(&call), " has the rank ", Math::of(function)]
}

pub fn filter((key, filter): (&String, &Filter)) -> Line {
    let treatment = match filter {
        Filter::Collapse(only) => format!(" counts as its argument {only}"),
        Filter::Keep { precedence, arguments } => {
            format!(" has precedence {precedence} and compares the arguments {arguments:?}")
        }
    };
    words![Math::of(&generic(key, limits::ARITY)), treatment]
}

/// What decreases on the cycles of a node's goal.
pub fn removal(proof: &Proof, node: &Node, removal: &Removal) -> Vec<Block> {
    let (measure, lines): (&str, Vec<Line>) = match &removal.order {
        Order::Subterm(arguments) => {
            ("these arguments, compared as subterms", arguments.iter().map(projection).collect())
        }
        Order::Ranking(functions) => (
            "this rank, which is at least 0 where it decreases",
            functions.iter().map(|(name, function)| rank(proof, name, function)).collect(),
        ),
        Order::Path(filters) => {
            ("this path order, which no usable rule increases", filters.iter().map(filter).collect())
        }
        Order::Linear { symbols, .. } => (
            "this interpretation in natural numbers, which no usable rule increases",
            symbols.iter().map(interpretation).collect(),
        ),
    };
    let component = node.goal.members();
    let (all, removed) = (numbered_pairs(component), numbered_pairs(&removal.removed));
    let verb = if removal.removed.len() == 1 { "decreases" } else { "decrease" };
    let rest = if component.len() > removal.removed.len() { ", and no other increases" } else { "" };
    let sentence = format!("On the cycles through {all}, {removed} {verb}{rest}, by {measure}:");
    vec![Block::Paragraph(words![sentence]), Block::Lines(lines)]
}

pub fn looping(found: &Loop) -> Vec<Block> {
    let mut naming = Naming::new(&found.constraint, [&found.term]);
    let steps = Block::Lines(step_lines("", &found.steps, &mut naming));
    let again = naming.term(&found.instance.apply(&found.term));
    let mut closing = words!["The last term holds ", Math::of(&again), ", from which the same steps start again."];
    if let Some(witness) = Math::substitution(&found.witness) {
        closing.extend(words![" The constraint still holds there. It holds at the start for ", witness, "."]);
    }
    vec![Block::Paragraph(words![constrained(&found.term, &found.constraint)]), steps, Block::Paragraph(closing)]
}
