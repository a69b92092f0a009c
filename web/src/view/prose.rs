//! Sentences from the core, in which backticks enclose what one types.

use yew::prelude::*;

/// The punctuation with which a text starts, and the rest. It stays on the line of what it follows.
fn split_punctuation(text: &str) -> (&str, &str) {
    let rest = text.trim_start_matches(['.', ',', ':', ';', '?']);
    text.split_at(text.len() - rest.len())
}

/// Each guard in a piece of its own, which moves to the next line as a whole.
fn with_guards(text: &str) -> Html {
    let (mut parts, mut rest) = (Vec::new(), text);
    while let Some((before, (guard, after))) =
        rest.split_once(" [").and_then(|(before, open)| Some((before, open.split_once(']')?)))
    {
        let (marks, after) = split_punctuation(after);
        parts.push(html! { <>{format!("{before} ")}<span class="guard">{format!("[{guard}]{marks}")}</span></> });
        rest = after;
    }
    html! { <>{for parts}{rest.to_owned()}</> }
}

pub fn prose(text: &str) -> Html {
    let (mut parts, mut rest) = (Vec::new(), text);
    while let Some((before, (code, after))) =
        rest.split_once('`').and_then(|(before, open)| Some((before, open.split_once('`')?)))
    {
        // An error may be about a backtick itself.
        let (code, after) =
            after.strip_prefix('`').filter(|_| code.is_empty()).map_or((code, after), |after| ("`", after));
        let (marks, after) = split_punctuation(after);
        let typed = html! { <span class="typed"><code>{code.to_owned()}</code>{marks.to_owned()}</span> };
        parts.push(html! { <>{with_guards(before)}{typed}</> });
        rest = after;
    }
    html! { <>{for parts}{with_guards(rest)}</> }
}

pub fn problem(text: &str) -> Html {
    html! { <p class="problem" role="alert">{prose(text)}</p> }
}
