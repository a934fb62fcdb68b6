//! Bracketed classes: `[a-z_]`, `[^"]`, `[[:alpha:]]`, and flex's `[a-z]{-}[aeiou]`.

use super::cursor::{Cursor, unclosed};
use super::escape::escape;
use super::{Dialect, RegexError, RegexErrorKind};
use crate::CharSet;

/// Reads a class whose `[` has just been passed, and any `{-}` or `{+}` after it.
pub(super) fn class(
    cursor: &mut Cursor<'_>,
    dialect: Dialect,
    any_case: bool,
) -> Result<CharSet, RegexError> {
    let mut set = brackets(cursor, dialect, any_case)?;
    loop {
        if cursor.eat("{-}[") {
            set = set.without(&brackets(cursor, dialect, any_case)?);
        } else if cursor.eat("{+}[") {
            set = set.union(&brackets(cursor, dialect, any_case)?);
        } else {
            return Ok(set);
        }
    }
}

fn brackets(
    cursor: &mut Cursor<'_>,
    dialect: Dialect,
    any_case: bool,
) -> Result<CharSet, RegexError> {
    let open = cursor.offset() - 1;
    let bare_name = class_name(cursor.rest()).filter(|name| named_class(name).is_ok());
    if bare_name.is_some() && dialect == Dialect::Standard {
        return Err(cursor.error(open, RegexErrorKind::BareNamedClass));
    }
    let negated = cursor.eat("^");
    // The first member is read before looking for the end, so `[]x]` holds a `]`.
    let mut ranges = Vec::new();
    loop {
        ranges.extend(member(cursor, dialect, open)?.ranges());
        if cursor.eat("]") {
            break;
        }
    }
    let mut set = CharSet::from_ranges(ranges);
    // Flex reads bytes, so its `\x80-\xff` takes in every character beyond ASCII.
    if dialect == Dialect::Flex
        && CharSet::from_ranges([('\u{80}', '\u{ff}')])
            .without(&set)
            .is_empty()
    {
        set = set.union(&CharSet::from_ranges([('\u{80}', char::MAX)]));
    }
    let set = if any_case { set.in_any_case() } else { set };
    Ok(if negated { set.complement() } else { set })
}

/// A character, a range or a named class.
fn member(cursor: &mut Cursor<'_>, dialect: Dialect, open: usize) -> Result<CharSet, RegexError> {
    let start = cursor.offset();
    let first = element(cursor, dialect, open)?;
    let Some(low) = first.only() else {
        return Ok(first);
    };
    if cursor.rest().starts_with("-]") || !cursor.eat("-") {
        return Ok(first);
    }
    let last = element(cursor, dialect, open)?;
    match last.only() {
        Some(high) if low <= high => Ok(CharSet::from_ranges([(low, high)])),
        Some(_) => Err(cursor.error(start, RegexErrorKind::BackwardRange)),
        None => Ok(first.union(&'-'.into()).union(&last)),
    }
}

fn element(cursor: &mut Cursor<'_>, dialect: Dialect, open: usize) -> Result<CharSet, RegexError> {
    let start = cursor.offset();
    match cursor.advance().ok_or_else(|| unclosed('[', open))? {
        '\\' => escape(cursor, dialect),
        '[' if let Some(name) = class_name(cursor.rest()) => {
            cursor.eat(&format!(":{name}:]"));
            let set = match name.strip_prefix('^') {
                Some(name) => named_class(name).map(|set| set.complement()),
                None => named_class(name),
            };
            set.map_err(|kind| cursor.error(start, kind))
        }
        character => Ok(character.into()),
    }
}

/// The name in a text that begins `:name:]`.
fn class_name(text: &str) -> Option<&str> {
    let text = text.strip_prefix(':')?;
    let length = text.find(|c: char| !c.is_ascii_alphabetic() && c != '^')?;
    (length > 0 && text[length..].starts_with(":]")).then(|| &text[..length])
}

/// A POSIX class, in ASCII.
pub(super) fn named_class(name: &str) -> Result<CharSet, RegexErrorKind> {
    let is_member: fn(&char) -> bool = match name.to_ascii_lowercase().as_str() {
        "alnum" => char::is_ascii_alphanumeric,
        "alpha" => char::is_ascii_alphabetic,
        "blank" => |c| matches!(c, ' ' | '\t'),
        "cntrl" => char::is_ascii_control,
        "digit" => char::is_ascii_digit,
        "graph" => char::is_ascii_graphic,
        "lower" => char::is_ascii_lowercase,
        "print" => |c| matches!(c, ' '..='~'),
        "punct" => char::is_ascii_punctuation,
        "space" => |c| matches!(c, ' ' | '\t'..='\r'),
        "upper" => char::is_ascii_uppercase,
        "word" => |c| c.is_ascii_alphanumeric() || *c == '_',
        "xdigit" => char::is_ascii_hexdigit,
        _ => return Err(RegexErrorKind::UnknownClass(name.to_owned())),
    };
    Ok(CharSet::from_ranges(
        ('\0'..='\x7f').filter(is_member).map(|c| (c, c)),
    ))
}
