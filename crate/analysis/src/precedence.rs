//! A precedence as the user writes it: chains such as `i > f > e`, with commas between them.

use crate::error::Error;
use koblenz_notation::symbol_name;
use koblenz_terms::{Fun, Set, System};

pub struct Precedence {
    /// Each symbol with one that the text puts directly below it.
    links: Vec<[Fun; 2]>,
    /// All symbols, greatest first. Where the chains leave a choice, the symbol that is named first is greater.
    pub total: Vec<Fun>,
}

/// An operator may be named by its sign alone.
pub fn find_symbol(system: &System, name: &str) -> Result<Fun, Error> {
    let symbols = || system.signature.0.values().map(|(fun, _)| fun);
    let spelled = |fun: &Fun| symbol_name(fun.name.as_str());
    let found = symbols()
        .find(|fun| spelled(fun) == name)
        .or_else(|| symbols().find(|fun| spelled(fun).trim_matches('_') == name));
    found.cloned().ok_or_else(|| {
        let names: Vec<String> = symbols().map(spelled).collect();
        Error::Usage(format!("the precedence names `{name}`, which is none of the symbols {}", names.join(", ")))
    })
}

impl Precedence {
    pub fn read(system: &System, text: &str) -> Result<Self, Error> {
        let (mut links, mut waiting) = (Vec::new(), Set::default());
        for chain in text.split([',', ';', '\n']).filter(|chain| !chain.trim().is_empty()) {
            let chain =
                chain.split('>').map(|name| find_symbol(system, name.trim())).collect::<Result<Vec<Fun>, Error>>()?;
            links.extend(chain.windows(2).map(|link| [link[0].clone(), link[1].clone()]));
            waiting.extend(chain);
        }
        waiting.extend(system.signature.0.values().map(|(fun, _)| fun.clone()));
        let mut total = Vec::new();
        while !waiting.is_empty() {
            let is_below = |fun: &Fun| links.iter().any(|[above, below]| below == fun && waiting.contains(above));
            let greatest = waiting.iter().position(|fun| !is_below(fun));
            total.extend(
                waiting.shift_remove_index(greatest.ok_or_else(|| Error::Usage("the precedence has a cycle".into()))?),
            );
        }
        Ok(Self { links, total })
    }

    /// By the chains alone.
    pub fn is_above(&self, f: &Fun, g: &Fun) -> bool {
        let mut reached = vec![f];
        for fun in &self.total {
            if self.links.iter().any(|[above, below]| below == fun && reached.contains(&above)) {
                reached.push(fun);
            }
        }
        reached[1..].contains(&g)
    }
}
