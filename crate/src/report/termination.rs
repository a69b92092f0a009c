//! Termination proofs and loops, in words.

use super::confluence::step_lines;
use super::document::words;
use super::{Block, Line, Naming, constrained};
use crate::proof::{DependencyPair, Filter, Interpretation, Loop, Order, Proof, Removal};
use koblenz_notation::{Math, Style};
use koblenz_terms::{Fun, Head, Map, Name, Rule, Sort, Term, Var, limits};

fn symbol(name: &str, args: Vec<Term>) -> Term {
    Term::new(Head::Fun(Fun { name: Name::new(name), sort: Sort::Int }), args)
}

fn parameters(count: usize) -> Vec<Term> {
    (1..=count).map(|i| Term::var(&Var::new(&format!("x{i}"), Sort::Int))).collect()
}

/// `f(x1, …, xn)` for a key `f/n`.
fn generic(key: &str, most: usize) -> Term {
    let (name, arity) = key.rsplit_once('/').unwrap_or((key, "0"));
    symbol(name, parameters(arity.parse().unwrap_or(0).min(most)))
}

pub fn dependency_pair(rules: &[Rule], pair: &DependencyPair) -> Math {
    let marked =
        |term: &Term| term.as_fun().map(|fun| symbol(&format!("{}♯", fun.name.as_str()), term.args().to_vec()));
    let rule = rules.iter().find(|rule| rule.number == pair.rule);
    let sides = rule.and_then(|rule| {
        Some(Rule { lhs: marked(&rule.lhs)?, rhs: marked(rule.rhs.at(&pair.position)?)?, ..rule.clone() })
    });
    sides.as_ref().map(Math::rule).unwrap_or_default()
}

fn numbers(indices: &[usize]) -> String {
    let list = indices.iter().map(|i| (i + 1).to_string()).collect::<Vec<_>>().join(", ");
    format!("{} {list}", if indices.len() == 1 { "pair" } else { "pairs" })
}

fn interpretation(key: &str, Interpretation { matrices, constant }: &Interpretation) -> Line {
    let entries = |entries: &[u32]| match entries {
        [only] => only.to_string(),
        _ => {
            let row = |row: &[u32]| row.iter().map(u32::to_string).collect::<Vec<_>>().join(" ");
            format!(
                "({})",
                entries.chunks((entries.len() / constant.len().max(1)).max(1)).map(row).collect::<Vec<_>>().join("; ")
            )
        }
    };
    let term = generic(key, matrices.len());
    let scaled = |(matrix, arg): (&Vec<u32>, &Term)| match matrix[..] {
        [1] => Math::of(arg),
        _ => Math::styled(Style::Value, &entries(matrix)).then(" * ", Math::of(arg)),
    };
    let mut parts: Vec<Math> =
        matrices.iter().zip(term.args()).filter(|(matrix, _)| matrix.iter().any(|&n| n > 0)).map(scaled).collect();
    if parts.is_empty() || constant.iter().any(|&n| n > 0) {
        parts.push(Math::styled(Style::Value, &entries(constant)));
    }
    words![Math::of(&term).then(" = ", parts.into_iter().reduce(|sum, part| sum.then(" + ", part)).unwrap_or_default())]
}

/// What decreases.
pub fn removal(rules: &[Rule], removal: &Removal) -> Vec<Block> {
    let name = |name: &str| Math::styled(Style::Symbol, &format!("{name}♯"));
    let (measure, lines): (_, Vec<Line>) = match &removal.order {
        Order::Subterm(projection) => (
            "these arguments, compared as subterms",
            projection.iter().map(|(f, i)| words![format!("argument {i} of "), name(f)]).collect(),
        ),
        Order::Ranking(functions) => {
            let arities: Map<&str, usize> = rules
                .iter()
                .filter_map(|rule| Some((rule.lhs.as_fun()?.name.as_str(), rule.lhs.args().len())))
                .collect();
            let line = |(f, rank): (&String, &Term)| {
                let call = symbol(&format!("{f}♯"), parameters(arities.get(f.as_str()).copied().unwrap_or(0)));
                words![Math::of(&call), " has the rank ", Math::of(rank)]
            };
            ("this rank, which is at least 0 where it decreases", functions.iter().map(line).collect())
        }
        Order::Path(filters) => {
            let line = |(key, filter): (&String, &Filter)| match (generic(key, limits::ARITY), filter) {
                (term, Filter::Collapse(i)) => words![Math::of(&term), format!(" counts as its argument {i}")],
                (term, Filter::Keep { precedence, arguments }) => {
                    words![
                        Math::of(&term),
                        format!(" has precedence {precedence} and compares the arguments {arguments:?}")
                    ]
                }
            };
            ("this path order, which no usable rule increases", filters.iter().map(line).collect())
        }
        Order::Linear { symbols, .. } => {
            let lines = symbols.iter().map(|(key, symbol)| interpretation(key, symbol));
            ("this interpretation in natural numbers, which no usable rule increases", lines.collect())
        }
    };
    let (all, removed) = (numbers(&removal.component), numbers(&removal.removed));
    let verb = if removal.removed.len() == 1 { "decreases" } else { "decrease" };
    let rest = if removal.component.len() > removal.removed.len() { ", and no other increases" } else { "" };
    let sentence = format!("On the cycles through {all}, {removed} {verb}{rest}, by {measure}:");
    vec![Block::Paragraph(words![sentence]), Block::Lines(lines)]
}

pub fn looping(found: &Loop) -> Vec<Block> {
    let mut naming = Naming::new(&found.constraint, [&found.term]);
    let steps = Block::Lines(step_lines("", &found.steps, &mut naming));
    let again = naming.term(&found.instance.apply(&found.term));
    let mut closing = words!["The last term holds ", Math::of(&again), ", from which the same steps start again."];
    if !found.witness.is_empty() {
        closing.extend(words![
            " The constraint still holds there. It holds at the start for ",
            Math::substitution(&found.witness),
            "."
        ]);
    }
    vec![Block::Paragraph(words![constrained(&found.term, &found.constraint)]), steps, Block::Paragraph(closing)]
}

pub(super) fn describe(proof: &Proof, blocks: &mut Vec<Block>) {
    if let Some(found) = &proof.looping {
        blocks.push(Block::Heading("Loop".into()));
        blocks.extend(looping(found));
    }
    let Some(termination) = &proof.termination else { return };
    let rules = proof.all_rules();
    let pairs = termination.pairs.iter().zip(&termination.graph).zip(1..).map(|((pair, next), number)| {
        let followers = if next.is_empty() { "nothing".to_owned() } else { numbers(next) };
        words![format!("{number}. "), dependency_pair(&rules, pair), format!(", followed by {followers}")]
    });
    blocks.extend([Block::Heading("Termination, by dependency pairs".into()), Block::Lines(pairs.collect())]);
    blocks.extend(termination.removals.iter().flat_map(|one| removal(&rules, one)));
    blocks.push(Block::Paragraph(words!["No cycle of pairs is left."]));
}
