//! From a file's bytes to text. Grammars and programs both come through here.

mod encoding;
mod not_text;

use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::UTF_8;
use frontend_token::{Diagnostic, Source, Span};
use thiserror::Error;

pub use encoding::Encoding;
use not_text::{known_document, looks_binary};

/// Why bytes are not text.
#[derive(Clone, Debug, Error, PartialEq, Eq)]
pub enum DecodeError {
    /// They are a well-known kind of document.
    #[error("this is {0}, not plain text")]
    NotText(&'static str),
    /// They are no text, and no known kind of document.
    #[error("this is a binary file, not plain text")]
    Binary,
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

/// Decodes UTF-8, or whatever a byte-order mark says. The encoding of anything else is guessed, and
/// a note says what the guess was.
pub fn decode(name: &str, bytes: Vec<u8>) -> Result<(Source, Option<Diagnostic>), DecodeError> {
    if encoding_rs::Encoding::for_bom(&bytes).is_some() {
        return Ok((decode_as(name, bytes, Encoding(UTF_8))?, None));
    }

    // Plain UTF-8 is its own text, so a large file is checked once and is not copied.
    let bytes = match String::from_utf8(bytes) {
        Ok(text) => {
            refuse_other_files(text.as_bytes(), &text, UTF_8)?;
            return Ok((into_source(name, text)?, None));
        }
        Err(error) => error.into_bytes(),
    };

    let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
    detector.feed(&bytes, true);
    let guess = Encoding(detector.guess(None, Utf8Detection::Deny));
    let source = decode_as(name, bytes, guess)?;
    let note = guess_note(guess, source.text());
    Ok((source, Some(note)))
}

/// Decodes a file whose encoding is known. A byte-order mark still overrides it.
pub fn decode_as(name: &str, bytes: Vec<u8>, encoding: Encoding) -> Result<Source, DecodeError> {
    let (text, used, has_errors) = encoding.0.decode(&bytes);
    refuse_other_files(&bytes, &text, used)?;
    if has_errors && encoding_rs::Encoding::for_bom(&bytes).is_some() {
        return Err(DecodeError::Malformed(used.name()));
    }

    // The decoder puts U+FFFD in place of bytes that mean nothing.
    if has_errors && let Some((before, _)) = text.split_once(char::REPLACEMENT_CHARACTER) {
        let line = before.matches('\n').count() + 1;
        return Err(DecodeError::NotAsSaid(encoding, line));
    }
    into_source(name, text.into_owned())
}

/// Fails if `bytes`, which are `text` in this `encoding`, were never meant as plain text.
fn refuse_other_files(
    bytes: &[u8],
    text: &str,
    encoding: &'static encoding_rs::Encoding,
) -> Result<(), DecodeError> {
    if let Some(kind) = known_document(bytes) {
        return Err(DecodeError::NotText(kind));
    }
    if looks_binary(text, encoding.output_encoding() != UTF_8) {
        return Err(DecodeError::Binary);
    }
    Ok(())
}

fn into_source(name: &str, mut text: String) -> Result<Source, DecodeError> {
    if text.len() > Span::MAX_OFFSET {
        return Err(DecodeError::TooLarge);
    }

    // DOS editors end a file with Ctrl-Z.
    text.truncate(text.trim_end_matches('\x1a').len());
    Ok(Source::new(name, text))
}

fn guess_note(guess: Encoding, text: &str) -> Diagnostic {
    let at = text.find(|c: char| !c.is_ascii()).unwrap_or(0);
    let first = Span::new(at, text.ceil_char_boundary(at + 1));
    let label = guess.to_string().to_lowercase();
    Diagnostic::note(format!("this file is not UTF-8, so it was read as {guess}"))
        .at(first, "the first character that is not ASCII")
        .with_help(format!(
            "settle it with `--encoding {label}` or another label, or save the file as UTF-8"
        ))
}
