//! What `check` can be asked.

use frontend_check::Class;

use crate::request::GrammarInput;

/// Name a grammar's classes, and explain its conflicts.
#[derive(Clone, Debug, Default)]
pub struct Check {
    /// The grammar.
    pub grammar: GrammarInput,
    /// The class that it must be in. With none, any will do.
    pub required: Option<Class>,
    /// Whether the answer is the grammar with the advice applied.
    pub fix: bool,
    /// With `fix`, the number of the one cause to cure, as `check` lists it. With none, all are.
    pub cause: Option<usize>,
}
