//! An automaton as a transition table: what its cells hold, and writing it.

use std::collections::BTreeSet;

use frontend_automata::{Automaton, CharSet, StateId};
use frontend_notation::exact_label;
use frontend_token::{Diagnostic, LimitExceeded};

use crate::forms::Form;
use crate::kinds::statement::Statement;
use crate::paper::ruled;

pub(super) const MOST_COLUMNS: usize = 40;

/// Where `state` goes on `symbol`, or with no symbol on ε.
pub(super) fn targets(automaton: &Automaton, state: StateId, symbol: Option<char>) -> Vec<StateId> {
    let mut targets = Vec::new();
    for (label, target) in automaton.edges(state) {
        let fits = match (label, symbol) {
            (Some(characters), Some(symbol)) => characters.contains(symbol),
            (None, None) => true,
            _ => false,
        };
        if fits && !targets.contains(target) {
            targets.push(*target);
        }
    }
    targets.sort();
    targets
}

/// The states in `work_list`, and all that they lead to on ε.
pub(super) fn closure(automaton: &Automaton, mut work_list: Vec<StateId>) -> BTreeSet<StateId> {
    let mut closure = BTreeSet::new();
    while let Some(state) = work_list.pop() {
        if closure.insert(state) {
            work_list.extend(targets(automaton, state, None));
        }
    }
    closure
}

/// A row for each state, and a column for each of `symbols`. ε has a column if it needs one.
pub(crate) fn write_table(
    automaton: &Automaton,
    names: &[String],
    symbols: &[CharSet],
) -> Vec<String> {
    let mut columns: Vec<(String, Option<char>)> = symbols
        .iter()
        .map(|set| (set.to_string(), set.example()))
        .collect();
    if automaton
        .states()
        .any(|state| !targets(automaton, state, None).is_empty())
    {
        columns.push(("ε".to_owned(), None));
    }

    // Under the header, each row has a name with its marks, and then the targets.
    let mut rows = vec![vec!["state".to_owned()]];
    rows[0].extend(columns.iter().map(|(title, _)| title.clone()));
    for state in automaton.states() {
        let arrow = if automaton.starts().contains(&state) {
            "->"
        } else {
            ""
        };
        let star = if automaton.is_accepting(state) {
            "*"
        } else {
            ""
        };
        let mut row = vec![format!("{arrow}{star}{}", names[state.index()])];
        for &(_, symbol) in &columns {
            let cell: Vec<&str> = targets(automaton, state, symbol)
                .iter()
                .map(|it| names[it.index()].as_str())
                .collect();
            row.push(match cell[..] {
                [] => "-".to_owned(),
                [only] => only.to_owned(),
                _ => format!("{{{}}}", cell.join(", ")),
            });
        }
        rows.push(row);
    }
    ruled(&rows)
}

/// A drawing, whose edges may read these `symbols`.
pub(crate) fn automaton_form(symbols: &[CharSet]) -> Form {
    Form::Automaton {
        symbols: symbols.iter().map(exact_label).collect(),
    }
}

/// The key is a table, so each of `symbols` must be able to have a column.
pub(super) fn check_columns(
    symbols: &[CharSet],
    statement: &Statement<'_>,
) -> Result<(), Diagnostic> {
    if symbols.len() > MOST_COLUMNS {
        return Err(statement.too_large(LimitExceeded {
            limit: MOST_COLUMNS,
            unit: "symbols",
        }));
    }
    for (place, symbol) in symbols.iter().enumerate() {
        let overlaps = |other: &CharSet| other.without(symbol) != *other;
        if symbols[..place].iter().any(overlaps) {
            return Err(statement.error(format!(
                "`{symbol}` shares a character with another symbol, so it cannot have a column"
            )));
        }
    }
    Ok(())
}

/// Names for so many states.
pub(super) fn numbered(count: usize) -> Vec<String> {
    (0..count).map(|number| format!("q{number}")).collect()
}

/// A character for each of `symbols`.
pub(super) fn letters(symbols: &[CharSet]) -> Vec<char> {
    symbols.iter().filter_map(CharSet::example).collect()
}
