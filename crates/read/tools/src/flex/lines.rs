//! A place in a flex file, which is read a line at a time.

use frontend_page::host::Host;
use frontend_token::{Diagnostic, Span};

pub(super) struct Lines<'a> {
    text: &'a str,
    pub(super) rest: &'a str,
}

impl<'a> Lines<'a> {
    pub(super) fn new(text: &'a str) -> Self {
        Self { text, rest: text }
    }

    /// The place of the next `length` bytes.
    pub(super) fn span(&self, length: usize) -> Span {
        Span::new(0, length).shifted(self.text.len() - self.rest.len())
    }

    /// The rest of the line.
    pub(super) fn line(&self) -> &'a str {
        &self.rest[..self.rest.find('\n').unwrap_or(self.rest.len())]
    }

    pub(super) fn line_span(&self) -> Span {
        self.span(self.line().len())
    }

    pub(super) fn error(&self, message: &str) -> Diagnostic {
        Diagnostic::error(message).at(self.line_span(), "here")
    }

    pub(super) fn take(&mut self, length: usize) -> &'a str {
        let taken;
        (taken, self.rest) = self.rest.split_at(length);
        taken
    }

    pub(super) fn next_line(&mut self) {
        self.take((self.line().len() + 1).min(self.rest.len()));
    }

    /// Passes over spaces and tabs, and says whether there were any.
    pub(super) fn skip_blanks(&mut self) -> bool {
        let before = self.rest.len();
        self.rest = self.rest.trim_start_matches([' ', '\t']);
        self.rest.len() < before
    }

    /// Takes the rest of the line, and more if a comment runs on.
    pub(super) fn take_code_line(&mut self) -> &'a str {
        let mut at = 0;
        while at < self.rest.len() && !self.rest[at..].starts_with('\n') {
            at += Host::C.unit_length(&self.rest[at..]);
        }
        self.take(at)
    }

    /// Takes the rest of the line, and more if a comment or a pair of braces runs on.
    pub(super) fn take_action(&mut self) -> Result<&'a str, Diagnostic> {
        let mut at = 0;
        while at < self.rest.len() && !self.rest[at..].starts_with('\n') {
            at += if self.rest[at..].starts_with('{') {
                let length = Host::C.block_length(&self.rest[at..]);
                length.ok_or_else(|| self.error("this action is never closed"))?
            } else {
                Host::C.unit_length(&self.rest[at..])
            };
        }
        Ok(self.take(at))
    }

    /// Takes the `%{ … %}` that is next, and gives the code in it.
    pub(super) fn take_block(&mut self) -> Result<&'a str, Diagnostic> {
        let Some(length) = self.rest[2..].find("%}") else {
            return Err(self.error("this `%{` is never closed"));
        };
        Ok(&self.take(length + 4)[2..length + 2])
    }
}
