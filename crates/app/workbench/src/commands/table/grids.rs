//! LL(1) and LR parse tables as grids, for every format.
//!
//! On a page, each entry is a button that says what it means.

use frontend_cfg::{Grammar, Nonterminal, Symbol, Terminal};
use frontend_lr::{Action, StateId};
use frontend_render::{Cell, Table, Tags};
use frontend_sets::Fact;

use super::text_states::{action_text, lr_number};
use crate::commands::first_follow::tables::why;
use crate::output::places::{Places, Tagging};
use crate::wording::{end_last, number};

/// A grid with more cells than this is nearly all blank, so its entries are listed instead.
const MOST_CELLS: usize = 40_000;

pub(super) const LL1_LEGEND: &str =
    "A cell holds the number of the production to predict. A blank is a syntax error.";
pub(super) const LR_LEGEND: &str =
    "s5 is shift and go to state 5, r2 is reduce by production 2, and a bare number is a goto.";

/// Whether the LL(1) table is small enough to be shown as a grid.
pub(super) fn fits_ll1(grammar: &Grammar) -> bool {
    grammar.nonterminals().len() * grammar.terminals().len() <= MOST_CELLS
}

/// The same for an LR table.
pub(crate) fn fits_lr(grammar: &Grammar, table: &frontend_lr::Table) -> bool {
    let width = grammar.terminals().len() + grammar.nonterminals().len();
    table.states().len() * width <= MOST_CELLS
}

/// A row for each nonterminal, and after its name a column for each terminal.
pub(super) fn ll1(grammar: &Grammar, table: &frontend_ll1::Table, tagging: Tagging<'_>) -> Table {
    let columns = end_last(grammar, grammar.terminals());
    let titles = columns.iter().map(|&terminal| grammar.spell(terminal));
    let mut grid = Table::new(std::iter::once("".into()).chain(titles));
    for head in grammar.nonterminals() {
        let mut row = vec![Cell::from(grammar.spell(head))];
        for &terminal in &columns {
            row.push(ll1_cell(grammar, table, head, terminal, tagging));
        }
        grid.push(row);
    }
    grid
}

pub(crate) fn ll1_cell(
    grammar: &Grammar,
    table: &frontend_ll1::Table,
    head: Nonterminal,
    next: Terminal,
    tagging: Tagging<'_>,
) -> Cell {
    let entries = Vec::from_iter(table.cell(head, next));
    cell(&entries, number, tagging, |places, id| {
        // A production is in a cell because the column's terminal is in its PREDICT set.
        let place = places.of(grammar.production(id).span);
        why(grammar, Fact::Predict(id, next)).with("grammar", place)
    })
}

/// A row for each state, and after its number the [`lr_columns`].
pub(super) fn lr(grammar: &Grammar, table: &frontend_lr::Table, tagging: Tagging<'_>) -> Table {
    let symbols = lr_columns(grammar);
    let titles = symbols.iter().map(|&symbol| grammar.spell(symbol));
    let mut grid = Table::new(std::iter::once("state".into()).chain(titles)).align_right(0);
    for state in table.states() {
        let mut row = vec![state_cell(Some(state), tagging)];
        for &symbol in &symbols {
            row.push(lr_cell(grammar, table, state, symbol, tagging));
        }
        grid.push(row);
    }
    grid
}

/// The terminals, and then each nonterminal that can have a goto.
fn lr_columns(grammar: &Grammar) -> Vec<Symbol> {
    let is_own_goal = grammar.is_augmented() || grammar.written_goal().is_some();
    let has_goto = |&head: &Nonterminal| head != grammar.start() || !is_own_goal;
    let terminals = end_last(grammar, grammar.terminals())
        .into_iter()
        .map(Symbol::from);
    terminals
        .chain(grammar.nonterminals().filter(has_goto).map(Symbol::from))
        .collect()
}

/// The actions of a state on a terminal, or its goto on a nonterminal.
pub(crate) fn lr_cell(
    grammar: &Grammar,
    table: &frontend_lr::Table,
    state: StateId,
    symbol: Symbol,
    tagging: Tagging<'_>,
) -> Cell {
    let Symbol::Terminal(terminal) = symbol else {
        return state_cell(table.next(state, symbol), tagging);
    };
    let actions = Vec::from_iter(table.actions(state, terminal));
    let text = |action| action_text(grammar, action);
    cell(&actions, text, tagging, |places, action| match action {
        Action::Shift(to) => Tags::new().with("state", to.index()),
        Action::Reduce(id) => places.tag(grammar, id).with("reduces", id.index()),
        Action::Accept => Tags::new().with("says", "Accept the input."),
    })
}

fn state_cell(state: Option<StateId>, tagging: Tagging<'_>) -> Cell {
    let text = |state: StateId| state.index().to_string();
    cell(state.as_slice(), text, tagging, |_, state| {
        Tags::new().with("state", state.index())
    })
}

/// The entries of one cell, with a slash between them. More than one is a conflict.
fn cell<Entry: Copy>(
    entries: &[Entry],
    text: impl Fn(Entry) -> String,
    tagging: Tagging<'_>,
    tags: impl Fn(&Places, Entry) -> Tags,
) -> Cell {
    let mut cell = Cell::default();
    for (at, &entry) in entries.iter().enumerate() {
        if at > 0 {
            cell.push("/", Tags::new());
        }
        let tags = tagging.tags(|places| match entries {
            [_] => tags(places, entry),
            _ => tags(places, entry).with("conflict", ""),
        });
        cell.push(&text(entry), tags);
    }
    cell
}

/// The productions, with the numbers that an LR table gives them.
pub(super) fn lr_productions(grammar: &Grammar, tagging: Tagging<'_>) -> Table {
    let mut productions = Table::new(["", "production"]).align_right(0);
    for id in grammar.production_ids() {
        let row = [lr_number(grammar, id).to_string(), grammar.show(id)];
        productions.push_tagged(row, tagging.tags(|places| places.tag(grammar, id)));
    }
    productions
}
