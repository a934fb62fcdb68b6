//! The words of an ANTLR file.

use frontend_page::host::Host;
use frontend_page::words;
use frontend_page::words::{Front, Kind, Word, tag_length};
use frontend_token::Diagnostic;

pub(super) fn cut(text: &str) -> Result<Vec<Word<'_>>, Diagnostic> {
    // After a name in small letters, `[…]` holds arguments. Anywhere else it is a set.
    let mut is_after_small_name = false;
    words::cut(text, |rest| {
        let front = front(rest, is_after_small_name);
        if let Front::Word(kind, _) = front {
            is_after_small_name = kind == Kind::Name && !is_token_name(rest);
        }
        front
    })
}

fn front(text: &str, is_after_small_name: bool) -> Front {
    if let Some(comment) = Front::comment(Host::C, text) {
        return comment;
    }
    match text.as_bytes()[0] {
        b'{' => Front::closed(Kind::Code, Host::C.block_length(text), 1),
        b'\'' => Front::closed(Kind::Character, Host::C.literal_length(text), 1),
        b'<' => Front::closed(Kind::Tag, tag_length(text, '\n'), 1),
        b'[' if is_after_small_name => Front::skipped(Host::C.block_length(text), 1),
        b'[' => Front::closed(Kind::Pattern, set_length(text), 1),
        _ => Front::name_or_mark(text, &["->", "..", "+=", "::"]),
    }
}

/// The length of the `[a-z]` at the front of `text`.
fn set_length(text: &str) -> Option<usize> {
    let mut characters = text.char_indices();
    loop {
        match characters.next()? {
            (_, '\\') => _ = characters.next(),
            (at, ']') => return Some(at + 1),
            (_, '\n') => return None,
            _ => {}
        }
    }
}

/// Tokens have capital letters, and the parser's rules have small ones.
pub(super) fn is_token_name(name: &str) -> bool {
    name.starts_with(char::is_uppercase)
}
