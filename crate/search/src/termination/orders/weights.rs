//! Sums and maxima of the arguments' weights, with constants that may be negative.

use super::template::Template;
use crate::sat::{Bit, Circuit, FALSE, Number, Solution};
use koblenz_kernel::orders::symbol_key;
use koblenz_proof::{Order, Sum};
use koblenz_terms::{Map, Set, Term, Var};
use std::rc::Rc;

const LARGEST_CONSTANT: i32 = 4;
const CEILING: i32 = 12;
const CEILING_OF_COEFFICIENTS: i32 = 5;
/// A term that needs more is compared with nothing.
const MOST_FORMS: usize = 24;

/// Which symbols take the maximum of their arguments. The others add them.
#[derive(Clone, Copy, PartialEq)]
pub enum Shape {
    Sums,
    Maxima,
    /// Those whose arguments share a variable on some right side.
    Mixed,
    /// The same, and a constant may be −1.
    Negative,
}

struct Unknowns {
    /// For each argument, whether it counts.
    regarded: Vec<Bit>,
    constant: Number,
    /// For a maximum, what is added to each argument.
    offsets: Option<Vec<Number>>,
}

/// A sum over variables. A term means the greatest of its forms.
#[derive(Clone)]
struct Form {
    coefficients: Map<Var, Number>,
    constant: Number,
}

type Forms = Rc<[Form]>;

/// A sum with a negative constant is cut off at 0. The left side ignores that, and the right side overestimates it.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Bound {
    Lower,
    Upper,
}

pub struct Weights {
    least_constant: i32,
    maxima: Set<String>,
    symbols: Map<String, Rc<Unknowns>>,
    known: Map<(Term, Bound), Option<Forms>>,
}

impl Form {
    fn constant(constant: Number) -> Self {
        Self { coefficients: Map::default(), constant }
    }

    fn plus(&self, other: &Self, circuit: &mut Circuit) -> Self {
        let mut coefficients = self.coefficients.clone();
        for (var, theirs) in &other.coefficients {
            let ours = coefficients.entry(var.clone()).or_insert(0.into());
            *ours = ours.plus(theirs, CEILING_OF_COEFFICIENTS, circuit);
        }
        Self { coefficients, constant: self.constant.plus(&other.constant, CEILING, circuit) }
    }

    /// This, or else 0.
    fn when(&self, condition: Bit, circuit: &mut Circuit) -> Self {
        let mut scaled = |number: &Number| number.times(&condition.into(), CEILING, circuit);
        let coefficients = self.coefficients.iter().map(|(var, number)| (var.clone(), scaled(number))).collect();
        Self { coefficients, constant: scaled(&self.constant) }
    }

    fn exceeds(&self, other: &Self, gap: i32, circuit: &mut Circuit) -> Bit {
        let zero = Number::from(0);
        let covered = other.coefficients.iter().flat_map(|(var, theirs)| {
            self.coefficients.get(var).unwrap_or(&zero).exceeds(theirs, 0, CEILING_OF_COEFFICIENTS)
        });
        circuit.only_if(covered.chain(self.constant.exceeds(&other.constant, gap, CEILING)))
    }
}

fn shares_variable(term: &Term) -> bool {
    term.args().iter().map(|arg| arg.vars().len()).sum::<usize>() > term.vars().len()
}

impl Weights {
    pub fn new(shape: Shape, sides: &[[Term; 2]]) -> Self {
        let candidates: Vec<&Term> = match shape {
            Shape::Sums => Vec::new(),
            Shape::Maxima => sides.iter().flatten().collect(),
            Shape::Mixed | Shape::Negative => sides.iter().map(|[_, right]| right).collect(),
        };
        let takes_maximum = |term: &&Term| term.args().len() > 1 && (shape == Shape::Maxima || shares_variable(term));
        let subterms = candidates.into_iter().flat_map(Term::applications).map(|(_, term)| term);
        let maxima = subterms.filter(takes_maximum).filter_map(symbol_key).map(str::to_owned).collect();
        Self {
            least_constant: -i32::from(shape == Shape::Negative),
            maxima,
            symbols: Map::default(),
            known: Map::default(),
        }
    }

    pub fn declare(&mut self, term: &Term, circuit: &mut Circuit) {
        self.unknowns(term, circuit);
    }

    fn unknowns(&mut self, term: &Term, circuit: &mut Circuit) -> Option<Rc<Unknowns>> {
        let key = symbol_key(term)?;
        if !self.symbols.contains_key(key) {
            let regarded = term.args().iter().map(|_| circuit.unknown()).collect();
            let offset = |_| Number::unknown(self.least_constant..=LARGEST_CONSTANT, circuit);
            let offsets: Option<Vec<Number>> =
                self.maxima.contains(key).then(|| term.args().iter().map(offset).collect());
            let least = if offsets.is_some() || term.args().is_empty() { 0 } else { self.least_constant };
            let constant = Number::unknown(least..=LARGEST_CONSTANT, circuit);
            self.symbols.insert(key.to_owned(), Rc::new(Unknowns { regarded, constant, offsets }));
        }
        self.symbols.get(key).cloned()
    }

    fn interpret(&mut self, term: &Term, bound: Bound, circuit: &mut Circuit) -> Option<Forms> {
        let Some(unknowns) = self.unknowns(term, circuit) else {
            let coefficients = term.as_var().map(|var| (var.clone(), 1.into())).into_iter().collect();
            return Some(Rc::new([Form { coefficients, constant: 0.into() }]));
        };
        let question = (term.clone(), if self.least_constant < 0 { bound } else { Bound::Lower });
        if let Some(known) = self.known.get(&question) {
            return known.clone();
        }
        let args: Vec<Option<Forms>> = term.args().iter().map(|arg| self.interpret(arg, bound, circuit)).collect();
        let forms = args.into_iter().collect::<Option<Vec<Forms>>>().and_then(|args| match &unknowns.offsets {
            Some(offsets) => Some(maximum(&unknowns, offsets, &args, circuit)),
            None => sum(&unknowns, &args, bound, circuit),
        });
        self.known.entry(question).or_insert(forms.filter(|forms| forms.len() <= MOST_FORMS)).clone()
    }

    pub fn weights(&self, solution: &Solution) -> koblenz_proof::Weights {
        let read = |Unknowns { regarded, constant, offsets }: &Unknowns| {
            let counted: Vec<u32> = regarded.iter().map(|&bit| solution.holds(bit).into()).collect();
            let constant = constant.value(solution);
            let Some(offsets) = offsets else { return vec![Sum { coefficients: counted, constant }] };
            let alone = |index: usize| Sum {
                coefficients: (0..counted.len()).map(|other| (other == index).into()).collect(),
                constant: offsets[index].value(solution),
            };
            let mut sums: Vec<Sum> = (0..counted.len()).filter(|&index| counted[index] > 0).map(alone).collect();
            let is_needed = sums.iter().all(|sum| sum.constant < constant);
            sums.extend(is_needed.then(|| Sum { coefficients: vec![0; counted.len()], constant }));
            sums
        };
        self.symbols.iter().map(|(key, unknowns)| (key.clone(), read(unknowns))).collect()
    }
}

fn maximum(unknowns: &Unknowns, offsets: &[Number], args: &[Forms], circuit: &mut Circuit) -> Forms {
    let mut floor = unknowns.constant.clone();
    let mut forms = Vec::new();
    for ((arg, offset), &is_regarded) in args.iter().zip(offsets).zip(&unknowns.regarded) {
        for form in arg.iter() {
            let form = form.plus(&Form::constant(offset.clone()), circuit).when(is_regarded, circuit);
            if form.coefficients.is_empty() {
                floor = floor.max(&form.constant, circuit);
            } else {
                forms.push(form);
            }
        }
    }
    forms.into_iter().chain([Form::constant(floor)]).collect()
}

fn sum(unknowns: &Unknowns, args: &[Forms], bound: Bound, circuit: &mut Circuit) -> Option<Forms> {
    let mut forms = vec![Form::constant(unknowns.constant.clone())];
    for (arg, &is_regarded) in args.iter().zip(&unknowns.regarded) {
        if forms.len() * arg.len() > MOST_FORMS {
            return None;
        }
        let choices: Vec<Form> = arg.iter().map(|form| form.when(is_regarded, circuit)).collect();
        let combinations = forms.iter().flat_map(|form| choices.iter().map(move |choice| (form, choice)));
        forms = combinations.map(|(form, choice)| form.plus(choice, circuit)).collect();
    }
    for form in forms.iter_mut().filter(|_| bound == Bound::Upper) {
        form.constant = form.constant.max(&0.into(), circuit);
    }
    Some(forms.into())
}

impl Template for Weights {
    fn regards(&mut self, term: &Term, argument: usize, circuit: &mut Circuit) -> Bit {
        self.unknowns(term, circuit).map_or(FALSE, |unknowns| unknowns.regarded[argument])
    }

    fn compare(&mut self, s: &Term, t: &Term, circuit: &mut Circuit) -> [Bit; 2] {
        let sides = (self.interpret(s, Bound::Lower, circuit), self.interpret(t, Bound::Upper, circuit));
        let (Some(left), Some(right)) = sides else { return [FALSE; 2] };
        [0, 1].map(|gap| {
            let above = |below: &Form| left.iter().map(|above| above.exceeds(below, gap, circuit)).collect();
            let clauses: Vec<Vec<Bit>> = right.iter().map(above).collect();
            circuit.only_if(clauses)
        })
    }

    /// A maximum may stay as it is when an argument falls.
    fn demand_monotone(&mut self, _: &Term, circuit: &mut Circuit) {
        circuit.demand(&[]);
    }

    fn read(&self, solution: &Solution) -> Order {
        Order::Weights(self.weights(solution))
    }
}
