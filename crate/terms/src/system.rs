//! Signatures and systems.

use crate::{Fun, Head, Map, Name, Rule, Sort, Term, formula};

/// Each term symbol with its argument sorts.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Signature(pub Map<Name, (Fun, Vec<Sort>)>);

impl Signature {
    /// The sort of a term, if it is well sorted and has no quantifier.
    pub fn sort_of(&self, term: &Term) -> Option<Sort> {
        term.fold(|term, args: Vec<Option<Sort>>| self.result(term, &args.into_iter().collect::<Option<Vec<_>>>()?))
    }

    /// The sort of a term whose arguments have these sorts.
    fn result(&self, term: &Term, args: &[Sort]) -> Option<Sort> {
        match term.head() {
            Head::Fun(fun) => {
                self.0.get(&fun.name).filter(|known| known.0 == *fun && known.1 == args).map(|_| fun.sort.clone())
            }
            Head::Op(op) if !op.is_quantifier() => op.result(args),
            Head::Var(_) | Head::Value(_) => Some(term.sort()),
            Head::Computed(inner) => formula::sort_of(inner),
            _ => None,
        }
    }
}

/// A second plausible reading of a system's text. A very long text is not amended.
#[derive(Clone, Debug, PartialEq, serde::Serialize, serde::Deserialize)]
pub struct Doubt {
    pub message: String,
    /// The explicit line that says the other reading, where one line does.
    pub line: Option<String>,
    /// The whole text, amended to say the other reading.
    pub fix: Option<String>,
    /// The whole text, amended to say the present one.
    pub keep: Option<String>,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct System {
    pub signature: Signature,
    pub rules: Vec<Rule>,
    /// Without a theory: names such as `0` and `+` are ordinary symbols.
    pub plain: bool,
    /// What the reader ignored or had to guess.
    pub notes: Vec<String>,
    pub doubts: Vec<Doubt>,
    /// Read in textbook notation, which can also write all its names.
    pub is_textbook: bool,
    /// A restriction on rewriting that the file asks for and that no analysis models.
    pub restriction: Option<String>,
}
