//! Terminals in quotes.

use super::is_name_character;

pub(super) fn is_quote(character: char) -> bool {
    matches!(character, '"' | '\'' | '‘' | '’' | '“' | '”' | '`')
}

/// Reads `'+'` or `"if"`, straight or curly: the text inside, and the length with the quotes.
pub(crate) fn quoted(text: &str) -> Option<(String, usize)> {
    let open = text.chars().next().filter(|&first| is_quote(first))?;
    let closers = match open {
        '\'' | '‘' | '’' => "'’‘",
        '`' => "`'",
        _ => "\"”“",
    };
    let inside = &text[open.len_utf8()..];

    // In `'''` and in `'\'` the middle character stands for itself.
    let literally = |middle: char| {
        let rest = inside.strip_prefix(middle)?.strip_prefix(open)?;
        (!rest.starts_with(open)).then(|| (middle.to_string(), text.len() - rest.len()))
    };
    let is_tight = |(_, length): &(String, usize)| !text[*length..].starts_with(is_name_character);
    if let Some(found) = literally(open).or_else(|| literally('\\').filter(is_tight)) {
        return Some(found);
    }

    // Read up to the closer, and decode the escapes.
    let mut value = String::new();
    let mut characters = inside.chars();
    loop {
        let character = match characters.next()? {
            close if closers.contains(close) => break,
            '\\' => match characters.next()? {
                'n' => '\n',
                't' => '\t',
                'r' => '\r',
                'u' if let Some((character, rest)) = code_point(characters.as_str()) => {
                    characters = rest.chars();
                    character
                }
                other if other.is_alphanumeric() => {
                    value.push('\\');
                    other
                }
                other => other,
            },
            character => character,
        };
        value.push(character);
    }

    // In `string -> " letters "` the quotes are themselves terminals.
    let is_padded = inside.starts_with(' ') && value.ends_with(' ') && !value.trim().is_empty();
    (!is_padded).then(|| (value, text.len() - characters.as_str().len()))
}

/// Reads the `{1b}` of `\u{1b}`: the character, and the text after it.
fn code_point(text: &str) -> Option<(char, &str)> {
    let digits = text.strip_prefix('{')?;
    let (digits, rest) = digits.split_at(digits.find(|c: char| !c.is_ascii_hexdigit())?);
    Some((
        char::from_u32(u32::from_str_radix(digits, 16).ok()?)?,
        rest.strip_prefix('}')?,
    ))
}
