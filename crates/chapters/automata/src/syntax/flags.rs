//! The flags that a group can switch on or off, as in `(?i:begin)` and `(?s-x:. .)`.

use super::cursor::Cursor;
use super::{RegexError, RegexErrorKind, Syntax};

#[derive(Clone, Copy)]
pub(super) struct Flags {
    /// `i`: a letter stands for both its cases.
    pub(super) any_case: bool,
    /// `s`: `.` matches a newline too.
    pub(super) dot_matches_newline: bool,
    /// `x`: white space outside brackets and quotes is ignored.
    pub(super) ignore_spaces: bool,
}

impl Flags {
    /// The flags at the beginning of a regex.
    pub(super) fn new(syntax: Syntax<'_>) -> Self {
        Self {
            any_case: syntax.any_case,
            dot_matches_newline: false,
            ignore_spaces: syntax.dialect.has_textbook_habits(),
        }
    }

    /// Reads the flags after a `(?` that began at `open`. Stops after a `:`, or before a `)`.
    pub(super) fn read(&mut self, cursor: &mut Cursor<'_>, open: usize) -> Result<(), RegexError> {
        // Flags before a `-` are switched on, and those after it off.
        let mut is_on = true;
        while cursor.peek() != Some(')') {
            match cursor.advance() {
                Some(':') => break,
                Some('-') => is_on = false,
                Some('i') => self.any_case = is_on,
                Some('s') => self.dot_matches_newline = is_on,
                Some('x') => self.ignore_spaces = is_on,
                Some('#') => {
                    // `(?#…)` is a comment.
                    cursor.take_while(|character| character != ')');
                }
                // `(?=…)`, `(?!…)` and `(?<=…)` look at the text around a match.
                Some('=' | '!' | '<') => return Err(cursor.error(open, RegexErrorKind::Anchor)),
                _ => return Err(cursor.error(open, RegexErrorKind::BadFlag)),
            }
        }
        Ok(())
    }

    /// Passes over white space, if it is to be ignored.
    pub(super) fn skip_spaces(self, cursor: &mut Cursor<'_>) {
        if self.ignore_spaces {
            cursor.take_while(char::is_whitespace);
        }
    }
}
