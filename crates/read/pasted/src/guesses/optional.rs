//! Language standards mark an optional symbol with a lowered `opt`. Pasted as plain text, that
//! becomes `argsopt`, `args_opt`, `args(opt)` or `args opt`.

use std::collections::HashSet;

use frontend_language::Notation;
use frontend_token::Diagnostic;

use crate::account::{Account, how_to_accept};
use crate::words::{Rule, Word, WordKind};

/// How an `opt` was written.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Form {
    /// Lowered, or in brackets, so that it can be nothing else.
    Sure,
    /// As a word or a suffix, which might be a terminal or a part of one.
    Doubtful,
}

/// Puts the operator `?` in place of each `opt` that makes a symbol optional.
pub(super) fn mark(
    rules: &mut [Rule],
    heads: &HashSet<String>,
    is_a_standard: bool,
    account: &mut Account<'_>,
) {
    let was_told = account.was_told(Notation::Opt);
    for rule in rules.iter_mut() {
        if !rule
            .words
            .iter()
            .any(|word| word.text.ends_with("opt") || word.text.ends_with("ₒₚₜ"))
        {
            continue;
        }

        let mut words: Vec<Word> = Vec::new();
        let mut rest = &rule.words[..];
        while let Some(word) = rest.first() {
            let follows_a_symbol = words.last().is_some_and(|last| !last.is_bar());
            let found = opt(rest, follows_a_symbol, heads, is_a_standard || was_told);
            match found {
                Some((form, stem, length)) if form == Form::Sure || is_a_standard || was_told => {
                    if form == Form::Doubtful && !was_told {
                        account.say_once("opt", || read_as_optional(word));
                    }
                    if !stem.is_empty() {
                        let text = stem.to_owned();
                        words.push(Word {
                            text,
                            ..word.clone()
                        });
                    }
                    words.push(Word::implied(
                        WordKind::Operator,
                        "?",
                        rest[length - 1].span,
                    ));
                    rest = &rest[length..];
                }
                _ => {
                    if found.is_some() {
                        account.say_once("opt", || read_as_a_terminal(word));
                    }
                    words.push(word.clone());
                    rest = &rest[1..];
                }
            }
        }
        rule.words = words;
    }
}

/// The `opt` at the front of `words`: its form, the name that it is a suffix of, and how many words
/// it takes. Unless one `is_expected`, that name must be a head.
fn opt<'a>(
    words: &'a [Word],
    follows_a_symbol: bool,
    heads: &HashSet<String>,
    is_expected: bool,
) -> Option<(Form, &'a str, usize)> {
    if let [open, name, close, ..] = words
        && open.is_mark(&["("])
        && name.text == "opt"
        && close.is_mark(&[")"])
        && follows_a_symbol
        && !heads.contains("opt")
    {
        // With spaces inside, as in `f ( opt )`, it may be three terminals.
        let is_tight = name.is_glued && close.is_glued;
        return Some((if is_tight { Form::Sure } else { Form::Doubtful }, "", 3));
    }

    let word = &words[0];
    if word.kind != WordKind::Name || heads.contains(&word.text) {
        return None;
    }
    if let Some(stem) = word.text.strip_suffix("ₒₚₜ") {
        return (follows_a_symbol || !stem.is_empty()).then_some((Form::Sure, stem, 1));
    }
    let stem = word.text.strip_suffix("opt")?.trim_end_matches(['_', '-']);
    let has_a_symbol = if stem.is_empty() {
        follows_a_symbol
    } else {
        heads.contains(stem) || is_expected && stem.len() > 3
    };
    has_a_symbol.then_some((Form::Doubtful, stem, 1))
}

fn read_as_optional(word: &Word) -> Diagnostic {
    Diagnostic::note("`opt` was read as making a symbol optional, as language standards use it")
        .at(word.span, "as here")
        .with_help(format!(
            "quote it if it is a terminal; {}",
            how_to_accept(Notation::Opt)
        ))
}

fn read_as_a_terminal(word: &Word) -> Diagnostic {
    let name = if word.is_name() { &word.text } else { "opt" };
    Diagnostic::warning(format!(
        "`{name}` was read as a terminal, but it may mark a symbol as optional"
    ))
    .at(word.span, "here")
    .with_help(
        Notation::Opt
            .flag()
            .within(|it| format!("use {it} if it does; put it in quotes if it is a terminal")),
    )
}
