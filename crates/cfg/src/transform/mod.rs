//! Rewriting a grammar without changing its language.
//!
//! The transformations work on a draft of the grammar that is easy to edit, so read `draft.rs` first.
//! Each then has a file of its own, which adds its methods to `Draft`: `useless.rs`, `epsilon.rs`,
//! `unit.rs`, `left_recursion.rs`, `factor.rs` and `normal_form.rs`.

mod draft;
mod epsilon;
mod factor;
mod left_recursion;
mod normal_form;
mod outcome;
mod unit;
mod useless;

use crate::{Grammar, Usefulness};
use draft::Draft;

pub use outcome::{Change, TransformError};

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
