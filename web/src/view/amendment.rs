//! Edits that the page makes for the user, who can take them back.

use koblenz_protocol::Text;
use yew::prelude::*;

#[derive(Clone, PartialEq)]
struct Amendment {
    before: Text,
    after: Text,
}

pub struct Amendments {
    text: Text,
    onedit: Callback<Text>,
    last: UseStateHandle<Option<Amendment>>,
}

#[hook]
pub fn use_amendments(text: &Text, onedit: &Callback<Text>) -> Amendments {
    Amendments { text: text.clone(), onedit: onedit.clone(), last: use_state(|| None) }
}

impl Amendments {
    /// A handler that puts this text in the editor.
    pub fn making(&self, after: &str) -> Callback<MouseEvent> {
        let (last, amendment) = (self.last.setter(), Amendment { before: self.text.clone(), after: after.into() });
        self.onedit.reform(move |_| {
            last.set(Some(amendment.clone()));
            amendment.after.clone()
        })
    }

    /// Nothing, once the user has typed on.
    pub fn undo(&self, sentence: &'static str) -> Option<Html> {
        let before = self.last.as_ref().filter(|last| last.after == self.text)?.before.clone();
        let onclick = self.onedit.reform(move |_| before.clone());
        Some(html! { <p class="quiet">{sentence}<button class="link" {onclick}>{"Undo"}</button></p> })
    }
}
