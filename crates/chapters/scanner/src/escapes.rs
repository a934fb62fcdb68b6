//! Decoding the backslash escapes of C, Java and JSON.
//!
//! 1. Copy the text up to the next backslash.
//! 2. Read the escape after it, and add the code that it stands for.
//! 3. Repeat until there is no backslash left, and copy the rest.
//!
//! Java and JSON write a character beyond U+FFFF as two escapes, a *surrogate pair*. Neither half
//! is a character by itself, so the result is gathered as UTF-16 units and converted at the end.
//!
//! ```text
//! written   a      \n        \ud83d   \ude00
//! units     0061   000A      D83D     DE00
//! value     a      newline   U+1F600
//! ```

use std::borrow::Cow;
use std::ops::RangeInclusive;

use frontend_token::Span;

/// What an escape stands for.
enum Escape {
    /// A character or a surrogate, by its code.
    Code(u32),
    /// Nothing: a backslash at the end of a line continues the string on the next.
    LineContinuation,
}

/// Decodes every escape in `text`, or gives the place of the first bad one.
pub(crate) fn decode(text: &str) -> Result<Cow<'_, str>, Span> {
    if !text.contains('\\') {
        return Ok(Cow::Borrowed(text));
    }

    let mut units: Vec<u16> = Vec::new();
    let mut rest = text;
    while let Some((plain, after_backslash)) = rest.split_once('\\') {
        // Step 1.
        units.extend(plain.encode_utf16());

        // Step 2. The place of a bad escape is its backslash and the character after.
        let Some((meaning, after_escape)) = escape(after_backslash) else {
            let backslash = text.len() - after_backslash.len() - 1;
            return Err(Span::new(backslash, text.ceil_char_boundary(backslash + 2)));
        };
        if let Escape::Code(code) = meaning {
            push_code(&mut units, code);
        }
        rest = after_escape;
    }

    // Step 3. A surrogate with no partner becomes the replacement character, U+FFFD.
    units.extend(rest.encode_utf16());
    Ok(Cow::Owned(String::from_utf16_lossy(&units)))
}

/// Adds `code` to `units`, as one unit if it fits and as a surrogate pair if not.
fn push_code(units: &mut Vec<u16>, code: u32) {
    if let Ok(unit) = u16::try_from(code) {
        units.push(unit);
    } else if let Some(character) = char::from_u32(code) {
        let mut pair = [0; 2];
        units.extend_from_slice(character.encode_utf16(&mut pair));
    } else {
        // The code is beyond the end of Unicode.
        units.push(char::REPLACEMENT_CHARACTER as u16);
    }
}

/// Reads what follows a backslash. Gives its meaning and the text after it, or `None` if it is bad.
fn escape(text: &str) -> Option<(Escape, &str)> {
    let letter = text.chars().next()?;
    let rest = &text[letter.len_utf8()..];
    match letter {
        // An octal escape has no letter, so its digits begin at `text` and not at `rest`.
        '0'..='7' => number(text, 8, 1..=3),
        'x' => number(rest, 16, 1..=8),
        // Java allows any number of `u`s.
        'u' => number(rest.trim_start_matches('u'), 16, 4..=4),
        'U' => number(rest, 16, 8..=8),
        '\r' if rest.starts_with('\n') => Some((Escape::LineContinuation, &rest[1..])),
        '\r' | '\n' => Some((Escape::LineContinuation, rest)),
        _ => {
            let character = one_letter_escape(letter)?;
            Some((Escape::Code(u32::from(character)), rest))
        }
    }
}

fn one_letter_escape(letter: char) -> Option<char> {
    match letter {
        'a' => Some('\x07'),
        'b' => Some('\x08'),
        'e' => Some('\x1b'),
        'f' => Some('\x0c'),
        'n' => Some('\n'),
        'r' => Some('\r'),
        's' => Some(' '),
        't' => Some('\t'),
        'v' => Some('\x0b'),
        '\\' | '\'' | '"' | '?' | '/' => Some(letter),
        _ => None,
    }
}

/// Reads a code with as many digits as `allowed` permits. `None` if there are too few.
fn number(text: &str, radix: u32, allowed: RangeInclusive<usize>) -> Option<(Escape, &str)> {
    // A digit is one byte, so the count is also an offset.
    let mut digit_count = 0;
    for character in text.chars().take(*allowed.end()) {
        if !character.is_digit(radix) {
            break;
        }
        digit_count += 1;
    }
    if !allowed.contains(&digit_count) {
        return None;
    }

    let (digits, rest) = text.split_at(digit_count);
    let code = u32::from_str_radix(digits, radix).expect("eight hexadecimal digits fit in 32 bits");
    Some((Escape::Code(code), rest))
}
