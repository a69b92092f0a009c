//! Name resolution and sort inference.

use super::sorts::{Class, SortVar, Sorts};
use crate::ast::{Expr, Ident, Node, Problem, Source, Span, Variables};
use crate::signs::symbol_name;
use koblenz_terms::{Descent, Map, Op, Sort, Value, limits, recurse};
use num_traits::ToPrimitive;

/// An expression whose names are resolved.
pub struct Typed {
    pub kind: Resolved,
    pub args: Vec<Typed>,
    pub sort: SortVar,
    pub span: Span,
}

pub enum Resolved {
    /// An index into `Inference::variables`.
    Variable(usize),
    Symbol(usize),
    Defined(usize),
    Literal(Value),
    Op(Op),
    Chain(Vec<Op>),
    Power(u32),
    Quantifier(Op, usize),
    Let(Vec<usize>),
    /// Its error is already reported.
    Invalid,
}

pub struct Symbol {
    /// Where its sorts were given, or first needed.
    pub place: Span,
    /// The arguments' and then the result's. Empty until the arity is known.
    pub sorts: Vec<SortVar>,
}

pub struct Variable {
    pub name: Ident,
    pub sort: SortVar,
    /// Bound by a quantifier or a `let`.
    pub local: bool,
}

pub struct Inference<'a> {
    source: &'a Source,
    pub sorts: Sorts,
    pub symbols: Map<String, Symbol>,
    pub defined: Map<String, Symbol>,
    pub variables: Vec<Variable>,
    /// The free variables of the rule at hand.
    pub free: Map<String, usize>,
    locals: Vec<usize>,
    /// The sorts of the expressions whose parents are still being inferred.
    inferred: Vec<SortVar>,
    /// Operators whose result width follows from their arguments' widths, once those are known.
    pending: Vec<(Op, Vec<SortVar>, SortVar, Span)>,
    pub in_guard: bool,
    pub problems: Vec<Problem>,
}

fn count(arguments: usize) -> String {
    format!("{arguments} argument{}", if arguments == 1 { "" } else { "s" })
}

impl<'a> Inference<'a> {
    pub fn new(source: &'a Source) -> Self {
        Self {
            source,
            sorts: Sorts::new(source.prefers_reals),
            symbols: Map::default(),
            defined: Map::default(),
            variables: Vec::new(),
            free: Map::default(),
            locals: Vec::new(),
            inferred: Vec::new(),
            pending: Vec::new(),
            in_guard: false,
            problems: Vec::new(),
        }
    }

    pub fn report(&mut self, mut problem: Problem) {
        if self.source.is_textbook {
            problem.message = symbol_name(&problem.message);
        }
        if self.problems.len() < limits::DIAGNOSTICS {
            self.problems.push(problem);
        }
    }

    pub fn unify(&mut self, found: SortVar, wanted: SortVar, place: &Span) {
        if let Some(problem) = self.sorts.unify(found, wanted, place) {
            self.report(problem);
        }
    }

    pub fn require(&mut self, found: SortVar, class: Class, place: &Span, because: &Span) {
        let wanted = self.sorts.fresh(class, because);
        self.unify(found, wanted, place);
    }

    pub fn symbol(&mut self, sorts: &[Sort], place: &Span) -> Symbol {
        Symbol { place: place.clone(), sorts: sorts.iter().map(|sort| self.sorts.exactly(sort, place)).collect() }
    }

    fn new_variable(&mut self, name: &Ident, local: bool) -> usize {
        let sort = self.sorts.fresh(Class::Any, &name.span);
        self.variables.push(Variable { name: name.clone(), sort, local });
        self.variables.len() - 1
    }

    pub fn free_variable(&mut self, name: &Ident) -> usize {
        self.free.get(&name.text).copied().unwrap_or_else(|| {
            let index = self.new_variable(name, false);
            self.free.insert(name.text.clone(), index);
            index
        })
    }

    pub fn infer(&mut self, expr: &Expr) -> Typed {
        // Each part goes with what binds names in it, if it is the body of a binder.
        recurse(
            self,
            (expr, None),
            |inference, &(expr, binder): &(&Expr, Option<&Expr>)| {
                binder.into_iter().for_each(|binder| inference.enter_scope(binder));
                let is_body = move |i: usize| i + 1 == expr.args.len() && !expr.binders().is_empty();
                Descent::Into(expr.args.iter().enumerate().map(move |(i, arg)| (arg, is_body(i).then_some(expr))))
            },
            |inference, (expr, _), args| inference.typed(expr, args),
        )
    }

    fn enter_scope(&mut self, binder: &Expr) {
        // The bound terms of a `let` are the last that were inferred.
        let values = self.inferred[self.inferred.len() + 1 - binder.args.len()..].to_vec();
        for (i, name) in binder.binders().iter().enumerate() {
            let index = self.new_variable(name, true);
            if let Node::Quantifier(_, _, sort) = &binder.node {
                let class = sort.clone().filter(Sort::is_theory).map_or(Class::Theory, Class::Exactly);
                self.require(self.variables[index].sort, class, &name.span, &name.span);
            } else {
                self.variables[index].sort = values[i];
            }
            self.locals.push(index);
        }
    }

    fn typed(&mut self, expr: &Expr, mut args: Vec<Typed>) -> Typed {
        let span = &expr.span;
        self.inferred.truncate(self.inferred.len() - args.len());
        let locals = self.locals.split_off(self.locals.len() - expr.binders().len());
        let (kind, sort) = match &expr.node {
            Node::Quantifier(op, _, sort) => {
                self.require(args[0].sort, Class::Exactly(Sort::Bool), &args[0].span, span);
                if !self.in_guard || sort.as_ref().is_some_and(|sort| !sort.is_theory()) {
                    let problem = Problem::new(span.clone(), "this quantifier is misplaced");
                    self.report(problem.hint("a quantifier stands in a guard, and ranges over values"));
                }
                (Resolved::Quantifier(*op, locals[0]), args[0].sort)
            }
            Node::Let(names) => (Resolved::Let(locals), args[names.len()].sort),
            _ => self.apply(expr, &mut args).unwrap_or_else(|problem| {
                self.report(*problem);
                (Resolved::Invalid, self.sorts.fresh(Class::Any, span))
            }),
        };
        self.inferred.push(sort);
        Typed { kind, args, sort, span: span.clone() }
    }

    pub fn scoped(&mut self, locals: &[usize], body: &Expr) -> Typed {
        self.locals.extend(locals);
        let body = self.infer(body);
        self.locals.truncate(self.locals.len() - locals.len());
        body
    }

    fn apply(&mut self, expr: &Expr, args: &mut Vec<Typed>) -> Result<(Resolved, SortVar), Box<Problem>> {
        let span = &expr.span;
        Ok(match &expr.node {
            Node::Name(name) => return self.named(name, args, span),
            Node::Literal(value) => {
                let class = if let Value::Int(_) = value { Class::Numeric } else { Class::Exactly(value.sort()) };
                (Resolved::Literal(value.clone()), self.sorts.fresh(class, span))
            }
            Node::Op(op) => (Resolved::Op(*op), self.operator(*op, args, span)?),
            Node::Chain(ops) => {
                let op = ops.iter().copied().find(|op| op.is_order()).unwrap_or(Op::Eq);
                (Resolved::Chain(ops.clone()), self.operator(op, args, span)?)
            }
            Node::Power(exponent) => {
                self.require(args[0].sort, Class::Numeric, &args[0].span, span);
                (Resolved::Power(*exponent), args[0].sort)
            }
            Node::Ascription(sort) => {
                self.require(args[0].sort, Class::Exactly(sort.clone()), &args[0].span, span);
                (Resolved::Let(Vec::new()), args[0].sort)
            }
            Node::Quantifier(..) | Node::Let(_) => (Resolved::Invalid, self.sorts.fresh(Class::Any, span)),
        })
    }

    fn named(&mut self, name: &Ident, args: &mut Vec<Typed>, span: &Span) -> Result<(Resolved, SortVar), Box<Problem>> {
        let text = name.text.as_str();
        let local = self.locals.iter().rev().copied().find(|&index| self.variables[index].name.text == text);
        if let Some(index) = local.filter(|_| args.is_empty()) {
            return Ok((Resolved::Variable(index), self.variables[index].sort));
        }
        if let Some(index) = self.symbols.get_index_of(text) {
            if self.in_guard {
                let problem = Problem::new(name.span.clone(), format!("the term symbol `{text}` occurs in a guard"));
                return problem
                    .hint(
                        "a guard has only variables, values and theory symbols; conditional rewriting is not supported",
                    )
                    .fail();
            }
            if self.symbols[index].sorts.is_empty() {
                let sorts = (0..=args.len()).map(|_| self.sorts.fresh(Class::Any, span)).collect();
                self.symbols[index] = Symbol { place: name.span.clone(), sorts };
            }
            let Symbol { place, sorts } = &self.symbols[index];
            return Ok((Resolved::Symbol(index), self.call(name, place.clone(), sorts.clone(), args)?));
        }
        if let Some((index, _, Symbol { place, sorts })) = self.defined.get_full(text) {
            return Ok((Resolved::Defined(index), self.call(name, place.clone(), sorts.clone(), args)?));
        }
        let listed = self.source.listed.contains(text);
        if !self.source.plain && !listed {
            if let (Ok(truth), true) = (text.parse(), args.is_empty()) {
                return Ok((Resolved::Literal(Value::Bool(truth)), self.sorts.exactly(&Sort::Bool, span)));
            }
            if let Some(op) = theory_operator(text, args) {
                return Ok((Resolved::Op(op), self.operator(op, args, span)?));
            }
        }
        if args.is_empty() {
            let index = self.free_variable(name);
            if self.in_guard {
                self.require(self.variables[index].sort, Class::Theory, span, span);
            }
            return Ok((Resolved::Variable(index), self.variables[index].sort));
        }
        let place = name.span.clone();
        match self.source.variables {
            _ if self.source.curried => Problem::unsupported(place, "higher-order terms (a variable with arguments)"),
            _ if listed => {
                Problem::new(place, format!("the variable `{text}` has arguments")).hint("only a symbol has")
            }
            Variables::Undeclared => Problem::new(place, format!("the symbol `{text}` is not declared"))
                .hint("check its spelling, or add it to the signature"),
            _ => Problem::new(place, format!("the theory symbol `{text}` does not take these arguments"))
                .hint(format!("for a symbol of your own, declare it, as in `{text} : Int -> Int`")),
        }
        .fail()
    }

    fn call(
        &mut self,
        name: &Ident,
        place: Span,
        sorts: Vec<SortVar>,
        args: &[Typed],
    ) -> Result<SortVar, Box<Problem>> {
        let arity = sorts.len() - 1;
        if args.len() < arity && self.source.curried {
            return Problem::unsupported(name.span.clone(), "higher-order terms (partial application)").fail();
        } else if args.len() != arity {
            let message = format!("`{}` has {} here, but its arity is {arity}", name.text, count(args.len()));
            let problem =
                Problem::new(name.span.clone(), message).hint("a symbol has one arity; rename one of the two");
            return if place.is_empty() { problem } else { problem.related(place, format!("it has {}", count(arity))) }
                .fail();
        }
        args.iter().zip(&sorts).for_each(|(arg, &sort)| self.unify(arg.sort, sort, &arg.span));
        Ok(sorts[arity])
    }

    fn operator(&mut self, op: Op, args: &[Typed], span: &Span) -> Result<SortVar, Box<Problem>> {
        use Op::*;
        let variadic = op.is_order()
            || matches!(op, And | Or | Xor | Implies | Eq | Ne | Add | Sub | Mul | Div | RealDiv | Concat)
            || matches!(op, BvAnd | BvOr | BvXor | BvAdd | BvMul);
        let lenient = matches!(op, And | Or) && args.len() == 1;
        if args.len() != op.arity() && !(variadic && args.len() > 2) && !lenient {
            let message = format!("`{}` takes {}, not {}", op.name(), count(op.arity()), args.len());
            return Problem::new(span.clone(), message).hint("check the brackets").fail();
        }
        let exactly = Class::Exactly;
        let (class, result) = match op {
            Not | And | Or | Xor | Implies => (exactly(Sort::Bool), None),
            Eq | Ne => (Class::Theory, Some(Sort::Bool)),
            Ite => (Class::Theory, None),
            Lt | Le | Gt | Ge => (Class::Numeric, Some(Sort::Bool)),
            Add | Sub | Neg | Mul | Abs => (Class::Numeric, None),
            Div | Mod => (exactly(Sort::Int), None),
            RealDiv => (exactly(Sort::Real), None),
            ToReal => (exactly(Sort::Int), Some(Sort::Real)),
            ToInt => (exactly(Sort::Real), Some(Sort::Int)),
            IsInt => (exactly(Sort::Real), Some(Sort::Bool)),
            BvComp => (Class::BitVector, Some(Sort::BitVec(1))),
            Concat | Extract(..) | ZeroExtend(_) | SignExtend(_) | Repeat(_) => {
                args.iter().for_each(|arg| self.require(arg.sort, Class::BitVector, &arg.span, span));
                let result = self.sorts.fresh(Class::BitVector, span);
                self.pending.push((op, args.iter().map(|arg| arg.sort).collect(), result, span.clone()));
                return Ok(result);
            }
            _ => (Class::BitVector, op.is_bit_order().then_some(Sort::Bool)),
        };
        let shared = self.sorts.fresh(class, span);
        for (i, arg) in args.iter().enumerate() {
            match (op, i) {
                (Ite, 0) => self.require(arg.sort, exactly(Sort::Bool), &arg.span, span),
                _ => self.unify(arg.sort, shared, &arg.span),
            }
        }
        Ok(result.map_or(shared, |sort| self.sorts.exactly(&sort, span)))
    }

    /// Works out the widths of `concat` and its like. One width can depend on another in a later rule.
    pub fn settle_widths(&mut self) {
        for _ in 0..32 {
            for (op, args, result, span) in std::mem::take(&mut self.pending) {
                let Some(sorts) = args.iter().map(|&arg| self.sorts.resolve(arg)).collect::<Option<Vec<_>>>() else {
                    self.pending.push((op, args, result, span));
                    continue;
                };
                let widened = |sort: Sort, next: &Sort| op.result(&[sort, next.clone()]);
                match if op == Op::Concat {
                    sorts[1..].iter().try_fold(sorts[0].clone(), widened)
                } else {
                    op.result(&sorts)
                } {
                    Some(sort) => self.require(result, Class::Exactly(sort), &span, &span),
                    None => self.report(Problem::new(span, format!("`{}` does not fit this width", op.name())).hint(
                        format!(
                            "an index lies within its argument, and a result has at most {} bits",
                            limits::BIT_WIDTH
                        ),
                    )),
                }
            }
        }
    }
}

/// The operator of that name. Indices, as in `extract(7, 0, x)`, are taken from the front of the arguments.
fn theory_operator(name: &str, args: &mut Vec<Typed>) -> Option<Op> {
    let last = args.len().checked_sub(1)?;
    Op::named(name, &[], args.len()).filter(|op| !op.is_quantifier()).or_else(|| {
        let index = |arg: &Typed| if let Resolved::Literal(Value::Int(n)) = &arg.kind { n.to_u32() } else { None };
        let indices = args[..last].iter().map(index).collect::<Option<Vec<u32>>>().filter(|all| !all.is_empty())?;
        Op::named(name, &indices, 1).inspect(|_| drop(args.drain(..last)))
    })
}
