//! What `report` can be asked.

use crate::request::{GrammarInput, Input};

/// Write one web page about a language.
#[derive(Clone, Debug, Default)]
pub struct Report {
    /// The language. A program in a known language serves as the program too.
    pub grammar: GrammarInput,
    /// A program to step through.
    pub program: Option<Input>,
    /// Whether to step through tables despite their conflicts.
    pub resolve: bool,
    /// Whether an open page reloads itself when its file changes.
    pub follows_changes: bool,
}
