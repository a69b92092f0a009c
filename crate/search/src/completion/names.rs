//! Names for the variables of a new equation: the user's own, in their order.

use super::fact::Draft;
use koblenz_terms::{Map, Name, Set, Sort, Subst, System, Term, Var};

const USUAL: [&str; 6] = ["x", "y", "z", "u", "v", "w"];

pub struct Names {
    /// The input's variables, by sort.
    written: Map<Sort, Set<Var>>,
    symbols: Set<Name>,
}

impl Names {
    pub fn of(system: &System) -> Self {
        let mut written = Map::<Sort, Set<Var>>::default();
        for var in system.rules.iter().flat_map(|rule| rule.vars()) {
            written.entry(var.sort.clone()).or_default().insert(var);
        }
        Self { written, symbols: system.signature.0.keys().cloned().collect() }
    }

    pub fn renamed(&self, draft: &Draft) -> Draft {
        let mut taken = Set::default();
        let mut renaming = Subst::default();
        for var in draft.vars() {
            let written = self.written.get(&var.sort).into_iter().flatten().cloned();
            let usual = USUAL.into_iter().map(str::to_owned).chain((1..).map(|number| format!("x{number}")));
            let usual = usual
                .filter(|name| !self.symbols.contains(&Name::new(name)))
                .map(|name| Var::new(&name, var.sort.clone()));
            let name = written.chain(usual).find(|name| taken.insert(name.spelling()));
            renaming.insert(var.clone(), Term::var(&name.unwrap_or(var)));
        }
        draft.instance(&renaming)
    }
}
