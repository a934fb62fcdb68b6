//! Characters that have a plainer twin, and two that stand in for others.

/// A line break inside a table's cell.
pub(super) const BREAK: &str = "\u{b}";

/// A `|` inside a table's cell.
pub(super) const BAR: &str = "∣";

/// A subscript digit as a digit, a full-width sign as its ASCII twin, and so on.
pub fn plain(character: char) -> Option<char> {
    let code = u32::from(character);
    match character {
        '₀'..='₉' => char::from_digit(code - u32::from('₀'), 10),
        '！'..='～' => char::from_u32(code - u32::from('！') + u32::from('!')),
        '│' | '┃' | '║' => Some('|'),
        '𝛿' => Some('δ'),
        '\u{200b}' | '\u{feff}' => None,
        _ if character.is_whitespace() && character != '\t' => Some(' '),
        _ => Some(character),
    }
}
