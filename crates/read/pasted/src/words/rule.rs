//! A rule whose body has been cut into words.

use std::slice::Split;

use frontend_token::Span;

use super::Word;
use crate::layout::head::Head;

/// A head with all its alternatives, as written in one place.
#[derive(Clone, Debug)]
pub(crate) struct Rule {
    pub(crate) head: Head,
    /// The head and the arrow.
    pub(crate) span: Span,
    pub(crate) words: Vec<Word>,
    /// Whether its closing mark has been taken off.
    pub(crate) is_closed: bool,
    /// The places in `words` at which a line began with nothing to show how it is joined.
    pub(crate) line_breaks: Vec<usize>,
    /// Whether its body begins on the line below its head.
    pub(crate) has_a_lone_head: bool,
    /// Whether it is under a heading such as "Lexical grammar".
    pub(crate) is_lexical: bool,
}

impl Rule {
    /// The words between one bar and the next. A bar inside brackets divides them too.
    pub(crate) fn alternatives(&self) -> Split<'_, Word, fn(&Word) -> bool> {
        self.words.split(Word::is_bar)
    }
}
