//! Cleaned values: what a string or a number means, as against how it is written.
//!
//! ```text
//! cleaning   written    value
//! Escaped    "a\x41"    aA
//! Doubled    'it''s'    it's
//! Integer    0_255      255
//! ```
//!
//! A value is a [`Cow`]: either a part of the text, borrowed, or a new `String`. An `Escaped`
//! string with no backslash in it is borrowed, and so is never copied.

use std::borrow::Cow;

use frontend_token::{Diagnostic, Span, Token};

use crate::escapes::decode;
use crate::{Cleaning, Kind, Scanner};

impl Scanner {
    /// The value of a token of `text`, if its kind has a [`Cleaning`], or what is wrong with it.
    pub fn value<'a>(
        &self,
        token: Token,
        text: &'a str,
    ) -> Option<Result<Cow<'a, str>, Diagnostic>> {
        let kind = self.rules.kind(token.kind);
        let cleaning = kind.cleaning?;
        let written = token.span.text(text);

        let value = match cleaning {
            Cleaning::Escaped => escaped_string(kind, written, token.span),
            Cleaning::Doubled => Ok(doubled_string(written)),
            Cleaning::Integer(most) => integer(kind, written, token.span, most),
        };
        Some(value)
    }
}

/// The value of a string with backslash escapes, which is `written` at `span`.
fn escaped_string<'a>(
    kind: &Kind,
    written: &'a str,
    span: Span,
) -> Result<Cow<'a, str>, Diagnostic> {
    let quoted = unquote(written);
    match decode(quoted.inside) {
        Ok(value) => Ok(value),
        Err(bad_escape) => {
            let escape = bad_escape.text(quoted.inside);
            let place = bad_escape.shifted(span.start() + quoted.inside_offset);
            let message = format!("bad escape `{escape}` in a `{}`", kind.name);
            Err(Diagnostic::error(message)
                .at(place, "this means nothing")
                .with_help(r"for a backslash itself, write `\\`"))
        }
    }
}

/// The value of a string in which a quote is written twice.
fn doubled_string(written: &str) -> Cow<'_, str> {
    let Quoted { inside, quote, .. } = unquote(written);
    Cow::Owned(inside.replace(&quote.repeat(2), quote))
}

/// The value of a decimal number no greater than `most`, which is `written` at `span`.
fn integer(
    kind: &Kind,
    written: &str,
    span: Span,
    most: u64,
) -> Result<Cow<'static, str>, Diagnostic> {
    let digits = written.replace('_', "");
    if let Ok(number) = digits.parse::<u64>()
        && number <= most
    {
        return Ok(Cow::Owned(number.to_string()));
    }

    let message = format!("this `{}` is not an integer from 0 to {most}", kind.name);
    Err(Diagnostic::error(message).at(span, "out of range"))
}

/// The parts of a string token.
struct Quoted<'a> {
    quote: &'a str,
    /// The text between the quotes.
    inside: &'a str,
    /// Where that begins in the token.
    inside_offset: usize,
}

fn unquote(written: &str) -> Quoted<'_> {
    // The last character tells which quote is in use. It may have several bytes, so
    // `floor_char_boundary` goes back from the last byte to where the character begins.
    let last_byte = written.len().saturating_sub(1);
    let quote_offset = written.floor_char_boundary(last_byte);
    let (before, quote) = written.split_at(quote_offset);

    // The inside begins after the first such quote, which passes over the `L` of `L"wide"`. A rule
    // may match a text with no opening quote, and then there is no inside.
    let inside_offset = match before.find(quote) {
        Some(opening) => opening + quote.len(),
        None => before.len(),
    };
    Quoted {
        quote,
        inside: &before[inside_offset..],
        inside_offset,
    }
}
