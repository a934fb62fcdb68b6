//! Indentation as tokens, as Python has it.
//!
//! No regex can match a block, since that takes a stack. So this layer stands between the DFA and
//! the parser. It keeps a stack of the indentations of the open blocks, and looks at the gap between
//! each token and the next:
//!
//! 1. If the gap has no line break, or a bracket is open, there is nothing to do.
//! 2. Otherwise the line has ended, which is a `NEWLINE`.
//! 3. If the next line is indented further than the top of the stack, push that: an `INDENT`.
//! 4. If it is indented less, pop until the top matches: a `DEDENT` for each.
//!
//! ```text
//! text         before the line           stack, as widths
//! if a:                                  0
//!     if b:    NEWLINE INDENT            0 4
//!         c    NEWLINE INDENT            0 4 8
//! d            NEWLINE DEDENT DEDENT     0
//! ```
//!
//! Blank lines and comments lie within gaps, so they count for nothing. The new tokens have no text.
//!
//! Indentations are compared as strings, and not as widths, so it never matters how wide a tab is.
//! One is further than another if it begins with the other.

use frontend_token::{Span, Token, TokenKind};

/// The kinds of token that indentation makes, and those that suspend it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Indentation {
    /// The end of a line.
    pub newline: TokenKind,
    /// The start of a block.
    pub indent: TokenKind,
    /// The end of a block.
    pub dedent: TokenKind,
    /// The error for a line that goes back to where no open block began.
    pub bad_dedent: TokenKind,
    /// The error for a line whose tabs and spaces differ from those of its block.
    pub mixed_tabs: TokenKind,
    /// Each opening bracket, with its closer. Lines do not end between them.
    pub brackets: Vec<(TokenKind, TokenKind)>,
}

/// What the layer remembers as it goes through one text.
pub(crate) struct Blocks<'a> {
    kinds: &'a Indentation,
    text: &'a str,
    /// The indentation of each open block, the innermost last.
    stack: Vec<&'a str>,
    open_brackets: usize,
    /// Where the last token ended. It is `None` before the first, and once the text is finished.
    last_end: Option<usize>,
}

impl<'a> Blocks<'a> {
    pub(crate) fn new(kinds: &'a Indentation, text: &'a str) -> Self {
        Self {
            kinds,
            text,
            stack: Vec::new(),
            open_brackets: 0,
            last_end: None,
        }
    }

    /// Adds to `out` the tokens that go before `token`, which is the next that is not skipped.
    pub(crate) fn before(&mut self, token: Token, out: &mut Vec<Token>) {
        let start = token.span.start();

        // Steps 1 and 2. The first token begins a line too, but there is no line to end.
        let line_start = match self.last_end {
            _ if self.open_brackets > 0 => None,
            None => Some(self.last_line_start(0, start).unwrap_or(0)),
            Some(end) => self.last_line_start(end, start),
        };
        if let Some(line_start) = line_start {
            out.extend(self.last_end.map(|end| empty(self.kinds.newline, end)));
            self.begin_line(indentation_of(&self.text[line_start..start]), start, out);
        }

        // Count the brackets. A closer with no opener is left for the parser to report.
        for &(opener, closer) in &self.kinds.brackets {
            if token.kind == opener {
                self.open_brackets += 1;
                break;
            } else if token.kind == closer {
                self.open_brackets = self.open_brackets.saturating_sub(1);
                break;
            }
        }
        self.last_end = Some(token.span.end());
    }

    /// Adds to `out` the tokens that end the last line, and every block.
    pub(crate) fn finish(&mut self, out: &mut Vec<Token>) {
        out.extend(
            self.last_end
                .take()
                .map(|end| empty(self.kinds.newline, end)),
        );
        while self.stack.pop().is_some() {
            out.push(empty(self.kinds.dedent, self.text.len()));
        }
    }

    /// Where the last line begins in the gap from `start` to `end`, if one does. A line break does
    /// not count if there is only a backslash before it, since that joins two lines.
    fn last_line_start(&self, start: usize, end: usize) -> Option<usize> {
        let mut line_start = None;
        let mut offset = start;
        for piece in self.text[start..end].split_inclusive('\n') {
            offset += piece.len();
            if piece.ends_with('\n') && piece.trim() != "\\" {
                line_start = Some(offset);
            }
        }
        line_start
    }

    /// Steps 3 and 4, for a line with this `indentation`, whose first token is at `offset`.
    fn begin_line(&mut self, indentation: &'a str, offset: usize, out: &mut Vec<Token>) {
        let current = self.indentation_at(self.stack.len());
        if indentation == current {
            return;
        }
        if indentation.starts_with(current) {
            self.stack.push(indentation);
            out.push(empty(self.kinds.indent, offset));
            return;
        }
        if !current.starts_with(indentation) {
            out.push(empty(self.kinds.mixed_tabs, offset));
            return;
        }

        // Close each block whose enclosing block is indented at least as far as this line.
        while !self.stack.is_empty()
            && self.indentation_at(self.stack.len() - 1).len() >= indentation.len()
        {
            self.stack.pop();
            out.push(empty(self.kinds.dedent, offset));
        }

        // If the line lies between two blocks, the inner one is moved to it. Then the lines that
        // are indented like this one are not all errors too.
        if let Some(top) = self.stack.last_mut()
            && *top != indentation
        {
            *top = indentation;
            out.push(empty(self.kinds.bad_dedent, offset));
        }
    }

    /// The indentation that is in force when `depth` blocks are open.
    fn indentation_at(&self, depth: usize) -> &'a str {
        if depth == 0 {
            ""
        } else {
            self.stack[depth - 1]
        }
    }
}

/// The spaces and tabs that `line` begins with. A form feed sets the margin back, as in Python.
fn indentation_of(line: &str) -> &str {
    let rest = line.trim_start_matches([' ', '\t', '\x0c']);
    let blanks = &line[..line.len() - rest.len()];
    match blanks.rsplit_once('\x0c') {
        Some((_, after)) => after,
        None => blanks,
    }
}

/// A token with no text.
fn empty(kind: TokenKind, offset: usize) -> Token {
    Token {
        kind,
        span: Span::new(offset, offset),
    }
}
