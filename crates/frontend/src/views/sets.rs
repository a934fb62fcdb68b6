//! The tables of FIRST, FOLLOW and PREDICT.

use frontend_cfg::{Grammar, ProductionId};
use frontend_render::{Document, Table};
use frontend_sets::{Lookahead, LookaheadSets, Sets};

use super::{braces, list, member, number, plural, set};
use crate::cli::Convention;

pub(crate) fn document(
    grammar: &Grammar,
    sets: &Sets,
    ll1: &frontend_ll1::Table,
    convention: Convention,
) -> Document {
    let is_separate = convention == Convention::Scott;
    let mut table = Table::new(
        ["nonterminal"].into_iter().chain(is_separate.then_some("EPS")).chain(["FIRST", "FOLLOW"]),
    );
    for id in grammar.nonterminals() {
        let eps = is_separate.then(|| sets.is_nullable(id).to_string());
        let first = set(grammar, sets.first(id).iter(), sets.is_nullable(id) && !is_separate);
        table.push(
            [grammar.spell(id).into_owned()]
                .into_iter()
                .chain(eps)
                .chain([first, set(grammar, sets.follow(id).iter(), false)]),
        );
    }
    let mut document = Document::new();
    document.table(table);
    document.table(productions(
        grammar,
        Some(("PREDICT", &|id| set(grammar, sets.predict(id).iter(), false))),
    ));
    document.paragraph(verdict(grammar, ll1));
    document
}

pub(super) fn verdict(grammar: &Grammar, ll1: &frontend_ll1::Table) -> String {
    let mut heads: Vec<String> = ll1
        .conflicts()
        .iter()
        .map(|conflict| grammar.spell(conflict.nonterminal).into_owned())
        .collect();
    heads.dedup();
    match ll1.conflicts().len() {
        0 => "The grammar is LL(1): no two alternatives share a member of their PREDICT sets."
            .to_owned(),
        count => format!(
            "The grammar is not LL(1): it has {}, in {}.",
            plural(count, "conflict"),
            list(heads, "and")
        ),
    }
}

/// The title of a further column, and its text for each production.
type Column<'a> = (&'a str, &'a dyn Fn(ProductionId) -> String);

/// The numbered productions, perhaps with a further column.
pub(crate) fn productions(grammar: &Grammar, extra: Option<Column<'_>>) -> Table {
    let mut table = Table::new(["", "production"].into_iter().chain(extra.map(|(title, _)| title)))
        .align_right(0);
    for id in grammar.production_ids() {
        table.push(
            [number(id), grammar.show(id)].into_iter().chain(extra.map(|(_, text)| text(id))),
        );
    }
    table
}

pub(crate) fn lookahead(grammar: &Grammar, sets: &LookaheadSets, k: usize) -> Document {
    let strings = |strings: &Lookahead| {
        let words = |string: &Vec<_>| {
            string.iter().map(|&terminal| member(grammar, terminal)).collect::<Vec<_>>().join(" ")
        };
        let has_epsilon = strings.contains(&Vec::new());
        braces(
            strings
                .iter()
                .filter(|string| !string.is_empty())
                .map(words)
                .chain(has_epsilon.then(|| "ε".to_owned())),
        )
    };
    let mut table =
        Table::new(["nonterminal".to_owned(), format!("FIRST{k}"), format!("FOLLOW{k}")]);
    grammar.nonterminals().for_each(|id| {
        table.push([
            grammar.spell(id).into_owned(),
            strings(sets.first(id)),
            strings(sets.follow(id)),
        ])
    });
    let mut document = Document::new();
    document.table(table);
    document.table(productions(
        grammar,
        Some((&format!("PREDICT{k}"), &|id| strings(sets.predict(id)))),
    ));
    document.paragraph(match sets.is_strong_ll(grammar) {
        true => format!(
            "The grammar is strong LL({k}): no two alternatives share a \
             member of their PREDICT sets."
        ),
        false => format!(
            "The grammar is not strong LL({k}): some alternatives share a \
             member of their PREDICT sets."
        ),
    });
    document
}
