//! What follows a backslash.
//!
//! ```text
//! \n \t \r \f \v \a     a control character
//! \0 \012 \x41          a character by its code, in octal or hexadecimal
//! \u00e9 \u{3b1}        the same, with more digits        (not in flex)
//! \d \w \s \p{Greek}    a class; a capital negates it     (not in flex)
//! \* \( \\              the mark itself
//! ```

use super::cursor::Cursor;
use super::named_class::named_class;
use super::{Dialect, RegexError, RegexErrorKind};
use crate::CharSet;

const OCTAL: u32 = 8;
const HEXADECIMAL: u32 = 16;

/// Reads an escape whose backslash has just been passed.
pub(super) fn escape(cursor: &mut Cursor<'_>, dialect: Dialect) -> Result<CharSet, RegexError> {
    let backslash = cursor.offset() - 1;
    after_backslash(cursor, dialect).map_err(|kind| cursor.error(backslash, kind))
}

fn after_backslash(cursor: &mut Cursor<'_>, dialect: Dialect) -> Result<CharSet, RegexErrorKind> {
    let Some(letter) = cursor.peek() else {
        return Err(RegexErrorKind::BadEscape);
    };

    // An octal code begins with 0. Flex has no back-references, so there `\101` is one too.
    if letter == '0' || (dialect == Dialect::Flex && letter.is_digit(OCTAL)) {
        return code_point(cursor, OCTAL, 3);
    }
    cursor.advance();

    // Control characters and `\x41` are the same in every dialect.
    if let Some(control) = control_character(letter) {
        return Ok(CharSet::from(control));
    }
    if letter == 'x' && cursor.peek().is_some_and(|next| next.is_ascii_hexdigit()) {
        return code_point(cursor, HEXADECIMAL, 2);
    }

    if dialect == Dialect::Flex {
        Ok(flex_escape(letter))
    } else {
        standard_escape(cursor, letter)
    }
}

fn control_character(letter: char) -> Option<char> {
    match letter {
        'n' => Some('\n'),
        't' => Some('\t'),
        'r' => Some('\r'),
        'f' => Some('\x0c'),
        'v' => Some('\x0b'),
        'a' => Some('\x07'),
        _ => None,
    }
}

/// In flex `\b` is a backspace, and any other character stands for itself.
fn flex_escape(letter: char) -> CharSet {
    match letter {
        'b' => CharSet::from('\x08'),
        _ => CharSet::from(letter),
    }
}

/// The escapes that flex does not have. `letter` has just been passed.
fn standard_escape(cursor: &mut Cursor<'_>, letter: char) -> Result<CharSet, RegexErrorKind> {
    let has_braces = cursor.peek() == Some('{');
    match letter {
        'e' => Ok(CharSet::from('\x1b')),
        'x' | 'u' | 'U' if has_braces => braced_code_point(cursor),
        'u' => code_point(cursor, HEXADECIMAL, 4),
        'U' => code_point(cursor, HEXADECIMAL, 8),

        // `\d`, `\w` and `\s` are ASCII. `\p{…}` reaches the rest of Unicode.
        'd' => named_class("digit"),
        'w' => named_class("word"),
        's' => named_class("space"),
        'p' => unicode_property(cursor),
        'D' => Ok(named_class("digit")?.complement()),
        'W' => Ok(named_class("word")?.complement()),
        'S' => Ok(named_class("space")?.complement()),
        'P' => Ok(unicode_property(cursor)?.complement()),

        // Other regex libraries have these, so each gets an error that explains.
        '1'..='9' => Err(RegexErrorKind::BackReference),
        'b' | 'B' | 'A' | 'z' | 'Z' => Err(RegexErrorKind::Anchor),

        _ if letter.is_ascii_alphanumeric() => Err(RegexErrorKind::BadEscape),
        _ => Ok(CharSet::from(letter)),
    }
}

/// Reads up to `most` digits, and gives the character that has that code.
fn code_point(cursor: &mut Cursor<'_>, radix: u32, most: usize) -> Result<CharSet, RegexErrorKind> {
    let digits = cursor.take(most, |digit| digit.is_digit(radix));
    let Ok(code) = u32::from_str_radix(digits, radix) else {
        return Err(RegexErrorKind::BadEscape);
    };

    // Not every number is a character: D800, for one, is a surrogate.
    match char::from_u32(code) {
        Some(character) => Ok(CharSet::from(character)),
        None => Err(RegexErrorKind::BadEscape),
    }
}

/// Reads the `{3b1}` of `\u{3b1}`.
fn braced_code_point(cursor: &mut Cursor<'_>) -> Result<CharSet, RegexErrorKind> {
    cursor.eat("{");

    // The `}` is read even after a bad code, so that the error covers the whole escape.
    let character = code_point(cursor, HEXADECIMAL, 6);
    if !cursor.eat("}") {
        return Err(RegexErrorKind::BadEscape);
    }
    character
}

/// Reads the `{Greek}` of `\p{Greek}`, or the `L` of `\pL`.
fn unicode_property(cursor: &mut Cursor<'_>) -> Result<CharSet, RegexErrorKind> {
    let name = if cursor.eat("{") {
        let name = cursor.take_while(|character| character != '}');
        if !cursor.eat("}") {
            return Err(RegexErrorKind::Unclosed('{'));
        }
        name
    } else {
        cursor.take(1, char::is_alphabetic)
    };

    match CharSet::unicode_property(name) {
        Some(set) => Ok(set),
        None => Err(RegexErrorKind::UnknownClass(name.to_owned())),
    }
}
