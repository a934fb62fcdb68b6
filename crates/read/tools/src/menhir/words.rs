//! The words of a Menhir file.

use frontend_page::host::Host;
use frontend_page::words::{Front, Kind, name_length, tag_length};

pub(super) fn front(text: &str) -> Front {
    // Outside its actions, the file may have C's comments as well as OCaml's.
    if let Some(comment) = Front::comment(Host::OCaml, text).or(Front::comment(Host::C, text)) {
        return comment;
    }
    match text.as_bytes() {
        [b'%', b'{', ..] => Front::skipped(Host::OCaml.length_through(text, "%}"), 2),
        [b'%', b'%', ..] => Front::Word(Kind::Separator, 2),
        [b'%', ..] => Front::Word(Kind::Directive, 1 + name_length(&text[1..], "")),
        [b'{', ..] => Front::closed(Kind::Code, Host::OCaml.block_length(text), 1),
        [b'"', ..] => Front::closed(Kind::Text, Host::OCaml.literal_length(text), 1),
        [b'<', ..] => Front::closed(Kind::Tag, tag_length(text, '%'), 1),

        // An attribute, such as `[@recover 0]`, is for other tools to read.
        [b'[', b'@', ..] => Front::skipped(Host::OCaml.block_length(text), 2),
        _ => match Front::name_or_mark(text, &[":=", "=="]) {
            Front::Word(Kind::Name, _) => Front::Word(Kind::Name, name_length(text, "'")),
            other => other,
        },
    }
}
