//! Lines such as `f(x, y) = 2x + y`, which give a symbol a number.

use crate::sheet::{Judged, Sheet, typed, unreadable};
use koblenz_kernel::dependency::parameter;
use koblenz_kernel::orders::key;
use koblenz_notation::{is_string, read_condition};
use koblenz_terms::{Fun, Head, Map, Name, Sort, Subst, Term, Var, formula};

pub struct Definition {
    /// The symbol, over distinct variables.
    pub call: Term,
    /// Over the kernel's parameters. There are several if the line has a tuple.
    pub values: Vec<Term>,
}

/// What an argument of this sort counts as.
pub type Measure = fn(Sort) -> Sort;

/// With `*` between a numeral and what it multiplies.
fn with_products(text: &str) -> String {
    let mut spelled = String::new();
    for sign in text.chars() {
        let before_digits = spelled.trim_end_matches(|c: char| c.is_ascii_digit());
        let follows_numeral =
            before_digits.len() < spelled.len() && !before_digits.ends_with(|c: char| c.is_alphabetic() || c == '_');
        if follows_numeral && (sign.is_alphabetic() || sign == '(') {
            spelled.push('*');
        }
        spelled.push(sign);
    }
    spelled
}

/// The parts of `(a, b)`, or else the whole.
fn components(text: &str) -> Vec<&str> {
    let Some(inner) = text.strip_prefix('(').and_then(|rest| rest.strip_suffix(')')) else { return vec![text] };
    let (mut depth, mut is_one_group) = (0i32, true);
    let is_separator = |sign: char| {
        depth += i32::from(sign == '(') - i32::from(sign == ')');
        is_one_group &= depth >= 0;
        sign == ',' && depth == 0
    };
    let parts = inner.split(is_separator).collect();
    if is_one_group { parts } else { vec![text] }
}

/// A value as a symbol with its name. Any other term stays.
pub fn as_constant(term: &Term) -> Term {
    match term.as_value() {
        Some(value) => Term::new(Head::Fun(Fun { name: Name::new(&value.to_string()), sort: term.sort() }), Vec::new()),
        None => term.clone(),
    }
}

fn read_line(sheet: &Sheet, line: &str, measure: Measure) -> Judged<Definition> {
    let (left, right) =
        line.rsplit_once('=').ok_or_else(|| format!("`{line}` has no `=`. Write it as in `f(x, y) = x + 2y + 1`."))?;
    let call = as_constant(&sheet.term(left.trim(), None)?);
    let vars: Vec<&Var> = call.args().iter().filter_map(Term::as_var).collect();
    if !call.is_application() || vars.len() < call.args().len() || call.vars().len() < vars.len() {
        return Err(format!(
            "`{}` should be one symbol of the rules, with a different variable for each argument.",
            left.trim()
        ));
    }
    let numbers: Vec<Var> = vars.iter().map(|var| Var::new(&var.to_string(), measure(var.sort.clone()))).collect();
    let parameters: Subst = numbers
        .iter()
        .enumerate()
        .map(|(index, var)| (var.clone(), Term::var(&parameter(index, var.sort.clone()))))
        .collect();
    let value = |text: &str| {
        let spelled = with_products(text);
        let reflexive = read_condition(&numbers, &format!("({spelled}) = ({spelled})"))
            .map_err(|errors| unreadable(text.trim(), &errors))?;
        let value = formula::conjuncts(&reflexive).first().and_then(|equation| equation.args().first());
        let value = value.filter(|value| !value.has_var(&|var| !numbers.contains(var)));
        value
            .map(|value| parameters.apply(value))
            .ok_or_else(|| format!("`{}` may use only the variables of `{}`.", text.trim(), left.trim()))
    };
    Ok(Definition { values: components(right.trim()).into_iter().map(value).collect::<Judged<_>>()?, call })
}

/// By the keys of their symbols.
pub fn read(sheet: &Sheet, text: &str, measure: Measure) -> Judged<Map<String, Definition>> {
    let mut definitions = Map::default();
    for line in text.lines().map(str::trim).filter(|line| !line.is_empty()) {
        let definition = read_line(sheet, line, measure)?;
        if let Some(earlier) = definitions.insert(key(&definition.call, false), definition) {
            return Err(format!("`{}` has two lines.", typed(&earlier.call)));
        }
    }
    Ok(definitions)
}

/// One subterm of the rules for each symbol, by key.
pub fn symbols(sheet: &Sheet) -> Map<String, Term> {
    let sides = sheet.system.rules.iter().flat_map(|rule| [&rule.lhs, &rule.rhs]);
    sides.flat_map(Term::applications).map(|(_, term)| (key(term, false), term.clone())).collect()
}

/// The symbol of `like` over the usual variables.
pub fn generic(sheet: &Sheet, like: &Term) -> Term {
    let usual = ["x", "y", "z"].into_iter().map(str::to_owned).chain((1..).map(|number| format!("x{number}")));
    let mut names = usual.filter(|name| !sheet.system.signature.0.contains_key(&Name::new(name)));
    match is_string(&like.sort()) {
        true => like.map_args(|rest| rest.vars().first().map_or(rest.clone(), Term::var)),
        false => like.map_args(|arg| Term::var(&Var::new(&names.next().unwrap_or_default(), arg.sort()))),
    }
}

/// The line that `read` takes to these values.
pub fn written(sheet: &Sheet, like: &Term, values: &[Term], measure: Measure) -> String {
    let call = generic(sheet, like);
    let name = |(index, var): (usize, Var)| {
        let sort = measure(var.sort.clone());
        (parameter(index, sort.clone()), Term::var(&Var::new(&var.to_string(), sort)))
    };
    let names: Subst = call.vars().into_iter().enumerate().map(name).collect();
    let values: Vec<String> = values.iter().map(|value| typed(&names.apply(value))).collect();
    if let [only] = &values[..] {
        format!("{} = {only}", typed(&call))
    } else {
        format!("{} = ({})", typed(&call), values.join(", "))
    }
}
