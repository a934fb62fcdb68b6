//! Yacc's actions, such as `{ $$ = $1 + $3; }`, in a file that has no place for them.

use frontend_token::{Diagnostic, Span};

/// What C code in an action has, and a repetition in EBNF has not.
const SIGNS_OF_CODE: [&str; 8] = [
    "$$=", "$1", "$2", "$3", "$4", "printf(", "yyerror(", "cout<<",
];

const HELP: &str = "a .bnf file has no actions: delete them, or give a whole yacc file, as `.y`";

/// The first braces of `text` that hold code.
pub(super) fn find(text: &str) -> Option<Span> {
    let mut opener = None;
    for (at, brace) in text.match_indices(['{', '}']) {
        // A brace in quotes is a terminal.
        if text[..at].ends_with(['"', '\'']) && text[at + 1..].starts_with(['"', '\'']) {
            continue;
        }
        if brace == "{" {
            opener = Some(at);
        } else if let Some(start) = opener.take() {
            let inside: String = text[start..at].split_whitespace().collect();
            if SIGNS_OF_CODE.iter().any(|sign| inside.contains(sign)) {
                return Some(Span::new(start, at + 1));
            }
        }
    }
    None
}

pub(super) fn warning(action: Span) -> Diagnostic {
    Diagnostic::warning("this looks like a yacc action, but it was read as symbols of the grammar")
        .at(action, "code, or symbols?")
        .with_help(HELP)
}

/// Adds to an error that the action may have caused it.
pub(super) fn blame(error: Diagnostic, action: Span) -> Diagnostic {
    error
        .at(action, "this looks like a yacc action")
        .with_help(HELP)
}
