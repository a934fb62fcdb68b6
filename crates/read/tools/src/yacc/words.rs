//! The words of a yacc file.

use frontend_page::host::{Host, literal_value};
use frontend_page::words::{Front, Kind, Word, name_length, tag_length};

/// A name may hold these too.
const IN_NAMES: &str = ".-";

pub(super) fn front(text: &str) -> Front {
    if let Some(comment) = Front::comment(Host::C, text) {
        return comment;
    }
    match text.as_bytes() {
        [b'%', b'{', ..] => Front::skipped(Host::C.length_through(text, "%}"), 2),
        [b'%', b'%', ..] => Front::Word(Kind::Separator, 2),
        [b'%', b'?', ..] => Front::Nothing(2),
        [b'%', ..] => Front::Word(Kind::Directive, 1 + name_length(&text[1..], IN_NAMES)),
        [b'{', ..] => Front::closed(Kind::Code, Host::C.block_length(text), 1),
        [b'\'', ..] => Front::closed(Kind::Character, Host::C.literal_length(text), 1),
        [b'"', ..] => Front::closed(Kind::Text, Host::C.literal_length(text), 1),
        [b'<', ..] => Front::closed(Kind::Tag, tag_length(text, ';'), 1),
        [b'[', ..] if let Some(length) = named_reference(text) => Front::Nothing(length),

        // `_("text")` marks an alias for translation.
        [b'_', b'(', ..] => Front::Word(Kind::Mark, 2),
        [b'.', ..] => Front::Word(Kind::Name, name_length(text, IN_NAMES)),
        _ => match Front::name_or_mark(text, &[]) {
            Front::Word(kind @ (Kind::Name | Kind::Number), _) => {
                Front::Word(kind, name_length(text, IN_NAMES))
            }
            mark => mark,
        },
    }
}

/// The length of the `[left]` in `exp[left]`.
fn named_reference(text: &str) -> Option<usize> {
    let name = text[1..].trim_start();
    let after = name[name_length(name, IN_NAMES)..]
        .trim_start()
        .strip_prefix(']')?;
    Some(text.len() - after.len())
}

pub(super) fn is_symbol(word: &Word<'_>) -> bool {
    matches!(word.kind, Kind::Name | Kind::Character | Kind::Text)
}

/// A name as it is, or a literal in its quotes with its escapes decoded, so `'\x41'` is `'A'`.
pub(super) fn key(word: &Word<'_>) -> String {
    match word.kind {
        Kind::Character => format!("'{}'", literal_value(word.text)),
        Kind::Text => format!("\"{}\"", literal_value(word.text)),
        _ => word.text.to_owned(),
    }
}
