//! The tables of FIRST, FOLLOW and PREDICT, for every format.
//!
//! On a page, each member of a set is a button that asks why it is there.

use frontend_cfg::{Grammar, ProductionId, Terminal};
use frontend_check::Classes;
use frontend_homework::Convention;
use frontend_render::{Cell, Table, Tags};
use frontend_sets::Fact;

use super::why::question;
use crate::output::places::Tagging;
use crate::wording::{end_last, member, number};

/// A row for each nonterminal. The last two columns are FIRST and FOLLOW.
pub(super) fn first_and_follow(
    classes: &Classes<'_>,
    convention: Convention,
    tagging: Tagging<'_>,
) -> Table {
    let (grammar, sets) = (classes.grammar(), classes.sets());
    let is_separate = convention == Convention::Separate;
    let mut table = if is_separate {
        Table::new(["nonterminal", "EPS", "FIRST", "FOLLOW"])
    } else {
        Table::new(["nonterminal", "FIRST", "FOLLOW"])
    };
    let ask = |fact| tagging.tags(|_| why(grammar, fact));

    for id in grammar.nonterminals() {
        let mut row = vec![Cell::from(grammar.spell(id))];
        let mut first = members(grammar, sets.first(id).iter(), |it| {
            ask(Fact::First(id, it))
        });
        if is_separate {
            row.push(sets.is_nullable(id).to_string().into());
        } else if sets.is_nullable(id) {
            first.push(("ε".to_owned(), ask(Fact::Nullable(id))));
        }
        let follow = members(grammar, sets.follow(id).iter(), |it| {
            ask(Fact::Follow(id, it))
        });
        row.extend([set(first), set(follow)]);
        table.push(row);
    }
    table
}

/// A row for each production. The last column is PREDICT, under the `title`.
pub(crate) fn predict(classes: &Classes<'_>, title: &str, tagging: Tagging<'_>) -> Table {
    let (grammar, sets) = (classes.grammar(), classes.sets());
    let cell = |id: ProductionId| {
        let ask = |terminal| {
            tagging.tags(|_| {
                // A member that another alternative has too is a conflict.
                let tags = why(grammar, Fact::Predict(id, terminal));
                let head = grammar.production(id).head;
                match classes.ll1().cell(head, terminal).count() {
                    0 | 1 => tags,
                    _ => tags.with("conflict", ""),
                }
            })
        };
        set(members(grammar, sets.predict(id).iter(), ask))
    };
    productions(grammar, Some((title, &cell)), tagging)
}

/// The title of a further column, and its cell for each production.
type Column<'a> = (&'a str, &'a dyn Fn(ProductionId) -> Cell);

/// The numbered productions, perhaps with a further column.
pub(crate) fn productions(
    grammar: &Grammar,
    extra: Option<Column<'_>>,
    tagging: Tagging<'_>,
) -> Table {
    let mut titles = vec!["", "production"];
    titles.extend(extra.map(|(title, _)| title));
    let mut table = Table::new(titles).align_right(0);
    for id in grammar.production_ids() {
        let mut row = vec![Cell::from(number(id)), Cell::from(grammar.show(id))];
        row.extend(extra.map(|(_, cell)| cell(id)));
        table.push_tagged(row, tagging.tags(|places| places.tag(grammar, id)));
    }
    table
}

/// The tags of a button that asks about a fact.
pub(crate) fn why(grammar: &Grammar, fact: Fact) -> Tags {
    Tags::new().with("why", question(grammar, fact))
}

/// The name and the tags of each terminal of a set, in the order in which they are shown.
fn members(
    grammar: &Grammar,
    terminals: impl Iterator<Item = Terminal>,
    tags: impl Fn(Terminal) -> Tags,
) -> Vec<(String, Tags)> {
    let mut members = Vec::new();
    for terminal in end_last(grammar, terminals) {
        members.push((member(grammar, terminal), tags(terminal)));
    }
    members
}

/// The members, with a set's braces and commas.
fn set(members: Vec<(String, Tags)>) -> Cell {
    if members.is_empty() {
        return Cell::from("∅");
    }
    let mut cell = Cell::default();
    for (at, (name, tags)) in members.into_iter().enumerate() {
        cell.push(if at == 0 { "{" } else { ", " }, Tags::new());
        cell.push(&name, tags);
    }
    cell.push("}", Tags::new());
    cell
}
