//! Actions in a file that has no place for them: yacc's `{ $$ = $1 + $3; }`, and the
//! `{ E.val = T.val }` of a translation scheme.

use std::collections::HashSet;

use frontend_page::lines::lines;
use frontend_token::{Diagnostic, Span};

use crate::account::Account;
use crate::layout::head;
use crate::words::is_name_character;

/// What C code in an action has, and a repetition in EBNF has not.
const SIGNS_OF_CODE: [&str; 8] = [
    "$$=", "$1", "$2", "$3", "$4", "printf(", "yyerror(", "cout<<",
];

const HELP: &str = "a .bnf file has no actions: delete them, or give a whole yacc file, as `.y`";

/// The first braces of `text` that hold code.
pub(crate) fn find(text: &str) -> Option<Span> {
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

pub(crate) fn warning(action: Span) -> Diagnostic {
    Diagnostic::warning("this looks like a yacc action, but it was read as symbols of the grammar")
        .at(action, "code, or symbols?")
        .with_help(HELP)
}

/// Adds to an error that the action may have caused it.
pub(crate) fn blame(error: Diagnostic, action: Span) -> Diagnostic {
    error
        .at(action, "this looks like a yacc action")
        .with_help(HELP)
}

/// Overwrites the actions of a translation scheme with spaces. They are known by an attribute, such
/// as `E.val`, of a symbol that has a rule.
pub(crate) fn mask_attributes(text: &mut String, account: &mut Account<'_>) {
    if !text.contains('{') {
        return;
    }
    let starts = lines(text).filter_map(|(_, line)| head::rule_start(line));
    let heads: HashSet<String> = starts.map(|(head, _)| head.name).collect();

    // Find the innermost braces that have an attribute, and do something with it.
    let mut actions = Vec::new();
    for (start, _) in text.match_indices('{') {
        let inside = &text[start + 1..];
        let end = inside.find(['{', '}', '\n']).unwrap_or(inside.len());
        let (code, after) = inside.split_at(end);
        let before = text[text.ceil_char_boundary(start.saturating_sub(200))..start]
            .rsplit('\n')
            .next();

        // After an odd number of `"` on its line, the brace is inside a quoted terminal.
        let is_quoted = before.is_some_and(|before| before.matches('"').count() % 2 == 1);
        let is_code = code.contains(['=', '(']) && !is_quoted && !code.starts_with(['"', '\'']);
        // Once the file is known to have actions, any name may have an attribute.
        let is_symbol = |name: &str| !actions.is_empty() || name == "id" || heads.contains(name);
        if after.starts_with('}') && is_code && has_an_attribute(code, &is_symbol, &heads) {
            actions.push(Span::new(start, start + end + "{}".len()));
        }
    }

    for span in actions {
        text.replace_range(span.range(), &" ".repeat(span.range().len()));
        account.leave_out(span, "an action");
        account.say_once("actions", || {
            Diagnostic::warning("braces that compute attributes were left out, as actions")
                .at(span, "code, or symbols?")
                .with_help(
                    "delete them; if they are terminals, put a space on each side of the dot",
                )
        });
    }
}

/// Whether `code` has a word such as `E.val`: a symbol, a dot, and a lower-case name with no rule.
fn has_an_attribute(code: &str, is_symbol: &dyn Fn(&str) -> bool, heads: &HashSet<String>) -> bool {
    let mut words = code.split(|c| !is_name_character(c) && !".'-".contains(c));
    words.any(|word| {
        word.split_once('.').is_some_and(|(symbol, attribute)| {
            // A second use of a symbol in one rule is numbered, as in `E1.val`.
            let unnumbered = symbol.trim_end_matches(char::is_numeric);
            let has_a_symbol = !symbol.is_empty() && (is_symbol(symbol) || is_symbol(unnumbered));
            has_a_symbol && attribute.starts_with(char::is_lowercase) && !heads.contains(attribute)
        })
    })
}
