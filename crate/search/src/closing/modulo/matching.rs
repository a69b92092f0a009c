//! Matching modulo the laws: the ways to rearrange a term so that it has the form of a left-hand side.

use super::canonical::Arranger;
use koblenz_terms::sum;
use koblenz_terms::{Head, Rule, Set, Sorting, Subst, Term, Var};

/// For one rule at one position.
const MOST_TASKS: usize = 5_000;
/// In a longer sum, only the last variable takes several summands. The rule's extension makes up for most of that.
const LONGEST_SPLIT: usize = 6;

/// A left-hand side with a slot for each occurrence of a variable or a value.
pub struct Pattern {
    form: Term,
    /// What each slot stands for.
    origins: Subst,
    logical: Set<Var>,
}

impl Pattern {
    pub fn new(rule: &Rule) -> Self {
        let mut origins = Subst::default();
        let mut slots = 0;
        let form = rule.lhs.replace_where(|leaf| {
            (!leaf.is_application()).then(|| {
                slots += 1;
                let slot = Var::hole(leaf.sort()).variant(slots);
                origins.insert(slot.clone(), leaf.clone());
                Term::var(&slot)
            })
        });
        Self { form, origins, logical: rule.logical() }
    }

    fn origin(&self, part: &Term) -> Option<&Term> {
        self.origins.get(part.as_var()?)
    }

    /// The variable of a slot that may take several summands.
    fn term_variable(&self, part: &Term) -> Option<&Var> {
        self.origin(part)?.as_var().filter(|var| !self.logical.contains(*var))
    }
}

#[derive(Clone)]
enum Task {
    Match(Term, Term),
    /// Share out the summands of a term among those of a pattern.
    Share {
        plus: Head,
        parts: Vec<Term>,
        summands: Vec<Term>,
    },
}

#[derive(Clone, Default)]
struct State {
    tasks: Vec<Task>,
    slots: Subst,
    /// The first term that each of the rule's variables has met.
    bound: Subst,
}

impl State {
    fn with(&self, tasks: impl IntoIterator<Item = Task>) -> Self {
        let mut state = self.clone();
        state.tasks.extend(tasks);
        state
    }
}

/// A depth-first search that can be continued.
pub struct Matches<'p> {
    pattern: &'p Pattern,
    todo: Vec<State>,
    fuel: usize,
}

impl<'p> Matches<'p> {
    /// The term must be canonical.
    pub fn new(pattern: &'p Pattern, term: &Term) -> Self {
        let start = State::default().with([Task::Match(pattern.form.clone(), term.clone())]);
        Self { pattern, todo: vec![start], fuel: MOST_TASKS }
    }

    pub fn next(&mut self, arranger: &mut Arranger) -> Option<Term> {
        loop {
            self.fuel = self.fuel.checked_sub(1)?;
            let mut state = self.todo.pop()?;
            let next = match state.tasks.pop() {
                None => return Some(state.slots.apply(&self.pattern.form)),
                Some(Task::Match(part, term)) => self.match_one(state, &part, &term, arranger),
                Some(Task::Share { plus, parts, summands }) => self.share(&state, &plus, parts, &summands, arranger),
            };
            self.todo.extend(next.into_iter().rev());
        }
    }

    fn match_one(&self, mut state: State, part: &Term, term: &Term, arranger: &mut Arranger) -> Vec<State> {
        if let Some((slot, origin)) = part.as_var().zip(self.pattern.origin(part)) {
            let fits = match origin.as_var() {
                Some(var) if state.bound.get(var).is_none() => {
                    state.bound.insert(var.clone(), term.clone());
                    var.sort == term.sort() && !(self.pattern.logical.contains(var) && term.is_application())
                }
                _ => arranger.class(&state.bound.apply(origin)) == arranger.class(term),
            };
            state.slots.insert(slot.clone(), term.clone());
            return Vec::from_iter(fits.then_some(state));
        } else if !part.same_root(term) {
            return Vec::new();
        }
        let (parts, summands) = (arranger.laws.flat_args(part), arranger.laws.flat_args(term));
        if arranger.laws.at_root_of(part).is_some() {
            return vec![state.with([Task::Share { plus: part.head().clone(), parts, summands }])];
        }
        // What is rigid fails soonest, and binds variables for the sums.
        let mut pairs: Vec<(Term, Term)> = parts.into_iter().zip(summands).collect();
        pairs.order_by(|(part, _)| !arranger.laws.is_sum(part));
        vec![state.with(pairs.into_iter().map(|(part, term)| Task::Match(part, term)))]
    }

    fn share(
        &self,
        state: &State,
        plus: &Head,
        mut parts: Vec<Term>,
        summands: &[Term],
        arranger: &mut Arranger,
    ) -> Vec<State> {
        if parts.is_empty() || parts.len() > summands.len() {
            return Vec::from_iter(summands.is_empty().then_some(state.clone()).filter(|_| parts.is_empty()));
        }
        let freedom = |part: &Term| self.pattern.term_variable(part).map(|var| state.bound.get(var).is_none());
        parts.order_by(freedom);
        let part = parts.remove(0);
        let all = 0..summands.len();
        let choices: Vec<Vec<usize>> = match self.pattern.term_variable(&part).map(|var| state.bound.get(var)) {
            _ if parts.len() + 1 == summands.len() => all.map(|index| vec![index]).collect(),
            Some(_) if parts.is_empty() => vec![all.collect()],
            Some(Some(image)) => Vec::from_iter(indices_of(&koblenz_terms::summands(plus, image), summands, arranger)),
            Some(None) if summands.len() <= LONGEST_SPLIT => subsets(summands.len()),
            _ => all.map(|index| vec![index]).collect(),
        };
        let branch = |taken: Vec<usize>| {
            let share = sum(plus, taken.iter().map(|&index| summands[index].clone()).collect())?;
            let rest = summands.iter().enumerate().filter(|(index, _)| !taken.contains(index));
            let rest = Task::Share {
                plus: plus.clone(),
                parts: parts.clone(),
                summands: rest.map(|(_, term)| term.clone()).collect(),
            };
            Some(state.with([rest, Task::Match(part.clone(), share)]))
        };
        choices.into_iter().filter_map(branch).collect()
    }
}

/// Different summands, one of the class of each wanted term.
fn indices_of(wanted: &[Term], summands: &[Term], arranger: &mut Arranger) -> Option<Vec<usize>> {
    let mut taken = Vec::new();
    for term in wanted {
        let class = arranger.class(term);
        taken.push(
            (0..summands.len()).find(|index| !taken.contains(index) && arranger.class(&summands[*index]) == class)?,
        );
    }
    Some(taken)
}

/// Those that are not empty, smallest first.
fn subsets(count: usize) -> Vec<Vec<usize>> {
    let members = |mask: usize| (0..count).filter(|index| mask & (1 << index) != 0).collect::<Vec<usize>>();
    let mut all: Vec<Vec<usize>> = (1..1 << count).map(members).collect();
    all.order_by(Vec::len);
    all
}
