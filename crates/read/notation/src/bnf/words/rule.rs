//! A rule whose body has been cut into words.

use std::slice::Split;

use frontend_token::Span;

use super::Word;
use crate::bnf::layout::head::Head;

/// A head with all its alternatives, as written in one place.
#[derive(Clone, Debug)]
pub(in crate::bnf) struct Rule {
    pub(in crate::bnf) head: Head,
    /// The head and the arrow.
    pub(in crate::bnf) span: Span,
    pub(in crate::bnf) words: Vec<Word>,
    /// Whether its closing mark has been taken off.
    pub(in crate::bnf) is_closed: bool,
    /// The places in `words` at which a line began with nothing to show how it is joined.
    pub(in crate::bnf) line_breaks: Vec<usize>,
    /// Whether its body begins on the line below its head.
    pub(in crate::bnf) has_a_lone_head: bool,
    /// Whether it is under a heading such as "Lexical grammar".
    pub(in crate::bnf) is_lexical: bool,
}

impl Rule {
    /// The words between one bar and the next. A bar inside brackets divides them too.
    pub(in crate::bnf) fn alternatives(&self) -> Split<'_, Word, fn(&Word) -> bool> {
        self.words.split(Word::is_bar)
    }
}
