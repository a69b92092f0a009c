//! CodeMirror, as a component.

use crate::host::{CodeMirror, host, text};
use koblenz_protocol::{Place, Text, to_js};
use std::rc::Rc;
use wasm_bindgen::prelude::Closure;
use yew::prelude::*;

#[derive(Properties, PartialEq)]
pub struct EditorProps {
    pub text: Text,
    /// `None` while the text is still being read. The editor then moves its marks along with the edits.
    pub errors: Option<Vec<Place>>,
    /// Likewise `None` until the text has been read.
    pub names: Option<Vec<Place>>,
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
            let edit = Closure::new(move |edited| shared.borrow().0.clone().emit(text(&edited).into()));
            let run = Closure::new(move |_| handlers.borrow().1.clone().emit(()));
            *editor.borrow_mut() = parent.cast().map(|parent| host().editor(&parent, *readonly, &edit, &run).into());
            move || {
                editor.take().inspect(|editor| editor.destroy());
                drop((edit, run));
            }
        }
    });
    let current = move || editor.borrow().clone();
    let [for_text, for_errors, for_names, for_marks] = [current.clone(), current.clone(), current.clone(), current];
    use_effect_with(props.text.clone(), move |text| for_text().iter().for_each(|editor| editor.set_text(text)));
    use_effect_with(props.errors.clone(), move |errors| {
        if let (Some(editor), Some(errors)) = (for_errors(), errors) {
            editor.set_errors(to_js(errors));
        }
    });
    use_effect_with(props.names.clone(), move |names| {
        if let (Some(editor), Some(names)) = (for_names(), names) {
            editor.set_names(to_js(names));
        }
    });
    use_effect_with(props.marks.clone(), move |marks| {
        for_marks().iter().for_each(|editor| editor.set_marks(to_js(marks)))
    });
    html! { <div class="editor" ref={parent} /> }
}
