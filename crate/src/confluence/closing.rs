//! Closing an equation: the one search that all criteria share.
//!
//! A candidate is found under some models of the constraint, and then the solver is asked for an instance that it
//! misses. That instance joins the models. When no candidate serves them all, the last one becomes a case of its own.

use super::reach::{Guide, Path};
use crate::kernel::steps::variables_below;
use crate::proof::{Case, Closing, Reach, Redex, Shape};
use crate::rewrite::{Rewriter, Strategy};
use koblenz_smt::{Answer, Smt};
use koblenz_terms::{Constraint, Map, Model, Namer, Set, Subst, Term, Var, definitions, formula};

#[derive(Clone, Copy)]
pub struct Bounds {
    /// The length of →* in a breadth-first search.
    pub steps: usize,
    /// The length of a run towards a normal form, where both sides may take any steps.
    pub run: usize,
    /// Terms seen on one side.
    pub terms: usize,
    pub cases: usize,
}

impl Bounds {
    pub fn at(effort: usize, steps: usize) -> Self {
        Self { steps, run: steps.max(100), terms: [60, 600, 5_000][effort], cases: [6, 24, 80][effort] }
    }
}

pub struct Goal<'a> {
    pub left: &'a Term,
    pub right: &'a Term,
    pub constraint: &'a Constraint,
    pub shape: Shape,
    /// The non-logical variables that the right side's contracta may have, if they are restricted.
    pub allowed: Option<Set<Var>>,
    pub modulo: Option<Modulo<'a>>,
}

/// Rules that may only take a last step on the left.
#[derive(Clone, Copy)]
pub struct Modulo<'a> {
    pub reversible: &'a Set<usize>,
    pub last: Reach,
}

impl<'a> Goal<'a> {
    pub fn new(left: &'a Term, right: &'a Term, constraint: &'a Constraint, shape: Shape) -> Self {
        Self { left, right, constraint, shape, allowed: None, modulo: None }
    }
}

#[derive(Clone)]
pub enum Failure {
    /// Nothing closes this instance. A larger search might, if this one was truncated.
    Open {
        instance: Option<Model>,
        truncated: bool,
    },
    /// A split might close it, and none is allowed.
    NeedsCases,
    TooManyCases,
    Undecided,
}

impl Failure {
    pub fn is_final(&self) -> bool {
        matches!(self, Self::Open { truncated: false, .. })
    }
}

pub fn close(rewriter: &Rewriter, smt: &mut Smt, goal: &Goal, bounds: Bounds) -> Result<Closing, Failure> {
    const MAX_MODELS: usize = 6;
    let complete = |model: Model| model.completed(&goal.constraint.logical);
    let (mut cases, mut uncovered) = (Closing::new(), goal.constraint.clone());
    let mut models = match smt.satisfy(&uncovered.formula) {
        Answer::Unsat => return Ok(cases),
        answer => Vec::from_iter(answer.model().map(complete)),
    };
    let mut partial: Option<(Case, Term)> = None;
    while !smt.expired() {
        let class = goal.modulo.map(|modulo| (modulo.reversible, false));
        let mut guide = Guide { class, rewriter, smt, constraint: &uncovered, models: &models, truncated: false };
        let found = (models.len() <= MAX_MODELS).then(|| meet(&mut guide, goal, bounds)).flatten();
        let truncated = guide.truncated || smt.expired();
        match (found.and_then(|paths| record(rewriter, goal, paths)), partial.take()) {
            (Some((case, claim)), _) => match smt.refute(&uncovered.formula, &claim) {
                Answer::Unsat => {
                    cases.push(case);
                    return Ok(cases);
                }
                Answer::Sat(model) => {
                    models.push(complete(model));
                    partial = Some((case, claim));
                }
                Answer::Unknown => break,
            },
            (None, Some(_)) if bounds.cases == 0 => return Err(Failure::NeedsCases),
            (None, Some(_)) if cases.len() >= bounds.cases => return Err(Failure::TooManyCases),
            (None, Some((case, claim))) => {
                let needed = formula::conjuncts(&claim).iter().filter(|part| !smt.implies(&uncovered.formula, part));
                let condition = formula::and(needed.cloned().collect::<Vec<_>>());
                uncovered = uncovered.and(formula::not(&condition));
                cases.push(Case { condition, ..case });
                models.drain(..models.len() - 1);
            }
            (None, None) if models.is_empty() => break,
            (None, None) => return Err(Failure::Open { instance: models.pop(), truncated }),
        }
    }
    Err(Failure::Undecided)
}

/// The paths of one side so far, by the shape of their terms.
#[derive(Default)]
struct Side {
    by_shape: Map<u64, Vec<Path>>,
    seen: Set<Term>,
    frontier: Vec<Path>,
}

/// A path for each side, and what makes their ends the same.
type Meeting = ([Path; 2], Term);

fn meet(guide: &mut Guide, goal: &Goal, bounds: Bounds) -> Option<Meeting> {
    let (starts, reaches) = ([goal.left, goal.right], [goal.shape.0, goal.shape.1]);
    let mut sides = [Side::default(), Side::default()];
    for i in 0..2 {
        let paths = guide.at_once(starts[i], reaches[i], bounds.terms);
        if let Some(found) = offer(guide, goal, &mut sides, i, paths) {
            return Some(found);
        }
    }
    let mut ran = goal.shape != (Reach::Many, Reach::Many);
    for depth in 0..bounds.steps.max(1) {
        for i in (0..2).filter(|&i| reaches[i] == Reach::Many && depth < bounds.steps) {
            for path in std::mem::take(&mut sides[i].frontier) {
                if sides[i].seen.len() >= bounds.terms || guide.smt.expired() {
                    guide.truncated = true;
                    break;
                }
                let paths = guide.successors(&path);
                if let Some(found) = offer(guide, goal, &mut sides, i, paths) {
                    return Some(found);
                }
            }
        }
        // Short joins read best, so the long runs come after the first steps.
        if !ran && (depth == 1 || depth + 1 >= bounds.steps) {
            ran = true;
            for strategy in [Strategy::Innermost, Strategy::Outermost] {
                let mut runs = [Side::default(), Side::default()];
                for (i, start) in starts.into_iter().enumerate() {
                    let paths = guide.run(start, strategy, bounds.run);
                    if let Some(found) = offer(guide, goal, &mut runs, i, paths) {
                        return Some(found);
                    }
                }
            }
        }
    }
    None
}

/// Adds paths to side `i`, until one meets the other side.
fn offer(guide: &mut Guide, goal: &Goal, sides: &mut [Side; 2], i: usize, paths: Vec<Path>) -> Option<Meeting> {
    let logical = |var: &Var| var.is_variant() || goal.constraint.has(var);
    for path in paths {
        let is_allowed = |allowed: &Set<Var>| variables_below(&path.term, &path.redexes(), &logical).is_subset(allowed);
        if (i == 1 && !goal.allowed.as_ref().is_none_or(is_allowed)) || !sides[i].seen.insert(path.term.clone()) {
            continue;
        }
        let across = goal.modulo.filter(|_| i == 0).map(|modulo| guide.across(&path, modulo.last, 200));
        sides[i].frontier.push(path.clone());
        for path in [path].into_iter().chain(across.into_iter().flatten()) {
            let mut others: Vec<&Path> = sides[1 - i].by_shape.get(&path.term.shape()).into_iter().flatten().collect();
            others.sort_by_key(|other| other.term != path.term);
            for other in others.into_iter().take_while(|_| !guide.smt.expired()).collect::<Vec<_>>() {
                let [left, right] = if i == 0 { [&path, other] } else { [other, &path] };
                let Some(same) = formula::sameness(&left.term, &right.term, &logical) else { continue };
                if guide.admits(&formula::and([left.pending.clone(), right.pending.clone()]), &same) {
                    return Some(([left.clone(), right.clone()], same));
                }
            }
            sides[i].by_shape.entry(path.term.shape()).or_default().push(path);
        }
    }
    None
}

/// The case for two paths that meet, and the formula under which it closes the equation.
fn record(rewriter: &Rewriter, goal: &Goal, (paths, same): Meeting) -> Option<(Case, Term)> {
    let moves: Vec<_> = paths.iter().flat_map(Path::moves).collect();
    let conditions = formula::and(moves.iter().map(|next| next.condition.clone()).chain([same]));
    // A value that the rest of the sequence determines is not left to a quantifier.
    let determined: Subst = definitions(&conditions, &Var::is_variant).0.map(|term| Term::computed(term.clone()));
    let mut namer = Namer::avoiding([goal.left, goal.right]);
    goal.constraint.logical.iter().for_each(|var| namer.reserve(var));
    let open = moves.iter().flat_map(|next| &next.chosen).filter(|var| determined.get(var).is_none());
    let chosen: Vec<Var> = open.flat_map(|var| namer.rename(&Term::var(var)).vars()).collect();
    let logical = |var: &Var| goal.constraint.has(var) || chosen.contains(var);
    let mut steps = |start: &Term, path: &Path| {
        let redexes: Vec<Redex> =
            path.redexes().iter().map(|redex| redex.map(|t| namer.rename(&determined.apply(t)))).collect();
        rewriter.record(start, &redexes, &logical)
    };
    let (left, right) = (steps(goal.left, &paths[0])?, steps(goal.right, &paths[1])?);
    let same = formula::sameness(crate::proof::end(goal.left, &left), crate::proof::end(goal.right, &right), &logical)?;
    let obligations = left.iter().chain(&right).map(|step| step.obligation.clone());
    let claim = formula::exists(&chosen, &formula::and(obligations.chain([same])));
    Some((Case { condition: formula::truth(true), chosen, left, right }, claim))
}
