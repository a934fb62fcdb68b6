//! Where a command's name and its arguments end.

/// No argument or formula that is longer than this is looked for.
pub(super) const LONGEST: usize = 1_000;

/// The letters after the backslash that `text` begins with.
pub(super) fn command_name(text: &str) -> &str {
    let letters = &text[1..];
    let end = letters.find(|c: char| !c.is_ascii_alphabetic());
    &letters[..end.unwrap_or(letters.len())]
}

/// The length of the `{...}` or `[...]` at the front of `text`.
pub(super) fn argument_length(text: &str) -> Option<usize> {
    let (open, close) = [('{', '}'), ('[', ']')]
        .into_iter()
        .find(|&(open, _)| text.starts_with(open))?;
    let mut depth = 0;
    let mut characters = text.char_indices().take(LONGEST);
    while let Some((at, character)) = characters.next() {
        if character == '\\' {
            characters.next();
        } else if character == open {
            depth += 1;
        } else if character == close && depth == 1 {
            return Some(at + 1);
        } else if character == close {
            depth -= 1;
        }
    }
    None
}

/// The length of all the arguments at the front of `text`, with any `*` before them.
pub(super) fn arguments_length(text: &str) -> usize {
    let mut length = usize::from(text.starts_with('*'));
    while let Some(more) = argument_length(&text[length..]) {
        length += more;
    }
    length
}
