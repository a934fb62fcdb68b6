//! The characters that ANTLR's literals and sets stand for.

use frontend_automata::{CharSet, Dialect, Syntax};
use frontend_page::words::Word;
use frontend_token::Diagnostic;

use crate::patterns::{code_range, take_code};

/// The code of each character of a literal. A code may be half of a UTF-16 pair, which no text has.
pub(super) fn literal_codes(literal: Word<'_>) -> Result<Vec<u32>, Diagnostic> {
    let mut rest = &literal.text[1..literal.text.len() - 1];
    let mut codes = Vec::new();
    while !rest.is_empty() {
        codes.push(next_code(&mut rest, literal)?);
    }
    if codes.is_empty() {
        return Err(Diagnostic::error("a literal cannot be empty").at(literal.span, "here"));
    }
    Ok(codes)
}

/// The text of a literal.
pub(super) fn literal_text(literal: Word<'_>) -> Result<String, Diagnostic> {
    let character = |code: u32| char::from_u32(code).unwrap_or(char::REPLACEMENT_CHARACTER);
    Ok(literal_codes(literal)?.into_iter().map(character).collect())
}

/// `'a'..'z'`
pub(super) fn range(first: Word<'_>, last: Word<'_>) -> Result<CharSet, Diagnostic> {
    match (&literal_codes(first)?[..], &literal_codes(last)?[..]) {
        (&[low], &[high]) if low <= high => Ok(code_range(low, high)),
        _ => Err(
            Diagnostic::error("a range goes from one character up to another")
                .at(first.span.to(last.span), "here"),
        ),
    }
}

/// `[a-z_\p{Greek}]`. Unlike a regex's class, it has no `^`.
pub(super) fn set(word: Word<'_>) -> Result<CharSet, Diagnostic> {
    let mut rest = &word.text[1..word.text.len() - 1];
    let mut ranges = Vec::new();
    while !rest.is_empty() {
        if rest.starts_with("\\p{") || rest.starts_with("\\P{") {
            ranges.extend(property(&mut rest, word)?.ranges());
            continue;
        }

        // A `-` that comes last is only a character.
        let low = next_code(&mut rest, word)?;
        let mut high = low;
        if rest.len() > 1 && rest.starts_with('-') {
            rest = &rest[1..];
            high = next_code(&mut rest, word)?;
        }
        if high < low {
            return Err(
                Diagnostic::error("a range in this set runs backwards").at(word.span, "here")
            );
        }
        ranges.extend(code_range(low, high).ranges());
    }
    Ok(CharSet::from_ranges(ranges))
}

/// Takes a `\p{…}` off the front of `rest`.
fn property(rest: &mut &str, word: Word<'_>) -> Result<CharSet, Diagnostic> {
    let written;
    (written, *rest) = rest.split_at(rest.find('}').map_or(rest.len(), |at| at + 1));
    match Syntax::new(Dialect::Rust).parse(written) {
        Ok(regex) => Ok(regex.characters()),
        Err(_) => Err(
            Diagnostic::error(format!("the property `{written}` is not known"))
                .at(word.span, "here"),
        ),
    }
}

/// Takes a character or an escape off the front of `rest`.
fn next_code(rest: &mut &str, word: Word<'_>) -> Result<u32, Diagnostic> {
    take_code(rest).ok_or_else(|| {
        Diagnostic::error("there is a bad escape in this")
            .at(word.span, "here")
            .with_help("a code is written as `\\u00e9` or `\\u{1f600}`")
    })
}
