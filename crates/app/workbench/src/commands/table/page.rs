//! Parse tables as a part of a page.

use frontend_check::Classes;
use frontend_render::Table;

use super::{grids, text, text_states};
use crate::commands::first_follow::tables::productions;
use crate::output::html;
use crate::output::places::{Places, Tagging};
use crate::request::Detail;
use crate::wording::verdicts;

pub(crate) fn ll1(classes: &Classes<'_>, places: &Places) -> String {
    let (grammar, table) = (classes.grammar(), classes.ll1());
    if !grids::fits_ll1(grammar) {
        return html::document(&text::ll1(classes, Detail::Table));
    }

    let tagging = Tagging::On(places);
    let is_ll1 = table.conflicts().is_empty();
    let legend = format!("{} Choose one to see why it is there.", grids::LL1_LEGEND);
    html::verdict(Some(is_ll1), verdicts::ll1(grammar, table))
        + &html::hint(legend)
        + &beside(
            grids::ll1(grammar, table, tagging),
            productions(grammar, None, tagging),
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
    if !grids::fits_lr(grammar, table) {
        return html::document(&text::lr(grammar, sets, table, detail));
    }

    let has_no_conflict = table.conflict_counts() == Default::default();
    let mut page = html::verdict(Some(has_no_conflict), verdicts::lr(table));
    if detail == Detail::States {
        page += &html::document(&text_states::all(grammar, sets, table));
    }

    let tagging = Tagging::On(places);
    let legend = format!(
        "{} Choose an entry to see its state or its production.",
        grids::LR_LEGEND
    );
    page + &html::hint(legend)
        + &beside(
            grids::lr(grammar, table, tagging),
            grids::lr_productions(grammar, tagging),
        )
}

/// A grid, and beside it the productions whose numbers it holds.
fn beside(grid: Table, productions: Table) -> String {
    let grid = html::block("grid", &html::table(grid));
    html::block("beside", &(grid + &html::table(productions)))
}
