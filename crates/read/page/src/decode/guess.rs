//! Guessing the encoding of text that is not valid UTF-8.
//!
//! `chardetng` knows which letters each language has, but a short grammar has few letters. What it
//! does have is `→` and `ε`, so an encoding that puts those in their usual places is preferred.

use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::{BIG5, EUC_JP, EUC_KR, Encoding, GBK, SHIFT_JIS, WINDOWS_1252, WINDOWS_1253};
use frontend_token::{Diagnostic, Span};

/// The legacy encodings that have `→` or `ε`.
const WITH_SIGNS: [&Encoding; 6] = [GBK, BIG5, SHIFT_JIS, EUC_KR, EUC_JP, WINDOWS_1253];

/// With fewer bytes than this outside ASCII, the detector's guess is no better than a fixed one.
const LEAST_EVIDENCE: usize = 8;

/// So many bytes are weighed, from the line that has the first one outside ASCII.
const SAMPLE: usize = 64_000;

/// The likeliest text of `bytes`, and a note that says how it was decoded.
pub(super) fn decode(bytes: &[u8]) -> (String, Diagnostic) {
    if is_damaged_utf8(bytes) {
        return decode_damaged_utf8(bytes);
    }

    let encoding = likeliest_encoding(sample(bytes));
    let text = encoding.decode_without_bom_handling(bytes).0.into_owned();
    let at = text.find(|c: char| !c.is_ascii()).unwrap_or(0);
    let note = Diagnostic::note(format!(
        "this file is not UTF-8, so it was read as {}",
        encoding.name()
    ))
    .at(
        Span::new(at, text.ceil_char_boundary(at + 1)),
        "the first character that is not ASCII",
    )
    .with_help(format!(
        "settle it with `--encoding {}` or another label, or save the file as UTF-8",
        encoding.name().to_lowercase()
    ));
    (text, note)
}

/// Text in a legacy encoding makes a valid UTF-8 character only now and then, by chance.
fn is_damaged_utf8(bytes: &[u8]) -> bool {
    let (mut characters, mut stray_bytes) = (0, 0);
    for chunk in bytes.utf8_chunks() {
        characters += chunk.valid().chars().filter(|c| !c.is_ascii()).count();
        stray_bytes += chunk.invalid().len();
    }
    characters >= stray_bytes
}

/// Keeps all that is UTF-8, and reads each stray byte as Windows-1252.
fn decode_damaged_utf8(bytes: &[u8]) -> (String, Diagnostic) {
    let mut text = String::with_capacity(bytes.len());
    let mut first_stray = None;
    for chunk in bytes.utf8_chunks() {
        text += chunk.valid();
        let start = text.len();
        text += &WINDOWS_1252.decode_without_bom_handling(chunk.invalid()).0;
        first_stray.get_or_insert(Span::new(start, text.len()));
    }

    let note = Diagnostic::note("this file was read as UTF-8, and its stray bytes as windows-1252")
        .at(
            first_stray.expect("text that is not UTF-8 is not empty"),
            "the first byte that is not UTF-8",
        )
        .with_help("type this character again, or name the file's encoding with `--encoding`");
    (text, note)
}

/// Whole lines, so that no character is cut in two.
fn sample(bytes: &[u8]) -> &[u8] {
    let is_line_end = |&byte: &u8| byte == b'\n';
    let first = bytes.iter().position(|byte| !byte.is_ascii()).unwrap_or(0);
    let rest = &bytes[bytes[..first].iter().rposition(is_line_end).unwrap_or(0)..];
    match rest.iter().skip(SAMPLE).position(is_line_end) {
        Some(beyond) => &rest[..SAMPLE + beyond],
        None => rest,
    }
}

fn likeliest_encoding(sample: &[u8]) -> &'static Encoding {
    let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
    detector.feed(sample, true);
    let detected = detector.guess(None, Utf8Detection::Deny);

    // The detector's guess stands, unless another encoding gives more signs.
    let (mut best, mut most_signs) = (detected, count_signs(sample, detected));
    for encoding in WITH_SIGNS {
        let signs = count_signs(sample, encoding);
        if signs > most_signs {
            (best, most_signs) = (encoding, signs);
        }
    }

    let evidence = sample.iter().filter(|byte| !byte.is_ascii()).count();
    if most_signs == 0 && evidence < LEAST_EVIDENCE {
        return WINDOWS_1252;
    }
    best
}

/// How many arrows the text has in `encoding`, and how many times ε is a whole alternative.
fn count_signs(sample: &[u8], encoding: &'static Encoding) -> usize {
    let Some(text) = encoding.decode_without_bom_handling_and_without_replacement(sample) else {
        return 0;
    };

    let mut count = text.matches('→').count();
    for (at, sign) in text.match_indices(['ε', 'λ']) {
        let before = text[..at].trim_end_matches([' ', '\t']);
        let after = text[at + sign.len()..].trim_start_matches([' ', '\t']);
        let begins = before.ends_with(['|', '｜', '→', '>', '=', ':', '{', ',']);
        let ends = after.is_empty() || after.starts_with(['\r', '\n', '|', '｜', ';', ',', '}']);
        if begins && ends {
            count += 1;
        }
    }
    count
}
