//! The words of a LALRPOP file. Its actions are Rust, and are cut into words too.

use frontend_page::host::{Host, literal_value};
use frontend_page::words::{Front, Kind, Word};

const MARKS: &[&str] = &[
    "=>@L", "=>@R", "=>?", "=>", "->", "::", "==", "!=", "~~", "!~", "@L", "@R", "#!",
];

pub(super) fn front(text: &str) -> Front {
    if let Some(comment) = Front::comment(Host::Rust, text) {
        return comment;
    }

    // A regex is a raw string, which ends in a quote and as many `#` as it began with.
    if let Some(after_r) = text.strip_prefix('r')
        && let Some(inside) = after_r.trim_start_matches('#').strip_prefix('"')
    {
        let opener = text.len() - inside.len();
        let closer = format!("\"{}", &text[1..opener - 1]);
        let length = inside.find(&closer).map(|at| opener + at + closer.len());
        return Front::closed(Kind::Pattern, length, opener);
    }

    match (text.as_bytes()[0], Host::Rust.literal_length(text)) {
        (b'"', length) => Front::closed(Kind::Text, length, 1),
        (b'\'', Some(length)) => Front::Word(Kind::Character, length),
        (b'`', _) => Front::closed(Kind::Name, text[1..].find('`').map(|at| at + 2), 1),
        _ => Front::name_or_mark(text, MARKS),
    }
}

/// What a string holds.
pub(super) fn value(word: Word<'_>) -> String {
    match word.kind {
        Kind::Text => literal_value(word.text),
        Kind::Pattern => {
            let quoted = word.text[1..].trim_matches('#');
            quoted[1..quoted.len() - 1].to_owned()
        }
        _ => word.text.trim_matches('`').to_owned(),
    }
}

/// A literal is named by its text, and a regex as it is written.
pub(super) fn terminal_name(word: Word<'_>) -> String {
    if word.kind == Kind::Pattern {
        word.text.to_owned()
    } else {
        value(word)
    }
}
