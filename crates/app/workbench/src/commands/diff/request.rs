//! What `diff` can be asked.

/// Compare two grammars.
#[derive(Clone, Debug, Default)]
pub struct Diff {
    /// A bundled language or a file: the grammar before.
    pub old: String,
    /// The grammar after.
    pub new: String,
}
