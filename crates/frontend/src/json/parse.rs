//! JSON for `parse`.

use std::io;

use frontend_cfg::ParseTree;
use frontend_repair::Move;
use serde::Serialize;
use serde_json::{Value, json};

use super::Object;
use crate::cli::{ParserName, Show, word};
use crate::console::Console;
use crate::engines::Parsed;
use crate::views::parse::{Labelled, Outcome};

#[derive(Serialize)]
struct Node<'a> {
    symbol: &'a str,
    depth: usize,
    #[serde(skip_serializing_if = "Option::is_none")]
    text: Option<&'a str>,
}

pub(crate) fn fields(object: &mut Object<'_>, outcome: &Outcome<'_>) -> io::Result<()> {
    let node = |(depth, Labelled { symbol, text })| Node { symbol, depth, text };
    object.field("file", outcome.program.source.name())?;
    object.field("accepted", outcome.parsed.is_some())?;
    object.field("parser", word(outcome.name))?;
    object.list("tree", outcome.nodes().map(node))?;
    let other_tree =
        if let Some(Parsed::Trees(_, other)) = &outcome.parsed { other.as_ref() } else { None };
    if outcome.name == ParserName::Earley {
        object.field("ambiguous", other_tree.is_some())?;
    }
    if let Some(tree) = other_tree.filter(|_| outcome.show != Show::None) {
        object.list("other_tree", outcome.parse_nodes(tree).map(node))?;
    }
    match (outcome.show, &outcome.parsed) {
        (Show::Derivation, Some(Parsed::Trees(tree, _))) => {
            object.list("derivation", derivation(outcome, tree))
        }
        (Show::Trace, _) => object.list("trace", trace(outcome)),
        _ => Ok(()),
    }
}

fn derivation(outcome: &Outcome<'_>, tree: &ParseTree) -> Vec<Value> {
    let mut steps = Vec::new();
    tree.derive(outcome.grammar, outcome.order, |step| {
        let mut value =
            super::production(outcome.grammar, outcome.grammar.production(step.production));
        value["at"] = step.before.len().into();
        steps.push(value);
    });
    steps
}

fn trace(outcome: &Outcome<'_>) -> impl Iterator<Item = Value> {
    let mut moves = Vec::new();
    crate::views::parse_trace::observe(outcome.parser, outcome.program, |_, consumed, chosen| {
        moves.push((consumed, chosen))
    });
    moves.into_iter().map(|(consumed, chosen)| match chosen {
        Move::Apply(production) => {
            json!({ "action": "apply", "token": consumed, "production": production.index() })
        }
        Move::Consume => json!({ "action": "consume", "token": consumed }),
        Move::Accept => json!({ "action": "accept", "token": consumed }),
        Move::Reject => json!({ "action": "error", "token": consumed }),
    })
}

/// The object for one of several files.
pub(crate) fn nested(
    outcome: &Outcome<'_>,
    console: &mut Console,
) -> io::Result<Box<serde_json::value::RawValue>> {
    let mut bytes = Vec::new();
    let mut object = Object::open(&mut bytes)?;
    fields(&mut object, outcome)?;
    object.close(console)?;
    Ok(serde_json::from_slice(&bytes)?)
}

pub(crate) fn several(
    object: &mut Object<'_>,
    accepted: bool,
    files: &[Box<serde_json::value::RawValue>],
) -> io::Result<()> {
    object.field("accepted", accepted)?;
    object.list("files", files)
}
