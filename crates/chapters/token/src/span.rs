//! Where a piece of text is.
//!
//! An offset counts bytes from the start of the text. Think of it as lying between two bytes:
//!
//! ```text
//!  r e a d   a
//! 0 1 2 3 4 5 6      `read` is the span 0..4, and `a` is 5..6
//! ```

use std::ops::Range;

/// A stretch of text, as byte offsets. The end of a text of `n` bytes is the empty span `n..n`.
///
/// Offsets are stored in 32 bits, which halves a token and bounds a text at [`Span::MAX_OFFSET`].
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Span {
    start: u32,
    end: u32,
}

impl Span {
    /// The length of the longest text that spans can describe.
    pub const MAX_OFFSET: usize = u32::MAX as usize;

    /// The bytes from `start` up to, but not including, `end`.
    #[inline]
    pub const fn new(start: usize, end: usize) -> Self {
        debug_assert!(start <= end && end <= Self::MAX_OFFSET);
        Self {
            start: start as u32,
            end: end as u32,
        }
    }

    /// The offset of the first byte.
    #[inline]
    pub const fn start(self) -> usize {
        self.start as usize
    }

    /// The offset just past the last byte.
    #[inline]
    pub const fn end(self) -> usize {
        self.end as usize
    }

    /// The span as a range, for slicing.
    #[inline]
    pub const fn range(self) -> Range<usize> {
        self.start()..self.end()
    }

    /// The part of `text` that the span covers.
    ///
    /// # Panics
    /// If the span was made for another text, and does not fit this one.
    #[inline]
    pub fn text(self, text: &str) -> &str {
        &text[self.range()]
    }

    /// The smallest span that covers both.
    pub fn to(self, other: Span) -> Span {
        Span {
            start: self.start.min(other.start),
            end: self.end.max(other.end),
        }
    }

    /// Places a span found in an excerpt, given where the excerpt starts in the whole text.
    pub fn shifted(self, excerpt_start: usize) -> Span {
        Span::new(self.start() + excerpt_start, self.end() + excerpt_start)
    }
}
