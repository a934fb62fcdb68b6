//! Saying what is wrong with a token. The drivers know nothing of this.
//!
//! A token can be wrong in three ways:
//!
//! 1. It is a proper token with a bad value, such as a number that is too large (`value.rs`).
//! 2. It is a character at which no rule matched.
//! 3. A rule for a common mistake matched it, such as one for a string that is never closed.

use frontend_token::{Diagnostic, Span, Token};

use crate::{Role, Rules, Scanner, plain_form};

impl Scanner {
    /// What is wrong with a token of `text`: it is an error, or its value is bad.
    pub fn problem(&self, token: Token, text: &str) -> Option<Diagnostic> {
        let kind = self.rules.kind(token.kind);

        // Case 1.
        if kind.role != Role::Error {
            return match self.value(token, text) {
                Some(Err(bad_value)) => Some(bad_value),
                Some(Ok(_)) | None => None,
            };
        }

        // Case 2. The names are compared, since the rules may declare such a kind of their own.
        let written = token.span.text(text);
        if kind.name == self.rules.kind(Rules::UNMATCHED).name {
            return Some(self.unexpected(written, token.span));
        }

        // Case 3. The kind's name is the message.
        let error = Diagnostic::error(&kind.name);
        if let Some(help) = self.indentation_help(token) {
            // The token has no text, so the indentation before it is underlined.
            let start = token.span.start();
            let line_start = text[..start].trim_end_matches([' ', '\t']).len();
            return Some(
                error
                    .at(Span::new(line_start, start), "this indentation")
                    .with_help(help),
            );
        }
        match self.first_doomed_character(written) {
            Some(place) => Some(error.at(place.shifted(token.span.start()), "it goes wrong here")),
            None => Some(error.at(token.span, "it begins here")),
        }
    }

    /// What to do about `token`, if it is an error of indentation.
    fn indentation_help(&self, token: Token) -> Option<&'static str> {
        let kinds = self.rules.indentation()?;
        if token.kind == kinds.bad_dedent {
            Some("line it up with the block above, or with one that encloses that block")
        } else if token.kind == kinds.mixed_tabs {
            Some("indent the whole block with spaces, or the whole block with tabs")
        } else {
            None
        }
    }

    /// The error for a token that no rule matched, which is `written` at `span`.
    fn unexpected(&self, written: &str, span: Span) -> Diagnostic {
        let Some(character) = written.chars().next() else {
            return Diagnostic::error("unexpected end of input").at(span, "here");
        };

        // If the language has `:=`, a lone `:` is the beginning of a token. The label says so.
        let begins_a_token =
            self.rules.are_plain() && self.dfa.next(self.dfa.start(), character).is_some();
        let label = if begins_a_token {
            "this is not a whole token"
        } else {
            "no token matches this"
        };

        let message = format!("unexpected character {}", show(character));
        let error = Diagnostic::error(message).at(span, label);
        match lookalike_help(character) {
            Some(help) => error.with_help(help),
            None => error,
        }
    }
}

/// A character as a message shows it: by itself if it is plain ASCII, by its code if it cannot be
/// seen, and otherwise by both.
fn show(character: char) -> String {
    let code = u32::from(character);

    // `escape_debug` spells a character that cannot be printed with several, as in `\u{200b}`.
    let is_invisible = character == ' ' || character.escape_debug().len() > 1;
    if character.is_ascii_graphic() {
        format!("`{character}`")
    } else if is_invisible {
        format!("U+{code:04X}")
    } else {
        format!("`{character}` (U+{code:04X})")
    }
}

/// What to type instead, if `character` only looks like a plain one.
fn lookalike_help(character: char) -> Option<String> {
    let (name, plain) = plain_form(character)?;
    let help = match plain {
        "" => format!("this is {name}; delete it"),
        " " => format!("this is {name}; type a plain space"),
        _ => format!("this is {name}; type `{plain}` instead"),
    };
    Some(help)
}
