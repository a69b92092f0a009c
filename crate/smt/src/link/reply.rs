//! Reading the values that a solver prints.

use crate::Query;
use koblenz_terms::sexpr::Sexpr;
use koblenz_terms::{Model, Sort, Value, Var, sexpr};

pub fn read_model(query: &Query, reply: &str) -> Option<Model> {
    let parsed = sexpr::parse(reply).ok()?;
    let bindings = parsed.first().map_or(Some(&[][..]), Sexpr::list).filter(|list| list.len() == query.vars.len())?;
    let read = |(var, binding): (&Var, &Sexpr)| {
        let value = read_value(binding.list()?.get(1)?)?;
        let value = if var.sort == Sort::Real { Value::real(value.as_rational()?) } else { value };
        (value.sort() == var.sort).then(|| (var.clone(), value))
    };
    query.vars.iter().zip(bindings).map(read).collect::<Option<_>>().map(Model)
}

fn read_value(value: &Sexpr) -> Option<Value> {
    let Some(items) = value.list() else { return Value::parse(value.atom()?) };
    match (items.first()?.atom()?, &items[1..]) {
        ("-", [inner]) => match read_value(inner)? {
            Value::Int(number) => Some(Value::Int(-number)),
            other => Some(Value::real(-other.as_rational()?)),
        },
        ("/", [above, below]) => {
            let below = read_value(below).filter(|below| !below.is_zero())?;
            Some(Value::real(read_value(above)?.as_rational()? / below.as_rational()?))
        }
        _ => None,
    }
}
