//! The working of the two constructions that join regexes and automata with no NFA between them.

use frontend_automata::{Operator, PositionNode, Positions, StateId};
use frontend_render::{Document, Table};
use frontend_token::Tree;

use super::elimination::Elimination;
use super::state_names::StateNames;
use crate::wording::characters::label;
use crate::wording::plural;

/// The annotated tree, and followpos.
pub(crate) fn positions(positions: &Positions) -> Document {
    let numbers = StateNames::numbers_from(1, positions.symbols.len());
    let symbol = |position: StateId| match &positions.symbols[position.index()] {
        _ if position.index() + 1 == positions.symbols.len() => "#".to_owned(),
        characters if characters.is_empty() => "∅".to_owned(),
        characters if characters.only().is_some_and(char::is_alphanumeric) => label(characters),
        characters => format!("[{}]", label(characters)),
    };
    let annotated = |node: &PositionNode| {
        let sign = match node.operator {
            Operator::Symbol(position) => symbol(position),
            Operator::Epsilon => "ε".to_owned(),
            Operator::Concatenation => "·".to_owned(),
            Operator::Union => "|".to_owned(),
            Operator::Star => "*".to_owned(),
            Operator::Plus => "+".to_owned(),
            Operator::Optional => "?".to_owned(),
        };
        let [first, last] = [&node.firstpos, &node.lastpos].map(|set| numbers.name_for(set, false));
        format!(
            "{first} {sign} {last}{}",
            if node.is_nullable { " nullable" } else { "" }
        )
    };

    let mut document = Document::new();
    document.heading("Positions");
    document.paragraph(
        "The regex gets an end marker, #, and its symbols are numbered from the left. Each node has \
         its firstpos before it and its lastpos after it. A dot is a concatenation.",
    );
    let tree = &positions.tree;
    document.tree(Tree::from_preorder(
        tree.nodes()
            .map(|node| (tree.depth(node), annotated(tree.label(node)))),
    ));

    document.paragraph(
        "At a dot, lastpos of the left side is followed by firstpos of the right. At a star or a \
         plus, the node's lastpos is followed by its own firstpos.",
    );
    let mut table = Table::new(["position", "symbol", "followpos"]).align_right(0);
    for (index, followers) in positions.followpos.iter().enumerate() {
        let position = StateId::new(index);
        let followers = Vec::from_iter(followers.iter().copied());
        table.push([
            numbers.of(position).to_owned(),
            symbol(position),
            numbers.set(&followers),
        ]);
    }
    document.table(table);
    document
}

/// The regex, after any working. `names` are those of the automaton that it came from.
pub(crate) fn elimination(answer: &Elimination, names: &StateNames) -> Document {
    let mut document = Document::new();
    document.heading("A regex, by state elimination");
    if !answer.removals.is_empty() {
        add_removals(answer, names, &mut document);
    }

    let regex = answer.regex.to_string();
    document.lines([format!("  {regex}")]);
    if let Some(in_a_book) = answer
        .regex
        .in_book_notation()
        .filter(|other| *other != regex)
    {
        document.paragraph("In a book's notation, where + is union:");
        document.lines([format!("  {in_a_book}")]);
    }
    document
}

fn add_removals(answer: &Elimination, names: &StateNames, document: &mut Document) {
    let (start, accept) = (names.unused("start"), names.unused("accept"));
    let all: Vec<&String> = names.all().iter().chain([&start, &accept]).collect();
    document.paragraph(format!(
        "Two new states, `{start}` and `{accept}`, are joined to the old ones by ε. Then each old state \
         is removed, the one that adds least to the labels first. If r leads into it, s is its loop \
         and t leads out, then the edge that goes around it gains r s* t."
    ));

    let mut table = Table::new(["removing", "from", "to", "now reads"]);
    for removal in &answer.removals {
        let mut removed = removal
            .state
            .map_or("(nothing yet)", |state| names.of(state));
        if removal.labels.is_empty() {
            table.push([removed, "", "", "(no path went through it)"]);
        }
        for (from, regex, to) in &removal.labels {
            table.push([
                std::mem::take(&mut removed),
                all[from.index()],
                all[to.index()],
                regex.as_deref().unwrap_or("…"),
            ]);
        }
    }
    document.table(table);
    if answer.left_out > 0 {
        document.paragraph(format!(
            "That leaves out {}.",
            plural(answer.left_out, "later label")
        ));
    }
    document.paragraph(format!(
        "The edge from `{start}` to `{accept}` has the answer:"
    ));
}
