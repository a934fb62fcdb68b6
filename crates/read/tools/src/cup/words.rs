//! The words of a CUP file.

use frontend_page::host::Host;
use frontend_page::words::{Front, Kind, name_length};

pub(super) fn front(text: &str) -> Front {
    if let Some(comment) = Front::comment(Host::C, text) {
        return comment;
    }

    // Code ends at the first `:}`, even if that is in a string.
    if let Some(code) = text.strip_prefix("{:") {
        return Front::closed(Kind::Code, code.find(":}").map(|at| at + 4), 2);
    }
    match Front::name_or_mark(text, &["::=", "%prec"]) {
        Front::Word(Kind::Name, _) => Front::Word(Kind::Name, name_length(text, "$")),
        other => other,
    }
}
