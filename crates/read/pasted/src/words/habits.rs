//! What the whole file shows of how to cut a word.

use std::collections::HashSet;

pub(super) struct Habits<'a> {
    pub(super) heads: &'a HashSet<String>,
    pub(super) has_angled_heads: bool,
    /// Whether it writes terminals as `<(>` and `<;>`.
    pub(super) has_angled_marks: bool,
    /// Whether some head is several bare words.
    pub(super) has_spaced_heads: bool,
    /// Whether some word of it is in quotes, so that a `'` after a name may open a quote.
    pub(super) has_quotes: bool,
    /// Whether it has a class such as `[a-z]`, so that `[+-]` may be one too.
    pub(super) has_classes: bool,
}
