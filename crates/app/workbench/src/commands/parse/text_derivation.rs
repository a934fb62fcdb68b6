//! A derivation, a step to a row.

use frontend_cfg::{DerivationStep, Grammar, Order, ParseTree, Symbol};
use frontend_render::{Cell, Table, Tags};

use crate::output::places::Tagging;
use crate::wording::fit;

/// A derivation of up to so many steps has every form in full.
const MOST_STEPS_IN_FULL: usize = 1_000;

/// In a longer one, so many characters of a form are shown on each side of what has just been written.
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
    let start = [Symbol::from(grammar.start())];
    table.push([
        Cell::default(),
        whole_form("  ", grammar, &start, order, tagging),
    ]);
    let is_in_full = tree.productions().len() <= MOST_STEPS_IN_FULL;
    let mut count = 0;
    tree.derive(grammar, order, |step| {
        count += 1;
        let form = if is_in_full {
            let mut symbols = [step.before, &grammar.production(step.production).body].concat();
            symbols.extend(step.after_reversed.iter().rev());
            whole_form("⇒ ", grammar, &symbols, order, tagging)
        } else {
            Cell::from(format!("⇒ {}", part_of_form(grammar, step)))
        };
        let row = [
            count.to_string().into(),
            form,
            grammar.show(step.production).into(),
        ];
        table.push_tagged(
            row,
            tagging.tags(|places| places.tag(grammar, step.production)),
        );
    });
    table
}

/// A form after its `margin`. On a page, the nonterminal that the next step replaces is marked.
fn whole_form(
    margin: &str,
    grammar: &Grammar,
    form: &[Symbol],
    order: Order,
    tagging: Tagging<'_>,
) -> Cell {
    let is_nonterminal = |symbol: &Symbol| symbol.as_nonterminal().is_some();
    let next = match order {
        Order::Leftmost => form.iter().position(is_nonterminal),
        Order::Rightmost => form.iter().rposition(is_nonterminal),
    };

    let mut cell = Cell::from(if form.is_empty() {
        format!("{margin}ε")
    } else {
        margin.to_owned()
    });
    for (place, &symbol) in form.iter().enumerate() {
        if place > 0 {
            cell.push(" ", Tags::new());
        }
        let tags = if next == Some(place) {
            tagging.tags(|_| Tags::new().with("says", "The next step replaces this nonterminal."))
        } else {
            Tags::new()
        };
        cell.push(&grammar.spell(symbol), tags);
    }
    cell
}

/// A form only around the step, since all of a long derivation would be quadratic.
fn part_of_form(grammar: &Grammar, step: DerivationStep<'_>) -> String {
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
