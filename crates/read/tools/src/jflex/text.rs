//! A place in a JFlex file.

use frontend_page::host::Host;
use frontend_page::words::name_length;
use frontend_token::{Diagnostic, Span};

#[derive(Clone, Copy)]
pub(super) struct Text<'a> {
    whole: &'a str,
    pub(super) rest: &'a str,
}

impl<'a> Text<'a> {
    pub(super) fn at(whole: &'a str, offset: usize) -> Self {
        Self {
            whole,
            rest: &whole[offset..],
        }
    }

    pub(super) fn offset(&self) -> usize {
        self.whole.len() - self.rest.len()
    }

    /// What has been taken since `start`, without any space at its end.
    pub(super) fn since(&self, start: usize) -> Span {
        Span::new(
            start,
            start + self.whole[start..self.offset()].trim_end().len(),
        )
    }

    /// An error at the next character.
    pub(super) fn error(&self, message: &str) -> Diagnostic {
        Diagnostic::error(message).at(
            Span::new(0, self.rest.ceil_char_boundary(1)).shifted(self.offset()),
            "here",
        )
    }

    pub(super) fn take(&mut self, length: usize) -> &'a str {
        let taken;
        (taken, self.rest) = self.rest.split_at(length);
        taken
    }

    /// Takes `wanted` if it is next, and says whether it was.
    pub(super) fn eat(&mut self, wanted: &str) -> bool {
        let is_next = self.rest.starts_with(wanted);
        if is_next {
            self.take(wanted.len());
        }
        is_next
    }

    pub(super) fn take_line(&mut self) {
        self.take(self.rest.find('\n').map_or(self.rest.len(), |at| at + 1));
    }

    /// Takes the rest of an option's line, and gives what comes before any comment.
    pub(super) fn take_arguments(&mut self) -> Result<&'a str, Diagnostic> {
        let arguments = self.take(self.rest.find(['\n', '/']).unwrap_or(self.rest.len()));
        self.skip_blanks()?;
        self.take(self.rest.find('\n').unwrap_or(self.rest.len()));
        Ok(arguments)
    }

    /// Passes over white space and comments.
    pub(super) fn skip_space(&mut self) -> Result<(), Diagnostic> {
        self.skip_blanks()?;
        while self.eat("\n") {
            self.skip_blanks()?;
        }
        Ok(())
    }

    /// The same, but stops at the end of a line. As in Rust, comments may nest.
    pub(super) fn skip_blanks(&mut self) -> Result<(), Diagnostic> {
        loop {
            self.rest = self.rest.trim_start_matches([' ', '\t', '\x0c']);
            match Host::Rust.comment(self.rest) {
                None => return Ok(()),
                Some(comment) if comment.is_closed => self.take(comment.length),
                Some(_) => return Err(self.error("this comment is never closed")),
            };
        }
    }

    /// What is between the braces that come next, if that is only a name or some counts.
    pub(super) fn braced(&self) -> Option<&'a str> {
        let inside = self.rest.strip_prefix('{')?;
        let length = name_length(inside, ", \t");
        let is_one_thing =
            inside[..length].split_whitespace().count() == 1 || inside[..length].contains(',');
        (inside[length..].starts_with('}') && is_one_thing).then(|| &inside[..length])
    }

    /// Whether a brace comes next that opens an action or a scope.
    pub(super) fn is_at_block(&self) -> bool {
        self.rest.starts_with('{') && self.braced().is_none()
    }
}
