//! From a parsed file to a sorted system.

use super::infer::{Inference, Resolved, Typed};
use super::names;
use super::sorts::{Class, SortVar};
use crate::ast::{Definition, Problem, RuleExpr, Source, Span};
use crate::brief::{Brief, Purpose};
use koblenz_terms::{
    Constraint, Descent, Fun, Head, Map, Name, Op, Rule, Set, Signature, Sort, Subst, System, Term, Value, Var,
    equation, formula, limits, recurse,
};
use num_integer::Integer;
use num_traits::One;

struct TypedRule {
    lhs: Typed,
    rhs: Typed,
    guard: Option<Typed>,
    /// The free variables of the guard as it is written.
    guarded: Set<usize>,
    /// The variables that only the right-hand side has.
    extra: Vec<usize>,
}

struct Builder<'a> {
    inference: Inference<'a>,
    signature: Signature,
    /// The parameters and the body of each defined function.
    bodies: Vec<(Vec<Var>, Term)>,
    /// Defined functions that occur outside guards, and so become term symbols.
    lifted: Map<usize, Fun>,
    bound: Map<usize, Term>,
}

fn variables(typed: &Typed) -> Set<usize> {
    let mut found = Set::default();
    let mut todo = vec![typed];
    while let Some(typed) = todo.pop() {
        if let Resolved::Variable(index) = typed.kind {
            found.insert(index);
        }
        todo.extend(typed.args.iter().rev());
    }
    found
}

pub fn system(source: &Source, brief: Brief) -> Result<System, Vec<Problem>> {
    let (purpose, in_time) = (brief.purpose, || brief.in_time().map_err(|stop| vec![*stop]));
    in_time()?;
    let mut problems = source.problems.clone();
    if source.refused {
        return Err(problems);
    } else if source.rules.is_empty() && problems.is_empty() && source.declarations.is_empty() {
        let problem = Problem::new(0..0, "the input is empty: it has no rules");
        return Err(vec![problem.hint("write a rule, such as `max(x, y) -> x [x >= y]`")]);
    } else if let Some(rule) = source.rules.get(limits::RULES) {
        let problem = Problem::new(rule.lhs.span.clone(), format!("there are more than {} rules", limits::RULES));
        return Err(vec![problem.hint("Koblenz reads no more than that; split the system").of_limit()]);
    }
    let undeclared = names::undeclared_symbols(source);
    let mut builder = Builder::new(source);
    for declaration in &source.declarations {
        builder.declare(
            &declaration.name.text,
            declaration.sorts.as_deref().unwrap_or_default(),
            &declaration.name.span,
        );
    }
    undeclared.values().for_each(|name| builder.declare(&name.text, &[], &name.span));
    source.definitions.iter().for_each(|definition| builder.define(definition));
    let mut typed = Vec::new();
    for rule in &source.rules {
        in_time()?;
        typed.push(builder.infer_rule(rule));
    }
    for (index, rule) in typed.iter_mut().enumerate() {
        if purpose == Purpose::Completion {
            if source.plain || source.equations.contains(&index) {
                continue;
            }
            // What a rule has on its right only is a value, which an equation must say in its guard.
            rule.guarded.extend(&rule.extra);
        }
        builder.check_root(&rule.lhs);
        if !(source.plain && matches!(purpose, Purpose::Termination | Purpose::WritingAri)) {
            rule.extra.iter().for_each(|&index| builder.check_extra(index, source.plain));
        }
    }
    let rules = builder.finish(&typed);
    problems.append(&mut builder.inference.problems);
    problems.extend(source.restriction.clone().filter(|_| matches!(purpose, Purpose::Rewriting | Purpose::WritingAri)));
    if !problems.is_empty() {
        return Err(problems);
    }
    let notes = source.notes.iter().cloned().chain(names::notes(source, &undeclared)).collect();
    let restriction = source.restriction.as_ref().map(|problem| problem.message.clone());
    let Source { plain, is_textbook, .. } = *source;
    Ok(System { signature: builder.signature, rules, plain, notes, doubts: Vec::new(), is_textbook, restriction })
}

/// The one rule of `source` as a constrained term, or as an equation if its sides are written apart.
pub fn term(mut source: Source, system: &System, sort: Option<&Sort>) -> Result<(Term, Constraint), Vec<Problem>> {
    source.plain = system.plain;
    let Some(written) = source.rules.first() else { return Err(source.problems) };
    let mut builder = Builder::new(&source);
    for (name, (fun, args)) in &system.signature.0 {
        builder.declare(name.as_str(), &[&args[..], std::slice::from_ref(&fun.sort)].concat(), &(0..0));
    }
    let typed = builder.infer_rule(written);
    if let Some(sort) = sort {
        builder.inference.require(typed.lhs.sort, Class::Exactly(sort.clone()), &typed.lhs.span, &typed.lhs.span);
    }
    let Some(rule) = builder.finish(&[typed]).pop().filter(|_| builder.inference.problems.is_empty()) else {
        return Err(builder.inference.problems);
    };
    let term = if written.lhs.span == written.rhs.span { rule.lhs } else { equation(rule.lhs, rule.rhs) };
    Ok((term, Constraint::new(rule.guard, [])))
}

impl<'a> Builder<'a> {
    fn new(source: &'a Source) -> Self {
        let (signature, lifted, bound) = Default::default();
        Self { inference: Inference::new(source), signature, bodies: Vec::new(), lifted, bound }
    }

    fn declare(&mut self, name: &str, sorts: &[Sort], place: &Span) {
        let inference = &mut self.inference;
        let symbol = inference.symbol(sorts, place);
        let Some(earlier) = inference.symbols.get(name).filter(|earlier| !earlier.sorts.is_empty()) else {
            return drop(inference.symbols.insert(name.to_owned(), symbol));
        };
        let earlier_sorts: Vec<Sort> = earlier.sorts.iter().filter_map(|&sort| inference.sorts.resolve(sort)).collect();
        if !sorts.is_empty() && earlier_sorts != sorts {
            let problem =
                Problem::new(place.clone(), format!("`{name}` is declared again, with another arity or sort"));
            let problem = problem.related(earlier.place.clone(), "the first declaration");
            inference.report(problem.hint("a symbol has one declaration; rename one of the two"));
        }
    }

    fn define(&mut self, definition: &Definition) {
        let Definition { name, parameters, sort, body } = definition;
        let inference = &mut self.inference;
        inference.free.clear();
        inference.in_guard = true;
        let mut vars = Vec::new();
        for (parameter, sort) in parameters {
            let index = inference.free_variable(parameter);
            inference.require(inference.variables[index].sort, Class::Theory, &parameter.span, &parameter.span);
            inference.require(
                inference.variables[index].sort,
                Class::Exactly(sort.clone()),
                &parameter.span,
                &name.span,
            );
            vars.push(Var::new(&parameter.text, sort.clone()));
        }
        // A parameter hides a symbol of its name.
        let scope: Vec<usize> = inference.free.values().copied().collect();
        let (known, typed) = (scope.len(), inference.scoped(&scope, body));
        inference.require(typed.sort, Class::Exactly(sort.clone()), &typed.span, &name.span);
        inference.settle_widths();
        if let Some(&index) = inference.free.values().nth(known) {
            let stray = &inference.variables[index].name;
            let problem = Problem::new(stray.span.clone(), format!("`{}` is no parameter", stray.text));
            inference.report(problem.hint("a definition uses its parameters, theory symbols and earlier definitions"));
        }
        if inference.symbols.contains_key(&name.text)
            || inference.defined.contains_key(&name.text)
            || known < vars.len()
        {
            let problem = Problem::new(name.span.clone(), format!("`{}` or a parameter is declared twice", name.text));
            return inference.report(problem.hint("rename one of the two"));
        }
        let sorts: Vec<Sort> = vars.iter().map(|var| var.sort.clone()).chain([sort.clone()]).collect();
        let symbol = inference.symbol(&sorts, &(0..0));
        inference.defined.insert(name.text.clone(), symbol);
        let body = inference.problems.is_empty().then(|| self.term(&typed, true)).flatten();
        self.bodies.push((vars, body.unwrap_or_else(|| formula::truth(false))));
    }

    fn infer_rule(&mut self, rule: &RuleExpr) -> TypedRule {
        let inference = &mut self.inference;
        inference.free.clear();
        inference.in_guard = false;
        for (name, sort) in &rule.annotations {
            let index = inference.free_variable(name);
            inference.require(inference.variables[index].sort, Class::Exactly(sort.clone()), &name.span, &name.span);
            if inference.symbols.contains_key(&name.text) {
                let problem = Problem::new(name.span.clone(), format!("`{}` is a symbol, not a variable", name.text));
                inference.report(problem.hint("rename the variable"));
            }
        }
        let (lhs, rhs) = (inference.infer(&rule.lhs), inference.infer(&rule.rhs));
        inference.unify(rhs.sort, lhs.sort, &rhs.span);
        inference.in_guard = true;
        let guard = rule.guard.as_ref().map(|guard| inference.infer(guard));
        if let Some(guard) = &guard {
            let (found, wanted) =
                (inference.sorts.class(guard.sort), inference.sorts.exactly(&Sort::Bool, &guard.span));
            if inference.sorts.unify(guard.sort, wanted, &guard.span).is_some() {
                let problem =
                    Problem::new(guard.span.clone(), format!("this guard is {}, not Boolean", found.describe()));
                inference.report(problem.hint("a guard is true or false: compare, as in `x > 0`"));
            }
        }
        let is_free = |index: &usize| !inference.variables[*index].local;
        let guarded: Set<usize> = guard.iter().flat_map(variables).filter(is_free).collect();
        let left = variables(&lhs);
        let extra = variables(&rhs).into_iter().filter(|i| is_free(i) && !left.contains(i) && !guarded.contains(i));
        TypedRule { extra: extra.collect(), lhs, rhs, guard, guarded }
    }

    fn check_root(&mut self, lhs: &Typed) {
        let message = match lhs.kind {
            Resolved::Symbol(_) | Resolved::Invalid => return,
            Resolved::Variable(_) => "the left-hand side is a variable",
            _ => "the left-hand side has a theory symbol or a value at its root",
        };
        let problem = Problem::new(lhs.span.clone(), message);
        self.inference.report(problem.hint("a left-hand side starts with a symbol of your own, as in `f(x)`"));
    }

    fn check_extra(&mut self, index: usize, plain: bool) {
        let inference = &mut self.inference;
        let (name, sort) = (inference.variables[index].name.clone(), inference.variables[index].sort);
        let wanted = inference.sorts.fresh(Class::Theory, &name.span);
        if plain || inference.sorts.unify(sort, wanted, &name.span).is_some() {
            let message = format!("the variable `{}` occurs only on the right, and its sort has no values", name.text);
            inference
                .report(Problem::new(name.span, message).hint("use it on the left too, or declare it as a constant"));
        }
    }

    fn finish(&mut self, typed: &[TypedRule]) -> Vec<Rule> {
        self.inference.settle_widths();
        for index in 0..self.inference.symbols.len() {
            let symbol = &self.inference.symbols[index];
            let (sorts, place) = (symbol.sorts.clone(), symbol.place.clone());
            let mut sorts: Vec<Sort> = sorts.into_iter().filter_map(|sort| self.sort(sort, &place)).collect();
            let name = Name::new(self.inference.symbols.get_index(index).map_or("", |(name, _)| name));
            if let Some(sort) = sorts.pop() {
                self.signature.0.insert(name.clone(), (Fun { name, sort }, sorts));
            }
        }
        let (mut rules, mut size) = (Vec::new(), 0);
        for rule in typed {
            if !self.inference.problems.is_empty() {
                break;
            }
            let Some(built) = self.rule(rule, rules.len() + 1) else { continue };
            size += built.lhs.size() + built.rhs.size() + built.guard.size();
            if size > limits::SYSTEM_SIZE {
                let message = format!("the system has more than {} symbols", limits::SYSTEM_SIZE);
                self.inference.report(
                    Problem::new(rule.lhs.span.clone(), message).hint("that is the limit; split it").of_limit(),
                );
            }
            rules.push(built);
        }
        // `f(x) → z [z = body]` behaves exactly as the calculation rule of the defined function would.
        for (index, fun) in &self.lifted {
            let (parameters, body) = &self.bodies[*index];
            let result = Var::new("z", fun.sort.clone());
            let result = Term::var(&result.avoiding(|var| parameters.iter().any(|x| x.spelling() == var.spelling())));
            let guard = Constraint::new(Term::op(Op::Eq, [result.clone(), body.clone()]), parameters.iter().cloned());
            let lhs = Term::new(Head::Fun(fun.clone()), parameters.iter().map(Term::var).collect());
            rules.push(Rule { number: rules.len() + 1, lhs, rhs: result, guard: guard.with_dummies() });
            self.signature
                .0
                .insert(fun.name.clone(), (fun.clone(), parameters.iter().map(|x| x.sort.clone()).collect()));
        }
        rules
    }

    fn rule(&mut self, rule: &TypedRule, number: usize) -> Option<Rule> {
        let (lhs, rhs) = (self.term(&rule.lhs, false)?, self.term(&rule.rhs, false)?);
        let guard = rule.guard.as_ref().map_or(Some(formula::truth(true)), |guard| self.term(guard, true))?;
        // Expanding a definition can lose a variable, which must stay logical.
        let logical = rule.guarded.iter().map(|&index| self.variable(index)).collect::<Option<Vec<Var>>>()?;
        Some(Rule { number, lhs, rhs, guard: Constraint::new(guard, logical).with_dummies() })
    }

    fn sort(&mut self, sort: SortVar, place: &Span) -> Option<Sort> {
        self.inference.sorts.resolve(sort).or_else(|| {
            let problem = Problem::new(place.clone(), "the width of this bit-vector is not known");
            self.inference.report(problem.hint("declare the symbol, as in `f : BitVec 8 -> Bool`"));
            None
        })
    }

    fn variable(&mut self, index: usize) -> Option<Var> {
        let variable = &self.inference.variables[index];
        let (name, variant) = (variable.name.clone(), if variable.local { index as u32 + 1 } else { 0 });
        Some(Var::new(&name.text, self.sort(variable.sort, &name.span)?).variant(variant))
    }

    fn term(&mut self, typed: &Typed, in_guard: bool) -> Option<Term> {
        // Each part goes with the variable of a `let` that it is the value of.
        recurse(
            self,
            (typed, None),
            |_, &(typed, _): &(&Typed, Option<usize>)| {
                let locals = if let Resolved::Let(locals) = &typed.kind { &locals[..] } else { &[] };
                Descent::Into(typed.args.iter().enumerate().map(move |(i, arg)| (arg, locals.get(i).copied())))
            },
            |builder, (typed, local), args: Vec<Option<Term>>| {
                let term = builder.within_limits(typed, args.into_iter().collect::<Option<_>>()?, in_guard)?;
                builder.bound.extend(local.map(|local| (local, term.clone())));
                Some(term)
            },
        )
    }

    fn within_limits(&mut self, typed: &Typed, args: Vec<Term>, in_guard: bool) -> Option<Term> {
        let term = self.node(typed, args, in_guard)?.filter(is_small);
        if term.is_none() {
            let problem =
                Problem::new(typed.span.clone(), "this term is too large or too deep, once it is written out");
            let limit = format!("the limits are {} symbols and {} levels", limits::INPUT_TERM_SIZE, limits::NESTING);
            self.inference.report(problem.hint(limit).of_limit());
        }
        term
    }

    /// The inner `None` is for a term past the limits.
    fn node(&mut self, typed: &Typed, mut args: Vec<Term>, in_guard: bool) -> Option<Option<Term>> {
        Some(Some(match &typed.kind {
            Resolved::Variable(index) => match self.bound.get(index) {
                Some(term) => term.clone(),
                None => Term::var(&self.variable(*index)?),
            },
            Resolved::Symbol(index) => {
                let name = Name::new(self.inference.symbols.get_index(*index)?.0);
                Term::new(Head::Fun(self.signature.0.get(&name)?.0.clone()), args)
            }
            Resolved::Defined(index) if in_guard || args.is_empty() && self.bodies[*index].1.as_value().is_some() => {
                let (parameters, body) = &self.bodies[*index];
                parameters.iter().cloned().zip(args).collect::<Subst>().apply(body)
            }
            Resolved::Defined(index) => {
                let name = Name::new(self.inference.defined.get_index(*index)?.0);
                let fun = Fun { name, sort: self.sort(typed.sort, &typed.span)? };
                Term::new(Head::Fun(self.lifted.entry(*index).or_insert(fun).clone()), args)
            }
            Resolved::Literal(Value::Int(number)) => {
                Term::value(Value::numbered(&self.sort(typed.sort, &typed.span)?, number))
            }
            Resolved::Literal(value) => Term::value(value.clone()),
            Resolved::Op(op) => return Some(operation(*op, args, in_guard)),
            Resolved::Chain(ops) => return Some(chain(ops.iter().copied(), &args, in_guard)),
            Resolved::Power(exponent) => {
                return Some(operation(Op::Mul, vec![args.pop()?; *exponent as usize], in_guard));
            }
            Resolved::Quantifier(op, index) => formula::quantify(*op, &self.variable(*index)?, args.pop()?),
            Resolved::Let(_) => args.pop()?,
            Resolved::Invalid => return None,
        }))
    }
}

fn is_small(term: &Term) -> bool {
    term.size() <= limits::INPUT_TERM_SIZE && term.depth() <= limits::INPUT_DEPTH
}

fn chain(ops: impl Iterator<Item = Op>, args: &[Term], in_guard: bool) -> Option<Term> {
    operation(Op::And, ops.zip(args.windows(2)).map(|(op, pair)| Term::op(op, pair)).collect(), in_guard)
}

/// An operator on any number of arguments, as SMT-LIB spells it out.
fn operation(op: Op, args: Vec<Term>, in_guard: bool) -> Option<Term> {
    let nest = |a: Term, b: Term| Some(Term::op(op, [a, b])).filter(is_small);
    match op {
        Op::And if in_guard => Some(formula::and(args)),
        Op::Or if in_guard => Some(formula::or(args)),
        _ if args.len() == op.arity() => Some(fraction(op, &args).unwrap_or_else(|| Term::op(op, args))),
        Op::Eq | Op::Lt | Op::Le | Op::Gt | Op::Ge => chain(std::iter::repeat(op), &args, in_guard),
        Op::Ne if args.len() > 200 => None,
        Op::Ne => {
            let later = |i: usize| args[i + 1..].iter().map(move |b| (i, b));
            let pairs = (0..args.len()).flat_map(later).map(|(i, b)| Term::op(op, [args[i].clone(), b.clone()]));
            operation(Op::And, pairs.collect(), in_guard)
        }
        Op::Implies => {
            args.split_last().and_then(|(last, rest)| rest.iter().cloned().try_rfold(last.clone(), |b, a| nest(a, b)))
        }
        _ => args.split_first().and_then(|(first, rest)| rest.iter().cloned().try_fold(first.clone(), nest)),
    }
}

/// A fraction in lowest terms is a value, as in SMT-LIB.
fn fraction(op: Op, args: &[Term]) -> Option<Term> {
    let whole =
        |arg: &Term| arg.as_value()?.as_rational().filter(|real| real.is_integer()).map(|real| real.to_integer());
    let (above, below) = (whole(args.first().filter(|_| op == Op::RealDiv)?)?, whole(&args[1])?);
    (below > One::one() && above.gcd(&below).is_one()).then(|| Term::value(Value::real((above, below).into())))
}
