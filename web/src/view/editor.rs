//! CodeMirror, as a component.

use crate::host::{CodeMirror, host};
use crate::protocol::{Place, Text};
use std::rc::Rc;
use wasm_bindgen::prelude::Closure;
use yew::prelude::*;

#[derive(Properties, PartialEq)]
pub struct EditorProps {
    pub text: Text,
    /// `None` while the text is still being read. The editor then moves its marks along with the edits.
    pub errors: Option<Vec<Place>>,
    pub marks: Vec<Place>,
    pub readonly: bool,
    pub onedit: Callback<Text>,
    pub onrun: Callback<()>,
}

#[component]
pub fn Editor(props: &EditorProps) -> Html {
    let (parent, editor) = (use_node_ref(), use_mut_ref(|| None::<Rc<CodeMirror>>));
    let handlers = use_mut_ref(<(Callback<Text>, Callback<()>)>::default);
    *handlers.borrow_mut() = (props.onedit.clone(), props.onrun.clone());
    use_effect_with((parent.clone(), props.readonly), {
        let editor = editor.clone();
        move |(parent, readonly)| {
            let shared = handlers.clone();
            let edit = Closure::new(move |text: String| shared.borrow().0.clone().emit(text.into()));
            let run = Closure::new(move |_| handlers.borrow().1.clone().emit(()));
            *editor.borrow_mut() = parent.cast().map(|parent| host().editor(&parent, *readonly, &edit, &run).into());
            move || {
                editor.take().inspect(|editor| editor.destroy());
                drop((edit, run));
            }
        }
    });
    let updater = |update: fn(&CodeMirror, &str)| {
        let editor = editor.clone();
        move |argument: &str| _ = editor.borrow().clone().inspect(|editor| update(editor, argument))
    };
    let json = |places: &Vec<Place>| serde_json::to_string(places).unwrap_or_default();
    let [text, errors, marks] = [CodeMirror::set_text, CodeMirror::set_errors, CodeMirror::set_marks].map(updater);
    use_effect_with(props.text.clone(), move |now| text(now));
    use_effect_with(props.errors.as_ref().map(json), move |now| now.iter().for_each(|now| errors(now)));
    use_effect_with(json(&props.marks), move |now| marks(now));
    html! { <div class="editor" ref={parent} /> }
}
