//! Sentences from the core, in which backticks enclose what one types.

use yew::prelude::*;

/// Each guard in a piece of its own, which moves to the next line as a whole.
fn with_guards(text: &str) -> Html {
    let (mut parts, mut rest) = (Vec::new(), text);
    while let Some((before, (guard, after))) =
        rest.split_once(" [").and_then(|(before, open)| Some((before, open.split_once(']')?)))
    {
        parts.push(html! { <>{format!("{before} ")}<span class="guard">{format!("[{guard}]")}</span></> });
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
        parts.push(html! { <>{with_guards(before)}<code>{code.to_owned()}</code></> });
        rest = after;
    }
    html! { <>{for parts}{with_guards(rest)}</> }
}

pub fn problem(text: &str) -> Html {
    html! { <p class="problem" role="alert">{prose(text)}</p> }
}
