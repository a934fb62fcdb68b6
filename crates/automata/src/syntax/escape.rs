//! What follows a backslash.

use super::class::named_class;
use super::cursor::Cursor;
use super::{Dialect, RegexError, RegexErrorKind};
use crate::CharSet;

/// Reads an escape whose backslash has just been passed.
pub(super) fn escape(cursor: &mut Cursor<'_>, dialect: Dialect) -> Result<CharSet, RegexError> {
    let start = cursor.offset() - 1;
    read(cursor, dialect).map_err(|kind| cursor.error(start, kind))
}

fn read(cursor: &mut Cursor<'_>, dialect: Dialect) -> Result<CharSet, RegexErrorKind> {
    let is_flex = dialect == Dialect::Flex;
    if cursor
        .peek()
        .is_some_and(|next| next == '0' || is_flex && next.is_digit(8))
    {
        return code_point(cursor, 8, 3);
    }
    let letter = cursor.advance().ok_or(RegexErrorKind::BadEscape)?;
    let character = match letter {
        'n' => '\n',
        't' => '\t',
        'r' => '\r',
        'f' => '\x0c',
        'v' => '\x0b',
        'a' => '\x07',
        'b' if is_flex => '\x08',
        'x' if cursor.peek().is_some_and(|next| next.is_ascii_hexdigit()) => {
            return code_point(cursor, 16, 2);
        }
        _ if is_flex => letter,
        'e' => '\x1b',
        'x' | 'u' | 'U' if cursor.eat("{") => {
            let character = code_point(cursor, 16, 6);
            return if cursor.eat("}") {
                character
            } else {
                Err(RegexErrorKind::BadEscape)
            };
        }
        'u' => return code_point(cursor, 16, 4),
        'U' => return code_point(cursor, 16, 8),
        'd' | 'w' | 's' | 'p' => return shorthand(cursor, letter),
        'D' | 'W' | 'S' | 'P' => {
            return Ok(shorthand(cursor, letter.to_ascii_lowercase())?.complement());
        }
        '1'..='9' => return Err(RegexErrorKind::BackReference),
        'b' | 'B' | 'A' | 'z' | 'Z' => return Err(RegexErrorKind::Anchor),
        _ if letter.is_ascii_alphanumeric() => return Err(RegexErrorKind::BadEscape),
        _ => letter,
    };
    Ok(character.into())
}

fn code_point(cursor: &mut Cursor<'_>, radix: u32, most: usize) -> Result<CharSet, RegexErrorKind> {
    let digits = cursor.take(most, |digit| digit.is_digit(radix));
    let character = u32::from_str_radix(digits, radix)
        .ok()
        .and_then(char::from_u32);
    character
        .map(CharSet::from)
        .ok_or(RegexErrorKind::BadEscape)
}

/// `\d`, `\w` and `\s` are ASCII. `\p{…}` reaches the rest of Unicode.
fn shorthand(cursor: &mut Cursor<'_>, letter: char) -> Result<CharSet, RegexErrorKind> {
    let name = match letter {
        'd' => return named_class("digit"),
        'w' => return named_class("word"),
        's' => return named_class("space"),
        _ if cursor.eat("{") => {
            let name = cursor.take_while(|character| character != '}');
            cursor.advance().ok_or(RegexErrorKind::Unclosed('{'))?;
            name
        }
        _ => cursor.take(1, char::is_alphabetic),
    };
    CharSet::unicode_property(name).ok_or_else(|| RegexErrorKind::UnknownClass(name.to_owned()))
}
