//! A position in the text of a regex.

use frontend_token::Span;

use super::{RegexError, RegexErrorKind};

/// The text, and how many of its bytes have been read.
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

    /// The text that is still to be read.
    pub(super) fn rest(&self) -> &'a str {
        &self.text[self.offset..]
    }

    /// The next character, which stays unread.
    pub(super) fn peek(&self) -> Option<char> {
        self.rest().chars().next()
    }

    /// Reads the next character.
    pub(super) fn advance(&mut self) -> Option<char> {
        let character = self.peek()?;
        self.offset += character.len_utf8();
        Some(character)
    }

    /// Reads `expected` if it comes next, and says whether it did.
    pub(super) fn eat(&mut self, expected: &str) -> bool {
        if !self.rest().starts_with(expected) {
            return false;
        }
        self.offset += expected.len();
        true
    }

    /// Reads characters while they are wanted, but no more than `most`, and returns them.
    pub(super) fn take(&mut self, most: usize, is_wanted: impl Fn(char) -> bool) -> &'a str {
        let start = self.offset;
        for character in self.rest().chars().take(most) {
            if !is_wanted(character) {
                break;
            }
            self.offset += character.len_utf8();
        }
        &self.text[start..self.offset]
    }

    /// Reads characters while they are wanted, and returns them.
    pub(super) fn take_while(&mut self, is_wanted: impl Fn(char) -> bool) -> &'a str {
        self.take(usize::MAX, is_wanted)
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
