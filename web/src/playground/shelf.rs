//! The texts that the playground offers: the gallery, a lecturer's examples, and the user's drafts.

use crate::host::host;
use koblenz_protocol::Text;

/// Each key names its format's version, and holds a JSON array of texts.
const DRAFTS: &str = "koblenz.drafts.v1";
const EXAMPLES: &str = "koblenz.examples.v1";

fn load(key: &str) -> Vec<Text> {
    host().load(key).and_then(|json| serde_json::from_str(&json).ok()).unwrap_or_default()
}

fn store(key: &str, texts: &[Text]) -> bool {
    host().store(key, &serde_json::to_string(texts).unwrap_or_default())
}

/// Newest first.
pub fn drafts() -> Vec<Text> {
    load(DRAFTS)
}

/// Saves `text` in place of the draft that it is an edit of. Other drafts, another tab's too, are left alone.
pub fn save_draft(text: &Text, edit_of: Option<&Text>) -> bool {
    let mut all = drafts();
    all.retain(|draft| Some(draft) != edit_of && draft != text);
    all.insert(0, text.clone());
    store(DRAFTS, &all)
}

pub fn forget_draft(text: &Text) {
    store(DRAFTS, &drafts().into_iter().filter(|draft| draft != text).collect::<Vec<_>>());
}

/// The examples that the user is collecting for an offline copy, and at first those of this copy.
pub fn collected() -> Vec<Text> {
    let stored = load(EXAMPLES);
    if stored.is_empty() { host().own_examples().into_iter().map(Text::from).collect() } else { stored }
}

pub fn save_collected(texts: &[Text]) {
    store(EXAMPLES, texts);
}

/// The first line, without its comment sign.
pub fn title(text: &str) -> String {
    let line = text.lines().map(|line| line.trim_start_matches(['#', ';', ' ']).trim()).find(|line| !line.is_empty());
    line.unwrap_or("Untitled").chars().take(48).collect()
}
