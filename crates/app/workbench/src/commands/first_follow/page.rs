//! FIRST, FOLLOW and PREDICT, with a button for each member that asks why it is there.

use frontend_cfg::{Grammar, Terminal};
use frontend_check::Classes;
use frontend_homework::Convention;
use frontend_render::{Table, Tags};
use frontend_sets::{Fact, Sets, TerminalSet};

use super::text;
use super::why::question;
use crate::output::html;
use crate::output::places::Places;
use crate::wording::{end_last, member, verdicts};

pub(crate) fn sets(classes: &Classes<'_>, places: &Places, convention: Convention) -> String {
    let (grammar, sets, ll1) = (classes.grammar(), classes.sets(), classes.ll1());
    let is_ll1 = ll1.conflicts().is_empty();
    let tables = html::table(first_and_follow(grammar, sets, convention))
        + &html::table(predict(classes, places));

    html::verdict(Some(is_ll1), verdicts::ll1(grammar, ll1))
        + &html::hint("Choose a member of a set to see why it is there.")
        + &html::block("sets", &tables)
}

fn first_and_follow(grammar: &Grammar, sets: &Sets, convention: Convention) -> Table {
    let mut table = text::first_and_follow(grammar, sets, convention);
    let is_separate = convention == Convention::Separate;
    let first_column = if is_separate { 2 } else { 1 };
    for (row, id) in grammar.nonterminals().enumerate() {
        let mut first = members(grammar, sets.first(id), |it| Fact::First(id, it));
        if sets.is_nullable(id) && !is_separate {
            first.push(("ε".to_owned(), why(grammar, Fact::Nullable(id))));
        }
        let follow = members(grammar, sets.follow(id), |it| Fact::Follow(id, it));
        tag_set(&mut table, row, first_column, first);
        tag_set(&mut table, row, first_column + 1, follow);
    }
    table
}

fn predict(classes: &Classes<'_>, places: &Places) -> Table {
    let (grammar, sets) = (classes.grammar(), classes.sets());
    let mut table = text::predict(grammar, sets);
    for (row, (id, production)) in grammar.productions().enumerate() {
        let mut buttons = Vec::new();
        for terminal in end_last(grammar, sets.predict(id).iter()) {
            // A member that another alternative has too is a conflict.
            let mut tags = why(grammar, Fact::Predict(id, terminal));
            if classes.ll1().cell(production.head, terminal).count() > 1 {
                tags = tags.with("conflict", "");
            }
            buttons.push((member(grammar, terminal), tags));
        }
        table.tag_row(row, places.tag(grammar, id));
        tag_set(&mut table, row, 2, buttons);
    }
    table
}

/// The tags of a button that asks about a fact.
pub(crate) fn why(grammar: &Grammar, fact: Fact) -> Tags {
    Tags::new().with("why", question(grammar, fact))
}

/// A button for each member of a set. `fact` says that a terminal is in that set.
fn members(
    grammar: &Grammar,
    set: &TerminalSet,
    fact: impl Fn(Terminal) -> Fact,
) -> Vec<(String, Tags)> {
    let mut buttons = Vec::new();
    for terminal in end_last(grammar, set.iter()) {
        buttons.push((member(grammar, terminal), why(grammar, fact(terminal))));
    }
    buttons
}

/// Puts the buttons in a cell, with a set's braces and commas. An empty set is left as it is.
fn tag_set(table: &mut Table, row: usize, column: usize, buttons: Vec<(String, Tags)>) {
    if buttons.is_empty() {
        return;
    }
    let mut parts = Vec::new();
    for button in buttons {
        let before = if parts.is_empty() { "{" } else { ", " };
        parts.extend([(before.to_owned(), Tags::new()), button]);
    }
    parts.push(("}".to_owned(), Tags::new()));
    table.tag_cell(row, column, parts);
}
