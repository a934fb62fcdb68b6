//! What `transform` can be asked.

use frontend_cfg::Transformation;

use crate::request::GrammarInput;

/// Rewrite a grammar.
#[derive(Clone, Debug, Default)]
pub struct Transform {
    /// The grammar.
    pub grammar: GrammarInput,
    /// The steps to take. With none, those that lead toward LL(1).
    pub steps: Vec<Transformation>,
}
