//! How the user's own operators stand among their arguments.

use crate::parse::level;
use crate::signs::{Form, infix_level, is_arrow};
use koblenz_terms::Term;

pub enum Part<'a> {
    Sign(&'a str),
    Punctuation(&'a str),
    /// The next one, with the least tightness that needs no brackets.
    Argument(u8),
    /// The next argument, as the rest of a list in brackets.
    ListTail,
}

pub fn form(term: &Term) -> Form<'_> {
    term.as_fun().map_or(Form::Call, |fun| Form::of(fun.name.as_str(), term.args().len()))
}

pub fn tightness(form: Form) -> u8 {
    match form {
        Form::Conditional => 0,
        Form::Infix(sign) if !is_arrow(sign) => infix_level(sign.trim_end_matches('♯')),
        Form::Prefix(_) => level::SIGN,
        Form::Application => level::APPLICATION,
        Form::Postfix(_) => level::POSTFIX,
        Form::Infix(_) | Form::Call | Form::BracketCons | Form::Tuple(..) => level::ATOM,
    }
}

const SPACE: Part = Part::Punctuation(" ");
const ANY: Part = Part::Argument(0);

pub fn parts(term: &Term) -> Vec<Part<'_>> {
    use Part::{Argument, Punctuation, Sign};
    let own = form(term);
    let repeats = term.args().last().is_some_and(|last| form(last) == own);
    match own {
        Form::Infix(sign) if is_arrow(sign) => {
            let operand = || Argument(level::SIGN);
            vec![Punctuation("("), operand(), SPACE, Sign(sign), SPACE, operand(), Punctuation(")")]
        }
        // Nothing says that an own operator is associative, so its grouping is shown. Only a list needs none.
        Form::Infix(sign) => {
            let tighter = tightness(own) + 1;
            let is_list = repeats && [":", "::"].contains(&sign);
            vec![Argument(tighter), SPACE, Sign(sign), SPACE, Argument(if is_list { level::CONS } else { tighter })]
        }
        Form::Prefix(word) if word.starts_with(char::is_alphabetic) => {
            vec![Sign(word), SPACE, Argument(level::POSTFIX)]
        }
        // Two ASCII signs in a row could be read as one.
        Form::Prefix(sign) if repeats && !sign.is_ascii() => vec![Sign(sign), Argument(level::SIGN)],
        Form::Prefix(sign) => vec![Sign(sign), Argument(level::POSTFIX)],
        Form::Postfix(sign) => vec![Argument(level::ATOM), Sign(sign)],
        Form::Application => vec![Argument(level::APPLICATION), Sign(" "), Argument(level::POSTFIX)],
        Form::Conditional => {
            let nested = || Argument(level::IMPLIES);
            vec![Sign("if"), SPACE, nested(), SPACE, Sign("then"), SPACE, nested(), SPACE, Sign("else"), SPACE, ANY]
        }
        Form::BracketCons => vec![Sign("["), ANY, Part::ListTail, Sign("]")],
        Form::Tuple(open, close) => {
            let later = term.args().iter().skip(1).flat_map(|_| [Punctuation(", "), ANY]);
            [Sign(open), ANY].into_iter().chain(later).chain([Sign(close)]).collect()
        }
        Form::Call => Vec::new(),
    }
}
