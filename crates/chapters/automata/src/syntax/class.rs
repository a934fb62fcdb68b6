//! Bracketed classes: `[a-z_]`, `[^"]`, `[[:alpha:]]`, and flex's `[a-z]{-}[aeiou]`.
//!
//! One function for each rule of this grammar:
//!
//! ```text
//! class    → brackets ( "{-}" brackets | "{+}" brackets )*
//! brackets → "[" "^"? member+ "]"
//! member   → element ( "-" element )?
//! element  → escape | "[:" "^"? name ":]" | character
//! ```
//!
//! So `[^a-c_]` has the members `a-c` and `_`, and stands for the complement of their union.

use super::cursor::{Cursor, unclosed};
use super::escape::escape;
use super::named_class::named_class;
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

/// Reads from just after a `[` to the `]` that closes it.
fn brackets(
    cursor: &mut Cursor<'_>,
    dialect: Dialect,
    any_case: bool,
) -> Result<CharSet, RegexError> {
    let open = cursor.offset() - 1;

    // `[:alpha:]` would be the set of `:`, `a`, `l`, `p` and `h`, which nobody means.
    if dialect == Dialect::Standard
        && let Some(name) = class_name(cursor.rest())
        && named_class(name).is_ok()
    {
        return Err(cursor.error(open, RegexErrorKind::BareNamedClass));
    }

    // The first member is read before looking for the end, so `[]x]` holds a `]`.
    let is_negated = cursor.eat("^");
    let mut ranges = Vec::new();
    loop {
        ranges.extend(member(cursor, dialect, open)?.ranges());
        if cursor.eat("]") {
            break;
        }
    }

    // Negation comes last, so that `(?i:[^a])` leaves out both `a` and `A`.
    let mut set = CharSet::from_ranges(ranges);
    if dialect == Dialect::Flex {
        set = widen_high_bytes(set);
    }
    if any_case {
        set = set.in_any_case();
    }
    if is_negated {
        set = set.complement();
    }
    Ok(set)
}

/// Flex reads bytes, so its `\x80-\xff` takes in every character beyond ASCII.
fn widen_high_bytes(set: CharSet) -> CharSet {
    let high_bytes = CharSet::from_ranges([('\u{80}', '\u{ff}')]);
    let has_them_all = high_bytes.without(&set).is_empty();
    if has_them_all {
        set.union(&CharSet::from_ranges([('\u{80}', char::MAX)]))
    } else {
        set
    }
}

/// A character, a range or a named class. `open` is where the brackets began.
fn member(cursor: &mut Cursor<'_>, dialect: Dialect, open: usize) -> Result<CharSet, RegexError> {
    let start = cursor.offset();
    let first = element(cursor, dialect, open)?;

    // A range needs a single character and then a `-`. In `[a-]` the `-` is only a character.
    let Some(low) = first.only() else {
        return Ok(first);
    };
    if !cursor.rest().starts_with('-') || cursor.rest().starts_with("-]") {
        return Ok(first);
    }
    cursor.advance();

    // A range cannot end in a class, so in `[a-\d]` too the `-` is only a character.
    let last = element(cursor, dialect, open)?;
    let Some(high) = last.only() else {
        return Ok(first.union(&CharSet::from('-')).union(&last));
    };
    if high < low {
        return Err(cursor.error(start, RegexErrorKind::BackwardRange));
    }
    Ok(CharSet::from_ranges([(low, high)]))
}

/// An escape, a named class or a plain character. `open` is where the brackets began.
fn element(cursor: &mut Cursor<'_>, dialect: Dialect, open: usize) -> Result<CharSet, RegexError> {
    let start = cursor.offset();
    let Some(character) = cursor.advance() else {
        return Err(unclosed('[', open));
    };

    if character == '\\' {
        return escape(cursor, dialect);
    }
    if character == '['
        && let Some(name) = class_name(cursor.rest())
    {
        cursor.eat(&format!(":{name}:]"));
        return class_or_complement(name).map_err(|kind| cursor.error(start, kind));
    }
    Ok(CharSet::from(character))
}

/// The class for a name such as `digit`, or its complement for `^digit`.
fn class_or_complement(name: &str) -> Result<CharSet, RegexErrorKind> {
    match name.strip_prefix('^') {
        Some(name) => Ok(named_class(name)?.complement()),
        None => named_class(name),
    }
}

/// The name in a text that begins `:name:]`.
fn class_name(text: &str) -> Option<&str> {
    let text = text.strip_prefix(':')?;
    let length = text.find(|next: char| !next.is_ascii_alphabetic() && next != '^')?;
    let (name, rest) = text.split_at(length);
    if name.is_empty() || !rest.starts_with(":]") {
        return None;
    }
    Some(name)
}
