//! From a file's bytes to text, whatever saved it. Grammars and programs both come through here.

mod encoding;
mod guess;

use encoding_rs::{UTF_8, UTF_16BE, UTF_16LE};
use frontend_token::{Diagnostic, Source, Span};
use thiserror::Error;

pub use encoding::Encoding;

/// How much of a file is looked at to tell what it is.
const SAMPLE: usize = 8_000;

/// Why bytes are not text.
#[derive(Clone, Debug, Error, PartialEq, Eq)]
pub enum DecodeError {
    /// They are some other kind of file.
    #[error("this is {0}, not plain text")]
    NotText(&'static str),
    /// They are marked as being in an encoding, and are not.
    #[error("this file is marked as {0}, but is not valid {0}")]
    Malformed(&'static str),
    /// Spans could not describe them.
    #[error("this file is over the limit of 4 GB")]
    TooLarge,
    /// They were said to be in an encoding, and on this line they are not.
    #[error("line {1} is not valid {0}")]
    NotAsSaid(Encoding, usize),
}

/// Decodes UTF-8 or UTF-16, with or without a byte-order mark. The encoding of anything else that
/// looks like text is guessed, and a note says what the guess was.
pub fn decode(name: &str, mut bytes: Vec<u8>) -> Result<(Source, Option<Diagnostic>), DecodeError> {
    if let Some(kind) = known_document(&bytes) {
        return Err(DecodeError::NotText(kind));
    }

    // A byte-order mark settles the encoding, and so do the zeros of UTF-16.
    let mut known = unmarked_utf16(&bytes);
    if let Some((encoding, length)) = encoding_rs::Encoding::for_bom(&bytes) {
        bytes.drain(..length);
        known = Some(encoding);
    }

    let (text, note) = match known {
        Some(encoding) if encoding == UTF_8 => {
            let text = String::from_utf8(bytes).map_err(|_| DecodeError::Malformed("UTF-8"))?;
            (text, None)
        }
        Some(encoding) => {
            let text = encoding.decode_without_bom_handling_and_without_replacement(&bytes);
            let text = text.ok_or(DecodeError::Malformed("UTF-16"))?;
            (text.into_owned(), None)
        }
        None => match String::from_utf8(bytes) {
            Ok(text) => (text, None),
            Err(error) => {
                let (text, note) = guess::decode(error.as_bytes());
                (text, Some(note))
            }
        },
    };
    let source = into_source(name, text, note.is_some())?;
    Ok((source, note))
}

/// Decodes a file whose encoding is known. A byte-order mark still overrides it.
pub fn decode_as(name: &str, bytes: Vec<u8>, encoding: Encoding) -> Result<Source, DecodeError> {
    if known_document(&bytes).is_some() || encoding_rs::Encoding::for_bom(&bytes).is_some() {
        return decode(name, bytes).map(|(source, _)| source);
    }

    // The decoder puts U+FFFD in place of bytes that mean nothing.
    let (text, has_errors) = encoding.0.decode_without_bom_handling(&bytes);
    if has_errors && let Some((before, _)) = text.split_once(char::REPLACEMENT_CHARACTER) {
        let line = before.matches('\n').count() + 1;
        return Err(DecodeError::NotAsSaid(encoding, line));
    }
    into_source(name, text.into_owned(), encoding.0 != UTF_8)
}

/// `is_foreign` says that the text was not in one of Unicode's encodings.
fn into_source(name: &str, mut text: String, is_foreign: bool) -> Result<Source, DecodeError> {
    if looks_binary(&text, is_foreign) {
        return Err(DecodeError::NotText("a binary file"));
    }
    if text.len() > Span::MAX_OFFSET {
        return Err(DecodeError::TooLarge);
    }

    // DOS editors end a file with Ctrl-Z.
    text.truncate(text.trim_end_matches('\x1a').len());
    Ok(Source::new(name, text))
}

fn known_document(bytes: &[u8]) -> Option<&'static str> {
    let signatures: [(&[u8], &str); 4] = [
        (b"%PDF-", "a PDF document"),
        (b"{\\rtf", "a rich text document"),
        (
            b"PK\x03\x04",
            "a binary file (a zip archive or a Word document)",
        ),
        (b"\xff\xfe\0\0", "UTF-32"),
    ];
    signatures
        .into_iter()
        .find(|(signature, _)| bytes.starts_with(signature))
        .map(|(_, kind)| kind)
}

/// In UTF-16 text that is mostly ASCII, every other byte is zero and the rest are not.
fn unmarked_utf16(bytes: &[u8]) -> Option<&'static encoding_rs::Encoding> {
    let sample = &bytes[..bytes.len().min(SAMPLE)];
    let zeros = |parity| {
        sample
            .iter()
            .skip(parity)
            .step_by(2)
            .filter(|&&byte| byte == 0)
            .count()
    };
    let is_high_byte =
        |parity: usize| zeros(parity) * 3 > sample.len() && zeros(1 - parity) * 20 < sample.len();
    match bytes.len().is_multiple_of(2) && bytes.len() >= 4 {
        true if is_high_byte(1) => Some(UTF_16LE),
        true if is_high_byte(0) => Some(UTF_16BE),
        _ => None,
    }
}

/// A stray control character is a lexical error, to be shown in its place. A crowd of them is not.
fn looks_binary(text: &str, is_foreign: bool) -> bool {
    let sample = &text.as_bytes()[..text.len().min(SAMPLE)];
    let controls = sample
        .iter()
        .filter(|&&byte| byte < b' ' && !b"\t\n\r\x0c\x1b".contains(&byte))
        .count();
    (is_foreign || sample.contains(&0)) && controls >= 3 && controls * 50 > sample.len()
}
