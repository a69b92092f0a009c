//! Rule steps and calculation steps, on terms and on constrained terms.

use koblenz_kernel::steps::contract;
use koblenz_proof::{Redex, Step, end};
use koblenz_terms::{Head, Map, Rule, RuleSet, Set, Subst, Term, Var, definitions, formula, match_values};
use std::cell::{Cell, RefCell};
use std::rc::Rc;

/// A step that exists wherever its condition holds, for some values of the chosen variables.
#[derive(Clone)]
pub struct Move {
    pub redex: Redex,
    pub condition: Term,
    /// Fresh variants.
    pub chosen: Vec<Var>,
    pub contractum: Term,
}

/// Why a rule does not apply.
pub enum Blocked {
    NoMatch,
    /// A logical variable would stand for this.
    NoValue(Term),
    TooLarge,
}

/// A rule whose guard is solved for the variables outside its left-hand side, as far as it defines them.
struct Solved {
    logical: Set<Var>,
    defined: Subst,
    chosen: Vec<Var>,
    guard: Term,
}

impl Solved {
    fn new(rule: &Rule) -> Self {
        let left = rule.lhs.vars();
        let logical = rule.logical();
        let (defined, guard) = definitions(&rule.guard, &|var| !left.contains(var));
        let chosen = logical.iter().filter(|var| !left.contains(*var) && defined.get(var).is_none()).cloned().collect();
        Self { logical, defined, chosen, guard }
    }
}

/// Lower variants are left to the kernel's definitions, which number theirs from 1.
const FIRST_VARIANT: u32 = 1 << 20;

pub struct Rewriter {
    pub rules: RuleSet,
    solved: RefCell<Map<usize, Rc<Solved>>>,
    variant: Cell<u32>,
}

impl From<RuleSet> for Rewriter {
    fn from(rules: RuleSet) -> Self {
        Self { rules, solved: RefCell::default(), variant: Cell::new(FIRST_VARIANT) }
    }
}

impl Rewriter {
    pub fn new(rules: Vec<Rule>) -> Self {
        RuleSet::new(rules).into()
    }

    pub fn fresh_variant(&self) -> u32 {
        self.variant.replace(self.variant.get() + 1)
    }

    /// A variable of `term` is a value if it is logical or a variant, which some earlier step chose.
    pub fn apply(
        &self,
        rule: &Rule,
        term: &Term,
        position: &[u32],
        logical: &dyn Fn(&Var) -> bool,
    ) -> Result<Move, Blocked> {
        let logical = |var: &Var| var.is_variant() || logical(var);
        let (mut substitution, equations) = match_values(&rule.lhs, term, &logical).ok_or(Blocked::NoMatch)?;
        let solved = match rule.number {
            Rule::CALCULATION => Rc::new(Solved::new(rule)),
            number => self.solved.borrow_mut().entry(number).or_insert_with(|| Rc::new(Solved::new(rule))).clone(),
        };
        let mut images = solved.logical.iter().filter_map(|var| substitution.get(var));
        if let Some(image) = images.find(|image| !image.is_value_under(&logical)) {
            return Err(Blocked::NoValue(image.clone()));
        }
        let variant = if solved.chosen.is_empty() { 0 } else { self.fresh_variant() };
        let chosen: Vec<Var> = solved.chosen.iter().map(|var| var.variant(variant)).collect();
        solved.chosen.iter().zip(&chosen).for_each(|(var, fresh)| substitution.insert(var.clone(), Term::var(fresh)));
        for (var, definition) in solved.defined.iter() {
            substitution.insert(var.clone(), Term::computed(substitution.formula(definition)));
        }
        let contractum = substitution.apply(&rule.rhs);
        let overflows = |term: &Term| term.is_ground() && matches!(term.head(), Head::Computed(_));
        if !contractum.is_within_limits()
            || overflows(&contractum)
            || substitution.iter().any(|(_, image)| overflows(image))
        {
            return Err(Blocked::TooLarge);
        }
        let condition = formula::and([equations, substitution.formula(&solved.guard)]);
        Ok(Move {
            redex: Redex { rule: rule.number, position: position.to_vec(), substitution },
            condition,
            chosen,
            contractum,
        })
    }

    /// The moves at the root of a subterm.
    pub fn moves_at(&self, term: &Term, position: &[u32], logical: &dyn Fn(&Var) -> bool) -> Vec<Move> {
        let calculable = term.args().iter().all(|arg| !arg.is_application());
        let calculation = calculable.then(|| Rule::calculation(term)).flatten();
        let rules = self.rules.candidates(term).into_iter().chain(&calculation);
        rules.filter_map(|rule| self.apply(rule, term, position, logical).ok()).collect()
    }

    /// All moves, outermost first.
    pub fn moves(&self, term: &Term, logical: &dyn Fn(&Var) -> bool) -> Vec<Move> {
        let mut moves = Vec::new();
        term.walk(&mut |position, subterm| {
            if subterm.is_application() {
                moves.extend(self.moves_at(subterm, position, logical));
            }
        });
        moves
    }

    /// The steps at these redexes, one after another, as a proof records them.
    pub fn record(&self, start: &Term, redexes: &[Redex], logical: &dyn Fn(&Var) -> bool) -> Option<Vec<Step>> {
        let mut steps: Vec<Step> = Vec::new();
        for redex in redexes {
            steps.push(contract(&self.rules, end(start, &steps), redex, logical).ok()?);
        }
        Some(steps)
    }
}
