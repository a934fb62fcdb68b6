//! A program's trees and its derivations.

use frontend_cfg::{Grammar, Order, ParseTree};

use super::answer::Details;
use super::{page_trees, text_derivation};
use crate::engines::Parsed;
use crate::output::html;
use crate::output::places::{Places, Tagging};

/// A derivation of so many steps is shown.
const MOST_STEPS: usize = 10_000;

pub(crate) fn trees(grammar: &Grammar, in_grammar: &Places, details: &Details) -> String {
    one_or_two(&page_trees::trees(grammar, in_grammar, details))
}

pub(crate) fn derivations(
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

    let tagging = Tagging::On(in_grammar);
    let table = text_derivation::table(grammar, tree, order, tagging);
    html::block("derivation", &html::table(table))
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
