//! One wasm module with two roles. On a page it is the Yew app; in a worker it is the engine that the page asks.

mod engine;
mod hooks;
mod host;
mod playground;
mod proof;
mod protocol;
mod stepper;
mod view;
mod widget;

use wasm_bindgen::prelude::*;
use web_sys::Element;

/// Gives the page's side its services. It comes before any mounting.
#[wasm_bindgen]
pub fn install(services: host::Host) {
    host::install(services);
}

#[wasm_bindgen(js_name = mountPlayground)]
pub fn mount_playground(root: Element) {
    yew::Renderer::<playground::Playground>::with_root(root).render();
}

#[wasm_bindgen]
pub struct MountedWidget(yew::AppHandle<widget::Widget>);

#[wasm_bindgen]
impl MountedWidget {
    /// `attributes` is JSON. `report` is called with `edit` and the rules, or with `result` and JSON.
    #[wasm_bindgen(constructor)]
    pub fn new(root: Element, attributes: &str, report: js_sys::Function) -> Result<Self, JsError> {
        let report = yew::Callback::from(move |(kind, text): (&str, String)| {
            let _ = report.call2(&JsValue::NULL, &kind.into(), &text.into());
        });
        let props = widget::WidgetProps { attributes: serde_json::from_str(attributes)?, report };
        Ok(Self(yew::Renderer::with_root_and_props(root, props).render()))
    }

    pub fn destroy(self) {
        self.0.destroy();
    }
}
