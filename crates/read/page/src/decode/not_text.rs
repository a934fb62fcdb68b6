//! Files that are no plain text, in any encoding.

/// How much of a file is looked at.
const SAMPLE: usize = 8_000;

/// What kind of document `bytes` are, if they begin as a well-known one does.
pub(super) fn known_document(bytes: &[u8]) -> Option<&'static str> {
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

/// A stray control character is a lexical error, to be shown in its place. A crowd of them is not.
/// `is_foreign` says that the text was not in one of Unicode's encodings.
pub(super) fn looks_binary(text: &str, is_foreign: bool) -> bool {
    let sample = &text.as_bytes()[..text.len().min(SAMPLE)];
    let controls = sample
        .iter()
        .filter(|&&byte| byte < b' ' && !b"\t\n\r\x0c\x1b".contains(&byte))
        .count();
    (is_foreign || sample.contains(&0)) && controls >= 3 && controls * 50 > sample.len()
}
