//! Where a written rule must state sorts.

use koblenz_terms::{Rule, Set, Term, Var};

/// The variables whose sorts no symbol's declaration gives away.
pub fn unsorted_variables(rule: &Rule) -> Set<Var> {
    let mut vars = rule.vars();
    for side in [&rule.lhs, &rule.rhs] {
        side.walk(&mut |_, term| {
            let args = term.args().iter().filter(|_| term.as_fun().is_some());
            args.chain([&rule.rhs]).filter_map(Term::as_var).for_each(|var| _ = vars.shift_remove(var));
        });
    }
    vars
}
