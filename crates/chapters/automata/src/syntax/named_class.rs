//! The classes that have names, as in `[[:digit:]]`. The escapes `\d`, `\w` and `\s` use them too.

use super::RegexErrorKind;
use crate::CharSet;

/// A POSIX class, in ASCII.
pub(super) fn named_class(name: &str) -> Result<CharSet, RegexErrorKind> {
    // Each name stands for a test on characters.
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

    let members: String = ('\0'..='\x7f').filter(is_member).collect();
    Ok(CharSet::of(&members))
}
