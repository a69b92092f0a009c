//! Share links: `#v1.` and then JSON, deflated, in URL-safe base64. `docs/stored-formats.md` describes them.

use base64::{Engine, engine::general_purpose::URL_SAFE_NO_PAD};
use koblenz_proof::Move;
use koblenz_proof::exercise::Exercise;
use koblenz_protocol::{Settings, Text, Walk};
use koblenz_terms::limits::FILE_BYTES;
use miniz_oxide::inflate::{TINFLStatus, decompress_to_vec_with_limit};
use serde::{Deserialize, Serialize};

#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Tab {
    #[default]
    Confluence,
    Termination,
    Completion,
    Stepper,
    Exercises,
}

/// A system and the view of it.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Link {
    pub system: Text,
    #[serde(default)]
    pub tab: Tab,
    #[serde(default)]
    pub settings: Settings,
    /// Whether termination is asked of innermost rewriting only.
    #[serde(default)]
    pub innermost: bool,
    pub pair: Option<usize>,
    pub walk: Option<Walk>,
    /// Of a completion by hand.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub moves: Vec<Move>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub exercise: Option<Exercise>,
}

impl Link {
    pub fn encode(&self) -> String {
        let json = serde_json::to_vec(self).unwrap_or_default();
        format!("v1.{}", URL_SAFE_NO_PAD.encode(miniz_oxide::deflate::compress_to_vec(&json, 9)))
    }

    /// `None` for a fragment that is no link.
    pub fn decode(fragment: &str) -> Option<Result<Self, String>> {
        let (version, data) = fragment.strip_prefix('v')?.split_once('.')?;
        let damaged = || "This link is damaged; it may have been cut short.".to_owned();
        let read = || {
            let packed = URL_SAFE_NO_PAD.decode(data.trim_end_matches(['.', ',', ')', '='])).map_err(|_| damaged())?;
            let json = decompress_to_vec_with_limit(&packed, 2 * FILE_BYTES).map_err(|error| match error.status {
                TINFLStatus::HasMoreOutput => format!("This link unpacks to more than {} MiB.", FILE_BYTES >> 19),
                _ => damaged(),
            })?;
            serde_json::from_slice(&json).map_err(|_| damaged())
        };
        Some(match version.parse::<u32>().ok()? {
            1 => read(),
            _ => Err("This link is from a newer release of Koblenz.".to_owned()),
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_link_comes_back_whole() {
        let walk = Some(Walk::from_text("f(1) [x ≥ 0]"));
        let link = Link { system: "f(x) → x # é".into(), tab: Tab::Stepper, pair: Some(3), walk, ..Link::default() };
        assert_eq!(Link::decode(&link.encode()), Some(Ok(link)));
    }

    #[test]
    fn bad_links_are_refused_by_cause() {
        let refusal = |fragment: &str| Link::decode(fragment).unwrap().unwrap_err();
        let whole = Link { system: "f(x) -> g(x, x)".into(), ..Link::default() }.encode();
        assert!(refusal(&whole[..whole.len() - 9]).contains("damaged"));
        assert!(refusal("v2.AAAA").contains("newer release"));
        let bomb = miniz_oxide::deflate::compress_to_vec(&vec![b' '; 40 << 20], 1);
        assert!(refusal(&format!("v1.{}", URL_SAFE_NO_PAD.encode(bomb))).contains("more than 16 MiB"));
        assert_eq!(Link::decode("section-2"), None);
    }
}
