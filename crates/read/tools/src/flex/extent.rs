//! How far a flex pattern and its parts reach in a line.

/// Each character of a pattern that is not escaped, quoted or in a class, up to the pattern's end.
pub(super) fn bare_characters(text: &str) -> impl Iterator<Item = (usize, char)> {
    let mut at = 0;
    std::iter::from_fn(move || {
        loop {
            let (start, rest) = (at, &text[at..]);
            let first = rest.chars().next()?;
            at += match first {
                '\\' => rest.ceil_char_boundary(2),
                '"' | '[' => enclosed_length(rest),
                _ => first.len_utf8(),
            };
            if !matches!(first, '\\' | '"' | '[') {
                return Some((start, first));
            }
        }
    })
}

/// The length of the string or class at the front of `text`. An unclosed one ends with the line.
fn enclosed_length(text: &str) -> usize {
    let closer = if text.starts_with('"') { '"' } else { ']' };
    // A `]` that comes first in a class is a member.
    let mut at = ["[^]", "[]"]
        .iter()
        .find(|opening| text.starts_with(**opening))
        .map_or(1, |opening| opening.len());
    while let Some(next) = text[at..].chars().next().filter(|&next| next != '\n') {
        let named = text[at..]
            .strip_prefix("[:")
            .filter(|_| closer == ']')
            .map(|name| name.trim_start_matches(|c: char| c.is_ascii_alphabetic() || c == '^'));
        at = match named.and_then(|after| after.strip_prefix(":]")) {
            Some(after) => text.len() - after.len(),
            None if next == '\\' => text.ceil_char_boundary(at + 2),
            None if next == closer => return at + 1,
            None => at + next.len_utf8(),
        };
    }
    at
}

/// A pattern ends at the first bare white space, unless that is inside `(?x: … )` or `(?# … )`.
pub(super) fn pattern_length(text: &str) -> usize {
    let (mut depth, mut free_from) = (0_usize, None);
    for (at, character) in bare_characters(text) {
        let flags = text[at..].strip_prefix("(?").map(|flags| {
            flags
                .split([':', '-', ')'])
                .next()
                .expect("`split` gives at least one piece")
        });
        match character {
            '(' => {
                free_from = free_from.or(flags
                    .filter(|flags| flags.contains(['x', '#']))
                    .map(|_| depth));
                depth += 1;
            }
            ')' => {
                depth = depth.saturating_sub(1);
                free_from = free_from.filter(|&from| from < depth);
            }
            _ if character.is_ascii_whitespace() && free_from.is_none() => return at,
            _ => {}
        }
    }
    text.len()
}
