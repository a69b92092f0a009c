//! Whether two constrained equations have the same instances, up to the names of their variables.

use koblenz_proof::Identity;
use koblenz_smt::{Answer, Smt};
use koblenz_terms::{Comparison, Constraint, Map, Subst, Term, Var, formula, side_by_side};

pub enum Difference {
    Terms,
    /// These values satisfy their constraint, and give no instance of ours.
    Allows(Subst),
    /// This instance of ours is none of theirs.
    LeavesOut(Term),
    NotLogical(Var),
    Undecided,
}

/// That of our variables, which keeps them apart from theirs.
const OURS: u32 = 1;

pub fn difference(theirs: &Identity, ours: &Identity, smt: &mut Smt) -> Option<Difference> {
    let our_term = ours.as_term().variant(OURS);
    let our_constraint = Constraint::new(
        ours.constraint.formula.variant(OURS),
        ours.constraint.logical.iter().map(|var| var.variant(OURS)),
    );
    let Some(same_values) = when_same(&theirs.as_term(), &theirs.constraint, &our_term, &our_constraint) else {
        return Some(Difference::Terms);
    };
    let meant_as_values = same_values.iter().flat_map(|[value, _]| value.vars());
    let their_constraint = Constraint::new(
        theirs.constraint.formula.clone(),
        meant_as_values.chain(theirs.constraint.logical.iter().cloned()),
    );
    let same = formula::and(same_values.iter().map(|[their, our]| formula::equal(their, our)));

    let mut missed = |given: &Constraint, other: &Constraint| {
        let is_covered = formula::exists(&other.logical, &formula::and([other.formula.clone(), same.clone()]));
        match smt.refute(&given.formula, &is_covered) {
            Answer::Unsat => Ok(None),
            Answer::Sat(model) => Ok(Some(model.completed(&given.logical).to_subst())),
            Answer::Unknown => Err(Difference::Undecided),
        }
    };
    let compared = missed(&their_constraint, &our_constraint).and_then(|extra| match extra {
        Some(values) => Ok(Some(Difference::Allows(values))),
        None => {
            Ok(missed(&our_constraint, &their_constraint)?.map(|values| Difference::LeavesOut(values.apply(&our_term))))
        }
    });
    let not_logical =
        || their_constraint.logical.iter().find(|var| !theirs.constraint.has(var)).cloned().map(Difference::NotLogical);
    compared.unwrap_or_else(Some).or_else(not_logical)
}

/// The values that must be equal, if all else is the same up to a renaming. A variable of theirs may be meant as a value.
fn when_same(
    theirs: &Term,
    their_constraint: &Constraint,
    ours: &Term,
    our_constraint: &Constraint,
) -> Option<Vec<[Term; 2]>> {
    let (mut values, mut renaming) = (Vec::new(), Map::<&Var, &Var>::default());
    let are_alike = side_by_side(theirs, ours, |their, our| {
        if our.is_value_under(&|var| our_constraint.has(var)) {
            values.push([their.clone(), our.clone()]);
            return Comparison::from(!their.is_application() && their.sort() == our.sort());
        }
        let Some((their, our)) = their.as_var().zip(our.as_var()) else { return Comparison::ByArguments };
        let is_one_to_one = renaming.iter().all(|(&known, &image)| (known == their) == (image == our));
        renaming.insert(their, our);
        Comparison::from(is_one_to_one && !their_constraint.has(their))
    });
    let is_both = |[their, _]: &[Term; 2]| their.as_var().is_some_and(|var| renaming.contains_key(var));
    (are_alike && !values.iter().any(is_both)).then_some(values)
}
