//! Symbols and productions, which many commands list, and the JSON for `grammar`.

use std::io;

use frontend_cfg::{Grammar, Production, Symbol};
use serde_json::{Value, json};

use super::object::Object;
use crate::answers::reading::{Guess, LeftOut, Reading};

pub(super) fn names<S: Into<Symbol>>(
    grammar: &Grammar,
    symbols: impl IntoIterator<Item = S>,
) -> Vec<&str> {
    symbols
        .into_iter()
        .map(|symbol| grammar.name(symbol))
        .collect()
}

pub(super) fn production(grammar: &Grammar, production: &Production) -> Value {
    json!({
        "head": grammar.name(production.head),
        "body": names(grammar, production.body.iter().copied()),
    })
}

pub(super) fn productions(object: &mut Object<'_>, grammar: &Grammar) -> io::Result<()> {
    object.list(
        "productions",
        grammar
            .productions()
            .map(|(_, each)| production(grammar, each)),
    )
}

pub(super) fn reading(object: &mut Object<'_>, answer: &Reading) -> io::Result<()> {
    let guess = |guess: &Guess| {
        json!({
            "line": guess.line,
            "message": guess.message,
            "doubtful": guess.is_doubtful,
        })
    };
    let left_out =
        |line: &LeftOut| json!({"line": line.line, "text": line.text, "reason": line.reason});

    let grammar = &answer.grammar;
    object.field("start", grammar.name(grammar.start()))?;
    productions(object, grammar)?;
    object.list("guesses", answer.guesses.iter().map(guess))?;
    object.list("left_out", answer.left_out.iter().map(left_out))?;
    object.field("bnf", &answer.bnf)
}
