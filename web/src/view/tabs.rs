//! Tabs, as the ARIA Authoring Practices describe them.

use crate::hooks::emit;
use crate::host::host;
use yew::prelude::*;

/// The id of the element that the tabs control.
pub const PANEL: &str = "tab-panel";
pub const SELECTED: &str = "[role=tab][aria-selected=true]";

pub fn tabs<T: Copy + PartialEq + 'static>(
    label: &'static str,
    options: &'static [(T, &'static str)],
    chosen: T,
    choose: &Callback<T>,
) -> Html {
    let (at, last) = (options.iter().position(|(option, _)| *option == chosen).unwrap_or(0), options.len() - 1);
    let select = choose.clone();
    let onkeydown = move |event: KeyboardEvent| {
        let next = match event.key().as_str() {
            _ if event.alt_key() || event.meta_key() => return,
            "ArrowLeft" => at.checked_sub(1).unwrap_or(last),
            "ArrowRight" => (at + 1) % options.len(),
            "Home" => 0,
            "End" => last,
            _ => return,
        };
        event.prevent_default();
        select.emit(options[next].0);
        if let Some(list) = event.target_dyn_into::<web_sys::Element>().and_then(|tab| tab.parent_element()) {
            host().focus(&list, SELECTED, true);
        }
    };
    let tab = |(index, (option, name)): (usize, &(T, &'static str))| {
        html! {
            <button role="tab" aria-selected={(index == at).to_string()} aria-controls={PANEL} tabindex={if index == at { "0" } else { "-1" }}
                onclick={emit(choose, *option)}>{*name}</button>
        }
    };
    html! { <div class="tabs" role="tablist" aria-label={label} {onkeydown}>{for options.iter().enumerate().map(tab)}</div> }
}
