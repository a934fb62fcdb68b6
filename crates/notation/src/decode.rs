//! From a file's bytes to text, whatever saved it. Grammars and programs both come through here.

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};
use frontend_token::{Diagnostic, Source, Span};
use thiserror::Error;

/// How much of a file is looked at to tell what it is.
const SAMPLE: usize = 8_000;

/// Why bytes are not text.
#[derive(Clone, Debug, Error, PartialEq, Eq)]
#[non_exhaustive]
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
}

/// Decodes UTF-8 or UTF-16, with or without a byte-order mark. Anything else that looks like text is
/// taken to be Windows-1252, and comes with a note that says so.
pub fn decode(name: &str, mut bytes: Vec<u8>) -> Result<(Source, Option<Diagnostic>), DecodeError> {
    if let Some(kind) = known_document(&bytes) {
        return Err(DecodeError::NotText(kind));
    }
    let marked = Encoding::for_bom(&bytes);
    bytes.drain(..marked.map_or(0, |(_, length)| length));
    let (mut text, first_foreign) = match marked
        .map(|(encoding, _)| encoding)
        .or_else(|| unmarked_utf16(&bytes))
    {
        Some(encoding) if encoding == UTF_8 => (
            String::from_utf8(bytes).map_err(|_| DecodeError::Malformed("UTF-8"))?,
            None,
        ),
        Some(encoding) => {
            let text = encoding.decode_without_bom_handling_and_without_replacement(&bytes);
            (
                text.ok_or(DecodeError::Malformed("UTF-16"))?.into_owned(),
                None,
            )
        }
        None => utf8_or_windows_1252(bytes),
    };
    if looks_binary(&text, first_foreign.is_some()) {
        return Err(DecodeError::NotText("a binary file"));
    }
    if text.len() > Span::MAX_OFFSET {
        return Err(DecodeError::TooLarge);
    }
    // DOS editors end a file with Ctrl-Z.
    text.truncate(text.trim_end_matches('\x1a').len());
    let note = first_foreign.map(|at| {
        Diagnostic::note("this file is not UTF-8, so it was read as Windows-1252")
            .at(
                Span::new(at, text.ceil_char_boundary(at + 1)),
                "the first byte that is not UTF-8",
            )
            .with_help("if letters look wrong, save the file as UTF-8")
    });
    Ok((Source::new(name, text), note))
}

/// The text, and if it was not UTF-8 the place of the first character that shows it.
fn utf8_or_windows_1252(bytes: Vec<u8>) -> (String, Option<usize>) {
    String::from_utf8(bytes)
        .map(|text| (text, None))
        .unwrap_or_else(|error| {
            let convert = |bytes| WINDOWS_1252.decode_without_bom_handling(bytes).0;
            let valid = &error.as_bytes()[..error.utf8_error().valid_up_to()];
            (
                convert(error.as_bytes()).into_owned(),
                Some(convert(valid).len()),
            )
        })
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
fn unmarked_utf16(bytes: &[u8]) -> Option<&'static Encoding> {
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
