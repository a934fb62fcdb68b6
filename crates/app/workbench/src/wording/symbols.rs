//! Terminals, sets and productions, as people see them.

use frontend_cfg::{Grammar, ProductionId, Terminal};
use frontend_lr::ConflictCounts;

use super::lists::{braces, list, plural};

/// The terminals, each as code, in a list.
pub(crate) fn terminal_list(
    grammar: &Grammar,
    terminals: &[Terminal],
    conjunction: &str,
) -> String {
    list(
        terminals
            .iter()
            .map(|&terminal| format!("`{}`", grammar.name(terminal))),
        conjunction,
    )
}

/// A terminal as a member of a set.
pub(crate) fn member(grammar: &Grammar, terminal: Terminal) -> String {
    member_named(&grammar.spell(terminal))
}

/// The name, in quotes if it is part of a set's own punctuation.
pub(crate) fn member_named(name: &str) -> String {
    if matches!(name, "," | "{" | "}") {
        format!("\"{name}\"")
    } else {
        name.to_owned()
    }
}

/// A set of terminals, with the end marker last, and ε after that if it is to hold that too.
pub(crate) fn set(
    grammar: &Grammar,
    terminals: impl Iterator<Item = Terminal>,
    with_epsilon: bool,
) -> String {
    let members = end_last(grammar, terminals)
        .into_iter()
        .map(|terminal| member(grammar, terminal));
    braces(members.chain(with_epsilon.then(|| "ε".to_owned())))
}

/// The order in which books list terminals.
pub(crate) fn end_last(
    grammar: &Grammar,
    terminals: impl IntoIterator<Item = Terminal>,
) -> Vec<Terminal> {
    let mut terminals: Vec<Terminal> = terminals.into_iter().collect();
    terminals.sort_by_key(|&terminal| terminal == grammar.end());
    terminals
}

/// Productions are numbered from 1 wherever people see them.
pub(crate) fn number(production: ProductionId) -> String {
    (production.index() + 1).to_string()
}

/// Such as `2 shift/reduce conflicts`.
pub(crate) fn conflict_counts(
    ConflictCounts {
        shift_reduce,
        reduce_reduce,
    }: ConflictCounts,
) -> String {
    let kinds = [
        (shift_reduce, "shift/reduce conflict"),
        (reduce_reduce, "reduce/reduce conflict"),
    ];
    let present: Vec<String> = kinds
        .into_iter()
        .filter(|kind| kind.0 > 0)
        .map(|(count, kind)| plural(count, kind))
        .collect();
    if present.is_empty() {
        "no conflicts".to_owned()
    } else {
        present.join(" and ")
    }
}
