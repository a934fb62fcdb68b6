//! What each terminal is for.
//!
//! In `while ( n ) n = n - 1 ;` only `n` and `1` need leaves. `while`, `=` and `-` say what kind of
//! node to make. The brackets and the semicolon only help the parser.

use frontend_cfg::{Grammar, Symbol};

use crate::{Hints, Text};

/// What a terminal is for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Word {
    /// Its text varies, so it is a leaf.
    Value,
    /// A fixed word, such as `while`.
    Keyword,
    /// A fixed sign, such as `+`.
    Sign,
    /// One of several signs, such as `relop`.
    AnySign,
    Opener,
    Closer,
    /// It only keeps things apart, as a comma does.
    Separator,
}

/// What each terminal of the grammar is for.
pub(crate) fn classify(grammar: &Grammar, hints: &Hints) -> Vec<Word> {
    let mut words = Vec::new();
    for terminal in grammar.terminals() {
        let symbol = Symbol::Terminal(terminal);
        let is_layout = matches!(grammar.name(terminal), "NEWLINE" | "INDENT" | "DEDENT");

        words.push(if terminal == grammar.end() {
            Word::Separator
        } else if hints.kept.contains(&symbol) {
            Word::Value
        } else if is_layout || hints.dropped.contains(&symbol) {
            Word::Separator
        } else {
            by_text(&hints.texts[terminal.index()])
        });
    }
    words
}

fn by_text(text: &Text) -> Word {
    let text = match text {
        Text::Varied => return Word::Value,
        Text::Signs => return Word::AnySign,
        Text::Fixed(text) => text.as_str(),
    };
    match text {
        "(" | "[" | "{" => Word::Opener,
        ")" | "]" | "}" => Word::Closer,
        "," | ";" => Word::Separator,
        _ if text.trim().is_empty() => Word::Separator,
        _ if text.contains(char::is_alphanumeric) => Word::Keyword,
        _ => Word::Sign,
    }
}
