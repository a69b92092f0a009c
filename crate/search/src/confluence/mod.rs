//! The search for a proof of confluence or a counterexample. Each method has a file or a folder.

mod counterexample;
mod criteria;
mod decomposition;
mod joined;
mod lemmas;
mod modulo_ac;
mod non_linear;
mod parts;
mod portfolio;
mod problem;
mod redundant_rules;
mod reversible_rules;
mod rule_labelling;
mod schedule;
mod settings;
mod subsystem;
mod survey;
mod transformation;

pub use counterexample::given::{Ends, compare_ends};
pub use portfolio::{decide_confluence, share_confluence};
pub use settings::Settings;
pub use survey::survey;
