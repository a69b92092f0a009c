//! Trying a few small values before asking. This can find a model, but never shows that there is none.

use koblenz_terms::{Model, Set, Sort, Sorting, Term, Value, Var, formula::conjuncts};
use num_bigint::BigInt;

/// Evaluations allowed for one formula, beyond one for each conjunct.
const TRIES: usize = 600;
const MOST_VARIABLES: usize = 300;
/// The values tried for one variable.
const MOST_CANDIDATES: usize = 40;

/// Seed 0 tries the smallest values first. Any other shuffles them, for variety.
pub fn guess(formula: &Term, seed: u64) -> Option<Model> {
    let vars = formula.vars();
    if vars.len() > MOST_VARIABLES {
        return None;
    }
    let mut due = vec![Vec::new(); vars.len() + 1];
    for conjunct in conjuncts(formula) {
        let mut last = 0;
        conjunct.each_var(&mut |var| last = last.max(vars.get_index_of(var).map_or(0, |i| i + 1)));
        due[last].push(conjunct);
    }
    let mut search = Guess { vars: &vars, due, model: Model::default(), tries: TRIES + conjuncts(formula).len(), seed };
    (search.holds(0) && search.assign(0)).then_some(search.model)
}

struct Guess<'a> {
    vars: &'a Set<Var>,
    /// The conjuncts that can be evaluated once so many variables have values.
    due: Vec<Vec<&'a Term>>,
    model: Model,
    tries: usize,
    seed: u64,
}

impl Guess<'_> {
    fn holds(&mut self, assigned: usize) -> bool {
        self.due[assigned].iter().all(|conjunct| {
            self.tries = self.tries.saturating_sub(1);
            self.model.satisfies(conjunct) == Some(true)
        })
    }

    fn assign(&mut self, next: usize) -> bool {
        let Some(var) = self.vars.get_index(next) else { return true };
        for value in self.candidates(var, next) {
            self.model.0.insert(var.clone(), value);
            if self.tries > 0 && self.holds(next + 1) && self.assign(next + 1) {
                return true;
            }
        }
        false
    }

    /// Small numbers, then those beside the constants and values that the variable is compared with.
    fn candidates(&mut self, var: &Var, index: usize) -> Vec<Value> {
        let mut numbers: Vec<BigInt> = [0, 1, -1, 2, -2, 3].map(BigInt::from).into();
        if self.seed != 0 {
            numbers.extend([4, 5, 7, 10].map(BigInt::from));
            for i in (1..numbers.len()).rev() {
                numbers.swap(i, scramble(&mut self.seed) % (i + 1));
            }
        }
        for conjunct in &self.due[index + 1] {
            conjunct.walk(&mut |_, leaf| {
                let value = leaf.as_value().or_else(|| self.model.0.get(leaf.as_var().filter(|other| *other != var)?));
                if let Some(Value::Int(near) | Value::BitVec(_, near)) =
                    value.filter(|_| numbers.len() < MOST_CANDIDATES)
                {
                    numbers.extend([near.clone(), near + 1, near - 1]);
                }
            });
        }
        if matches!(var.sort, Sort::BitVec(_)) && self.seed == 0 {
            numbers.order_by(|number| *number < BigInt::ZERO);
        }
        let values: Set<Value> = numbers.iter().map(|number| Value::numbered(&var.sort, number)).collect();
        values.into_iter().collect()
    }
}

/// The next number of a fixed pseudo-random sequence, the same on every platform.
pub fn scramble(state: &mut u64) -> usize {
    *state = state.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1_442_695_040_888_963_407);
    (*state >> 34) as usize
}
