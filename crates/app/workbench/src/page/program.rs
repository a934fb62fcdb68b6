//! A program's tokens, its trees and its derivations.

use frontend_cfg::{Grammar, Order, ParseTree};
use frontend_render::Tags;

use super::places::Places;
use super::{html, trees};
use crate::answers::parse::Details;
use crate::engines::{Parsed, Scanning};
use crate::views;

/// So many tokens are listed, and a derivation of so many steps is shown.
const MOST_TOKENS: usize = 10_000;
const MOST_STEPS: usize = 10_000;

pub(super) fn tokens(scanning: &Scanning) -> String {
    let places = Places::new(&scanning.source);
    let mut rows = views::tokens::Rows::new(scanning);
    let mut table = rows.empty_table("place");
    let mut tokens = scanning.tokens().fuse();
    for (row, token) in tokens.by_ref().take(MOST_TOKENS).enumerate() {
        table.push(rows.of(token));
        table.tag_row(row, Tags::new().with("program", places.of(token.span)));
    }

    let mut page = html::table(table);
    if tokens.next().is_some() {
        page += &html::notice(format!(
            "These are the first {MOST_TOKENS} tokens. `frontend tokens` prints them all."
        ));
    }
    page
}

pub(super) fn trees(grammar: &Grammar, in_grammar: &Places, details: &Details) -> String {
    one_or_two(&trees::trees(grammar, in_grammar, details))
}

pub(super) fn derivations(
    grammar: &Grammar,
    in_grammar: &Places,
    details: &Details,
    order: Order,
) -> String {
    let mut parts = Vec::new();
    if let Some(Parsed::Trees(first, second)) = &details.parsed {
        for tree in [first].into_iter().chain(second.tree()) {
            parts.push(derivation(grammar, in_grammar, tree, order));
        }
    }
    one_or_two(&parts)
}

fn derivation(grammar: &Grammar, in_grammar: &Places, tree: &ParseTree, order: Order) -> String {
    if tree.productions().len() > MOST_STEPS {
        return html::notice(format!(
            "The derivation has more than {MOST_STEPS} steps, which is too many for this page. \
             `frontend parse --show derivation` prints it."
        ));
    }

    // Row 0 has the start symbol, and each later row has one step.
    let mut table = views::derivation::table(grammar, tree, order);
    let mut row = 0;
    tree.derive(grammar, order, |step| {
        row += 1;
        table.tag_row(row, in_grammar.tag(grammar, step.production));
    });
    html::table(table)
}

/// An ambiguous program has two of everything, and they stand side by side.
fn one_or_two(parts: &[String]) -> String {
    let [one, other] = parts else {
        return parts.concat();
    };
    let one = html::block("half", &(html::heading("One tree") + one));
    let other = html::block("half", &(html::heading("Another tree") + other));
    html::block("halves", &(one + &other))
}
