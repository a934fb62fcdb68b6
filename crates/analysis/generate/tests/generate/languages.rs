//! Languages to generate code for.

use frontend_automata::Dfa;
use frontend_notation::{Language, Options};
use frontend_scanner::Scanner;
use frontend_token::Source;

/// Reads a file, in the notation that its text shows.
pub(crate) fn read(text: &str) -> Language {
    Language::read(Source::new("g", text), &Options::default()).unwrap()
}

pub(crate) fn scanner_of(language: &Language) -> Scanner {
    Scanner::new(language.rules().clone(), Dfa::DEFAULT_MAX_STATES).unwrap()
}

/// The block of `code` that begins with `header`, up to the `}` that is indented as far.
pub(crate) fn item<'a>(code: &'a str, header: &str) -> &'a str {
    let start = code
        .find(header)
        .unwrap_or_else(|| panic!("no `{header}` in:\n{code}"));
    let line_start = code[..start].rfind('\n').map_or(0, |line_end| line_end + 1);
    let closer = format!("\n{}}}", &code[line_start..start]);
    let length = code[start..].find(&closer).unwrap() + closer.len();
    &code[line_start..start + length]
}
