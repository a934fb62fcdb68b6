//! What `parse --form` can be asked.

/// Parse a sentential form, and find its handle.
#[derive(Clone, Debug, Default)]
pub struct Form {
    /// Terminals and nonterminals, by their names.
    pub form: String,
    /// A bundled language or a file. With none, the calculator.
    pub languages: Vec<String>,
}
