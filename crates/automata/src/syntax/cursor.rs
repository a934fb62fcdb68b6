//! A position in the text of a regex.

use frontend_token::Span;

use super::{RegexError, RegexErrorKind};

pub(super) struct Cursor<'a> {
    text: &'a str,
    offset: usize,
}

impl<'a> Cursor<'a> {
    pub(super) fn new(text: &'a str) -> Self {
        Self { text, offset: 0 }
    }

    pub(super) fn offset(&self) -> usize {
        self.offset
    }

    pub(super) fn rest(&self) -> &'a str {
        &self.text[self.offset..]
    }

    pub(super) fn peek(&self) -> Option<char> {
        self.rest().chars().next()
    }

    pub(super) fn advance(&mut self) -> Option<char> {
        self.peek()
            .inspect(|character| self.offset += character.len_utf8())
    }

    /// Passes over `expected` if it comes next.
    pub(super) fn eat(&mut self, expected: &str) -> bool {
        let found = self.rest().starts_with(expected);
        self.offset += if found { expected.len() } else { 0 };
        found
    }

    /// Passes over at most `most` characters that are `wanted`, and returns them.
    pub(super) fn take(&mut self, most: usize, wanted: impl Fn(char) -> bool) -> &'a str {
        let rest = self.rest();
        let taken = rest
            .chars()
            .take(most)
            .take_while(|&character| wanted(character));
        let length: usize = taken.map(char::len_utf8).sum();
        self.offset += length;
        &rest[..length]
    }

    pub(super) fn take_while(&mut self, wanted: impl Fn(char) -> bool) -> &'a str {
        self.take(usize::MAX, wanted)
    }

    /// An error about what was read since `start`.
    pub(super) fn error(&self, start: usize, kind: RegexErrorKind) -> RegexError {
        RegexError {
            kind,
            span: Span::new(start, self.offset),
        }
    }
}

/// An error about the bracket or quote at `start`.
pub(super) fn unclosed(mark: char, start: usize) -> RegexError {
    RegexError {
        kind: RegexErrorKind::Unclosed(mark),
        span: Span::new(start, start + 1),
    }
}
