//! The texts and the languages that a request names.

/// A text, or where to find it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Input {
    /// The path of a file.
    File(String),
    /// The text itself.
    Text(String),
}

/// The language that a request about a grammar is for.
#[derive(Clone, Debug, Default)]
pub struct GrammarInput {
    /// A grammar, a bundled name, or a program in a known language.
    pub input: Option<Input>,
    /// Further bundled names or files, such as the scanner that goes with the grammar.
    pub languages: Vec<String>,
}

impl Default for Input {
    fn default() -> Self {
        Input::Text(String::new())
    }
}
