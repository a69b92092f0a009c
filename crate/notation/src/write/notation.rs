//! The choice of what to write.

/// A notation that Koblenz writes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "clap", derive(clap::ValueEnum))]
#[non_exhaustive]
pub enum Notation {
    /// The ARI format of the Confluence Competition.
    Ari,
    /// The paper's notation.
    Rules,
}
