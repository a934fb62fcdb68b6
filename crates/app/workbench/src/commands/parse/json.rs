//! JSON for `parse`.

use std::io;

use frontend_cfg::ParseTree;
use frontend_repair::Move;
use serde::Serialize;
use serde_json::value::RawValue;
use serde_json::{Value, json};

use super::answer::{Details, Outcome, Parses};
use crate::diagnostics::{Bookmark, Diagnostics};
use crate::engines::{Labelled, Parsed, Program, observe, parse_nodes};
use crate::output::json_grammar::production;
use crate::output::json_object::Object;
use crate::request::{ParserName, Show, Word};

#[derive(Serialize)]
struct Node<'a> {
    symbol: &'a str,
    depth: usize,
    #[serde(skip_serializing_if = "Option::is_none")]
    text: Option<&'a str>,
}

/// Of several files, each gets an object with its own diagnostics. This gives where those end.
pub(crate) fn parses(
    object: &mut Object<'_>,
    answer: &Parses,
    diagnostics: &Diagnostics,
) -> io::Result<Bookmark> {
    let mut written_to = Bookmark::default();
    if let [only] = &answer.outcomes[..] {
        fields(object, only, answer.show)?;
        return Ok(written_to);
    }

    let mut files: Vec<Box<RawValue>> = Vec::new();
    for outcome in &answer.outcomes {
        let mut bytes = Vec::new();
        let mut file = Object::open(&mut bytes)?;
        fields(&mut file, outcome, answer.show)?;
        file.close(diagnostics.between(written_to, outcome.last_diagnostic))?;
        files.push(serde_json::from_slice(&bytes)?);
        written_to = outcome.last_diagnostic;
    }
    object.field("accepted", answer.are_accepted())?;
    object.list("files", files)?;
    Ok(written_to)
}

fn fields(object: &mut Object<'_>, outcome: &Outcome, show: Show) -> io::Result<()> {
    let grammar = outcome.parser.grammar();
    object.field("file", &outcome.file)?;
    object.field("accepted", outcome.is_accepted)?;
    object.field("parser", outcome.parser.name.word())?;
    match &outcome.details {
        Some(Details {
            program,
            parsed: Some(parsed),
            abstract_trees,
        }) => {
            let nodes = match abstract_trees.first() {
                Some(tree) => tree.nodes(grammar, program),
                None => parsed.nodes(grammar, program),
            };
            object.list("tree", nodes.map(|labelled| node(labelled, program)))?;
        }
        _ => object.list("tree", [(); 0])?,
    }
    if outcome.parser.name == ParserName::Earley {
        object.field("ambiguous", outcome.is_ambiguous)?;
    }

    let Some(Details {
        program,
        parsed,
        abstract_trees,
    }) = &outcome.details
    else {
        return Ok(());
    };
    if let Some(Parsed::Trees(first, second)) = parsed {
        if let Some(second) = second.tree() {
            let nodes = match abstract_trees.get(1) {
                Some(tree) => tree.nodes(grammar, program),
                None => parse_nodes(second, grammar, program),
            };
            object.list("other_tree", nodes.map(|labelled| node(labelled, program)))?;
        }
        if show == Show::Derivation {
            object.list("derivation", derivation(outcome, first))?;
        }
    }
    if show == Show::Trace {
        object.list("trace", trace(outcome, program))?;
    }
    Ok(())
}

fn node<'a>(
    Labelled {
        symbol,
        depth,
        span,
    }: Labelled<'a>,
    program: &'a Program,
) -> Node<'a> {
    Node {
        symbol,
        depth,
        text: span.map(|span| span.text(program.source.text())),
    }
}

fn derivation(outcome: &Outcome, tree: &ParseTree) -> Vec<Value> {
    let (grammar, mut steps) = (outcome.parser.grammar(), Vec::new());
    tree.derive(grammar, outcome.order, |step| {
        let mut value = production(grammar, grammar.production(step.production));
        value["at"] = step.before.len().into();
        steps.push(value);
    });
    steps
}

fn trace(outcome: &Outcome, program: &Program) -> impl Iterator<Item = Value> {
    let mut moves = Vec::new();
    observe(&outcome.parser, program, |_, consumed, chosen| {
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
