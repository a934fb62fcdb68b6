//! Symbols and productions, which many commands list.

use std::io;

use frontend_cfg::{Grammar, Production, Symbol};
use serde_json::{Value, json};

use super::json_object::Object;

pub(crate) fn names<S: Into<Symbol>>(
    grammar: &Grammar,
    symbols: impl IntoIterator<Item = S>,
) -> Vec<&str> {
    symbols
        .into_iter()
        .map(|symbol| grammar.name(symbol))
        .collect()
}

pub(crate) fn production(grammar: &Grammar, production: &Production) -> Value {
    json!({
        "head": grammar.name(production.head),
        "body": names(grammar, production.body.iter().copied()),
    })
}

pub(crate) fn productions(object: &mut Object<'_>, grammar: &Grammar) -> io::Result<()> {
    object.list(
        "productions",
        grammar
            .productions()
            .map(|(_, each)| production(grammar, each)),
    )
}
