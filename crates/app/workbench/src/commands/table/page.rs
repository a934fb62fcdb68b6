//! Parse tables, with a button for each entry that says what it means.

use frontend_cfg::{Grammar, Symbol};
use frontend_check::Classes;
use frontend_lr::{Action, StateId};
use frontend_render::{Table, Tags};
use frontend_sets::Fact;

use super::{text, text_states};
use crate::commands::first_follow;
use crate::commands::first_follow::page::why;
use crate::output::html;
use crate::output::places::Places;
use crate::request::Detail;
use crate::wording::{end_last, number, verdicts};

pub(crate) fn ll1(classes: &Classes<'_>, places: &Places) -> String {
    let (grammar, table) = (classes.grammar(), classes.ll1());
    if !text::is_ll1_grid(grammar) {
        return html::document(&text::ll1(grammar, classes.sets(), table, Detail::Table));
    }

    // A production is in a cell because the column's terminal is in its PREDICT set.
    let mut grid = text::ll1_grid(grammar, table);
    for (column, terminal) in (1..).zip(end_last(grammar, grammar.terminals())) {
        for (row, head) in grammar.nonterminals().enumerate() {
            let mut buttons = Vec::new();
            for id in table.cell(head, terminal) {
                let tags = why(grammar, Fact::Predict(id, terminal));
                let place = places.of(grammar.production(id).span);
                buttons.push((number(id), tags.with("grammar", place)));
            }
            tag_entries(&mut grid, row, column, buttons);
        }
    }

    let is_ll1 = table.conflicts().is_empty();
    let legend = format!("{} Choose one to see why it is there.", text::LL1_LEGEND);
    html::verdict(Some(is_ll1), verdicts::ll1(grammar, table))
        + &html::hint(legend)
        + &beside(
            grid,
            first_follow::text::productions(grammar, None),
            grammar,
            places,
        )
}

/// `detail` says whether the automaton and its states are shown above the table.
pub(crate) fn lr(
    classes: &Classes<'_>,
    table: &frontend_lr::Table,
    detail: Detail,
    places: &Places,
) -> String {
    let (grammar, sets) = (classes.grammar(), classes.sets());
    if !text::is_lr_grid(grammar, table) {
        return html::document(&text::lr(grammar, sets, table, detail));
    }

    let has_no_conflict = table.conflict_counts() == Default::default();
    let mut page = html::verdict(Some(has_no_conflict), verdicts::lr(table));
    if detail == Detail::States {
        page += &html::document(&text_states::all(grammar, sets, table));
    }

    let mut reductions = Vec::new();
    for id in grammar.production_ids() {
        let sentence = format!("Reduce by {}.", grammar.show(id));
        reductions.push(places.tag(grammar, id).with("says", sentence));
    }

    let mut grid = text::lr_grid(grammar, table);
    let columns = text::lr_columns(grammar);
    for (row, state) in table.states().enumerate() {
        let own_button = (row.to_string(), Tags::new().with("state", row));
        grid.tag_cell(row, 0, vec![own_button]);
        for (column, &symbol) in (1..).zip(&columns) {
            let buttons = lr_entries(grammar, table, state, symbol, &reductions);
            tag_entries(&mut grid, row, column, buttons);
        }
    }

    let legend = format!(
        "{} Choose an entry to see its state or its production.",
        text::LR_LEGEND
    );
    page + &html::hint(legend) + &beside(grid, text::lr_productions(grammar), grammar, places)
}

/// A button for each action or goto in one cell. `reductions` has the tags for each production.
fn lr_entries(
    grammar: &Grammar,
    table: &frontend_lr::Table,
    state: StateId,
    symbol: Symbol,
    reductions: &[Tags],
) -> Vec<(String, Tags)> {
    let target = |to: StateId| Tags::new().with("state", to.index());
    let mut buttons = Vec::new();
    if let Symbol::Terminal(terminal) = symbol {
        for action in table.actions(state, terminal) {
            let tags = match action {
                Action::Shift(to) => target(to),
                Action::Reduce(id) => reductions[id.index()].clone(),
                Action::Accept => Tags::new().with("says", "Accept the input."),
            };
            buttons.push((text_states::action_text(grammar, action), tags));
        }
    } else if let Some(to) = table.next(state, symbol) {
        buttons.push((to.index().to_string(), target(to)));
    }
    buttons
}

/// Puts the buttons in a cell, with a slash between them. More than one is a conflict.
fn tag_entries(grid: &mut Table, row: usize, column: usize, buttons: Vec<(String, Tags)>) {
    let is_conflict = buttons.len() > 1;
    let mut parts = Vec::new();
    for (text, mut tags) in buttons {
        if !parts.is_empty() {
            parts.push(("/".to_owned(), Tags::new()));
        }
        if is_conflict {
            tags = tags.with("conflict", "");
        }
        parts.push((text, tags));
    }
    if !parts.is_empty() {
        grid.tag_cell(row, column, parts);
    }
}

/// A grid, and beside it the productions whose numbers it holds.
fn beside(grid: Table, mut productions: Table, grammar: &Grammar, places: &Places) -> String {
    for (row, id) in grammar.production_ids().enumerate() {
        productions.tag_row(row, places.tag(grammar, id));
    }
    let grid = html::block("grid", &html::table(grid));
    html::block("beside", &(grid + &html::table(productions)))
}
