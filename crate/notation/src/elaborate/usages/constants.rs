//! Names that are variables by default, and may be meant as constants.

use super::{Slot, Usage, Usages};
use crate::elaborate::guesses::is_known_constant;
use crate::elaborate::names::{is_theory_word, looks_like_variable};
use koblenz_terms::Set;

impl Usages {
    /// Letters on a right-hand side and not on its left. `x` and `y` stay variables.
    pub fn only_on_a_right_side(&self) -> Set<String> {
        self.open(|name, usage| looks_like_variable(name) && usage.is_right_only && !name.starts_with(['x', 'y']))
    }

    /// Letters that are used as constants are, and those that nothing binds.
    pub fn doubtful_variables(&self) -> Set<String> {
        self.open(|name, usage| {
            let is_constant = match name {
                "z" => self.is_zero(name, usage),
                "o" => self.is_zero(name, usage) || is_unit(usage),
                "u" => is_unit(usage),
                "i" => is_unit(usage) || self.is_combinator(usage),
                "s" | "k" | "w" => self.is_combinator(usage),
                "t" => self.alternates_with(usage, "f"),
                "n" => self.is_nil(usage),
                _ => false,
            };
            is_constant || (looks_like_variable(name) && usage.is_right_only)
        })
    }

    /// It is what an application symbol applies, as in `ap(ap(k, x), y) -> x`.
    fn is_combinator(&self, usage: &Usage) -> bool {
        let is_function = |slot: &Slot| {
            let (symbol, index) = slot;
            let is_short = symbol.len() == 1 || !symbol.starts_with(char::is_alphabetic);
            let nests = self.patterns.get(slot).is_some_and(|patterns| patterns.contains(symbol));
            *index == 0 && (symbol.starts_with("ap") || (is_short && nests))
        };
        !usage.is_passed_on && usage.slots.iter().any(is_function)
    }

    /// `n` beside `c(x, y)`.
    fn is_nil(&self, usage: &Usage) -> bool {
        !usage.is_on_right && !self.names.contains_key("nil") && self.stands_beside(usage, |symbol| symbol == "c")
    }

    /// Words such as `nil` that a guard has made variables.
    pub fn constants_in_guards(&self) -> Set<String> {
        let is_doubtful = |name: &str, usage: &Usage| {
            usage.is_guarded && !usage.is_settled && is_known_constant(name) && !is_theory_word(name)
        };
        self.names.iter().filter(|(name, usage)| is_doubtful(name, usage)).map(|(name, _)| name.clone()).collect()
    }
}

/// As in `m(u, x) -> x` and `m(x, u) -> x`.
fn is_unit(usage: &Usage) -> bool {
    !usage.is_on_right && usage.slots.len() == 2 && usage.slots[0].0 == usage.slots[1].0
}
