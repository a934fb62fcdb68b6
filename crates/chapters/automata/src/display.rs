//! Writing regexes and sets of characters in the standard dialect: the reverse of `syntax/`.

use std::fmt::{self, Write};

use crate::charset::after;
use crate::regex::Shape;
use crate::{CharSet, Regex};

/// The characters that need a backslash outside brackets.
const SPECIAL: &str = r#"\.|*+?()[]{}"^$ εϵ∅"#;
/// The characters that need a backslash inside brackets.
const SPECIAL_IN_BRACKETS: &str = r"\[]^-";

/// Writes the regex in the standard dialect, with parentheses around a choice in a sequence, and
/// around anything but a set that is repeated.
impl fmt::Display for Regex {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.shape() {
            Shape::Set(set) => write!(out, "{set}"),
            Shape::Sequence(parts) => write_sequence(out, parts),
            Shape::Choice(alternatives) => write_choice(out, alternatives),
            Shape::Repeat { inner, min, max } => write_repeat(out, inner, *min, *max),
        }
    }
}

impl Regex {
    /// The regex as books on automata write it, with only `+` for union, `*` and parentheses. There
    /// is none if it has characters other than letters and digits, or would be long.
    pub fn in_book_notation(&self) -> Option<String> {
        const LONGEST: usize = 400;
        let each = |parts: &[Regex], write: fn(&Regex) -> Option<String>| {
            parts.iter().map(write).collect::<Option<Vec<String>>>()
        };

        let text = match self.shape() {
            Shape::Set(set) if set.is_empty() => "∅".to_owned(),
            Shape::Set(set) => {
                let plain = set
                    .chars()
                    .map(|c| c.is_ascii_alphanumeric().then(|| c.to_string()));
                plain.collect::<Option<Vec<String>>>()?.join("+")
            }
            Shape::Sequence(parts) if parts.is_empty() => "ε".to_owned(),
            Shape::Sequence(parts) => each(parts, Regex::as_book_factor)?.concat(),
            Shape::Choice(parts) => each(parts, Regex::in_book_notation)?.join("+"),
            Shape::Repeat { inner, min, max } => {
                let once = inner.in_book_notation()?;
                let starred = match once.len() {
                    1 => format!("{once}*"),
                    _ => format!("({once})*"),
                };
                match (min, max) {
                    (0, None) => starred,
                    (1, None) if inner.is_book_union() => format!("({once}){starred}"),
                    (1, None) => once + &starred,
                    (0, Some(1)) => once + "+ε",
                    _ => return None,
                }
            }
        };
        (text.len() <= LONGEST).then_some(text)
    }

    /// The same, in parentheses if a neighbour would otherwise bind to a part of it.
    fn as_book_factor(&self) -> Option<String> {
        let text = self.in_book_notation()?;
        Some(if self.is_book_union() {
            format!("({text})")
        } else {
            text
        })
    }

    fn is_book_union(&self) -> bool {
        match self.shape() {
            Shape::Set(set) => set.only().is_none(),
            Shape::Sequence(_) => false,
            Shape::Choice(_) => true,
            Shape::Repeat { max, .. } => max.is_some(),
        }
    }
}

fn write_sequence(out: &mut fmt::Formatter<'_>, parts: &[Regex]) -> fmt::Result {
    if parts.is_empty() {
        return out.write_str("ε");
    }

    // Only `|` binds less tightly than concatenation.
    for part in parts {
        match part.shape() {
            Shape::Choice(_) => write!(out, "({part})")?,
            _ => write!(out, "{part}")?,
        }
    }
    Ok(())
}

fn write_choice(out: &mut fmt::Formatter<'_>, alternatives: &[Regex]) -> fmt::Result {
    // With nothing to choose from, nothing matches.
    if alternatives.is_empty() {
        return out.write_char('∅');
    }

    for (index, alternative) in alternatives.iter().enumerate() {
        if index > 0 {
            out.write_char('|')?;
        }
        write!(out, "{alternative}")?;
    }
    Ok(())
}

fn write_repeat(
    out: &mut fmt::Formatter<'_>,
    inner: &Regex,
    min: usize,
    max: Option<usize>,
) -> fmt::Result {
    // A repeat binds most tightly, so any operand but a set needs parentheses.
    match inner.shape() {
        Shape::Set(_) => write!(out, "{inner}")?,
        _ => write!(out, "({inner})")?,
    }

    // In a format string, `{{` and `}}` stand for the braces themselves.
    match (min, max) {
        (0, None) => out.write_str("*"),
        (1, None) => out.write_str("+"),
        (0, Some(1)) => out.write_str("?"),
        (min, None) => write!(out, "{{{min},}}"),
        (min, Some(max)) if min == max => write!(out, "{{{min}}}"),
        (min, Some(max)) => write!(out, "{{{min},{max}}}"),
    }
}

impl fmt::Display for CharSet {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.is_empty() {
            return out.write_char('∅');
        }
        if let Some(character) = self.only() {
            return write_escaped(out, character, SPECIAL);
        }

        // A set that runs to the last character is easier to read as what it leaves out.
        let left_out = self.complement();
        if self.contains(char::MAX) && !left_out.is_empty() {
            out.write_str("[^")?;
            write_ranges(out, &left_out)?;
        } else {
            out.write_str("[")?;
            write_ranges(out, self)?;
        }
        out.write_char(']')
    }
}

/// Writes a range of one character as `a`, of two as `ab`, and of more as `a-c`.
fn write_ranges(out: &mut fmt::Formatter<'_>, set: &CharSet) -> fmt::Result {
    for &(low, high) in set.ranges() {
        write_escaped(out, low, SPECIAL_IN_BRACKETS)?;
        if low == high {
            continue;
        }
        if after(low) != Some(high) {
            out.write_char('-')?;
        }
        write_escaped(out, high, SPECIAL_IN_BRACKETS)?;
    }
    Ok(())
}

fn write_escaped(out: &mut fmt::Formatter<'_>, character: char, special: &str) -> fmt::Result {
    if special.contains(character) {
        return write!(out, "\\{character}");
    }

    // Rust's own escapes serve, except that quotes need none, and `\0` would run into a digit.
    match character {
        '"' | '\'' => out.write_char(character),
        '\0' => out.write_str(r"\x00"),
        _ => write!(out, "{}", character.escape_debug()),
    }
}
