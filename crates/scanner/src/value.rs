//! Cleaned values: what a string or a number means, as against how it is written.

use std::borrow::Cow;

use frontend_token::{Diagnostic, Span, Token};

use crate::Scanner;

/// How to get a token's value from its text.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Cleaning {
    /// Take off the quotes, and decode the backslash escapes of C, Java and JSON.
    Escaped,
    /// Take off the quotes, and read a doubled quote as one, as Pascal does.
    Doubled,
    /// Read decimal digits, as a number no greater than this.
    Integer(u64),
}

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
        Some(match cleaning {
            Cleaning::Escaped => {
                let (offset, inside, _) = unquote(written);
                decode(inside).map_err(|escape| {
                    let message =
                        format!("bad escape `{}` in a `{}`", escape.text(inside), kind.name);
                    Diagnostic::error(message)
                        .at(
                            escape.shifted(token.span.start() + offset),
                            "this means nothing",
                        )
                        .with_help(r"for a backslash itself, write `\\`")
                })
            }
            Cleaning::Doubled => {
                let (_, inside, quote) = unquote(written);
                Ok(inside.replace(&quote.repeat(2), quote).into())
            }
            Cleaning::Integer(most) => match written.replace('_', "").parse::<u64>() {
                Ok(number) if number <= most => Ok(number.to_string().into()),
                _ => {
                    let message =
                        format!("this `{}` is not an integer from 0 to {most}", kind.name);
                    Err(Diagnostic::error(message).at(token.span, "out of range"))
                }
            },
        })
    }
}

/// Where the inside of a quoted text begins, the inside, and the quote. The last character is the
/// quote, and a prefix such as the `L` of `L"wide"` is passed over.
fn unquote(written: &str) -> (usize, &str, &str) {
    let (opened, quote) =
        written.split_at(written.floor_char_boundary(written.len().saturating_sub(1)));
    let start = opened
        .find(quote)
        .map_or(opened.len(), |at| at + quote.len());
    (start, &opened[start..], quote)
}

/// Decodes every escape in `text`, or gives the place of the first bad one.
fn decode(text: &str) -> Result<Cow<'_, str>, Span> {
    if !text.contains('\\') {
        return Ok(text.into());
    }
    // `\uD83D\uDE00` is one character in two halves, so the result is gathered as UTF-16.
    let mut units: Vec<u16> = Vec::new();
    let mut rest = text;
    while let Some((plain, escaped)) = rest.split_once('\\') {
        units.extend(plain.encode_utf16());
        let Some((code, after)) = escape(escaped) else {
            let start = text.len() - escaped.len();
            return Err(Span::new(start - 1, text.ceil_char_boundary(start + 1)));
        };
        match code.map(|code| (u16::try_from(code), char::from_u32(code))) {
            Some((Ok(unit), _)) => units.push(unit),
            Some((_, wide)) => units.extend(&*wide.unwrap_or('\u{fffd}').encode_utf16(&mut [0; 2])),
            None => {}
        }
        rest = after;
    }
    units.extend(rest.encode_utf16());
    Ok(String::from_utf16_lossy(&units).into())
}

/// Reads what follows a backslash: its code (none for an escaped line end), and the text after it.
fn escape(text: &str) -> Option<(Option<u32>, &str)> {
    let mut characters = text.chars();
    let letter = characters.next()?;
    let rest = characters.as_str();
    let character = match letter {
        '0'..='7' => return number(text, 8, 1..=3),
        'x' => return number(rest, 16, 1..=8),
        'u' => return number(rest.trim_start_matches('u'), 16, 4..=4),
        'U' => return number(rest, 16, 8..=8),
        '\n' => return Some((None, rest)),
        '\r' => return Some((None, rest.strip_prefix('\n').unwrap_or(rest))),
        'a' => '\x07',
        'b' => '\x08',
        'e' => '\x1b',
        'f' => '\x0c',
        'n' => '\n',
        'r' => '\r',
        's' => ' ',
        't' => '\t',
        'v' => '\x0b',
        '\\' | '\'' | '"' | '?' | '/' => letter,
        _ => return None,
    };
    Some((Some(character.into()), rest))
}

fn number(
    text: &str,
    radix: u32,
    digits: std::ops::RangeInclusive<usize>,
) -> Option<(Option<u32>, &str)> {
    let length = text
        .chars()
        .take(*digits.end())
        .take_while(|c| c.is_digit(radix))
        .count();
    let code = u32::from_str_radix(&text[..length], radix).ok()?;
    digits
        .contains(&length)
        .then(|| (Some(code), &text[length..]))
}
