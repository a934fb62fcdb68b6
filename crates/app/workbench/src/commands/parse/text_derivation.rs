//! A derivation, a step to a row.

use frontend_cfg::{DerivationStep, Grammar, Order, ParseTree, Symbol};
use frontend_render::Table;

use crate::output::places::Tagging;
use crate::wording::fit;

/// How many characters of a sentential form are shown on each side of what has just been written.
const FORM_CONTEXT: usize = 26;

pub(crate) fn table(
    grammar: &Grammar,
    tree: &ParseTree,
    order: Order,
    tagging: Tagging<'_>,
) -> Table {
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
        let row = [
            count.to_string(),
            format!("⇒ {}", form(grammar, step)),
            grammar.show(step.production),
        ];
        table.push_tagged(
            row,
            tagging.tags(|places| places.tag(grammar, step.production)),
        );
    });
    table
}

/// A long form is shown only around the step, or the output would be quadratic.
fn form(grammar: &Grammar, step: DerivationStep<'_>) -> String {
    let spell = |&symbol: &Symbol| grammar.spell(symbol).into_owned();
    let body: Vec<String> = grammar
        .production(step.production)
        .body
        .iter()
        .map(spell)
        .collect();

    // Both sides have the symbol that is nearest to the step at their ends.
    let nearest = |side: &[Symbol], room: usize| fit(side.iter().rev().map(spell), room);

    // Each side gets half of the room, and whatever the other side has no use for.
    let room = (2 * FORM_CONTEXT + 4)
        .saturating_sub(width(&body))
        .max(FORM_CONTEXT);
    let half = room / 2;
    let wanted_before = width(&nearest(step.before, half)).min(half);
    let after = nearest(step.after_reversed, room - wanted_before);
    let before = nearest(step.before, room.saturating_sub(width(&after)).max(half));

    let words: Vec<String> = before.into_iter().rev().chain(body).chain(after).collect();
    if words.is_empty() {
        "ε".to_owned()
    } else {
        words.join(" ")
    }
}

/// How many characters the words take, with a space after each.
fn width(words: &[String]) -> usize {
    words.iter().map(|word| word.chars().count() + 1).sum()
}
