//! Comments that may hold other comments. They are not regular, so the DFA finds only the first
//! opener, and a counter does the rest.
//!
//! 1. Begin just after the first opener, at depth 1.
//! 2. Subtract 1 at each closer, add 1 at each opener, and pass over anything else.
//! 3. The comment ends where the depth comes to 0. If the text ends first, it is unclosed.
//!
//! ```text
//! text    (*  a  (*  b  *)  c  *)  d
//! depth   1   1  2   2  1   1  0          the comment ends before `d`
//! ```

use frontend_token::TokenKind;

/// A comment that may hold others. No finite automaton can count, so the driver does.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Nesting {
    /// What opens a level. The rule's pattern matches the first one.
    pub open: String,
    /// What closes a level.
    pub close: String,
    /// The kind of the whole.
    pub kind: TokenKind,
    /// Its kind if the text ends first.
    pub unclosed: TokenKind,
}

/// The offset just after the closer of the level that is open at `offset`. `None` if there is none.
pub(crate) fn end_of_nesting(nesting: &Nesting, text: &[u8], mut offset: usize) -> Option<usize> {
    // It is safe to go byte by byte: in UTF-8, no character can be found inside another.
    let mut depth: usize = 1;
    while depth > 0 {
        if offset >= text.len() {
            return None;
        }

        let rest = &text[offset..];
        if rest.starts_with(nesting.close.as_bytes()) {
            depth -= 1;
            offset += nesting.close.len();
        } else if rest.starts_with(nesting.open.as_bytes()) {
            depth += 1;
            offset += nesting.open.len();
        } else {
            offset += 1;
        }
    }
    Some(offset)
}
