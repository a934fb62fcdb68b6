//! Questions whose answers are derivations.

mod ambiguity;
mod chains;
mod derive;
mod steps;

pub(super) use ambiguity::Ambiguity;
pub(super) use derive::Derivation;
