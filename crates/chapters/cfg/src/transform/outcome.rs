//! What a transformation reports.

use std::fmt;

use frontend_token::LimitExceeded;
use thiserror::Error;

/// Something that a [`Transformation`](crate::Transformation) did. It displays as a sentence.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Change(pub(super) String);

impl fmt::Display for Change {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(&self.0)
    }
}

/// Why a grammar could not be rewritten.
#[derive(Clone, Debug, Error, PartialEq, Eq)]
pub enum TransformError {
    /// Nothing would be left.
    #[error("the grammar derives no sentence, so there is nothing to rewrite")]
    EmptyLanguage,
    /// Substitution and ε removal can make a grammar exponentially larger.
    #[error("rewriting the grammar would take {0}")]
    Limit(#[from] LimitExceeded),
}
