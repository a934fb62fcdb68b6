//! A derivation, a step to a row.

use frontend_cfg::{DerivationStep, Grammar, Order, ParseTree, Symbol};
use frontend_render::Table;

use crate::wording::fit;

/// How many characters of a sentential form are shown on each side of what has just been written.
const FORM_CONTEXT: usize = 26;

pub(super) fn table(grammar: &Grammar, tree: &ParseTree, order: Order) -> Table {
    let title = if order == Order::Leftmost {
        "leftmost derivation"
    } else {
        "rightmost derivation"
    };
    let mut table = Table::new(["", title, "by"]).align_right(0);
    table.push([
        String::new(),
        format!("  {}", grammar.spell(grammar.start())),
    ]);
    let mut count = 0;
    tree.derive(grammar, order, |step| {
        count += 1;
        table.push([
            count.to_string(),
            format!("⇒ {}", form(grammar, step)),
            grammar.show(step.production),
        ]);
    });
    table
}

/// A long form is shown only around the step, or the output would be quadratic.
fn form(
    grammar: &Grammar,
    DerivationStep {
        before,
        production,
        after_reversed,
    }: DerivationStep<'_>,
) -> String {
    let near = |symbols: &[Symbol], room| {
        fit(
            symbols
                .iter()
                .rev()
                .map(|&symbol| grammar.spell(symbol).into_owned()),
            room,
        )
    };
    let width = |words: &[String]| {
        words
            .iter()
            .map(|word| word.chars().count() + 1)
            .sum::<usize>()
    };
    let body: Vec<String> = grammar
        .production(production)
        .body
        .iter()
        .map(|&symbol| grammar.spell(symbol).into_owned())
        .collect();
    let room = (2 * FORM_CONTEXT + 4)
        .saturating_sub(width(&body))
        .max(FORM_CONTEXT);
    let after = near(
        after_reversed,
        room - width(&near(before, room / 2)).min(room / 2),
    );
    let before = near(before, room.saturating_sub(width(&after)).max(room / 2));
    let words: Vec<String> = before.into_iter().rev().chain(body).chain(after).collect();
    if words.is_empty() {
        "ε".to_owned()
    } else {
        words.join(" ")
    }
}
