//! Rewriting a grammar without changing its language.
//!
//! The transformations work on a draft of the grammar that is easy to edit, so read `draft.rs` first.
//! Each then has a file of its own, which adds its methods to `Draft`: `useless.rs`, `epsilon.rs`,
//! `unit.rs`, `left_recursion.rs`, `factor.rs`, `normal_form.rs`, `substitute.rs`, and `levels.rs` with
//! `bans.rs`.

mod bans;
mod draft;
mod epsilon;
mod factor;
mod left_recursion;
mod levels;
mod normal_form;
mod outcome;
mod substitute;
mod unit;
mod useless;

use crate::{Grammar, Usefulness};
use draft::Draft;

pub use outcome::{Change, TransformError};

/// A way to rewrite a grammar.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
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
    /// Gives each level of precedence a nonterminal, so that the rules say what the declarations did.
    /// What `%nonassoc` forbids is then no longer derived.
    WriteOutPrecedence,
}

impl Grammar {
    /// A grammar for the same language, and what was done to get it.
    ///
    /// Precedence declarations are not carried over, since they speak of the old productions. To keep
    /// their meaning, begin with [`Transformation::WriteOutPrecedence`].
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
            Transformation::WriteOutPrecedence => draft.write_out_precedence()?,
        }
        draft.finish()
    }
}
