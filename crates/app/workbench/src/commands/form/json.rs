//! JSON for `parse --form`.

use std::io;

use frontend_earley::Phrase;
use serde_json::json;

use super::answer::Form;
use crate::output::json_grammar::{names, productions};
use crate::output::json_object::Object;

pub(crate) fn form(
    object: &mut Object<'_>,
    Form {
        grammar,
        symbols,
        trees,
    }: &Form,
) -> io::Result<()> {
    object.field("accepted", !trees.is_empty())?;
    object.field("form", names(grammar, symbols.iter().copied()))?;
    productions(object, grammar)?;
    object.field("ambiguous", trees.len() > 1)?;

    let first = trees.first();
    let nodes = first.iter().flat_map(|it| {
        it.tree
            .nodes()
            .map(|node| (it.tree.depth(node), it.tree.label(node).0))
    });
    object.list(
        "tree",
        nodes.map(|(depth, symbol)| json!({"symbol": grammar.name(symbol), "depth": depth})),
    )?;

    let phrases = first.map_or(&[][..], |tree| &tree.phrases);
    let handle = |phrase: &Phrase| json!({"production": phrase.production.index(), "at": phrase.symbols.start});
    object.field("handle", phrases.first().map(handle))?;
    object.field("rightmost", first.map(|tree| tree.is_rightmost))?;
    object.list(
        "phrases",
        phrases.iter().map(|phrase| {
            json!({
                "production": phrase.production.index(),
                "at": phrase.symbols.start,
                "length": phrase.symbols.len(),
                "simple": phrase.is_simple,
            })
        }),
    )
}
