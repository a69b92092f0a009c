//! One piece of a formula, and its spellings.

use crate::tex::command_for;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Style {
    Variable,
    Symbol,
    Value,
    /// An operator or a bracket: never the user's text.
    Operator,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Token {
    pub style: Style,
    /// In ASCII, apart from the user's names.
    pub text: String,
    /// The subterm that it belongs to, numbered as `Term::walk` visits them.
    pub node: usize,
}

/// Each operator's ASCII, Unicode and LaTeX.
#[rustfmt::skip]
const SPELLINGS: &[[&str; 3]] = &[
    ["->", "→", "\\to"], ["<-", "←", "\\leftarrow"], [">=", "≥", "\\geq"], ["<=", "≤", "\\leq"], ["!=", "≠", "\\neq"],
    ["&&", "∧", "\\land"], ["||", "∨", "\\lor"], ["=>", "⇒", "\\Rightarrow"], ["not", "¬", "\\lnot"], ["-", "−", "-"],
    ["*", "·", "\\cdot"], ["~", "≈", "\\approx"], [":=", "↦", "\\mapsto"], ["exists", "∃", "\\exists"],
    ["forall", "∀", "\\forall"], ["{", "{", "\\{"], ["}", "}", "\\}"], ["_", "_", "\\_"], ["div", "div", "\\mathbin{\\mathsf{div}}"],
    ["mod", "mod", "\\mathbin{\\mathsf{mod}}"], ["xor", "⊕", "\\oplus"], ["[", "[", "\\;["], ["ε", "ε", "\\varepsilon"],
];

impl Token {
    fn spelling(&self) -> Option<&'static [&'static str; 3]> {
        SPELLINGS.iter().find(|row| self.style == Style::Operator && row[0] == self.text.trim())
    }

    pub fn unicode(&self) -> String {
        match (self.style, self.spelling()) {
            (_, Some([_, sign @ ("¬" | "∃" | "∀"), _])) => (*sign).to_owned(),
            (_, Some([ascii, unicode, _])) => self.text.replace(ascii, unicode),
            (Style::Value, _) => self.text.replace('-', "−"),
            (Style::Variable, _) => self.text.replace('\'', "′"),
            _ => self.text.clone(),
        }
    }

    /// The LaTeX of an operator.
    pub fn macro_name(&self) -> Option<&'static str> {
        if self.text == " " { Some("\\;") } else { self.spelling().map(|row| row[2]) }
    }
}

/// The LaTeX of a sign.
pub fn macro_for(sign: char) -> Option<String> {
    SPELLINGS
        .iter()
        .find(|row| row[1].chars().eq([sign]))
        .map(|row| row[2].to_owned())
        .or_else(|| command_for(sign).map(|name| format!("\\{name}")))
}
