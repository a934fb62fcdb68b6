//! Rewriting a grammar without changing its language.

mod draft;
mod factor;
mod left_recursion;
mod normal_form;
mod simplify;

use std::fmt;

use frontend_token::LimitExceeded;
use thiserror::Error;

use crate::{Grammar, Usefulness};
use draft::Draft;

/// A way to rewrite a grammar.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Transformation {
    /// Leaves no nonterminal that is left-recursive, whether directly, indirectly or behind ε.
    RemoveLeftRecursion,
    /// Leaves no two alternatives that begin with the same symbol.
    LeftFactor,
    /// Leaves only what takes part in deriving a sentence.
    RemoveUseless,
    /// Leaves no ε production, but for the start symbol's if the language holds ε.
    RemoveEpsilon,
    /// Leaves no production whose body is a lone nonterminal.
    RemoveUnit,
    /// Leaves only `A → B C`, `A → a`, and ε for the start symbol.
    ChomskyNormalForm,
}

/// Something that a [`Transformation`] did. It displays as a sentence.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Change(String);

impl fmt::Display for Change {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(&self.0)
    }
}

/// Why a grammar could not be rewritten.
#[derive(Clone, Debug, Error, PartialEq, Eq)]
#[non_exhaustive]
pub enum TransformError {
    /// Nothing would be left.
    #[error("the grammar derives no sentence, so there is nothing to rewrite")]
    EmptyLanguage,
    /// Substitution and ε removal can make a grammar exponentially larger.
    #[error("rewriting the grammar would take {0}")]
    Limit(#[from] LimitExceeded),
}

impl Grammar {
    /// A grammar for the same language, and what was done to get it.
    ///
    /// Precedence declarations are not carried over, since they speak of the old productions.
    pub fn transform(
        &self,
        transformation: Transformation,
    ) -> Result<(Grammar, Vec<Change>), TransformError> {
        if !Usefulness::new(self).is_productive(self.start()) {
            return Err(TransformError::EmptyLanguage);
        }
        let mut draft = Draft::new(self);
        match transformation {
            Transformation::RemoveLeftRecursion => draft.remove_left_recursion()?,
            Transformation::LeftFactor => draft.left_factor()?,
            Transformation::RemoveUseless => draft.remove_useless()?,
            Transformation::RemoveEpsilon => draft.remove_epsilon()?,
            Transformation::RemoveUnit => draft.remove_unit()?,
            Transformation::ChomskyNormalForm => draft.make_chomsky_normal()?,
        }
        draft.finish()
    }
}
