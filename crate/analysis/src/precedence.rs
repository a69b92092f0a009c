//! A precedence as the user writes it: chains such as `i > f > e`, with commas between them.

use crate::error::Error;
use koblenz_notation::symbol_name;
use koblenz_terms::{Fun, Set, System};

/// All symbols, greatest first. Where the chains leave a choice, the symbol that is named first is greater.
pub fn read_precedence(system: &System, text: &str) -> Result<Vec<Fun>, Error> {
    let symbols = || system.signature.0.values().map(|(fun, _)| fun);
    let find = |name: &str| {
        let spelled = |fun: &Fun| symbol_name(fun.name.as_str());
        let found = symbols()
            .find(|fun| spelled(fun) == name)
            .or_else(|| symbols().find(|fun| spelled(fun).trim_matches('_') == name));
        found.ok_or_else(|| {
            let names: Vec<String> = symbols().map(spelled).collect();
            Error::Usage(format!("the precedence names `{name}`, which is none of the symbols {}", names.join(", ")))
        })
    };
    let mut chains = Vec::new();
    for chain in text.split([',', ';']).filter(|chain| !chain.trim().is_empty()) {
        chains.push(chain.split('>').map(|name| find(name.trim())).collect::<Result<Vec<&Fun>, Error>>()?);
    }
    let mut waiting: Set<&Fun> = chains.iter().flatten().copied().chain(symbols()).collect();
    let mut precedence = Vec::new();
    while !waiting.is_empty() {
        let is_below = |fun: &Fun| {
            chains.iter().flat_map(|chain| chain.windows(2)).any(|link| link[1] == fun && waiting.contains(link[0]))
        };
        let greatest = *waiting
            .iter()
            .find(|fun| !is_below(fun))
            .ok_or_else(|| Error::Usage("the precedence has a cycle".into()))?;
        waiting.shift_remove(greatest);
        precedence.push(greatest.clone());
    }
    Ok(precedence)
}
